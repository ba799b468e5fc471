#include "chips/lc450210/driver.hpp"

#include <algorithm>
#include <bit>
#include <functional>

#include "chips/lc450210/unconfirmed.hpp"

namespace ccb {

using namespace std::chrono_literals;
using lc450210::DisplayState;

namespace {

constexpr Duration discharge_time = 200ms;

// From waking until the supplies are stable.
Duration stabilisation_time(const lc450210::DisplayMethod& method) {
    if (method.dbc) {
        return 200ms;
    }
    return method.ctc0 || method.ctc1 ? 20ms : 0ms;
}

DisplayState display_state(const Wanted& wanted) {
    if (wanted.lamp_test) {
        return DisplayState::all_on;
    }
    return wanted.picture.dark ? DisplayState::all_off : DisplayState::on;
}

unsigned upside_down(unsigned column, unsigned height) {
    unsigned flipped = 0;
    for (unsigned y = 0; y < height; ++y) {
        flipped = flipped << 1U | ((column >> y) & 1U);
    }
    return flipped;
}

}  // namespace

Lc450210Driver::Lc450210Driver(const Lc450210Setup& setup)
    : setup_(setup), capabilities_{.contrast = setup_.adjusts_contrast()} {
    // SDIR and CDIR mirror all the pins, which would move a smaller glass's picture off it.
    if (setup_.upside_down) {
        flip_columns_ = setup_.width < lc450210::columns;
        flip_lines_ = setup_.height < lc450210::rows;
        if (!flip_columns_) {
            setup_.method.sdir = !setup_.method.sdir;
        }
        if (!flip_lines_) {
            setup_.method.cdir = !setup_.method.cdir;
        }
    }
}

Plan Lc450210Driver::plan(const Wanted& wanted, Doubt doubt) {
    Plan plan;
    if (doubt == Doubt::start) {
        asleep_ = true;
        // RES stops the supplies, which then discharge as they do for sleep. Without RES, the last
        // owner may only just have started or stopped them.
        plan.push_back({.enable = false, .pause = discharge_time});
        plan.push_back({.enable = true, .pause = 1ms});
    }
    if (doubt != Doubt::none) {
        plan.push_back({.transfers = {lc450210::set_display_method(setup_.method)}});
        ram_.reset();
        control_.reset();
        contrast_.reset();
        line_.reset();
    }
    const unsigned step =
        setup_.lightest_step +
        contrast_step(wanted.contrast, setup_.darkest_step - setup_.lightest_step + 1);
    send_if_changed(plan, contrast_,
                    lc450210::set_display_contrast(
                        unconfirmed::lc450210_contrast_code(step, setup_.contrast_reversed)));

    if (wanted.power == Power::sleep) {
        if (doubt == Doubt::start && !setup_.reset_wired) {
            asleep_ = false;  // It may be running, and then needs the time to discharge.
        }
        set_control(plan, {.sc = DisplayState::forced_off, .bu = true});
        return plan;
    }
    if (asleep_ || wanted.power == Power::off) {
        set_control(plan, {.sc = DisplayState::forced_off});
    }
    if (wanted.power == Power::on) {
        send_if_changed(plan, line_, lc450210::set_line_address(setup_.line_address));
        update_ram(plan, wanted);
        set_control(plan, {.pnc = wanted.inverted, .sc = display_state(wanted)});
    }
    return plan;
}

// The waits are part of the plan, so no later request can shorten them.
void Lc450210Driver::set_control(Plan& plan, const lc450210::DisplayControl& fields) {
    send_if_changed(plan, control_, lc450210::control_display(fields));
    if (fields.bu != asleep_) {
        plan.back().pause = fields.bu ? discharge_time : stabilisation_time(setup_.method);
    }
    asleep_ = fields.bu;
}

void Lc450210Driver::update_ram(Plan& plan, const Wanted& wanted) {
    const DisplayRam ram = to_ram(wanted.picture.columns);
    DisplayRam wrong;
    wrong.fill(0xFFFF);
    if (ram_) {
        std::ranges::transform(ram, *ram_, wrong.begin(), std::bit_xor<>());
    }
    for (Transfer& transfer : cover_with_blocks(ram, wrong)) {
        plan.push_back({.transfers = {std::move(transfer)}});
    }
    ram_ = ram;
}

DisplayRam Lc450210Driver::to_ram(const Columns& picture) const {
    DisplayRam ram{};
    for (unsigned x = 0; x < setup_.width; ++x) {
        unsigned column = picture[flip_columns_ ? setup_.width - 1 - x : x];
        if (flip_lines_) {
            column = upside_down(column, setup_.height);
        }
        ram.at(x) =
            std::rotl(static_cast<std::uint16_t>(column), static_cast<int>(setup_.line_address));
    }
    return ram;
}

}  // namespace ccb
