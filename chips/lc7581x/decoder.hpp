#pragma once

#include "chips/decoder.hpp"

namespace ccb {

Decoder lc75812_decoder();
Decoder lc75818_decoder();

}  // namespace ccb
