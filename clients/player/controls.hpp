#pragma once

#include "clients/common/keys.hpp"
#include "clients/common/panels.hpp"
#include "clients/player/player.hpp"

namespace ccb::player {

/// Turns the keys and knobs of all panels into a player's commands.
class Controls {
public:
    enum class Function;

    void learn_knobs(const client::Panels& panels);
    /// The player may be null. Returns whether it was a key or knob for the volume.
    bool on_gesture(const client::Gesture& gesture, Player* player);
    /// A key goes on seeking or stepping while it repeats. Returns the same.
    bool on_key(const client::Key& key, Player* player);

private:
    /// A volume that was asked for, which the player may not have reported yet.
    struct Request {
        std::string player;
        int volume = 0;
        Time sent;
    };

    /// The last press, which no gesture tells of while it lasts.
    struct Press {
        std::string key;  ///< Empty unless it is down, and alone.
        bool is_held = false;
        bool has_acted = false;
    };

    bool act(Function function, int steps, Player& player);
    [[nodiscard]] int volume_of(const Player& player, int reported) const;
    void change_volume(Function function, int steps, Player& player, int reported);

    /// By their panel's path and their name: the keys for anticlockwise and clockwise.
    std::map<std::pair<std::string, std::string>, std::vector<std::string>> knobs_;
    Press press_;
    Request request_;
    std::map<std::string, int> before_mute_;  ///< By player.
};

}  // namespace ccb::player
