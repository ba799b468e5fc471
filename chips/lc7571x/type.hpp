#pragma once

#include "chips/chip_type.hpp"

namespace ccb {

ChipType lc75710_type();
ChipType lc75711_type();
ChipType lc75712_type();

Decoder lc7571x_decoder();

}  // namespace ccb
