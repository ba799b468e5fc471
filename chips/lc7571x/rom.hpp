#pragma once

#include "lib/text/rom.hpp"

namespace ccb {

/// The three chips differ only in their ROM.
enum class Lc7571xModel { lc75710, lc75711, lc75712 };

/// The codes that are the same on all three.
Rom lc7571x_common_rom();
Rom lc7571x_rom(Lc7571xModel model);

}  // namespace ccb
