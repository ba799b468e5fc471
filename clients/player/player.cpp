#include "clients/player/player.hpp"

#include <algorithm>
#include <tuple>

namespace ccb::player {

Player* Player::followed(std::span<Player* const> players) {
    const auto rank = [](const Player* player) {
        const bool plays = player->is_in(State::playing) ||
                           (player->is_in(State::paused) && player->halted_by_key_);
        const bool can_go_on =
            !player->is_in(State::stopped) || player->halted_by_key_ || player->restarts();
        return std::tuple(player->status_.has_value(), plays, can_go_on, player->changed_,
                          player->is_in(State::paused));
    };
    const auto best = std::ranges::max_element(players, {}, rank);
    return best != players.end() && (*best)->status_ ? *best : nullptr;
}

void Player::send(const Command& command) {
    const bool pauses = command.action == Action::pause || command.action == Action::toggle;
    if (command.action == Action::stop || (pauses && is_in(State::playing))) {
        halted_by_key_ = true;
    }
    transmit(command);
}

void Player::report(std::optional<Status> status) {
    status_ = std::move(status);
    if (status_ && is_in(State::playing) != was_playing_) {
        was_playing_ = !was_playing_;
        halted_by_key_ = halted_by_key_ && !was_playing_;
        changed_ = std::chrono::steady_clock::now();
    }
}

}  // namespace ccb::player
