#pragma once

#include "config/reader/wiring.hpp"
#include "daemon/gpio/chip.hpp"

namespace ccb::gpio {

/// The message for a device that cannot be opened, with what to do about a permission.
std::string cannot_open(const std::string& path, const std::system_error& error);

/// By label, name or path. Throws LineError with the chips that there are, or with what to do
/// about a permission.
std::unique_ptr<Chip> find_chip(const std::string& wanted);

/// The offset of a line that is free. Throws LineError, which names the holder of one that is not.
unsigned find_free_line(const Chip& chip, const config::LineId& line, std::string_view role);

}  // namespace ccb::gpio
