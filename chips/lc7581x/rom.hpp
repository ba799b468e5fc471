#pragma once

#include "lib/text/rom.hpp"

namespace ccb {

/// Which of the ROM's codes are trusted.
enum class RomRange {
    ascii,
    common,   ///< Also the row at 10H, the full block and katakana.
    lc75812,  ///< Also the accented letters at 80H to 9DH.
};

/// The -8565 and -8560 masks, as far as the datasheets can be read.
Rom lc7581x_rom(RomRange range, unsigned cell_height);

}  // namespace ccb
