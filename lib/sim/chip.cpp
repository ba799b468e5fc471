#include "lib/sim/chip.hpp"

#include <algorithm>
#include <utility>

#include "lib/util/strings.hpp"

namespace ccb::sim {

using namespace std::chrono_literals;

std::string_view rule_name(Rule rule) {
    switch (rule) {
    case Rule::timing: return "timing";
    case Rule::execution_time: return "execution-time";
    case Rule::first_instruction: return "first-instruction";
    case Rule::refused_in_sleep: return "refused-in-sleep";
    case Rule::refused_in_increment: return "refused-in-increment";
    case Rule::undefined_ram: return "undefined-ram";
    case Rule::blind_read: return "blind-read";
    case Rule::format: return "format";
    case Rule::power_sequence: return "power-sequence";
    case Rule::collision: return "collision";
    }
    return {};
}

std::uint64_t lsb_first(const Bits& bits, std::size_t first, unsigned width) {
    std::uint64_t value = 0;
    for (unsigned i = 0; i < width; ++i) {
        value |= (bits.at(first + i) ? std::uint64_t{1} : 0) << i;
    }
    return value;
}

Chip::Chip(const Interface& interface) : interface_(interface), scanner_(interface.scan_time) {}

void Chip::use_three_wires(std::uint8_t start, std::uint8_t stop) {
    three_wire_ = {start, stop};
}

void Chip::set_levels(Levels levels, Time now) {
    now_ = now;
    scanner_.advance(now);
    check_timing(levels);
    const Levels before = levels_;
    levels_ = levels;

    if (levels.enable != before.enable) {
        enable_changed();
        scanner_.set_rows(live_rows(), now);
        if (!levels.enable) {
            scanner_.clear(now);
        }
    }
    if (levels.ce != before.ce) {
        do_changed_ = now;
        if (levels.ce) {
            chip_selected();
        } else {
            chip_deselected();
        }
    }
    if (levels.cl && !before.cl) {
        clock_rose();
    } else if (!levels.cl && before.cl && reading_) {
        do_changed_ = now;
        output_ >>= 1U;
    }
}

// Lines that change in one call count as 0 ns apart, in the worse order.
void Chip::check_timing(Levels next) {
    const auto require = [&](Time since, const char* what) {
        if (since + interface_.least_time > now_) {
            violate(Rule::timing, concat(what, " was ", (now_ - since).count(), " ns, not ",
                                         interface_.least_time.count()));
        }
    };
    if (next.di != levels_.di) {
        require(cl_rose_, "the data hold time");
        di_changed_ = now_;
    }
    if (next.ce != levels_.ce) {
        require(cl_changed_, next.ce ? "the CE wait time" : "the CE hold time");
        ce_changed_ = now_;
    }
    if (next.cl != levels_.cl) {
        require(cl_changed_, next.cl ? "the low clock pulse" : "the high clock pulse");
        require(ce_changed_, "the CE setup time");
        cl_changed_ = now_;
        if (next.cl) {
            require(di_changed_, "the data setup time");
            cl_rose_ = now_;
        }
    }
}

void Chip::clock_rose() {
    ++counters_.clocks;
    bool bit = levels_.di;
    if (three_wire_ && bit && !reading_ && output_low()) {
        violate(Rule::collision, "DO held the shared wire low under a data bit");
        bit = false;
    }
    if (!levels_.ce) {
        address_ = static_cast<std::uint8_t>((address_ >> 1U) | (bit ? 0x80U : 0U));
        std::shift_left(address_times_.begin(), address_times_.end(), 1);
        address_times_.back() = now_;
    } else if (bits_.size() < 4096) {
        bits_.push_back(bit);
    }
}

void Chip::chip_selected() {
    bits_.clear();
    reading_ = address_ == 0x43 && interface_.keys > 0;
    const bool meant = !select_shared_ || reading_ || address_ == interface_.address;
    if (meant && address_times_.front() < busy_until_) {
        violate(Rule::execution_time,
                concat("a transfer began ", (busy_until_ - address_times_.front()).count(),
                       " ns before the last instruction was done"));
    }
    if (three_wire_ && address_ != 0x00 && !communicating_) {
        violate(Rule::collision, "a transfer came without the start command");
    }
    if (reading_) {
        if (!scanner_.requesting()) {
            violate(Rule::blind_read, "keys were read while DO was high");
        }
        // A dummy bit, the keys, the sleep acknowledge.
        output_ = (scanner_.data() | (asleep() ? std::uint64_t{1} << interface_.keys : 0)) << 1U;
        counters_.last_request = scanner_.requested_at();
    }
}

void Chip::chip_deselected() {
    if (reading_) {
        reading_ = false;
        ++counters_.reads;
        communicating_ = false;
        if (quirk_ != Quirk::reads_48_clocks || bits_.size() >= 48) {
            scanner_.clear(now_);
        }
    } else if (address_ == interface_.address) {
        ++counters_.writes;
        counters_.last_write = now_;
        receive(bits_, now_);
    } else if (three_wire_ && address_ == 0x00) {
        three_wire_command(*three_wire_);
    } else if (!select_shared_) {
        violate(Rule::format, concat("address ", hex_byte(address_), "H is not this chip's"));
    }
}

void Chip::three_wire_command(Commands commands) {
    const std::uint64_t data = bits_.size() == 8 ? lsb_first(bits_, 0, 8) : 0x100;
    if (data == commands.start || data == commands.stop) {
        communicating_ = data == commands.start;
    } else {
        violate(Rule::format, "neither the start nor the stop command");
    }
}

bool Chip::output_low() const {
    if (levels_.ce) {
        return reading_ && (output_ & 1U) == 0;
    }
    return scanner_.requesting() && !communicating_;
}

bool Chip::pulls_do_low(Time now) {
    scanner_.advance(now);
    return output_low();
}

bool Chip::read_do(Time now) {
    if (do_changed_ + 1500ns > now) {
        violate(Rule::timing, concat("DO was sampled ", (now - do_changed_).count(),
                                     " ns after an edge, not 1500"));
    }
    return !pulls_do_low(now) && (!three_wire_ || levels_.di);
}

std::vector<unsigned> Chip::held_keys() const {
    std::vector<unsigned> keys;
    for (unsigned kd = 1; kd <= interface_.keys; ++kd) {
        if (((scanner_.held() >> (kd - 1)) & 1U) != 0) {
            keys.push_back(kd);
        }
    }
    return keys;
}

void Chip::power_cycle(Time now) {
    now_ = now;
    busy_until_ = Time::min();
    communicating_ = false;
    reset();
    scanner_.set_rows(live_rows(), now);
    scanner_.clear(now);
}

void Chip::receive(const Bits& bits, Time now) {
    now_ = now;
    execute(bits);
    scanner_.set_rows(live_rows(), now);
}

void Chip::fall_asleep(Time now) {
    sleep();
    scanner_.set_rows(live_rows(), now);
}

Snapshot Chip::snapshot() const {
    Snapshot snapshot;
    observe(snapshot);
    snapshot.scanned_rows = scanner_.rows();
    return snapshot;
}

void Chip::violate(Rule rule, std::string detail) {
    if (violations_.size() < 100) {
        violations_.push_back({rule, std::move(detail)});
    }
}

}  // namespace ccb::sim
