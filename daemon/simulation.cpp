#include "daemon/simulation.hpp"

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
    : config_(config),
      chip_(simulated_chip(config)),
      wiring_(*chip_, clock,
              {.enable_wired = config.gpio.enable && config.chip.enable_pin.present,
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
