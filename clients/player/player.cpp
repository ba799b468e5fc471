#include "clients/player/player.hpp"

#include <algorithm>
#include <tuple>

namespace ccb::player {

Player* Player::followed(std::span<Player* const> players) {
    const auto rank = [](const Player* player) {
        return std::tuple(player->status_.has_value(), player->is_in(State::playing),
                          player->changed_, player->is_in(State::paused));
    };
    const auto best = std::ranges::max_element(players, {}, rank);
    return best != players.end() && (*best)->status_ ? *best : nullptr;
}

void Player::report(std::optional<Status> status) {
    const bool was_playing = is_in(State::playing);
    status_ = std::move(status);
    if (is_in(State::playing) != was_playing) {
        changed_ = std::chrono::steady_clock::now();
    }
}

}  // namespace ccb::player
