#include "daemon/simulation.hpp"

namespace ccb {
namespace {

sim::SimulatedLink::Options link_options(const config::Panel& config) {
    sim::SimulatedLink::Options options{
        .enable_wired = config.gpio.enable && config.chip.enable_pin.present,
        .interrupts = config.gpio.data_out && !config.gpio.poll};
    if (!config.gpio.spi.empty()) {
        options.spi = config.options.bus.idle;
    }
    return options;
}

}  // namespace

std::unique_ptr<sim::Chip> simulated_chip(const config::Panel& config) {
    const ConfiguredChip& configured = *config.configured;
    std::unique_ptr<sim::Chip> chip = configured.make_simulator(configured.timing.oscillator_hz);
    chip->set_diodes(config.options.keys.diodes);
    if (const auto& commands = config.options.bus.three_wire) {
        chip->use_three_wires(commands->start, commands->stop);
    }
    return chip;
}

Simulation::Simulation(const config::Panel& config, Clock& clock)
    : config_(config), chip_(simulated_chip(config)), link_(*chip_, clock, link_options(config)) {}

void Simulation::share_with(Simulation& other) {
    using Select = sim::SimulatedLink::Select;
    const config::Gpio& theirs = other.config_.gpio;
    if (config_.gpio.wires() == theirs.wires()) {
        const Select select = config_.gpio.same_select(theirs) ? Select::common : Select::separate;
        link_.share_with(other.link_, select);
    }
}

}  // namespace ccb
