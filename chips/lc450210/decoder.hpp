#pragma once

#include "chips/decoder.hpp"

namespace ccb {

Decoder lc450210_decoder();

}  // namespace ccb
