#include "chips/lc450210/unconfirmed.hpp"
#include "config/reader/families.hpp"
#include "lib/layout/dot_glass.hpp"

namespace ccb::config {
namespace {

void read_display_method(const Node& node, Panel& panel, Lc450210Setup& setup) {
    lc450210::DisplayMethod& method = setup.method;
    const Names duties{"1/8", "1/9", "1/10", "1/11", "1/12", "1/13", "1/14", "1/15", "1/16"};
    const unsigned height = node["height"].integer(5, lc450210::rows, lc450210::rows);
    method.dt = node["duty"].choice(duties, std::max(height, 8U) - 8);
    setup.height = node["height"].integer(5, 8 + method.dt, 8 + method.dt);
    method.dr = node["bias"].choice({"1/4", "1/5"}, method.dt > 4 ? 1 : 0) == 1;
    panel.settings["bias"] = method.dr ? "1/5" : "1/4";
    method.wvc = node["inversion"].choice({"line", "frame"}, 0) == 1;
    method.sdir = noted_switch(node, "reverse_segments", false, panel);
    method.cdir = noted_switch(node, "reverse_commons", false, panel);
    method.dbc = node["booster"].boolean(true);
    method.ctc0 = node["contrast_adjuster"].boolean(true);
    method.ctc1 = node["bias_generator"].boolean(true);

    method.oc = node["external_clock"].boolean(false);
    if (node["oscillator_khz"] && !method.oc) {
        node["oscillator_khz"].fail(
            "the internal oscillator is fixed; this needs \"external_clock\": true");
    }
    const double hz = 1000 * node["oscillator_khz"].number(100, 600, 300);
    std::vector<unsigned> frames;
    for (unsigned fc = 0; fc < 16; ++fc) {
        frames.push_back(lc450210::frame_divisor(method.dt, fc));
    }
    method.fc = nearest_rate(node["frame_rate_hz"], 100, hz, frames);
    std::vector<unsigned> boosts;
    for (unsigned dbf = 0; dbf < 8; ++dbf) {
        boosts.push_back(lc450210::booster_divisor(dbf));
    }
    method.dbf = nearest_rate(node["booster_hz"], 25'000, hz, boosts);
}

// The darkest step that keeps VLCD0 2.4 V below VLCD. Negative if there is none.
int darkest_legal_step(double volts) {
    int step = 63;
    while (step >= 0 && unconfirmed::lc450210_step_volts(step) > volts - 2.4 + 1e-9) {
        --step;
    }
    return step;
}

void read_contrast_steps(const Node& node, Panel& panel, Lc450210Setup& setup) {
    // Four times the 3.2 V that the chip makes of 5 V; on 3.3 V the booster gives a little more.
    constexpr double boosted_volts = 12.8;
    const Node supply = node["lcd_supply_volts"];
    const Node range = node["contrast_steps"];
    const double volts = supply.number(4.5, 16.5, boosted_volts);
    const bool known = supply || setup.method.dbc;
    const int legal = darkest_legal_step(volts);
    setup.contrast_reversed = noted_switch(node, "contrast_reversed", false, panel);
    setup.darkest_step = known ? static_cast<unsigned>(std::max(legal, 0)) : 0;
    if (range) {
        const std::vector<unsigned> steps = range.integers(0, 63);
        if (steps.size() != 2 || steps[0] > steps[1]) {
            range.fail("must be the lightest and the darkest step that are safe, such as [8, 38]");
        }
        setup.lightest_step = steps[0];
        setup.darkest_step = steps[1];
    }
    panel.settings["contrast_steps"] = concat(setup.darkest_step - setup.lightest_step + 1);
    if (!setup.method.ctc0) {
        return;
    }
    panel.contrast_range =
        concat("steps ", setup.lightest_step, " to ", setup.darkest_step,
               setup.contrast_reversed ? ", reversed" : "", supply ? "" : ", assumed");
    panel.contrast_may_have_been_held = !setup.method.dbc;
    if (!supply && !range && known) {
        // Step 25 is legal even on a VDD of 2.7 V, and on this supply also if the steps are
        // reversed.
        panel.options.contrast = 65;
    }
    if (!supply) {
        const char* unknown =
            range
                ? R"(the booster is off and VLCD is unknown, so "contrast_steps" cannot be checked)"
                : "the booster is off and VLCD is unknown, so the contrast stays at its lowest "
                  "step";
        assume_supply(panel, "lcd_supply_volts", volts,
                      known ? "VLCD is assumed to be 12.8 V, from the x4 booster" : unknown);
    }
    if (legal < 0) {
        panel.warnings.emplace_back(
            R"(below 7.05 V no contrast step stays 2.4 V under VLCD; set "contrast_adjuster": false)");
    } else if (known && static_cast<int>(setup.darkest_step) > legal) {
        panel.warnings.push_back(concat(R"("contrast_steps" goes up to )", setup.darkest_step,
                                        ", but with ", volts,
                                        " V on VLCD the datasheet's limit is step ", legal));
    }
}

void read_graphic_text(const Node& node, Panel& panel, const Lc450210Setup& setup) {
    const unsigned rows =
        node["text_rows"].integer(1, setup.height / 5, setup.height >= 14 ? 2 : 1);
    const unsigned row_height = setup.height / rows;
    const Names defaults = row_height >= 16
                               ? Names{"unifont.otf", "unifont_upper.otf", "9x15.pcf.gz"}
                           : row_height >= 13 ? Names{"6x13.pcf.gz"}
                           : row_height >= 10 ? Names{"6x10.pcf.gz"}
                           : row_height >= 8  ? Names{"5x8.pcf.gz"}
                           : row_height == 7  ? Names{"5x7.pcf.gz"}
                                              : Names{"4x6.pcf.gz"};
    const Fonts fonts = read_fonts(node["fonts"], defaults, row_height, panel);
    if (fonts.empty()) {
        node["fonts"].fail("the font ", defaults.back(),
                           " is missing; install xfonts-base, or list a font file here");
    }
    panel.options.glass = std::make_shared<DotGlass>(setup.width, setup.height, rows, fonts);
}

}  // namespace

void read_graphic_panel(const Node& node, Panel& panel) {
    const Node settings = node["settings"];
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
    Lc450210Setup setup{.width = settings["width"].integer(8, lc450210::columns, lc450210::columns),
                        .upside_down = noted_switch(settings, "upside_down", false, panel),
                        .line_address = settings["line_address"].integer(0, 15, 0),
                        .reset_wired = panel.gpio.enable.has_value()};
    read_display_method(settings, panel, setup);
    read_graphic_text(settings, panel, setup);
    read_contrast_steps(settings, panel, setup);
    if (node["indicators"]) {
        node["indicators"].fail("the LC450210 has no indicators; draw them as glyphs or pictures");
    }
    read_outputs(node["outputs"], panel, 0, {});
    read_keys(node, panel, {});
    panel.setup = setup;
}

}  // namespace ccb::config
