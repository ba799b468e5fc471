#include <cmath>

#include "chips/lc7581x/rom.hpp"
#include "config/reader/families.hpp"
#include "host/font_file.hpp"
#include "lib/layout/cell_glass.hpp"

namespace ccb::config {
namespace {

// VLCD0 is (0.94 - 0.03 CT) VLCD, and must stay 4.5 V above VLCD4. From 7 V on, CT=2 always does.
unsigned highest_ct(double volts, double low_volts) {
    return std::min(static_cast<unsigned>((0.94 - (4.5 + low_volts) / volts) / 0.03), 10U);
}

std::optional<unsigned> read_contrast_range(const Node& settings, Panel& panel) {
    constexpr double least_volts = 7;
    constexpr double most_low_volts = 1.5;
    const Node supply = settings["lcd_supply_volts"];
    const Node low = settings["lcd_low_volts"];
    const double volts = supply.number(4.5, 10, 9);
    const double low_volts = low.number(0, most_low_volts, 0);
    if (!settings["contrast_adjuster"].boolean(true)) {
        if (volts - low_volts < 4.5) {
            low.fail("VLCD4 must stay 4.5 V below VLCD");
        }
        return std::nullopt;
    }
    if (volts < least_volts) {
        supply.fail(
            "the contrast adjuster needs 7 V or more; below that, set \"contrast_adjuster\": "
            "false");
    }
    const unsigned lightest = highest_ct(volts, low_volts);
    panel.contrast_range =
        concat("CT ", lightest, " to 0 of ", volts, supply ? " V" : " V, assumed");
    if (!supply) {
        const unsigned always_legal = highest_ct(least_volts, low ? low_volts : most_low_volts);
        while (lightest - contrast_step(panel.options.contrast, lightest + 1) > always_legal) {
            panel.options.contrast += 10;
        }
        assume_supply(panel, "lcd_supply_volts", volts,
                      concat("VLCD is assumed to be 9 V. On another supply, a contrast below ",
                             panel.options.contrast, " may leave the glass less than its 4.5 V"));
    }
    return lightest;
}

// The recommended RC parts give 70% of their frequency at the least. Of any others, the datasheets
// guarantee only the range.
void read_oscillator(const Node& node, Panel& panel, Lc7581xSetup& setup) {
    setup.oc = node["external_clock"].boolean(false);
    const unsigned least_khz = setup.oc ? 100 : 150;
    const Node stated = node["oscillator_khz"];
    panel.oscillator_hz =
        static_cast<unsigned>(std::lround(1000 * stated.number(least_khz, 600, 300)));
    const unsigned with_margin = panel.oscillator_hz * (setup.oc ? 9 : 7) / 10;
    panel.options.bus.slowest_oscillator_hz = stated ? with_margin : 1000 * least_khz;
}

// Each reverses an assumption of docs/evidence.md.
void read_cautions(const Node& node, Panel& panel, Lc7581xSetup& setup) {
    setup.runs = noted_switch(node, "runs", true, panel);
    setup.shifts = noted_switch(node, "shifts", true, panel);
    setup.wake_time = std::chrono::milliseconds(node["wake_ms"].integer(1, 1000, 1));
    if (const Node clocks = node["key_read_clocks"]) {
        panel.options.keys.read_clocks = clocks.integer(36, 64);
    }
}

void read_settings(const Node& node, Panel& panel, Lc7581xSetup& setup) {
    const bool lc75812 = setup.is_lc75812();
    Names keys{"duty",           "digits", "frame_rate_hz",     "oscillator_khz",
               "external_clock", "rom",    "contrast_adjuster", "lcd_supply_volts",
               "clock_divider",  "fonts",  "lcd_low_volts",     "runs",
               "shifts",         "wake_ms"};
    if (lc75812) {
        keys.insert(keys.end(), {"pwm_hz", "key_read_clocks"});
    }
    node.only(keys);

    const unsigned dt =
        node["duty"].choice(lc75812 ? Names{"1/8", "1/9"} : Names{"1/8", "1/9", "1/10"}, 0);
    setup.cell_height = 7 + dt;
    panel.settings["duty"] = concat("1/", 8 + dt);
    // The LC75812's ninth common takes a segment's pin, which leaves its last digit four dots wide.
    const unsigned digits = lc75812 ? 13 : 16;
    setup.digits = node["digits"].integer(1, digits, lc75812 ? digits - dt : digits);

    read_oscillator(node, panel, setup);
    const double hz = panel.oscillator_hz;

    std::vector<unsigned> divisors{384 * (8 + dt), 192 * (8 + dt), 96 * (8 + dt)};
    divisors.resize(lc75812 ? 3 : 2);
    setup.fc = nearest_rate(node["frame_rate_hz"], 100, hz, divisors);
    divisors.clear();
    for (unsigned pf = 0; pf <= 10; ++pf) {
        divisors.push_back(1536 - 128 * pf);
    }
    setup.pf = nearest_rate(node["pwm_hz"], 400, hz, divisors);
    const unsigned divider = node["clock_divider"].integer(2, 8, 2);
    if (divider != 2 && divider != 8) {
        node["clock_divider"].fail("must be 2 or 8");
    }
    setup.clock_8 = divider == 8;

    setup.lightest_ct = read_contrast_range(node, panel);
    read_cautions(node, panel, setup);
    const RomRange standard = lc75812 ? RomRange::lc75812 : RomRange::common;
    const RomRange rom =
        node["rom"].choice({"standard", "ascii"}, 0) == 0 ? standard : RomRange::ascii;
    panel.cells = {
        .digits = setup.digits,
        .cell_height = setup.cell_height,
        .rom = lc7581x_rom(rom, setup.cell_height),
        .fonts = read_fonts(node["fonts"], {host::cell_fonts.begin(), host::cell_fonts.end()}, 8,
                            panel)};
    panel.options.glass = std::make_shared<CellGlass>(panel.cells);
}

std::string check_character_mode(const Lc7581xSetup& setup, unsigned port, OutputMode mode) {
    const unsigned clock_port = setup.is_lc75812() ? 3 : 4;
    if (mode == OutputMode::clock && port != clock_port) {
        return concat("only port ", clock_port, " can be a clock");
    }
    return mode == OutputMode::pwm && !setup.is_lc75812()
               ? "the LC75818 has no PWM; its ports are switches, and port 4 may be a clock"
               : "";
}

}  // namespace

void read_character_panel(const Node& node, Panel& panel) {
    using Model = Lc7581xSetup::Model;
    Lc7581xSetup setup{.model = panel.chip.name == "lc75812" ? Model::lc75812 : Model::lc75818};
    read_settings(node["settings"], panel, setup);
    for (const Node& indicator : named_members(node["indicators"])) {
        indicator.only({"digit", "dot"});
        const unsigned digit = indicator["digit"].integer(1, setup.digits);
        const bool narrow = setup.is_lc75812() && setup.cell_height == 8 && digit == 13;
        setup.indicators[indicator.key()] = {digit, indicator["dot"].integer(1, narrow ? 4 : 5)};
    }

    read_outputs(
        node["outputs"], panel, setup.is_lc75812() ? 3 : 4,
        [&](unsigned port, OutputMode mode) { return check_character_mode(setup, port, mode); });
    Keypad keypad{.count = setup.is_lc75812() ? lc75812::key_count : lc75818::key_count,
                  .scan_time = periods(4800, panel.options.bus.slowest_oscillator_hz)};
    for (const auto& [name, output] : panel.options.outputs) {
        setup.ports[output.port] = output.mode;
        if (setup.is_lc75812()) {
            keypad.taken_rows[output.port == 3 ? 7 : output.port] =
                concat("port ", output.port, ", the output ", quote(name));
        }
    }
    const KeyRows rows = read_keys(node, panel, keypad);
    setup.key_rows = rows.scanned;
    setup.wake_rows = rows.wake;
    panel.setup = std::move(setup);
}

}  // namespace ccb::config
