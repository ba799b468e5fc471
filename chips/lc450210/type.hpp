#pragma once

#include "chips/chip_type.hpp"

namespace ccb {

ChipType lc450210_type();

}  // namespace ccb
