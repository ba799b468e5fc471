#pragma once

#include "chips/chip_type.hpp"

namespace ccb {

ChipType lc450210_type();

Decoder lc450210_decoder();

}  // namespace ccb
