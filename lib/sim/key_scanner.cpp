#include "lib/sim/key_scanner.hpp"

namespace ccb::sim {

void KeyScanner::hold(std::uint64_t keys, Time now) {
    advance(now);
    held_ = keys;
    start_if_pressed(now);
}

void KeyScanner::set_rows(unsigned rows, Time now) {
    advance(now);
    rows_ = rows;
    start_if_pressed(now);
}

void KeyScanner::clear(Time now) {
    data_ = 0;
    phase_ = Phase::idle;
    start_if_pressed(now);
}

std::optional<Time> KeyScanner::next_event() const {
    if (phase_ == Phase::idle) {
        return std::nullopt;
    }
    return started_ + (phase_ == Phase::first ? scan_time_ / 2 : scan_time_);
}

void KeyScanner::advance(Time now) {
    for (auto event = next_event(); event && *event <= now; event = next_event()) {
        if (phase_ == Phase::first) {
            first_reading_ = sense();
            phase_ = Phase::second;
            continue;
        }
        phase_ = Phase::idle;
        started_ = *event;
        data_ = sense() == first_reading_ ? first_reading_ : 0;
        start_if_pressed(*event);
    }
}

void KeyScanner::start_if_pressed(Time now) {
    if (phase_ == Phase::idle && !requesting() && sense() != 0) {
        phase_ = Phase::first;
        started_ = now;
    }
}

std::uint64_t KeyScanner::sense() const {
    constexpr unsigned most_rows = 12;
    const auto columns_of = [&](unsigned row) { return (held_ >> (5 * row)) & 0x1FU; };
    std::uint64_t seen = 0;
    for (unsigned row = 0; (rows_ >> row) != 0; ++row) {
        if (((rows_ >> row) & 1U) == 0) {
            continue;
        }
        // Without diodes, current also flows backwards through the keys of other rows.
        std::uint64_t columns = columns_of(row);
        for (std::uint64_t before = 0; !diodes_ && columns != before;) {
            before = columns;
            for (unsigned other = 0; other < most_rows; ++other) {
                columns |= (columns_of(other) & columns) != 0 ? columns_of(other) : 0;
            }
        }
        seen |= columns << (5 * row);
    }
    return seen;
}

}  // namespace ccb::sim
