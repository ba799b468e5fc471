#include "chips/lc7581x/driver.hpp"

#include <algorithm>

namespace ccb {
namespace {

using lc758xx::Ram;

constexpr lc758xx::DisplayOnOff dark_and_awake{.sc = true};

RunMode run_mode_of(const Lc7581xSetup& setup) {
    return setup.is_lc75812() ? RunMode::super_increment : RunMode::increment;
}

}  // namespace

Lc7581xDriver::Lc7581xDriver(Lc7581xSetup setup)
    : setup_(std::move(setup)),
      capabilities_{.contrast = setup_.adjusts_contrast(), .pwm_steps = Lc7581xSetup::pwm_steps},
      dcram_(Ram::dcram, setup_.dcram_size(), run_mode_of(setup_)),
      adram_(Ram::adram, setup_.dcram_size() / 4, run_mode_of(setup_)) {
    for (const auto& [name, accessory] : setup_.indicators) {
        capabilities_.indicators.insert(name);
    }
}

// docs/developing.md follows each transfer of a start and a refresh through the chip's states.
Plan Lc7581xDriver::plan(const Wanted& wanted, Doubt doubt) {
    Plan plan;
    if (doubt == Doubt::start) {
        plan.push_back({.enable = false});
    }
    if (doubt != Doubt::none) {
        if (doubt == Doubt::refresh && asleep_) {
            wake(plan, dark_and_awake);
        }
        end_runs(plan, wanted);
        if (doubt == Doubt::refresh && wanted.power == Power::on) {
            wake_lit(plan, wanted);
        } else {
            wake(plan, dark_and_awake);
        }
        plan.push_back({.transfers = {technique_transfer(setup_)}});
        forget();
    }
    allow_runs(setup_.runs);
    update(plan, wanted);
    if (doubt == Doubt::start) {
        plan.push_back({.enable = true});
    }
    return plan;
}

// A whole run in each RAM ends one that is open, and does no harm otherwise: it writes cells that
// are outside the window, and accessory cells with their right values.
void Lc7581xDriver::end_runs(Plan& plan, const Wanted& wanted) const {
    const unsigned after_window = (origin_ + setup_.digits) % setup_.dcram_size();
    const unsigned hidden = after_window + 2 < setup_.dcram_size() ? after_window : 0;
    const RamImage lit = accessories(wanted);
    plan.push_back({.transfers = {
                        technique_transfer(setup_),
                        lc758xx::increment_first(Ram::dcram, hidden, Cell::space),
                        lc758xx::increment_next(Ram::dcram, Cell::space),
                        lc758xx::increment_last(Ram::dcram, Cell::space),
                        lc758xx::increment_first(Ram::adram, 0, lit[0].value_or(0)),
                        lc758xx::increment_next(Ram::adram, lit[1].value_or(0)),
                        lc758xx::increment_last(Ram::adram, lit[2].value_or(0)),
                    }});
}

// Waking the chip first would blank a healthy glass, or show a reset chip's undefined RAM. But a
// chip that noise has put to sleep refuses the opening of a run, and would take the letters after
// it for instructions. So this pass has only transfers that stand alone.
void Lc7581xDriver::wake_lit(Plan& plan, const Wanted& wanted) {
    forget();
    allow_runs(setup_.runs && setup_.is_lc75812());
    update_ram(plan, wanted);
    update_contrast(plan, wanted);
    wake(plan, lit_fields(wanted));
}

void Lc7581xDriver::wake(Plan& plan, const lc758xx::DisplayOnOff& fields) {
    on_off_.reset();
    set_on_off(plan, fields);
    plan.back().pause = setup_.wake_time;
}

void Lc7581xDriver::allow_runs(bool allowed) {
    dcram_.allow_runs(allowed);
    adram_.allow_runs(allowed);
}

void Lc7581xDriver::forget() {
    dcram_.forget();
    adram_.forget();
    cgram_.forget();
    origin_known_ = false;
    contrast_.reset();
    ports_.reset();
}

lc758xx::DisplayOnOff Lc7581xDriver::lit_fields(const Wanted& wanted) const {
    return {.dg = static_cast<std::uint16_t>((1U << setup_.digits) - 1),
            .m = !wanted.picture.dark,
            .a = !setup_.indicators.empty()};
}

void Lc7581xDriver::update(Plan& plan, const Wanted& wanted) {
    if (asleep_ && wanted.power != Power::sleep) {
        wake(plan, dark_and_awake);
    }
    if (wanted.power == Power::on) {
        update_ram(plan, wanted);
    }
    update_contrast(plan, wanted);
    send_if_changed(plan, ports_, ports_transfer(setup_, wanted));
    if (wanted.power == Power::on) {
        set_on_off(plan, lit_fields(wanted));
    } else {
        set_on_off(plan, {.sc = true, .sp = wanted.power == Power::sleep});
    }
}

void Lc7581xDriver::update_contrast(Plan& plan, const Wanted& wanted) {
    // CT=0 is the highest voltage, and so the darkest.
    const unsigned lightest = setup_.lightest_ct.value_or(0);
    send_if_changed(
        plan, contrast_,
        lc758xx::set_display_contrast(lightest - contrast_step(wanted.contrast, lightest + 1),
                                      capabilities_.contrast));
}

void Lc7581xDriver::set_on_off(Plan& plan, const lc758xx::DisplayOnOff& fields) {
    send_if_changed(plan, on_off_, lc758xx::display_on_off(fields));
    asleep_ = fields.sp;
}

void Lc7581xDriver::update_ram(Plan& plan, const Wanted& wanted) {
    const std::size_t steps_before = plan.size();
    const unsigned size = setup_.dcram_size();
    RamImage codes = setup_.shifts ? cells_to_come(wanted.picture, size) : RamImage(size);
    const GlyphSlots::Assignment window = cgram_.assign(wanted.picture.cells);
    for (const auto& [slot, dots] : window.writes) {
        plan.push_back({.transfers = {lc758xx::cgram_write(slot, dots)}});
    }
    std::ranges::copy(window.codes, codes.begin());

    // Text at rest stays clear of the end of RAM, where a line would take two runs.
    const unsigned clear_of_end = size - (wanted.picture.moves ? 1 : setup_.digits);
    const unsigned highest = setup_.shifts ? clear_of_end : 0;
    const unsigned kept = origin_ <= highest ? origin_ : 0;
    const unsigned origin = origin_known_ ? dcram_.best_origin(codes, origin_, highest) : kept;
    dcram_.write(plan, codes, origin);
    if (!setup_.indicators.empty()) {
        adram_.write(plan, accessories(wanted), 0);
    }
    const bool known = origin_known_ && (setup_.shifts || plan.size() == steps_before);
    if (!known || origin != origin_) {
        plan.push_back(
            {.transfers = {dcram_.move(known ? std::optional(origin_) : std::nullopt, origin)}});
    }
    origin_ = origin;
    origin_known_ = true;
}

RamImage Lc7581xDriver::accessories(const Wanted& wanted) const {
    RamImage cells(setup_.dcram_size() / 4);
    std::fill_n(cells.begin(), setup_.digits, 0);
    for (const std::string& name : wanted.lit_indicators()) {
        const auto [digit, dot] = setup_.indicators.at(name);
        cells[digit - 1] =
            static_cast<std::uint8_t>(cells[digit - 1].value_or(0) | 1U << (dot - 1));
    }
    return cells;
}

}  // namespace ccb
