#pragma once

#include <string>

#include "clients/ccbctl/pictures/pixmap.hpp"

namespace ccb::cli {

/// PBM, PGM, PPM or PAM, as told by the first two bytes. Throws std::runtime_error.
Pixmap read_with_netpbm(std::string bytes);

}  // namespace ccb::cli
