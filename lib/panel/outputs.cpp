#include "lib/panel/outputs.hpp"

#include <algorithm>
#include <cmath>

#include "lib/util/refusal.hpp"

namespace ccb {

Output::Output(const OutputOptions& options, Time now)
    : options_(options), level_(options.level), from_(level_), to_(level_) {
    wake(now);
}

void Output::set(double percent, Duration fade, Time now) {
    if (std::isnan(percent) || percent < 0 || percent > 100) {
        refuse("a level must be 0 to 100, not ", exact(percent));
    }
    if (options_.mode != OutputMode::pwm &&
        ((percent != 0 && percent != 100) || fade.count() > 0)) {
        refuse("port ", options_.port, " is no PWM output: its level is 0 or 100, with no fade");
    }
    level_ = std::abs(percent);  // Not -0.
    dimmed_ = false;
    ramp_to(level_, fade, now);
    wake(now + fade);
}

void Output::wake(Time now) {
    if (dimmed_) {
        ramp_to(level_, {}, now);
        dimmed_ = false;
    }
    if (options_.idle) {
        dims_at_ = now + options_.idle->after;
    }
}

void Output::advance(Time now) {
    if (options_.idle && dims_at_ && *dims_at_ <= now) {
        ramp_to(std::min(level_, options_.idle->level), options_.idle->fade, *dims_at_);
        dims_at_.reset();
        dimmed_ = true;
    }
}

void Output::ramp_to(double level, Duration fade, Time now) {
    from_ = level_at(now);
    to_ = level;
    ramp_begins_ = now;
    ramp_ends_ = from_ == to_ ? now : now + fade;
}

double Output::level_at(Time now) const {
    if (now >= ramp_ends_) {
        return to_;
    }
    const std::chrono::duration<double> whole = ramp_ends_ - ramp_begins_;
    return std::lerp(from_, to_, (now - ramp_begins_) / whole);
}

double Output::pin_at(Time now, Power power) const {
    const double level = stops_in(power) ? 0 : level_at(now);
    return options_.active_low ? 100 - level : level;
}

std::optional<Time> Output::next_change(Time now, unsigned pwm_steps) const {
    if (now >= ramp_ends_) {
        return dims_at_;
    }
    const Time next_tick = std::min(now + std::chrono::milliseconds(20), ramp_ends_);
    const double level = level_at(now);
    if (level == 0 || level == 100) {
        return next_tick;  // Anything between these is another state of the port.
    }
    // The chip's step changes where the level is halfway between two.
    const double step = 100.0 / pwm_steps;
    const double halfway = to_ > from_ ? (std::floor(level / step + 0.5) + 0.5) * step
                                       : (std::ceil(level / step - 0.5) - 0.5) * step;
    const double share = std::min((halfway - from_) / (to_ - from_), 1.0);
    const auto until_halfway = std::chrono::floor<Duration>((ramp_ends_ - ramp_begins_) * share);
    const Time past_halfway = ramp_begins_ + until_halfway + std::chrono::microseconds(100);
    return std::clamp(past_halfway, next_tick, ramp_ends_);
}

}  // namespace ccb
