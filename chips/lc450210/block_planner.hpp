#pragma once

#include <array>

#include "ccb/lc450210.hpp"

namespace ccb {

/// The LC450210's RAM by column address, with line 0 in bit 0.
using DisplayRam = std::array<std::uint16_t, lc450210::columns>;

/// The mix of 8×15 and 16×16 writes with the fewest clocks that sends every dot set in `wrong`.
std::vector<Transfer> cover_with_blocks(const DisplayRam& wanted, const DisplayRam& wrong);

}  // namespace ccb
