#pragma once

#include <optional>

#include "ccb/clock.hpp"

namespace ccb {

/// Starts stopped, at zero.
class Stopwatch {
public:
    [[nodiscard]] Duration read(Time now) const { return counted_ + (now - since_.value_or(now)); }
    /// When it reads `time`, if it is running.
    [[nodiscard]] std::optional<Time> reaches(Duration time) const {
        return since_ ? std::optional(*since_ + (time - counted_)) : std::nullopt;
    }
    void rewind(Duration time) { counted_ -= time; }

    void start(Time now) {
        counted_ = read(now);
        since_ = now;
    }
    void stop(Time now) {
        counted_ = read(now);
        since_.reset();
    }

private:
    Duration counted_{};
    std::optional<Time> since_;
};

}  // namespace ccb
