#pragma once

#include <map>
#include <optional>
#include <string>

#include "ccb/clock.hpp"

namespace ccb::player {

enum class State { stopped, paused, playing };

/// By the names that a TitleFormat knows. A tag that is missing has no entry.
using Tags = std::map<std::string, std::string, std::less<>>;

/// What a player said of itself. What it does not know is empty.
struct Status {
    State state = State::stopped;
    Tags tags;
    std::optional<Duration> length;
    std::optional<Duration> position;
    Time taken;                 ///< When the position was right.
    double rate = 1;            ///< Seconds of the track in one second.
    std::optional<int> volume;  ///< In percent. Some players go beyond 100.
    bool repeat = false;
    bool shuffle = false;

    /// Where the track has got to since, up to its end.
    [[nodiscard]] std::optional<Duration> elapsed(Time now) const {
        if (!position) {
            return std::nullopt;
        }
        const double speed = state == State::playing ? rate : 0;
        const auto played = std::chrono::duration_cast<Duration>((now - taken) * speed);
        return std::min(*position + played, length.value_or(Duration::max()));
    }
};

}  // namespace ccb::player
