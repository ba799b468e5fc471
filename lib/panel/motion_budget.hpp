#pragma once

#include <algorithm>

#include "ccb/clock.hpp"

namespace ccb {

/// Keeps what a panel moves by itself to a quarter of the processor, by what its lines really cost.
/// Positions follow from the time, so fewer pictures are larger steps at the same speed.
class MotionBudget {
public:
    /// So many panels are in motion, and share the quarter.
    void share_among(unsigned panels) { panels_ = std::max(panels, 1U); }
    [[nodiscard]] Time free_at() const { return free_at_; }

    /// Only a plan that is made for motion alone holds the next one back.
    void begin_plan(Time now, bool for_motion) { plan_ = {.began = now, .moves = for_motion}; }
    void spend(Duration time, unsigned clocks) {
        plan_.time += time;
        plan_.clocks += clocks;
    }

    void end_plan() {
        if (plan_.clocks == 0) {
            return;
        }
        // A plan that lost the processor for a while says nothing about the lines.
        const Duration per_clock = plan_.time / plan_.clocks;
        const Duration cost = plan_.clocks * std::min(per_clock, last_per_clock_);
        last_per_clock_ = per_clock;
        if (plan_.moves) {
            // A little more than four times, for the event loop's part.
            free_at_ = plan_.began + cost * panels_ * 17 / 4;
        }
    }

private:
    struct Spent {
        Time began;
        bool moves = false;
        Duration time{};
        unsigned clocks = 0;
    };

    Spent plan_;
    Duration last_per_clock_ = Duration::max();
    unsigned panels_ = 1;
    Time free_at_;
};

}  // namespace ccb
