#pragma once

#include <map>
#include <string>
#include <vector>

#include "ccb/clock.hpp"

namespace ccb {

/// An indicator that runs through frames while it is on. To a driver, each thing that a frame
/// lights is an indicator of its own: a part.
struct Animation {
    std::vector<std::vector<std::string>> frames;  ///< The parts of each.
    Duration step{};

    /// The frames go by the clock, so that all indicators of one pace blink together.
    [[nodiscard]] const std::vector<std::string>& frame_at(Time now) const {
        return frames[static_cast<std::size_t>(now.time_since_epoch() / step % std::ssize(frames))];
    }
    [[nodiscard]] Time next_frame(Time now) const {
        return now + step - now.time_since_epoch() % step;
    }
};

/// By the indicator's name.
using Animations = std::map<std::string, Animation>;

}  // namespace ccb
