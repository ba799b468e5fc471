#pragma once

#include "clients/ccbctl/drawing.hpp"

namespace ccb::cli {

/// The lines for standard output: the glass in a frame, and its notes. Two dots go to a character,
/// or eight where the terminal is too narrow for that.
std::vector<std::string> framed(const Drawing& glass);

}  // namespace ccb::cli
