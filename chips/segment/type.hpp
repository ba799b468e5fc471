#pragma once

#include "chips/chip_type.hpp"
#include "chips/segment/description.hpp"

namespace ccb {

ChipType segment_type(Description description);

/// They are the same for every description.
SelfTestFacts segment_self_test_facts();

Decoder segment_decoder(BitMap map);

}  // namespace ccb
