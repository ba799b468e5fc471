#pragma once

#include "config/reader/config.hpp"
#include "lib/sim/link.hpp"

namespace ccb {

std::unique_ptr<sim::Chip> simulated_chip(const config::Panel& config);

/// A simulated chip, wired as a panel's configuration says.
class Simulation {
public:
    /// `config` must outlive it.
    Simulation(const config::Panel& config, Clock& clock);

    /// Joins whichever wires the two configurations share.
    void share_with(Simulation& other);

    [[nodiscard]] sim::Chip& chip() { return *chip_; }
    [[nodiscard]] sim::SimulatedLink& link() { return link_; }

private:
    const config::Panel& config_;
    std::unique_ptr<sim::Chip> chip_;
    sim::SimulatedLink link_;
};

}  // namespace ccb
