#include "chips/segment/simulator.hpp"

#include <algorithm>

#include "lib/util/strings.hpp"

namespace ccb::sim {

SegmentChip::SegmentChip(const SegmentModel& model) : Chip(model.interface), model_(model) {
    for (const auto& names : model.transfers) {
        auto& slots = transfers_.emplace_back();
        for (const std::string& name : names) {
            const auto d = parse_integer(name.starts_with('D') ? name.substr(1) : "");
            if (name == "0" || name == "1") {
                slots.push_back({name == "1" ? Slot::Kind::one : Slot::Kind::zero});
            } else if (d) {
                slots.push_back({Slot::Kind::data, *d - 1});
                data_.resize(std::max<std::size_t>(data_.size(), *d));
            } else {
                names_.try_emplace(name, names_.size());
                slots.push_back({Slot::Kind::control, names_.at(name)});
            }
        }
    }
    reset();
}

// The BU97530's "Reset Condition" table. The others are taken to start dark as well.
void SegmentChip::reset() {
    received_.assign(transfers_.size(), false);
    data_.assign(data_.size(), true);
    control_.assign(names_.size(), false);
    set(model_.blank_bit);
    if (is_bu97530()) {
        for (const char* name : {"BU0", "BU1", "BU2", "KM0", "KM1", "KM2", "DT0"}) {
            set(name);
        }
    }
}

void SegmentChip::set(const std::string& name) {
    if (has(name)) {
        control_[names_.at(name)] = true;
    }
}

unsigned SegmentChip::bit(const std::string& name) const {
    return has(name) && control_[names_.at(name)] ? 1 : 0;
}

// On the BU97530 a field's lowest-numbered bit is its most significant.
unsigned SegmentChip::msb_first(const std::string& stem, unsigned first, unsigned last) const {
    unsigned value = 0;
    for (unsigned n = first; n <= last; ++n) {
        value = value << 1U | bit(stem + std::to_string(n));
    }
    return value;
}

void SegmentChip::execute(const Bits& bits) {
    const auto found = std::ranges::find_if(transfers_, [&](const std::vector<Slot>& slots) {
        return std::equal(slots.begin(), slots.end(), bits.begin(), bits.end(),
                          [](Slot slot, bool value) {
                              return slot.kind != (value ? Slot::Kind::zero : Slot::Kind::one);
                          });
    });
    if (found == transfers_.end()) {
        violate(Rule::format,
                concat("these ", bits.size(), " bits fit none of the chip's transfers"));
        return;
    }
    waiting_[static_cast<std::size_t>(found - transfers_.begin())] = bits;
    if (quirk() != Quirk::needs_all_transfers || waiting_.size() == transfers_.size()) {
        for (const auto& [transfer, its_bits] : waiting_) {
            latch(transfer, its_bits);
        }
        waiting_.clear();
    }
    check_what_shows();
}

void SegmentChip::sleep() {
    if (!model_.sleep_bits.empty()) {
        set(model_.sleep_bits.front());
    }
}

void SegmentChip::latch(std::size_t transfer, const Bits& bits) {
    for (std::size_t i = 0; i < bits.size(); ++i) {
        const Slot slot = transfers_[transfer][i];
        if (slot.kind == Slot::Kind::data) {
            data_[slot.index] = bits[i];
        } else if (slot.kind == Slot::Kind::control) {
            control_[slot.index] = bits[i];
        }
    }
    received_[transfer] = true;
}

bool SegmentChip::asleep() const {
    return value(model_.sleep_bits) != 0;
}

bool SegmentChip::showing() const {
    return enabled() && !asleep() && bit(model_.blank_bit) == 0;
}

void SegmentChip::check_what_shows() {
    const bool can_be_held_dark = !model_.blank_bit.empty();
    if (can_be_held_dark && showing() && std::ranges::count(received_, false) > 0) {
        violate(Rule::undefined_ram, "the segments are on before every transfer has come");
    }
}

unsigned SegmentChip::live_rows() const {
    const unsigned all = (1U << (key_count() / 5)) - 1;
    if (!is_bu97530()) {
        // In sleep, S0 and S1 leave the last row live, the last two, or all.
        const bool as_lc75854 = model_.sleep_bits == std::vector<std::string>{"S0", "S1"};
        const unsigned sleep = as_lc75854 ? value(model_.sleep_bits) : 0;
        const unsigned waking = sleep == 1 || sleep == 2 ? all & ~(all >> sleep) : all;
        const unsigned kept =
            all << std::min<std::size_t>(value(model_.row_bits), model_.row_pins.size());
        return enabled() && std::ranges::count(received_, false) == 0
                   ? waking & kept & enabled_rows()
                   : 0;
    }
    // KM gives rows away from KS1 up. In power saving, BU counts the live rows from KS6 down.
    const unsigned bu = msb_first("BU", 0, 2);
    const unsigned standby = bu == 0 || bu >= 6 ? all : all << (6 - bu);
    return all & standby & (all << msb_first("KM", 0, 2));
}

unsigned SegmentChip::enabled_rows() const {
    if (model_.scan_bits.empty()) {
        return ~0U;
    }
    return value({model_.scan_bits.rbegin(), model_.scan_bits.rend()});
}

unsigned SegmentChip::value(const std::vector<std::string>& field) const {
    unsigned number = 0;
    for (const std::string& name : field) {
        number = number << 1U | bit(name);
    }
    return number;
}

unsigned SegmentChip::port_count() const {
    const unsigned p = value(model_.port_bits);
    return p < model_.port_counts.size() ? model_.port_counts[p] : 0;
}

std::set<unsigned> SegmentChip::taken_pins() const {
    std::set<unsigned> pins;
    for (unsigned s = 1; s <= port_count(); ++s) {
        pins.insert(s);
    }
    for (std::size_t row = value(model_.row_bits); row < model_.row_pins.size(); ++row) {
        pins.insert(model_.row_pins[row]);
    }
    return pins;
}

unsigned SegmentChip::bu97530_commons() const {
    return std::array<unsigned, 4>{1, 3, 4, 5}.at(msb_first("DT", 0, 1));
}

unsigned SegmentChip::bu97530_port_count() const {
    const unsigned p = msb_first("P", 0, 3);
    return p <= 9 ? p : 0;
}

// The S numbers of the pins that are not segment outputs.
std::set<unsigned> SegmentChip::bu97530_taken_pins() const {
    std::set<unsigned> pins;
    for (unsigned s = 1; s <= bu97530_port_count(); ++s) {
        pins.insert(s);
    }
    const unsigned km = msb_first("KM", 0, 2);
    for (unsigned s = 79 + km; km < 6 && s <= 89; ++s) {
        pins.insert(s);
    }
    if (bit("OC") != 0) {
        pins.insert(90);
    }
    return pins;
}

Port SegmentChip::bu97530_port(unsigned n) const {
    const std::size_t level = std::size_t{n - 1} * bu97530_commons();
    if (n > bu97530_port_count() || level >= data_.size()) {
        return {"unused", 0, 0};
    }
    if (bit(concat("PG", n)) != 0) {
        return {"switch", data_[level] ? 100.0 : 0.0, 0};
    }
    if (asleep()) {
        return {"undefined", 0, 0};  // Only switches work in power saving.
    }
    const unsigned width = msb_first(concat('W', n), 1, 8);
    return {"pwm", width * 100.0 / 256,
            model_.oscillator_hz / (4096.0 - 256 * msb_first("PF", 0, 3))};
}

void SegmentChip::observe(Snapshot& snapshot) const {
    const bool fresh = std::ranges::count(received_, true) == 0;
    snapshot.power = PowerState{.set_up = !fresh, .asleep = asleep(), .showing = showing()}.name();
    for (const auto& [name, index] : names_) {
        snapshot.fields[name] = control_[index] ? 1 : 0;
    }
    if (showing()) {
        snapshot.segments = lit_segments();
    }
    snapshot.ports = ports();
}

std::vector<unsigned> SegmentChip::lit_segments() const {
    const std::set<unsigned> taken = is_bu97530() ? bu97530_taken_pins() : taken_pins();
    const unsigned commons = is_bu97530() ? bu97530_commons() : model_.commons;
    std::vector<unsigned> lit;
    for (unsigned index = 0; index < data_.size(); ++index) {
        unsigned pin = index / commons + 1;
        pin += is_bu97530() && commons == 5 && pin >= 78 ? 1 : 0;  // S78 is COM5.
        if (data_[index] && !taken.contains(pin)) {
            lit.push_back(index + 1);
        }
    }
    return lit;
}

// Of a chip whose ports are only switches.
Port SegmentChip::switch_port(unsigned n) const {
    if (n > port_count()) {
        return {"unused", 0, 0};
    }
    const std::size_t level = std::size_t{n - 1} * model_.commons;
    const bool driving = enabled() && std::ranges::count(received_, false) == 0;
    const bool high = driving && level < data_.size() && data_[level];
    return {"switch", high ? 100.0 : 0.0, 0};
}

std::vector<Port> SegmentChip::ports() const {
    std::vector<Port> all;
    for (unsigned n = 1; is_bu97530() && n <= 9; ++n) {
        all.push_back(bu97530_port(n));
    }
    const unsigned switches = model_.port_counts.empty() ? 0 : std::ranges::max(model_.port_counts);
    for (unsigned n = 1; n <= switches; ++n) {
        all.push_back(switch_port(n));
    }
    for (const std::string& level : model_.level_bits) {
        all.push_back({"switch", enabled() && bit(level) != 0 ? 100.0 : 0.0, 0});
    }
    return all;
}

}  // namespace ccb::sim
