#pragma once

#include <ctime>
#include <string>

#include "clients/player/descriptor.hpp"

namespace ccb::player {

/// The time of day. Its descriptor has input at each full minute, and when the clock is set, as it
/// is after a boot without a battery.
class WallClock {
public:
    enum class Hours { twelve, twenty_four };

    WallClock();

    [[nodiscard]] pollfd descriptor() const { return timer_.for_input(); }
    void process();

    /// As the locale for LC_TIME has it.
    static Hours usual_hours();
    [[nodiscard]] std::string text(Hours hours) const;

private:
    void read_and_arm();

    Descriptor timer_;
    std::tm time_{};
};

}  // namespace ccb::player
