#include "chips/segment/driver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lib/protocol/fields.hpp"

namespace ccb {
namespace {

Transfer encode(std::uint8_t address, const BitNames& names, const std::set<unsigned>& lit,
                const BitValues& control) {
    Fields fields(address);
    for (const std::string& name : names) {
        if (const auto number = segment_number(name)) {
            fields.bit(lit.contains(*number));
        } else {
            const auto found = control.find(name);
            fields.bit(found == control.end() ? name == "1" : found->second);
        }
    }
    return fields.done();
}

}  // namespace

void set_field(BitValues& values, const BitNames& field, unsigned number) {
    std::size_t position = field.size();
    for (const std::string& name : field) {
        --position;
        values[name] = ((number >> position) & 1U) != 0;
    }
}

SegmentDriver::SegmentDriver(SegmentSetup setup)
    : setup_(std::move(setup)),
      capabilities_{.segments = setup_.bit_map.segments,
                    .contrast = setup_.adjusts_contrast(),
                    .reserved_segments = setup_.reserved_segments},
      port_order_(setup_.bit_map.transfers.size()),
      sent_(port_order_.size()) {
    for (const auto& [name, segments] : setup_.indicators) {
        capabilities_.indicators.insert(name);
    }
    for (const auto& [number, port] : setup_.ports) {
        capabilities_.pwm_steps = std::max(capabilities_.pwm_steps, 1U << port.duty.size());
    }
    std::iota(port_order_.rbegin(), port_order_.rend(), 0);
    std::ranges::stable_sort(port_order_, {},
                             [&](std::size_t i) { return rank(setup_.bit_map.transfers[i]); });
}

// A port that turns to PWM starts with the duty that it has then, and a glass that turns on shows
// the data that it has then. So those bits travel after what they depend on.
SegmentDriver::Rank SegmentDriver::rank(const BitNames& transfer) const {
    const auto carries = [&](const std::string& name) {
        return std::ranges::count(transfer, name) > 0;
    };
    if (carries(setup_.blank_bit)) {
        return Rank::blanking;
    }
    const auto carries_mode = [&](const auto& port) { return carries(port.second.switch_bit); };
    return std::ranges::any_of(setup_.ports, carries_mode) ? Rank::port_modes : Rank::data;
}

BitValues SegmentDriver::control_bits(const Wanted& wanted, BitValues bits) const {
    bits.insert(setup_.settings.begin(), setup_.settings.end());
    bits[setup_.blank_bit] = wanted.power != Power::on;
    if (!setup_.contrast_codes.empty()) {
        set_field(
            bits, setup_.contrast_field,
            setup_.contrast_codes[contrast_step(wanted.contrast, setup_.contrast_codes.size())]);
    }
    for (const auto& [number, port] : setup_.ports) {
        // The widest pulse still has a gap, so a level of 100 is a switch that is on. In power
        // saving only switches work, so there it is one at any level.
        const double level = wanted.level(number);
        if (!port.level_bit.empty()) {
            bits[port.level_bit] = level > 0;
            continue;
        }
        bits[port.switch_bit] = !port.pwm || level == 100 || wanted.power == Power::sleep;
        if (port.pwm && level > 0) {
            const long steps = 1L << port.duty.size();
            set_field(bits, port.duty,
                      static_cast<unsigned>(std::clamp(
                          std::lround(level * static_cast<double>(steps) / 100), 1L, steps - 1)));
        }
    }
    return bits;
}

std::set<unsigned> SegmentDriver::lit_segments(const Wanted& wanted) const {
    std::set<unsigned> lit = wanted.segments;
    if (!wanted.picture.dark) {
        const Picture& picture = wanted.picture;
        const std::set<unsigned>& drawn = wanted.inverted ? picture.ground : picture.segments;
        lit.insert(drawn.begin(), drawn.end());
    }
    for (unsigned number = 1; wanted.lamp_test && number <= setup_.bit_map.segments; ++number) {
        if (!setup_.reserved_segments.contains(number)) {
            lit.insert(number);
        }
    }
    for (const std::string& name : wanted.lit_indicators()) {
        const auto& segments = setup_.indicators.at(name);
        lit.insert(segments.begin(), segments.end());
    }
    if (setup_.blank_bit.empty() && wanted.power != Power::on) {
        lit.clear();
    }
    for (const auto& [number, port] : setup_.ports) {
        const bool high = (port.pwm && wanted.power != Power::sleep) || wanted.level(number) > 0;
        if (high && port.level_segment > 0) {
            lit.insert(port.level_segment);
        }
    }
    return lit;
}

Plan SegmentDriver::plan(const Wanted& wanted, Doubt doubt) {
    if (doubt != Doubt::none) {
        sent_.assign(sent_.size(), std::nullopt);
    }
    const bool sleeps = wanted.power == Power::sleep;
    const BitValues sleep_bits = sleeps ? setup_.asleep : BitValues();
    Plan plan;
    if (doubt == Doubt::start) {
        // The glass stays dark until the chip has had every transfer.
        Wanted dark = wanted;
        dark.power = wanted.power == Power::on ? Power::off : wanted.power;
        plan.push_back({.enable = false});
        update(plan, dark, sleep_bits);
    }
    // PWM is undefined in power saving, so a port is a switch from before that until after it.
    const bool has_pwm =
        std::ranges::any_of(setup_.ports, [](const auto& port) { return port.second.pwm; });
    if (has_pwm && doubt != Doubt::start && sleeps != asleep_as_.has_value()) {
        update(plan, asleep_as_.value_or(wanted), {});
    }
    asleep_as_ = sleeps ? std::optional(wanted) : std::nullopt;
    update(plan, wanted, sleep_bits);
    if (doubt == Doubt::start) {
        plan.push_back({.enable = true});
    }
    return plan;
}

// Transfers go in the figure's order, as a real head unit sends them. Only a chip with PWM needs
// another, and not for sleep: there the level must fall before the port stops being PWM.
void SegmentDriver::update(Plan& plan, const Wanted& wanted, const BitValues& sleep_bits) {
    const std::set<unsigned> lit = lit_segments(wanted);
    const BitValues control = control_bits(wanted, sleep_bits);
    const bool for_ports = !setup_.ports.empty() &&
                           !setup_.ports.begin()->second.switch_bit.empty() &&
                           wanted.power != Power::sleep;
    std::vector<Transfer> transfers;
    transfers.reserve(sent_.size());
    for (const BitNames& names : setup_.bit_map.transfers) {
        transfers.push_back(encode(setup_.bit_map.address, names, lit, control));
    }
    if (setup_.send_all &&
        !std::equal(transfers.begin(), transfers.end(), sent_.begin(), sent_.end())) {
        sent_.assign(sent_.size(), std::nullopt);
    }
    for (std::size_t n = 0; n < sent_.size(); ++n) {
        const std::size_t i = for_ports ? port_order_[n] : n;
        send_if_changed(plan, sent_[i], std::move(transfers[i]));
    }
}

}  // namespace ccb
