#include "daemon/board.hpp"

#include "daemon/gpio/gpio_link.hpp"
#include "lib/wires/shared_link.hpp"

namespace ccb {

void Board::start_trace(const std::string& file, const config::Config& config) {
    trace_.emplace(file, config, clock_);
}

void Board::flush_trace() {
    if (trace_) {
        trace_->flush();
    }
}

std::shared_ptr<Simulation> Board::simulate(const config::Panel& panel) {
    auto simulation = std::make_shared<Simulation>(panel, clock_);
    std::erase_if(simulations_, [](const auto& other) { return other.expired(); });
    for (const auto& other : simulations_) {
        simulation->share_with(*other.lock());
    }
    simulations_.push_back(simulation);
    return simulation;
}

std::shared_ptr<Link> Board::open_link(const config::Panel& panel,
                                       const std::shared_ptr<Simulation>& simulation) {
    const Levels idle = panel.options.first_levels();
    std::shared_ptr<Link> link;
    if (simulation) {
        simulation->link().acquire(idle);
        link = std::shared_ptr<Link>(simulation, &simulation->link());
    } else {
        link = gpio::open_link(panel.gpio, panel.options.bus, idle, held_lines_);
    }
    if (trace_) {
        link = trace_->record(panel.name, link);
    }
    return std::make_shared<SharedLink>(link, last_users_.find_or_make(panel.gpio.wires()), clock_,
                                        idle, panel.options.bus.half_period);
}

}  // namespace ccb
