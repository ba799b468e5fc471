#include "chips/lc7571x/simulator.hpp"

#include <algorithm>

#include "lib/util/strings.hpp"

namespace ccb::sim {
namespace {

using Model = Lc7571x::Model;

constexpr char32_t unknown = U'\uFFFD';

// D23 to D20 in table 1. A blink has M in D20.
enum Code : unsigned {
    on_off = 0b0001,
    display_shift = 0b0010,
    grid_register = 0b0011,
    ac_address = 0b0100,
    intensity = 0b0101,
    dcram_write = 0b0110,
    adram_write = 0b0111,
    cgram_write = 0b1000,
    blink = 0b1010,
    blink_mdata = 0b1011,
};

// Dhigh to Dlow as a number, as the datasheet prints its fields.
unsigned field(const Bits& bits, unsigned high, unsigned low) {
    return static_cast<unsigned>(lsb_first(bits, low, high - low + 1));
}

char32_t upper_half(Model model, unsigned code) {
    constexpr std::u32string_view table_4 =
        U"áàéèíìóòúùÑÇŞß¡ĲâäêëîïôöûüñçşğıÄ"
        U"ªαÖÅĞěňÆπŒ£$←↑→↓ºØãå±İńæµ¿÷œøΩΣ§";
    constexpr std::u32string_view table_5 =
        U"áàéèíìóòúùÑÇπß¡ĲÄäËëÏïÖöÜüñç±µ¿ĳ"
        U"ÁÀÉÈÍÌÓÒÚÙ£$←↑→↓ÃãÅåÆæŒœÕõ÷°Øø∓§";
    if (model != Model::lc75710) {
        const std::u32string_view table = model == Model::lc75711 ? table_4 : table_5;
        return code < 0xC0 ? table[code - 0x80] : unknown;
    }
    switch (code) {
    case 0xA0: return ' ';
    case 0xDF: return U'°';
    default: return code > 0xA0 && code < 0xDF ? 0xFF60 + code - 0xA0 : unknown;
    }
}

// Tables 3 to 5.
char32_t rom_character(Model model, unsigned code) {
    constexpr std::u32string_view odd_codes = U"\x24\x5C\x60\x7E\x7F";
    const std::u32string_view odd_characters = model == Model::lc75710 ? U"$¥`→←" : U"¤\\‖‾█";
    if (const std::size_t odd = odd_codes.find(code); odd != std::u32string_view::npos) {
        return odd_characters[odd];
    }
    if (code >= 0x80) {
        return upper_half(model, code);
    }
    return code >= 0x20 ? code : unknown;
}

}  // namespace

Lc7571x::Lc7571x(Model model, unsigned oscillator_hz)
    : Chip({.address = 0b0110'0111, .least_time = std::chrono::nanoseconds(500)}),
      model_(model),
      hz_(oscillator_hz) {}

void Lc7571x::enable_changed() {
    if (!enabled()) {
        reset_began_ = now();
        reset();
    } else if (now() < reset_began_ + std::chrono::microseconds(1)) {
        violate(Rule::power_sequence, "RES was low for less than 1 µs");
    }
}

// 18 µs at 2.7 MHz.
void Lc7571x::work() {
    stay_busy(Duration(18'000 * 2'700'000LL / hz_));
}

void Lc7571x::execute(const Bits& bits) {
    if (!enabled()) {
        violate(Rule::power_sequence, "an instruction came while RES was low");
    } else if (bits.size() == 24) {
        execute_short(bits);
    } else if (bits.size() == 56 && field(bits, 55, 52) == cgram_write) {
        write_cgram(bits);
    } else {
        violate(Rule::format, concat("no instruction has these ", bits.size(), " bits"));
    }
    check_what_shows();
}

void Lc7571x::execute_short(const Bits& bits) {
    const unsigned code = field(bits, 23, 20);
    switch (code) {
    case on_off:
        state_.m = bits[18];
        state_.a = bits[17];
        state_.on = bits[16];
        state_.lit_grids = field(bits, 15, 0);
        break;
    case display_shift: shift(bits); break;
    case grid_register: state_.grids = (field(bits, 19, 16) + 15) % 16 + 1; break;
    case ac_address:
        state_.adram_origin = field(bits, 19, 16);
        state_.dcram_origin = field(bits, 13, 8);
        break;
    case intensity: state_.duty_cycle = field(bits, 15, 8); break;
    case dcram_write: state_.dcram.at(field(bits, 13, 8)) = field(bits, 7, 0); break;
    case adram_write: state_.adram.at(field(bits, 19, 16)) = field(bits, 15, 8); break;
    case blink:
    case blink_mdata: state_.blink_cycle = field(bits, 18, 16); break;
    default: violate(Rule::format, concat("no instruction of 24 bits has the code ", code)); return;
    }
    state_.set_up = true;
    if (code != grid_register && code != intensity) {
        work();
    }
}

// After a left shift, digit 1 shows the address before the one that it showed.
void Lc7571x::shift(const Bits& bits) {
    const bool left = bits[16];
    if (bits[18]) {
        state_.dcram_origin = (state_.dcram_origin + (left ? 63 : 1)) % 64;
    }
    if (bits[17]) {
        state_.adram_origin = (state_.adram_origin + (left ? 15 : 1)) % 16;
    }
}

void Lc7571x::write_cgram(const Bits& bits) {
    const unsigned address = field(bits, 47, 40);
    if (address >= state_.cgram.size()) {
        violate(Rule::format, concat("there is no CGRAM address ", address));
        return;
    }
    state_.cgram.at(address) = lsb_first(bits, 0, 35);
    work();
}

bool Lc7571x::is_lit(unsigned grid) const {
    return state_.on && grid < state_.grids.value_or(16) && ((state_.lit_grids >> grid) & 1U) != 0;
}

const Lc7571x::Word& Lc7571x::code_on(unsigned grid) const {
    return state_.dcram.at((state_.dcram_origin + grid) % 64);
}

const Lc7571x::Word& Lc7571x::anodes_on(unsigned grid) const {
    return state_.adram.at((state_.adram_origin + grid) % 16);
}

void Lc7571x::check_what_shows() {
    if (state_.on && (!state_.grids || !state_.duty_cycle)) {
        violate(Rule::undefined_ram, "the display is on before its grids and intensity are set");
        return;
    }
    for (unsigned grid = 0; grid < 16; ++grid) {
        const Word& code = code_on(grid);
        const bool has_dots =
            code && (*code >= 8 || state_.cgram.at(static_cast<std::size_t>(*code)));
        if (is_lit(grid) && ((state_.m && !has_dots) || (state_.a && !anodes_on(grid)))) {
            violate(Rule::undefined_ram, concat("G", grid + 1, " shows undefined data"));
            return;
        }
    }
}

Cell Lc7571x::cell_on(unsigned grid) const {
    Cell cell;
    if (is_lit(grid) && state_.m) {
        cell.lit = true;
        cell.code = static_cast<std::uint8_t>(code_on(grid).value_or(0xFF));
        if (cell.code < 8) {
            cell.dots = state_.cgram.at(cell.code).value_or(0x5'5555'5555);
        } else {
            cell.rom = rom_character(model_, cell.code);
        }
    }
    if (is_lit(grid) && state_.a) {
        // From the twelfth grid on, each takes the highest anode's pin.
        const unsigned grids = std::max(state_.grids.value_or(16), 11U);
        const unsigned anode_pins = 0xFFU >> (grids - 11);
        cell.accessory = static_cast<std::uint8_t>(anodes_on(grid).value_or(0x55) & anode_pins);
    }
    return cell;
}

void Lc7571x::observe(Snapshot& snapshot) const {
    const bool showing = state_.on && (state_.m || state_.a);
    snapshot.power = PowerState{.set_up = state_.set_up, .showing = showing}.name();
    snapshot.cell_height = 7;
    snapshot.fields["BC"] = state_.blink_cycle;
    if (state_.grids) {
        snapshot.fields["GN"] = *state_.grids % 16;
    }
    if (state_.duty_cycle) {
        snapshot.fields["DC"] = *state_.duty_cycle;
    }
    // Figure 3: a grid is lit for at most 240 periods.
    snapshot.brightness = std::min(state_.duty_cycle.value_or(0), 240U) * 100.0 / 240;
    for (unsigned grid = 0; grid < 16; ++grid) {
        snapshot.cells.push_back(cell_on(grid));
    }
}

}  // namespace ccb::sim
