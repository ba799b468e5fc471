#include "chips/lc7571x/driver.hpp"

#include <algorithm>

#include "ccb/lc7571x.hpp"

namespace ccb {
namespace {

constexpr std::uint16_t all_grids = 0xFFFF;
constexpr unsigned intensity_levels = 240;
// RES needs 1 µs. This also outlasts the RC that boards have on it.
constexpr Duration reset_time = std::chrono::milliseconds(4);

}  // namespace

Lc7571xDriver::Lc7571xDriver(Lc7571xSetup setup)
    : setup_(std::move(setup)), capabilities_{.contrast = true} {
    for (const auto& [name, anode] : setup_.indicators) {
        capabilities_.indicators.insert(name);
    }
    forget();
}

// The order is that of the datasheet's "Reset Function".
Plan Lc7571xDriver::plan(const Wanted& wanted, Doubt doubt) {
    const bool on = wanted.power == Power::on;
    Plan plan;
    if (doubt == Doubt::start) {
        plan.push_back({.enable = false, .pause = reset_time});
        plan.push_back({.enable = true, .pause = reset_time});
        forget();
        // Without RES, the glass may be showing anything.
        update_display(plan, {.power = Power::off, .contrast = wanted.contrast});
    }
    if (doubt == Doubt::refresh) {
        if (on) {
            update_text(plan, wanted.picture);  // While it is still known where glyphs show.
        }
        forget();
    }
    if (doubt != Doubt::none) {
        const lc7571x::DisplayBlink stopped{.g = all_grids, .m = true, .a = true};
        plan.push_back({.transfers = {lc7571x::display_blink(stopped)}});
    }
    if (on) {
        update_text(plan, wanted.picture);
        update_anodes(plan, wanted.lit_indicators());
    }
    update_display(plan, wanted);
    return plan;
}

void Lc7571xDriver::forget() {
    dcram_.assign(dcram_size, std::nullopt);
    adram_.assign(setup_.digits, std::nullopt);
    cgram_.forget();
    ac_known_ = false;
    display_.clear();
}

// A column past the last is one that a scroll will bring in.
unsigned Lc7571xDriver::address_of(unsigned column, unsigned ac) const {
    const bool rising = setup_.first_grid == Lc7571xSetup::End::left;
    return (ac + (rising ? column : dcram_size + setup_.digits - 1 - column)) % dcram_size;
}

unsigned Lc7571xDriver::transfers_for(const RamImage& codes, unsigned ac) const {
    unsigned count = ac == ac_ ? 0 : 1;
    for (unsigned column = 0; column < dcram_size; ++column) {
        count += codes[column] && codes[column] != dcram_[address_of(column, ac)] ? 1 : 0;
    }
    return count;
}

// Every instruction but a glyph's has the same length.
unsigned Lc7571xDriver::cheapest_ac(const RamImage& codes) const {
    unsigned best = ac_;
    unsigned fewest = transfers_for(codes, ac_);
    for (unsigned ac = 0; ac < dcram_size && fewest > 1; ++ac) {
        if (const unsigned count = transfers_for(codes, ac); count < fewest) {
            best = ac;
            fewest = count;
        }
    }
    return best;
}

// Only a scroll moves the window, so that at rest no letter passes through another's digit.
void Lc7571xDriver::update_text(Plan& plan, const Picture& picture) {
    const bool scrolls = setup_.shifts && picture.moves;
    RamImage codes = scrolls ? cells_to_come(picture, dcram_size) : RamImage(dcram_size);
    const GlyphSlots::Assignment window = cgram_.assign(picture.cells);
    std::ranges::copy(window.codes, codes.begin());
    const unsigned ac = scrolls && ac_known_ ? cheapest_ac(codes) : ac_;

    blank_stale_glyphs(plan, window, ac);
    for (const auto& [slot, dots] : window.writes) {
        plan.push_back({.transfers = {lc7571x::cgram_write(slot, dots)}});
    }
    for (unsigned column = 0; column < dcram_size; ++column) {
        if (const RamCell code = codes[column]) {
            write_cell(plan, address_of(column, ac), *code);
        }
    }
    move_window(plan, ac);
}

// A digit that shows a slot would show its new glyph, until the digit's own turn came.
void Lc7571xDriver::blank_stale_glyphs(Plan& plan, const GlyphSlots::Assignment& window,
                                       unsigned next_ac) {
    for (unsigned column = 0; column < setup_.digits; ++column) {
        const unsigned address = address_of(column, ac_);
        const RamCell code = dcram_[address];
        const bool rewritten =
            code && std::ranges::count(window.writes, *code, &GlyphSlots::Write::slot) > 0;
        const bool stays = next_ac == ac_ && code == window.codes[column];
        if (rewritten && !stays) {
            write_cell(plan, address, Cell::space);
        }
    }
}

void Lc7571xDriver::write_cell(Plan& plan, unsigned address, std::uint8_t code) {
    if (dcram_[address] != code) {
        plan.push_back({.transfers = {lc7571x::dcram_write(address, code)}});
        dcram_[address] = code;
    }
}

void Lc7571xDriver::move_window(Plan& plan, unsigned ac) {
    const unsigned up = (ac + dcram_size - ac_) % dcram_size;
    if (!ac_known_ || (up > 1 && up < dcram_size - 1)) {
        plan.push_back({.transfers = {lc7571x::set_ac_address(ac, 0)}});
    } else if (up != 0) {
        const auto direction = up == 1 ? lc7571x::Shift::right : lc7571x::Shift::left;
        plan.push_back({.transfers = {lc7571x::display_shift({.m = true, .rl = direction})}});
    }
    ac_ = ac;
    ac_known_ = true;
}

void Lc7571xDriver::update_anodes(Plan& plan, const std::set<std::string>& lit) {
    if (setup_.indicators.empty()) {
        return;
    }
    std::vector<std::uint8_t> anodes(setup_.digits);
    for (const std::string& name : lit) {
        const auto [digit, number] = setup_.indicators.at(name);
        anodes[setup_.grid_of(digit - 1)] |= static_cast<std::uint8_t>(1U << (number - 1));
    }
    for (unsigned grid = 0; grid < setup_.digits; ++grid) {
        if (adram_[grid] != anodes[grid]) {
            plan.push_back({.transfers = {lc7571x::adram_write(grid, anodes[grid])}});
            adram_[grid] = anodes[grid];
        }
    }
}

// The datasheet wants these three as one set. The chip has no sleep, so that is off.
void Lc7571xDriver::update_display(Plan& plan, const Wanted& wanted) {
    const auto dc = static_cast<std::uint8_t>(1 + contrast_step(wanted.contrast, intensity_levels));
    const lc7571x::DisplayOnOff lit{
        .g = all_grids, .m = !wanted.picture.dark, .a = !setup_.indicators.empty(), .o = true};
    const lc7571x::DisplayOnOff dark{.g = all_grids, .m = true, .a = true};
    std::vector<Transfer> display{lc7571x::grid_register_load(setup_.digits),
                                  lc7571x::intensity_adjustment(dc),
                                  lc7571x::display_on_off(wanted.power == Power::on ? lit : dark)};
    if (display != display_) {
        display_ = display;
        plan.push_back({.transfers = std::move(display)});
    }
}

}  // namespace ccb
