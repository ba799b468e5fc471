#pragma once

#include "chips/configured_chip.hpp"
#include "lib/layout/matrix.hpp"

namespace ccb::config {

/// Reads a panel's "matrix", and checks that each dot has a display bit to itself that can show.
Matrix read_matrix(const Node& panel, const SegmentDrive& segments, Remarks& remarks);

}  // namespace ccb::config
