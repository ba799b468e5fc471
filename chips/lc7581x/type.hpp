#pragma once

#include "chips/chip_type.hpp"

namespace ccb {

ChipType lc75812_type();
ChipType lc75818_type();

Decoder lc75812_decoder();
Decoder lc75818_decoder();

}  // namespace ccb
