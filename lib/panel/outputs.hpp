#pragma once

#include "lib/panel/driver.hpp"

namespace ccb {

struct OutputOptions {
    /// Dims the output when no key has been pressed for a while.
    struct Idle {
        Duration after{};
        double level = 0;
        Duration fade{};
    };

    unsigned port = 0;
    OutputMode mode = OutputMode::on_off;
    double level = 0;
    std::optional<Idle> idle;
    bool active_low = false;
};

/// One port's level over time: where a client set it, a fade towards that, and idle dimming.
class Output {
public:
    Output(const OutputOptions& options, Time now);

    /// Throws Refusal for a level or a fade that the port cannot do.
    void set(double percent, Duration fade, Time now);
    /// Ends the dimming and starts the idle time again.
    void wake(Time now);
    void advance(Time now);
    /// Jumps to the end of a fade.
    void stand_still() { ramp_ends_ = ramp_begins_; }

    [[nodiscard]] const OutputOptions& options() const { return options_; }
    /// The level that was asked for.
    [[nodiscard]] double level() const { return level_; }
    /// Only a switch stays on in sleep.
    [[nodiscard]] bool stops_in(Power power) const {
        return power == Power::sleep && options_.mode != OutputMode::on_off;
    }
    /// The share of the time that the pin is high.
    [[nodiscard]] double pin_at(Time now, Power power) const;
    /// When a port with so many steps next needs another.
    [[nodiscard]] std::optional<Time> next_change(Time now, unsigned pwm_steps) const;

private:
    [[nodiscard]] double level_at(Time now) const;
    void ramp_to(double level, Duration fade, Time now);

    OutputOptions options_;
    double level_;
    double from_;
    double to_;
    Time ramp_begins_;
    Time ramp_ends_;
    std::optional<Time> dims_at_;
    bool dimmed_ = false;
};

}  // namespace ccb
