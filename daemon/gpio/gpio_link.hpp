#pragma once

#include "daemon/gpio/output_lines.hpp"
#include "lib/wires/link.hpp"

namespace ccb::gpio {

/// Takes those of a panel's lines that no other panel holds, and sets them to `idle`. Throws
/// LineError, with no output touched if a line or the SPI device is missing or busy.
std::unique_ptr<Link> open_link(const config::Gpio& wiring, const BusOptions& bus, Levels idle,
                                HeldLines& held);

}  // namespace ccb::gpio
