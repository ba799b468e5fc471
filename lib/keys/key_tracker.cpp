#include "lib/keys/key_tracker.hpp"

#include <bit>

namespace ccb {

void KeyTracker::update(KeySet down, Time now) {
    const auto after = [&](Duration time) {
        return time.count() > 0 ? Deadline(now + time) : std::nullopt;
    };
    for (unsigned kd = 1; kd < down.size(); ++kd) {
        if (!down[kd] && held_.contains(kd)) {
            held_.erase(kd);
            listener_({kd, KeyAction::release, now});
        }
    }
    for (unsigned kd = 1; kd < down.size(); ++kd) {
        if (down[kd] && !held_.contains(kd)) {
            held_[kd] = {.repeat = after(times_.repeat_after),
                         .long_press = after(times_.long_after)};
            listener_({kd, KeyAction::press, now});
        }
    }
}

void KeyTracker::advance(Time now) {
    for (auto& [kd, held] : held_) {
        if (due(held.long_press, now)) {
            held.long_press.reset();
            listener_({kd, KeyAction::long_press, now});
        }
        if (held.repeat && *held.repeat <= now) {
            // Repeats that were missed are dropped, not sent in a burst.
            const Duration late = now - *held.repeat;
            held.repeat = now + times_.repeat_every - late % times_.repeat_every;
            listener_({kd, KeyAction::repeat, now});
        }
    }
}

KeySet KeyTracker::down() const {
    KeySet keys;
    for (const auto& [kd, held] : held_) {
        keys.set(kd);
    }
    return keys;
}

Deadline KeyTracker::next_event() const {
    Deadline first;
    for (const auto& [kd, held] : held_) {
        first = earliest({first, held.repeat, held.long_press});
    }
    return first;
}

KeySet without_ghosts(KeySet read, KeySet before) {
    constexpr unsigned columns = 5;
    const std::uint64_t bits = read.to_ullong();
    KeySet doubtful;
    for (unsigned row = 1; row < read.size(); row += columns) {
        for (unsigned other = row + columns; other < read.size(); other += columns) {
            const std::uint64_t shared = (bits >> row) & (bits >> other) & 0x1FU;
            if (std::popcount(shared) > 1) {
                doubtful |= shared << row | shared << other;
            }
        }
    }
    return read & (before | ~doubtful);
}

}  // namespace ccb
