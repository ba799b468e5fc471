#include "chips/lc450210/configured.hpp"

#include "chips/lc450210/simulator.hpp"
#include "chips/lc450210/unconfirmed.hpp"

namespace ccb {
namespace {

// "text_rows" and "fonts" are read with the glass.
void check_keys(const Node& settings) {
    settings.only({"width",
                   "height",
                   "duty",
                   "bias",
                   "inversion",
                   "upside_down",
                   "reverse_segments",
                   "reverse_commons",
                   "line_address",
                   "booster",
                   "booster_hz",
                   "contrast_adjuster",
                   "bias_generator",
                   "contrast_steps",
                   "frame_rate_hz",
                   "external_clock",
                   "oscillator_khz",
                   "text_rows",
                   "fonts",
                   "lcd_supply_volts",
                   "contrast_reversed"});
}

// Four times the 3.2 V that the chip makes of 5 V; on 3.3 V the booster gives a little more.
double supply_volts(const Node& settings) {
    constexpr double boosted_volts = 12.8;
    return settings["lcd_supply_volts"].number(4.5, 16.5, boosted_volts);
}

// The darkest step that keeps VLCD0 2.4 V below VLCD. Negative if there is none.
int darkest_legal_step(double volts) {
    int step = 63;
    while (step >= 0 && unconfirmed::lc450210_step_volts(step) > volts - 2.4 + 1e-9) {
        --step;
    }
    return step;
}

std::string assumed_supply(const Node& settings, const Lc450210Setup& setup) {
    if (setup.method.dbc) {
        return "VLCD is assumed to be 12.8 V, from the x4 booster";
    }
    return concat("the booster is off and VLCD is unknown, so ",
                  settings["contrast_steps"] ? R"("contrast_steps" cannot be checked)"
                                             : "the contrast stays at its lowest step");
}

}  // namespace

ConfiguredLc450210::ConfiguredLc450210(const ChipRequest& request, Remarks& remarks) {
    const Node settings = request.panel["settings"];
    check_keys(settings);
    read_glass(settings, remarks);
    read_supplies(settings);
    read_clocks(settings);
    read_contrast_steps(settings, remarks);
    if (setup_.adjusts_contrast()) {
        note_contrast_range(settings, remarks);
    }
    if (const Node indicators = request.panel["indicators"]) {
        indicators.fail("the LC450210 has no indicators; draw them as glyphs or pictures");
    }
    drive = DotDrive{.width = setup_.width, .height = setup_.height};
}

void ConfiguredLc450210::read_glass(const Node& settings, Remarks& remarks) {
    lc450210::DisplayMethod& method = setup_.method;
    setup_.width = settings["width"].integer(8, lc450210::columns, lc450210::columns);
    setup_.line_address = settings["line_address"].integer(0, 15, 0);

    const Names duties{"1/8", "1/9", "1/10", "1/11", "1/12", "1/13", "1/14", "1/15", "1/16"};
    const unsigned height = settings["height"].integer(5, lc450210::rows, lc450210::rows);
    method.dt = settings["duty"].choice(duties, std::max(height, 8U) - 8);
    setup_.height = settings["height"].integer(5, 8 + method.dt, 8 + method.dt);
    method.dr = settings["bias"].choice({"1/4", "1/5"}, method.dt > 4 ? 1 : 0) == 1;
    remarks.settings["bias"] = method.dr ? "1/5" : "1/4";
    method.wvc = settings["inversion"].choice({"line", "frame"}, 0) == 1;

    for (const auto& [key, field] : {std::pair("upside_down", &setup_.upside_down),
                                     std::pair("reverse_segments", &method.sdir),
                                     std::pair("reverse_commons", &method.cdir)}) {
        *field = settings[key].boolean(false);
        remarks.note_switch(key, *field);
    }
}

void ConfiguredLc450210::read_supplies(const Node& settings) {
    setup_.method.dbc = settings["booster"].boolean(true);
    setup_.method.ctc0 = settings["contrast_adjuster"].boolean(true);
    setup_.method.ctc1 = settings["bias_generator"].boolean(true);
}

// Needs the duty.
void ConfiguredLc450210::read_clocks(const Node& settings) {
    lc450210::DisplayMethod& method = setup_.method;
    method.oc = settings["external_clock"].boolean(false);
    if (settings["oscillator_khz"] && !method.oc) {
        settings["oscillator_khz"].fail(
            "the internal oscillator is fixed; this needs \"external_clock\": true");
    }
    const double hz = 1000 * settings["oscillator_khz"].number(100, 600, 300);
    std::vector<unsigned> frames;
    frames.reserve(16);
    for (unsigned fc = 0; fc < 16; ++fc) {
        frames.push_back(lc450210::frame_divisor(method.dt, fc));
    }
    method.fc = nearest_rate(settings["frame_rate_hz"], 100, hz, frames);
    std::vector<unsigned> boosts;
    boosts.reserve(8);
    for (unsigned dbf = 0; dbf < 8; ++dbf) {
        boosts.push_back(lc450210::booster_divisor(dbf));
    }
    method.dbf = nearest_rate(settings["booster_hz"], 25'000, hz, boosts);
}

void ConfiguredLc450210::read_contrast_steps(const Node& settings, Remarks& remarks) {
    const bool supply_known = settings["lcd_supply_volts"] || setup_.method.dbc;
    const int legal = darkest_legal_step(supply_volts(settings));
    setup_.contrast_reversed = settings["contrast_reversed"].boolean(false);
    remarks.note_switch("contrast_reversed", setup_.contrast_reversed);
    setup_.darkest_step = supply_known ? static_cast<unsigned>(std::max(legal, 0)) : 0;
    if (const Node range = settings["contrast_steps"]) {
        const std::vector<unsigned> steps = range.integers(0, 63);
        if (steps.size() != 2 || steps[0] > steps[1]) {
            range.fail("must be the lightest and the darkest step that are safe, such as [8, 38]");
        }
        setup_.lightest_step = steps[0];
        setup_.darkest_step = steps[1];
    }
    remarks.settings["contrast_steps"] = concat(setup_.darkest_step - setup_.lightest_step + 1);
}

void ConfiguredLc450210::note_contrast_range(const Node& settings, Remarks& remarks) {
    const bool stated = static_cast<bool>(settings["lcd_supply_volts"]);
    const bool boosted = setup_.method.dbc;
    const double volts = supply_volts(settings);
    contrast.adjustable = true;
    contrast.range =
        concat("steps ", setup_.lightest_step, " to ", setup_.darkest_step,
               setup_.contrast_reversed ? ", reversed" : "", stated ? "" : ", assumed");
    contrast.ignored_without_supply = !boosted;
    if (!stated && boosted && !settings["contrast_steps"]) {
        // Step 25 is legal even on a VDD of 2.7 V, and on this supply also if the steps are
        // reversed.
        contrast.start = 65;
    }
    if (!stated) {
        remarks.assume_supply("lcd_supply_volts", volts, assumed_supply(settings, setup_));
    }
    const int legal = darkest_legal_step(volts);
    if (legal < 0) {
        remarks.warn("below 7.05 V no contrast step stays 2.4 V under VLCD; ",
                     R"(set "contrast_adjuster": false)");
    } else if ((stated || boosted) && static_cast<int>(setup_.darkest_step) > legal) {
        remarks.warn(R"("contrast_steps" goes up to )", setup_.darkest_step, ", but with ", volts,
                     " V on VLCD the datasheet's limit is step ", legal);
    }
}

std::unique_ptr<Driver> ConfiguredLc450210::make_driver(Enable enable) const {
    Lc450210Setup setup = setup_;
    setup.reset_wired = enable == Enable::wired;
    return std::make_unique<Lc450210Driver>(setup);
}

std::unique_ptr<sim::Chip> ConfiguredLc450210::make_simulator(unsigned /*oscillator_hz*/) const {
    return std::make_unique<sim::Lc450210>();
}

GlassImage ConfiguredLc450210::glass_image(const sim::Snapshot& snapshot) const {
    GlassImage image;
    image.dots.resize(setup_.height);
    for (unsigned y = 0; y < setup_.height; ++y) {
        const unsigned line = setup_.upside_down ? setup_.height - 1 - y : y;
        const unsigned common = setup_.method.cdir ? lc450210::rows - 1 - line : line;
        for (unsigned x = 0; x < setup_.width; ++x) {
            const unsigned column = setup_.upside_down ? setup_.width - 1 - x : x;
            const unsigned pin = setup_.method.sdir ? lc450210::columns - 1 - column : column;
            image.dots[y].push_back(((snapshot.columns[pin] >> common) & 1U) != 0);
        }
    }
    return image;
}

}  // namespace ccb
