#pragma once

#include <algorithm>

#include "lib/util/deadline.hpp"

namespace ccb::client {

/// Spaces out the attempts to reach something: a second apart at first, and then a tenth of the
/// time for which it has been away.
class Backoff {
public:
    static constexpr Duration shortest = std::chrono::seconds(1);

    explicit Backoff(Duration longest) : longest_(longest) {}

    /// After a failure: when to try again.
    Time next_attempt(Time now) {
        const Time first_failure = first_failure_.value_or(now);
        first_failure_ = first_failure;
        return now + std::clamp((now - first_failure) / 10, shortest, longest_);
    }

    void succeeded() { first_failure_.reset(); }

private:
    Duration longest_;
    std::optional<Time> first_failure_;
};

}  // namespace ccb::client
