#include "daemon/simulation.hpp"

#include "chips/lc450210/simulator.hpp"
#include "chips/lc7581x/simulator.hpp"
#include "chips/segment/simulator.hpp"

namespace ccb {
namespace {

class SimulatedLink final : public Link {
public:
    SimulatedLink(sim::Wiring& wiring, bool interrupts, bool spi)
        : wiring_(wiring), interrupts_(interrupts), spi_(spi) {}

    void write(Levels levels) override { wiring_.write(levels); }
    bool read_do() override { return wiring_.read_do(); }
    [[nodiscard]] SpiPort* spi() override { return spi_ ? &wiring_ : nullptr; }
    [[nodiscard]] bool interrupts() const override { return interrupts_; }
    [[nodiscard]] Deadline next_edge() const override {
        return interrupts_ ? wiring_.next_edge() : std::nullopt;
    }
    bool take_edges() override { return wiring_.take_edge(); }

private:
    sim::Wiring& wiring_;
    bool interrupts_;
    bool spi_;
};

// The simulator has its own record of the confirmed layouts. Any other it can only take from the
// description, which then proves the driver but not the layout.
sim::SegmentModel segment_model(const config::Panel& config, const BitMap& layout) {
    const config::Description& chip = config.chip.description;
    const std::string& duty = config.settings.at("duty");
    // A user's copy of the BU97530's description keeps its name.
    sim::SegmentModel described{.interface = {layout.address, chip.keys.count},
                                .transfers = layout.transfers,
                                .blank_bit = chip.blank_bit,
                                .sleep_bits = chip.sleep.bits,
                                .is_bu97530 = ascii_lower(chip.name).starts_with("bu97530")};
    if (chip.ports.switch_bits.empty()) {
        described.commons =
            std::ranges::find(chip.layouts, duty, &config::Description::Layout::duty)->commons;
        described.port_bits = chip.ports.count_bits;
        described.port_counts = chip.ports.counts;
        described.row_bits = chip.keys.rows_given_up;
        described.row_pins = chip.keys.row_pins;
    }
    sim::SegmentModel model =
        (chip.built_in ? sim::confirmed_segment_model(chip.name, duty) : std::nullopt)
            .value_or(described);
    model.oscillator_hz = config.oscillator_hz;
    if (chip.keys.count > 0) {
        model.interface.scan_time =
            Duration(std::chrono::seconds(chip.keys.scan_periods)) / config.oscillator_hz;
    }
    return model;
}

std::unique_ptr<sim::Chip> bare_chip(const config::Panel& config) {
    if (const auto* character = std::get_if<Lc7581xSetup>(&config.setup)) {
        using Model = sim::Lc7581x::Model;
        return std::make_unique<sim::Lc7581x>(
            character->is_lc75812() ? Model::lc75812 : Model::lc75818, config.oscillator_hz);
    }
    if (const auto* segment = std::get_if<SegmentSetup>(&config.setup)) {
        return std::make_unique<sim::SegmentChip>(segment_model(config, segment->bit_map));
    }
    return std::make_unique<sim::Lc450210>();
}

}  // namespace

std::unique_ptr<sim::Chip> simulated_chip(const config::Panel& config) {
    std::unique_ptr<sim::Chip> chip = bare_chip(config);
    chip->set_diodes(config.options.keys.diodes);
    if (const auto& commands = config.options.bus.three_wire) {
        chip->use_three_wires(commands->start, commands->stop);
    }
    return chip;
}

Simulation::Simulation(const config::Panel& config, Clock& clock)
    : config_(config),
      chip_(simulated_chip(config)),
      wiring_(*chip_, clock,
              {.enable_wired = config.gpio.enable && config.chip.description.has_inhibit,
               .spi = config.gpio.spi.empty() ? std::nullopt
                                              : std::optional(config.options.bus.idle)}) {}

void Simulation::share_with(Simulation& other) {
    if (config_.gpio.wires() == other.config_.gpio.wires()) {
        wiring_.share_with(other.wiring_, config_.gpio.same_select(other.config_.gpio));
    }
}

std::unique_ptr<Link> Simulation::open_link(Levels idle) {
    wiring_.acquire(idle);
    return std::make_unique<SimulatedLink>(wiring_, config_.gpio.data_out && !config_.gpio.poll,
                                           !config_.gpio.spi.empty());
}

}  // namespace ccb
