#pragma once

#include "dbus/interface.hpp"
#include "lib/sim/link.hpp"

namespace ccb::dbus {

/// What the interface acts on. The chip, its link and the clock must outlive the interface.
struct SimulatorView {
    sim::Chip& chip;
    sim::SimulatedLink& link;
    Clock& clock;
    std::function<std::string()> snapshot;
    std::function<void(const std::string& knob, int detents)> turn_knob;
};

Interface simulator_interface(const SimulatorView& simulator);

}  // namespace ccb::dbus
