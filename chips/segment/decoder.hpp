#pragma once

#include "chips/decoder.hpp"
#include "chips/segment/bit_map.hpp"

namespace ccb {

Decoder segment_decoder(BitMap map);

}  // namespace ccb
