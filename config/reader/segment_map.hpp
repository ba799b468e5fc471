#pragma once

#include "chips/configured_chip.hpp"
#include "lib/layout/segment_glass.hpp"

namespace ccb::config {

/// From a panel's "digits", and those of its "areas" that have digits or steps of their own.
std::vector<SegmentGroup> read_segment_groups(const Node& panel, const SegmentDrive& segments,
                                              Remarks& remarks);

/// Notes "figures" or "areas.NAME.figures" for each row of digits in which one lacks a figure:
/// those that each digit can draw, with commas between the digits.
void note_odd_digits(const SegmentGlass& glass, Remarks& remarks);

/// Reads a panel's "shapes".
UserShapes read_shapes(const Node& node);

}  // namespace ccb::config
