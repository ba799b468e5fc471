#pragma once

#include "dbus/interface.hpp"
#include "lib/sim/link.hpp"

namespace ccb::dbus {

/// The chip, its link and the clock must outlive the interface.
Interface simulator_interface(sim::Chip& chip, sim::SimulatedLink& link, Clock& clock,
                              std::function<std::string()> snapshot,
                              std::function<void(const std::string&, int)> turn_knob);

}  // namespace ccb::dbus
