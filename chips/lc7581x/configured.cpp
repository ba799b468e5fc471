#include "chips/lc7581x/configured.hpp"

#include <cmath>

#include "chips/indicators.hpp"
#include "chips/lc7581x/driver.hpp"
#include "chips/lc7581x/rom.hpp"
#include "chips/lc7581x/simulator.hpp"

namespace ccb {
namespace {

// VLCD0 is (0.94 - 0.03 CT) VLCD, and must stay 4.5 V above VLCD4. From 7 V on, CT=2 always does.
unsigned highest_ct(double volts, double low_volts) {
    return std::min(static_cast<unsigned>((0.94 - (4.5 + low_volts) / volts) / 0.03), 10U);
}

}  // namespace

ConfiguredLc7581x::ConfiguredLc7581x(Lc7581xSetup::Model model, const ChipRequest& request,
                                     Remarks& remarks)
    : setup_{.model = model,
             .key_rows = request.key_rows.scanned,
             .wake_rows = request.key_rows.wake} {
    const Node settings = request.panel["settings"];
    check_keys(settings);
    read_size(settings, remarks);
    read_oscillator(settings);
    read_rates(settings);
    read_contrast(settings, remarks);
    read_workarounds(settings, remarks);
    drive = CellDrive{.digits = setup_.digits,
                      .cell_height = setup_.cell_height,
                      .rom = read_rom(settings),
                      .glyph_slots = Lc7581xSetup::glyph_slots};
    read_indicators(request.panel["indicators"]);
    for (const auto& [name, output] : request.outputs) {
        setup_.ports[output.port] = output.mode;
    }
}

// "fonts" is read with the glass.
void ConfiguredLc7581x::check_keys(const Node& settings) const {
    Names keys{"duty",           "digits", "frame_rate_hz",     "oscillator_khz",
               "external_clock", "rom",    "contrast_adjuster", "lcd_supply_volts",
               "clock_divider",  "fonts",  "lcd_low_volts",     "runs",
               "shifts",         "wake_ms"};
    if (setup_.is_lc75812()) {
        keys.insert(keys.end(), {"pwm_hz", "key_read_clocks"});
    }
    settings.only(keys);
}

void ConfiguredLc7581x::read_size(const Node& settings, Remarks& remarks) {
    const bool lc75812 = setup_.is_lc75812();
    const Names duties = lc75812 ? Names{"1/8", "1/9"} : Names{"1/8", "1/9", "1/10"};
    const unsigned dt = settings["duty"].choice(duties, 0);
    setup_.cell_height = 7 + dt;
    remarks.settings["duty"] = duties[dt];
    // The LC75812's ninth common takes a segment's pin, which leaves its last digit four dots wide.
    const unsigned digits = lc75812 ? 13 : 16;
    setup_.digits = settings["digits"].integer(1, digits, lc75812 ? digits - dt : digits);
}

// The recommended RC parts give 70% of their frequency at the least. Of any others, the datasheets
// guarantee only the range.
void ConfiguredLc7581x::read_oscillator(const Node& settings) {
    constexpr unsigned periods_in_key_scan = 4800;
    setup_.oc = settings["external_clock"].boolean(false);
    const unsigned least_khz = setup_.oc ? 100 : 150;
    const Node stated = settings["oscillator_khz"];
    const double khz = stated.number(least_khz, 600, 300);
    timing.oscillator_hz = static_cast<unsigned>(std::lround(1000 * khz));
    const unsigned with_margin = timing.oscillator_hz * (setup_.oc ? 9 : 7) / 10;
    const unsigned slowest_hz = stated ? with_margin : 1000 * least_khz;
    timing.slowest_oscillator_hz = slowest_hz;
    timing.longest_instruction = Lc7581xSetup::longest_instruction;
    timing.key_scan = periods(periods_in_key_scan, slowest_hz);
}

// Needs the duty and the oscillator.
void ConfiguredLc7581x::read_rates(const Node& settings) {
    const unsigned commons = setup_.cell_height + 1;
    std::vector<unsigned> frame_divisors{384 * commons, 192 * commons};
    if (setup_.is_lc75812()) {
        frame_divisors.push_back(96 * commons);
    }
    setup_.fc = nearest_rate(settings["frame_rate_hz"], 100, timing.oscillator_hz, frame_divisors);

    std::vector<unsigned> pwm_divisors;
    for (unsigned pf = 0; pf <= 10; ++pf) {
        pwm_divisors.push_back(1536 - 128 * pf);
    }
    setup_.pf = nearest_rate(settings["pwm_hz"], 400, timing.oscillator_hz, pwm_divisors);

    const unsigned divider = settings["clock_divider"].integer(2, 8, 2);
    if (divider != 2 && divider != 8) {
        settings["clock_divider"].fail("must be 2 or 8");
    }
    setup_.clock_8 = divider == 8;
}

void ConfiguredLc7581x::read_contrast(const Node& settings, Remarks& remarks) {
    constexpr double least_volts = 7;
    constexpr double most_low_volts = 1.5;
    const Node supply = settings["lcd_supply_volts"];
    const Node low = settings["lcd_low_volts"];
    const double volts = supply.number(4.5, 10, 9);
    const double low_volts = low.number(0, most_low_volts, 0);
    contrast.adjustable = settings["contrast_adjuster"].boolean(true);
    if (!contrast.adjustable) {
        if (volts - low_volts < 4.5) {
            low.fail("VLCD4 must stay 4.5 V below VLCD");
        }
        setup_.lightest_ct.reset();
        return;
    }
    if (volts < least_volts) {
        supply.fail(
            "the contrast adjuster needs 7 V or more; below that, set \"contrast_adjuster\": "
            "false");
    }
    const unsigned lightest = highest_ct(volts, low_volts);
    setup_.lightest_ct = lightest;
    contrast.range = concat("CT ", lightest, " to 0 of ", volts, supply ? " V" : " V, assumed");
    if (supply) {
        return;
    }
    const unsigned always_legal = highest_ct(least_volts, low ? low_volts : most_low_volts);
    while (lightest - contrast_step(contrast.start, lightest + 1) > always_legal) {
        contrast.start += 10;
    }
    remarks.assume_supply("lcd_supply_volts", volts,
                          concat("VLCD is assumed to be 9 V. On another supply, a contrast below ",
                                 contrast.start, " may leave the glass less than its 4.5 V"));
}

// Each reverses an assumption of docs/evidence.md.
void ConfiguredLc7581x::read_workarounds(const Node& settings, Remarks& remarks) {
    setup_.runs = settings["runs"].boolean(true);
    remarks.note_switch("runs", setup_.runs);
    setup_.shifts = settings["shifts"].boolean(true);
    remarks.note_switch("shifts", setup_.shifts);
    setup_.wake_time = std::chrono::milliseconds(settings["wake_ms"].integer(1, 1000, 1));
    if (const Node clocks = settings["key_read_clocks"]) {
        timing.key_read_clocks = clocks.integer(36, 64);
    }
}

Rom ConfiguredLc7581x::read_rom(const Node& settings) const {
    const RomRange standard = setup_.is_lc75812() ? RomRange::lc75812 : RomRange::common;
    const bool ascii = settings["rom"].choice({"standard", "ascii"}, 0) == 1;
    return lc7581x_rom(ascii ? RomRange::ascii : standard, setup_.cell_height);
}

void ConfiguredLc7581x::read_indicators(const Node& indicators) {
    for (const auto& [name, indicator] : indicator_parts(indicators)) {
        indicator.only({"digit", "dot"});
        const unsigned digit = indicator["digit"].integer(1, setup_.digits);
        const bool narrow = setup_.is_lc75812() && setup_.cell_height == 8 && digit == 13;
        const unsigned dot = indicator["dot"].integer(1, narrow ? 4 : 5);
        setup_.indicators[name] = {.digit = digit, .dot = dot};
    }
}

std::unique_ptr<Driver> ConfiguredLc7581x::make_driver(Enable /*enable*/) const {
    return std::make_unique<Lc7581xDriver>(setup_);
}

std::unique_ptr<sim::Chip> ConfiguredLc7581x::make_simulator(unsigned oscillator_hz) const {
    using Model = sim::Lc7581x::Model;
    const Model model = setup_.is_lc75812() ? Model::lc75812 : Model::lc75818;
    return std::make_unique<sim::Lc7581x>(model, oscillator_hz);
}

GlassImage ConfiguredLc7581x::glass_image(const sim::Snapshot& snapshot) const {
    GlassImage image{.cells = snapshot.cells};
    image.cells.resize(setup_.digits);
    for (const auto& [name, place] : setup_.indicators) {
        const unsigned accessory = image.cells[place.digit - 1].accessory;
        image.indicators[name] = ((accessory >> (place.dot - 1)) & 1U) != 0;
    }
    return image;
}

}  // namespace ccb
