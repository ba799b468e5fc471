#include "chips/lc7571x/configured.hpp"

#include <cmath>

#include "ccb/lc7571x.hpp"
#include "chips/indicators.hpp"
#include "chips/lc7571x/simulator.hpp"

namespace ccb {
namespace {

sim::Lc7571x::Model simulated(Lc7571xModel model) {
    switch (model) {
    case Lc7571xModel::lc75710: return sim::Lc7571x::Model::lc75710;
    case Lc7571xModel::lc75711: return sim::Lc7571x::Model::lc75711;
    case Lc7571xModel::lc75712: break;
    }
    return sim::Lc7571x::Model::lc75712;
}

}  // namespace

ConfiguredLc7571x::ConfiguredLc7571x(Lc7571xModel model, const ChipRequest& request,
                                     Remarks& remarks)
    : model_(model) {
    const Node settings = request.panel["settings"];
    // "fonts" is read with the glass.
    settings.only({"digits", "first_grid", "oscillator_khz", "rom", "shifts", "fonts"});
    setup_.digits = settings["digits"].integer(1, 16, 16);
    const Names ends{"right", "left"};
    const unsigned end = settings["first_grid"].choice(ends, 0);
    setup_.first_grid = ends[end] == "left" ? Lc7571xSetup::End::left : Lc7571xSetup::End::right;
    remarks.settings["first_grid"] = ends[end];
    setup_.shifts = settings["shifts"].boolean(true);
    remarks.note_switch("shifts", setup_.shifts);
    read_oscillator(settings["oscillator_khz"]);
    read_indicators(request.panel["indicators"]);

    const bool ascii = settings["rom"].choice({"standard", "ascii"}, 0) == 1;
    drive = CellDrive{.digits = setup_.digits,
                      .cell_height = 7,
                      .rom = ascii ? lc7571x_common_rom() : lc7571x_rom(model),
                      .glyph_slots = Lc7571xSetup::glyph_slots};
    contrast = {.adjustable = true, .range = "DC 1 to 240"};
}

// The recommended RC parts give 80% of their frequency at the least.
void ConfiguredLc7571x::read_oscillator(const Node& khz) {
    timing.oscillator_hz = static_cast<unsigned>(std::lround(1000 * khz.number(1000, 3500, 2700)));
    timing.slowest_oscillator_hz =
        khz ? timing.oscillator_hz / 10 * 8 : lc7571x::slowest_oscillator_hz;
    timing.longest_instruction = lc7571x::dcram_write(0, 0).execution;
    timing.least_half_period = lc7571x::least_half_period;
}

// AA8 is also G12, and so on to AA4, which is G16.
void ConfiguredLc7571x::read_indicators(const Node& indicators) {
    constexpr unsigned grid_and_anode_pins = 19;
    for (const auto& [name, indicator] : indicator_parts(indicators)) {
        indicator.only({"digit", "dot"});
        const unsigned digit = indicator["digit"].integer(1, setup_.digits);
        const unsigned anode = indicator["dot"].integer(1, 8);
        if (anode + setup_.digits > grid_and_anode_pins) {
            indicator["dot"].fail("with ", setup_.digits, " digits, the pin AA", anode,
                                  " serves as the grid G", grid_and_anode_pins + 1 - anode);
        }
        setup_.indicators[name] = {.digit = digit, .number = anode};
    }
}

std::unique_ptr<Driver> ConfiguredLc7571x::make_driver(Enable /*enable*/) const {
    return std::make_unique<Lc7571xDriver>(setup_);
}

std::unique_ptr<sim::Chip> ConfiguredLc7571x::make_simulator(unsigned oscillator_hz) const {
    return std::make_unique<sim::Lc7571x>(simulated(model_), oscillator_hz);
}

GlassImage ConfiguredLc7571x::glass_image(const sim::Snapshot& snapshot) const {
    GlassImage image{.cells = snapshot.cells};
    image.cells.resize(setup_.digits);
    if (setup_.first_grid == Lc7571xSetup::End::right) {
        std::ranges::reverse(image.cells);
    }
    for (const auto& [name, anode] : setup_.indicators) {
        const unsigned lit = image.cells[anode.digit - 1].accessory;
        image.indicators[name] = ((lit >> (anode.number - 1)) & 1U) != 0;
    }
    return image;
}

}  // namespace ccb
