#pragma once

#include <algorithm>

#include "ccb/clock.hpp"

namespace ccb::test {

/// Time passes only when someone waits for it.
class FakeClock final : public Clock {
public:
    Time now() override {
        if (readings_to_stall_ == 1) {
            now_ += stall_;
        }
        readings_to_stall_ -= stall_is_pending() ? 1 : 0;
        return now_;
    }
    void wait_until(Time time) override { now_ = std::max(now_, time); }
    void pass(Duration time) { now_ += time; }
    /// As if the process lost the processor for `time`, just before so many more readings.
    void stall_at(unsigned reading, Duration time) {
        readings_to_stall_ = reading;
        stall_ = time;
    }
    [[nodiscard]] bool stall_is_pending() const { return readings_to_stall_ > 0; }

private:
    unsigned readings_to_stall_ = 0;
    Duration stall_{};
    Time now_{std::chrono::hours(1)};
};

}  // namespace ccb::test
