#pragma once

#include "config/reader/config.hpp"

namespace ccb::config {

/// One panel named "front" that shows off a chip: keys, a backlight and a glass, where it can.
/// Throws FileError for an unknown chip.
std::string sample_text(const std::string& chip);
Reader sample_reader(const std::string& chip);

}  // namespace ccb::config
