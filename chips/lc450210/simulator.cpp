#include "chips/lc450210/simulator.hpp"

#include <algorithm>

#include "lib/util/strings.hpp"

namespace ccb::sim {

using namespace std::chrono_literals;

Lc450210::Lc450210() : Chip({.address = 0b1011'0010}) {}

unsigned Lc450210::field(const std::string& name) const {
    const auto found = state_.fields.find(name);
    return found == state_.fields.end() ? 0 : found->second;
}

void Lc450210::enable_changed() {
    if (!enabled()) {
        may_leave_reset_ = asleep() ? std::max(now() + 1ms, state_.settled) : now() + 200ms;
        reset();
        return;
    }
    if (now() < may_leave_reset_) {
        violate(Rule::power_sequence,
                "RES was low for less than 1 ms, or than the discharge takes");
    }
    listens_at_ = now() + 1ms;
}

// `row` is the end of an instruction as its table prints it. A repeated name is one number, least
// significant bit first.
void Lc450210::latch(const Bits& bits, std::string_view row) {
    const std::vector<std::string> names = split_words(row);
    std::size_t at = bits.size() - names.size();
    std::map<std::string, unsigned> widths;
    for (const std::string& name : names) {
        const unsigned bit = bits[at] ? 1 : 0;
        ++at;
        if (name != "0" && name != "1") {
            const unsigned position = widths[name];
            ++widths[name];
            state_.fields[name] = (position == 0 ? 0 : field(name)) | bit << position;
        } else if ((name == "1") != (bit == 1)) {
            violate(Rule::format, concat("bit ", at, " of ", bits.size(), " must be ", name));
        }
    }
}

void Lc450210::execute(const Bits& bits) {
    if (!enabled() || now() < listens_at_) {
        violate(Rule::power_sequence, "a transfer came while RES was low, or within 1 ms");
        return;
    }
    // The instruction table, by the last four bits from left to right.
    constexpr std::array<std::size_t, 7> lengths{0, 32, 16, 16, 144, 272, 16};
    unsigned code = 0;
    for (std::size_t i = bits.size() - std::min<std::size_t>(bits.size(), 4); i < bits.size();
         ++i) {
        code = code << 1U | (bits[i] ? 1U : 0U);
    }
    if (code == 0 || code >= lengths.size() || bits.size() != lengths.at(code)) {
        violate(Rule::format,
                concat("instruction ", code, " with ", bits.size(), " bits was ignored"));
        return;
    }
    if (!state_.initialised && code != 1) {
        violate(Rule::first_instruction,
                concat("instruction ", code, " came before the display method"));
        return;
    }
    switch (code) {
    case 1:
        latch(bits,
              "OC 0 1 0 DBC CTC0 CTC1 0 DT DT DT DT DR WVC 1 0 "
              "CDIR SDIR 1 0 DBF DBF DBF 0 FC FC FC FC 0 0 0 1");
        state_.initialised = true;
        break;
    case 2: control(bits); break;
    case 3:
        latch(bits, "LNA LNA LNA LNA 0 0 0 0 0 1 0 0 0 0 1 1");
        state_.line_set = true;
        break;
    case 4: write_ram(bits, 8, 15); break;
    case 5: write_ram(bits, 16, 16); break;
    default: latch(bits, "CT CT CT CT CT CT 0 0 0 0 0 1 0 1 1 0");
    }
    check_what_shows();
}

Duration Lc450210::settling_time() const {
    if (asleep() || field("DBC") != 0) {
        return 200ms;
    }
    return field("CTC0") != 0 || field("CTC1") != 0 ? 20ms : 0ms;
}

void Lc450210::control(const Bits& bits) {
    const bool was_asleep = asleep();
    latch(bits, "PNC 0 1 0 SC SC 0 BU 0 0 1 0 0 0 1 0");
    if (asleep() != was_asleep) {
        if (now() < state_.settled) {
            violate(Rule::power_sequence, was_asleep ? "woken before it had discharged"
                                                     : "put to sleep before it had stabilised");
        }
        state_.settled = now() + settling_time();
    }
    if (!asleep() && field("SC") != 3 && now() < state_.settled) {
        violate(Rule::power_sequence, "the glass was driven before the supplies had stabilised");
    }
}

void Lc450210::write_ram(const Bits& bits, unsigned height, unsigned width) {
    const std::size_t tail = bits.size() - 16;
    const auto first = static_cast<std::size_t>(lsb_first(bits, tail, 8));
    const unsigned top = bits[tail + 8] ? 8 : 0;
    if (first > 0xC7 || lsb_first(bits, tail + 9, 3) != 0 ||
        (height == 8 && lsb_first(bits, 120, 8) != 0)) {
        violate(Rule::format, "a RAM write has a bad column address or constant bit");
        return;
    }
    // What overflows the RAM, to the right or at the bottom, is dropped.
    const auto mask = static_cast<std::uint16_t>(((1U << height) - 1) << top);
    for (std::size_t i = 0; i < width && first + i < 200; ++i) {
        const std::size_t pin = field("SDIR") != 0 ? 199 - (first + i) : first + i;
        const std::uint64_t dots = lsb_first(bits, i * height, height) << top;
        state_.ram.at(pin) =
            static_cast<std::uint16_t>((state_.ram.at(pin) & ~mask) | (dots & mask));
        state_.defined.at(pin) |= mask;
    }
}

unsigned Lc450210::duty() const {
    return std::min(8 + field("DT"), 16U);
}

void Lc450210::check_what_shows() {
    const bool all_defined =
        std::ranges::all_of(state_.defined, [](unsigned dots) { return dots == 0xFFFF; });
    if (!asleep() && field("SC") == 0 && !(all_defined && state_.line_set)) {
        violate(Rule::undefined_ram, "the display is on with undefined RAM or line address");
    }
}

void Lc450210::observe(Snapshot& snapshot) const {
    const unsigned sc = field("SC");
    const bool showing = !asleep() && sc % 2 == 0;
    snapshot.power =
        PowerState{.set_up = state_.initialised, .asleep = asleep(), .showing = showing}.name();
    snapshot.fields = state_.fields;
    snapshot.columns.assign(200, 0);
    const unsigned start = field("LNA");
    const unsigned invert = field("PNC");
    const bool reversed = field("CDIR") != 0;
    for (unsigned line = 0; showing && line < duty(); ++line) {
        for (std::size_t pin = 0; pin < 200; ++pin) {
            const unsigned dot =
                sc == 2 ? 1 : ((state_.ram.at(pin) >> ((start + line) % 16)) & 1U) ^ invert;
            snapshot.columns[pin] |=
                static_cast<std::uint16_t>(dot << (reversed ? 15 - line : line));
        }
    }
}

}  // namespace ccb::sim
