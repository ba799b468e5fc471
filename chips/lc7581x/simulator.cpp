#include "chips/lc7581x/simulator.hpp"

#include <algorithm>

#include "lib/util/strings.hpp"

namespace ccb::sim {
namespace {

// An instruction's last four bits, read from left to right as the tables print them.
enum Code : unsigned {
    technique = 0b0001,
    on_off = 0b0010,
    display_shift = 0b0011,
    ac_address = 0b0100,
    dcram_write = 0b0101,
    adram_write = 0b0110,
    cgram_write = 0b0111,
    contrast = 0b1000,
    keys_and_ports = 0b1001,
};

// The character table of the -8565 mask, as far as it is known.
char32_t rom_character(unsigned code) {
    constexpr std::u32string_view row_1 = U"αβ±÷π¿\uFFFD\uFFFDÆæŒœ→←↑↓";
    constexpr std::u32string_view row_8 = U"áàéèíìóòúù";
    constexpr std::u32string_view row_9 = U"âäêëîïôöûüñçşğ";
    if (code >= 0x10 && code <= 0x1F) {
        return row_1[code - 0x10];
    }
    if (code >= 0x20 && code <= 0x7D && code != 0x60) {
        return code == 0x5C ? U'¥' : code;
    }
    if (code >= 0x80 && code <= 0x89) {
        return row_8[code - 0x80];
    }
    if (code >= 0x90 && code <= 0x9D) {
        return row_9[code - 0x90];
    }
    if (code >= 0xA1 && code <= 0xDF) {
        return 0xFF61 + code - 0xA1;
    }
    return code == 0x7F ? U'█' : U'\uFFFD';
}

Port static_port(bool high) {
    return {"switch", high ? 100.0 : 0.0, 0};
}

}  // namespace

Lc7581x::Lc7581x(Model model, unsigned oscillator_hz)
    : Chip({.address = 0x42,
            .keys = model == Model::lc75812 ? 35U : 30U,
            .scan_time = Duration(4800 * 1'000'000'000LL / oscillator_hz)}),
      lc75812_(model == Model::lc75812),
      hz_(oscillator_hz) {
    reset();
}

void Lc7581x::reset() {
    state_ = {};
    state_.dcram.resize(lc75812_ ? 52 : 64);
    state_.adram.resize(lc75812_ ? 13 : 16);
    state_.cgram.resize(16);
    state_.ports.assign(lc75812_ ? 3 : 4, static_port(false));
}

// Every format ends on the same bit of the shift register, so fields are found from the end.
unsigned Lc7581x::tail(unsigned from_end, unsigned width) const {
    return static_cast<unsigned>(
        lsb_first(shift_register_, shift_register_.size() - from_end, width));
}

// The datasheets do not promise that a wrong length is ignored. So it is executed, on whatever the
// shift register holds.
void Lc7581x::expect_length(std::size_t length, std::size_t expected) {
    if (length != expected) {
        violate(Rule::format, concat("an instruction of ", expected, " bits came with ", length));
    }
}

void Lc7581x::work(unsigned nanoseconds_at_300khz) {
    stay_busy(Duration(nanoseconds_at_300khz * 300'000LL / hz_));
}

void Lc7581x::execute(const Bits& bits) {
    shift_register_.insert(shift_register_.end(), bits.begin(), bits.end());
    shift_register_.erase(shift_register_.begin(), shift_register_.end() - 120);
    const unsigned code = tail(4, 1) << 3U | tail(3, 1) << 2U | tail(2, 1) << 1U | tail(1, 1);

    if (state_.run) {
        if (bits.size() == 8 || (bits.size() == 16 && code == state_.run->code)) {
            continue_run(*state_.run, bits.size());
        } else {
            violate(Rule::refused_in_increment, concat("instruction ", code, " came inside a run"));
        }
    } else if (!state_.initialised && code != technique) {
        violate(Rule::first_instruction,
                concat("instruction ", code, " came before the display technique"));
    } else if ((state_.sp || now() < state_.awake_at) && code != on_off && code != contrast &&
               code != keys_and_ports) {
        violate(Rule::refused_in_sleep, concat("instruction ", code, " came during sleep"));
    } else {
        instruction(code, bits.size());
    }
    check_what_shows();
}

// 0 for an instruction whose length varies, and for an unknown one.
std::size_t Lc7581x::fixed_length(unsigned code) const {
    switch (code) {
    case technique:
    case display_shift: return 8;
    case ac_address:
    case contrast: return 16;
    case on_off: return 24;
    case cgram_write: return 64;
    case keys_and_ports: return lc75812_ ? 48 : 16;
    default: return 0;
    }
}

void Lc7581x::instruction(unsigned code, std::size_t length) {
    if (const std::size_t expected = fixed_length(code); expected > 0) {
        expect_length(length, expected);
    }
    switch (code) {
    case technique: set_technique(); break;
    case on_off: set_on_off(); break;
    case display_shift: shift(); break;
    case ac_address: set_ac(); break;
    case dcram_write:
    case adram_write: write_ram(code, length); break;
    case cgram_write: write_cgram(); break;
    case contrast: set_contrast(); break;
    case keys_and_ports: set_ports(); break;
    default: violate(Rule::format, concat("there is no instruction ", code));
    }
}

void Lc7581x::set_ports() {
    if (lc75812_) {
        set_lc75812_ports();
    } else {
        set_lc75818_ports();
    }
    check_sleeping_ports();
}

void Lc7581x::set_technique() {
    const unsigned dt = lc75812_ ? tail(8, 1) : tail(8, 2);
    const unsigned fc = lc75812_ ? tail(7, 2) : tail(6, 1);
    if (dt == 3 || fc == 3) {
        violate(Rule::format, "the display technique is not in the table");
        return;
    }
    state_.duty = 8 + dt;
    state_.fields["DT"] = dt;
    state_.fields["FC"] = fc;
    state_.fields["OC"] = tail(5, 1);
    work(state_.initialised ? 0 : 108'000);
    state_.initialised = true;
}

void Lc7581x::set_on_off() {
    state_.digits_on = tail(24, lc75812_ ? 13 : 16);
    state_.m = tail(8, 1) != 0;
    state_.a = tail(7, 1) != 0;
    state_.sc = tail(6, 1) != 0;
    const bool slept = state_.sp;
    state_.sp = tail(5, 1) != 0;
    if (slept && quirk() == Quirk::wakes_slowly) {
        state_.awake_at = now() + std::chrono::milliseconds(10);
    }
    work(state_.sp ? 27'000 : 0);
    check_sleeping_ports();
}

void Lc7581x::shift() {
    const auto move = [right = tail(6, 1) != 0](std::size_t& origin, std::size_t size) {
        origin = (origin + (right ? size - 1 : 1)) % size;
    };
    if (tail(8, 1) != 0) {
        move(state_.dcram_origin, state_.dcram.size());
    }
    if (tail(7, 1) != 0) {
        move(state_.adram_origin, state_.adram.size());
    }
    work(27'000);
}

void Lc7581x::set_ac() {
    if (tail(16, 6) >= state_.dcram.size() || tail(8, 4) >= state_.adram.size()) {
        violate(Rule::format, "the AC address is beyond the RAM");
        return;
    }
    state_.dcram_origin = tail(16, 6);
    state_.adram_origin = tail(8, 4);
    state_.ac_set = true;
    work(27'000);
}

void Lc7581x::write_ram(unsigned code, std::size_t length) {
    const bool increment = tail(8, 1) != 0;
    const bool super_increment = lc75812_ && tail(7, 1) != 0;
    const std::size_t address = tail(16, code == dcram_write ? 6 : 4);
    if (increment && super_increment) {
        violate(Rule::format, "IM1 and IM2 are both set");
        return;
    }
    const auto cells =
        static_cast<unsigned>(super_increment ? std::clamp<std::size_t>(length / 8, 4, 15) - 2 : 1);
    expect_length(length, 8 * cells + 16);
    for (unsigned i = 0; i < cells; ++i) {
        store(code, address + i, tail(16 + 8 * (cells - i), 8));
    }
    if (increment) {
        state_.run = Run{.code = code, .next = address + 1};
    }
    work(13'500 * (cells + 1));
}

void Lc7581x::continue_run(Run& run, std::size_t length) {
    const bool dropped = quirk() == Quirk::drops_short_runs && run.opening && length != 8;
    run.opening = false;
    if (!dropped) {
        store(run.code, run.next, tail(static_cast<unsigned>(length), 8));
        ++run.next;
    }
    if (length == 16 && tail(8, 1) == 0) {
        state_.run.reset();
    }
    work(27'000);
}

void Lc7581x::store(unsigned code, std::size_t address, unsigned data) {
    Memory& ram = code == dcram_write ? state_.dcram : state_.adram;
    if (address >= ram.size()) {
        violate(Rule::format, "a write went past the end of the RAM");
        return;
    }
    ram[address] = code == dcram_write ? data : data & 0x1FU;
    if (quirk() == Quirk::writes_move_window && code == dcram_write) {
        state_.dcram_origin = address;
    }
}

void Lc7581x::write_cgram() {
    if (tail(16, 8) >= state_.cgram.size()) {
        violate(Rule::format, "the CGRAM address is beyond the RAM");
        return;
    }
    state_.cgram[tail(16, 8)] = lsb_first(shift_register_, 120 - 64, lc75812_ ? 40 : 45);
    work(27'000);
}

void Lc7581x::set_contrast() {
    if (tail(16, 4) > 10) {
        violate(Rule::format, "the contrast step is not in the table");
        return;
    }
    state_.fields["CT"] = tail(16, 4);
    state_.fields["CTC"] = tail(8, 1);
}

void Lc7581x::set_lc75812_ports() {
    // D72 is 48 bits from the end.
    const auto d = [&](unsigned number, unsigned width) { return tail(120 - number, width); };
    const std::array pc{d(90, 2), d(92, 2), d(94, 3)};
    const std::array<unsigned, 3> shared_row{0, 1, 6};
    const unsigned pf = d(97, 4);
    if (pf > 10 || pc[0] > 2 || pc[1] > 2 || pc[2] > 4) {
        violate(Rule::format, "a port state is not in the table");
        return;
    }
    state_.key_rows = d(101, 7);
    for (unsigned n = 0; n < 3; ++n) {
        Port& port = state_.ports[n];
        if (d(108 + n, 1) == 0) {
            port = {"unused", 0, 0};
            continue;
        }
        state_.key_rows &= ~(1U << shared_row.at(n));
        if (pc.at(n) < 2) {
            port = static_port(pc.at(n) == 1);
        } else if (pc.at(n) == 2) {
            port = {"pwm", (d(72 + 6 * n, 6) + 1) * 100.0 / 64, hz_ / (1536.0 - 128 * pf)};
        } else {
            port = {"clock", 50, hz_ / (pc.at(n) == 3 ? 2.0 : 8.0)};
        }
    }
}

void Lc7581x::set_lc75818_ports() {
    const auto d = [&](unsigned number, unsigned width) { return tail(64 - number, width); };
    state_.key_rows = d(48, 6);
    for (unsigned n = 0; n < 3; ++n) {
        state_.ports[n] = static_port(d(56 + n, 1) != 0);
    }
    const bool pc40 = d(54, 1) != 0;
    const Port clock{"clock", 50, hz_ / (pc40 ? 8.0 : 2.0)};
    state_.ports[3] = d(55, 1) == 0 ? static_port(pc40) : clock;
}

void Lc7581x::check_sleeping_ports() {
    if (state_.sp &&
        std::ranges::any_of(state_.ports, [](const Port& port) { return port.hz > 0; })) {
        violate(Rule::refused_in_sleep, "a port is a PWM or clock output during sleep");
    }
}

bool Lc7581x::showing() const {
    return enabled() && !state_.sp && !state_.sc && (state_.m || state_.a);
}

bool Lc7581x::digit_shows(std::size_t digit) const {
    return showing() && ((state_.digits_on >> digit) & 1U) != 0;
}

void Lc7581x::check_what_shows() {
    for (std::size_t digit = 0; digit < state_.adram.size(); ++digit) {
        const auto& code = state_.dcram[(state_.dcram_origin + digit) % state_.dcram.size()];
        const auto& accessory = state_.adram[(state_.adram_origin + digit) % state_.adram.size()];
        const bool matrix_defined =
            code && (*code >= 16 || state_.cgram[static_cast<std::size_t>(*code)]);
        if (digit_shows(digit) &&
            (!state_.ac_set || (state_.m && !matrix_defined) || (state_.a && !accessory))) {
            violate(Rule::undefined_ram, concat("digit ", digit + 1, " shows undefined data"));
            return;
        }
    }
}

unsigned Lc7581x::live_rows() const {
    return enabled() ? state_.key_rows : 0;
}

void Lc7581x::observe(Snapshot& snapshot) const {
    snapshot.power =
        PowerState{.set_up = state_.initialised, .asleep = state_.sp, .showing = showing()}.name();
    snapshot.cell_height = state_.duty - 1;
    snapshot.fields = state_.fields;
    snapshot.ports =
        enabled() ? state_.ports : std::vector(state_.ports.size(), static_port(false));
    for (std::size_t digit = 0; digit < state_.adram.size(); ++digit) {
        Cell& cell = snapshot.cells.emplace_back();
        cell.width = lc75812_ && digit == 12 && state_.duty == 9 ? 4 : 5;  // S65 is COM9.
        if (digit_shows(digit) && state_.m) {
            cell.lit = true;
            const auto code = static_cast<std::uint8_t>(
                state_.dcram[(state_.dcram_origin + digit) % state_.dcram.size()].value_or(0xFF));
            cell.code = code;
            if (code < 16) {
                const std::uint64_t visible = (std::uint64_t{1} << (5 * snapshot.cell_height)) - 1;
                cell.dots = state_.cgram[code].value_or(0x1555'5555'5555) & visible;
            } else {
                cell.rom = rom_character(code);
            }
        }
        if (digit_shows(digit) && state_.a) {
            cell.accessory = static_cast<std::uint8_t>(
                state_.adram[(state_.adram_origin + digit) % state_.adram.size()].value_or(0x15));
        }
    }
}

}  // namespace ccb::sim
