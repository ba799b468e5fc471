#pragma once

#include "lib/layout/picture.hpp"

namespace ccb {

/// Empty means unknown in what a chip holds, and free in what is wanted.
using RamCell = std::optional<std::uint8_t>;
/// DCRAM or ADRAM.
using RamImage = std::vector<RamCell>;

/// The codes of a scrolling line that fits in DCRAM, from the first digit on. Once they are
/// written, each step is one shift. Cells from CGRAM are left out: their slots are not known yet.
RamImage cells_to_come(const Picture& picture, unsigned dcram_size);

}  // namespace ccb
