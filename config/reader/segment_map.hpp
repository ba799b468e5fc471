#pragma once

#include <functional>

#include "lib/json/node.hpp"
#include "lib/layout/segment_glass.hpp"

namespace ccb::config {

/// Reads a D number, and checks that it can show.
using SegmentReader = std::function<unsigned(const Node&)>;

/// From a panel's "digits", and those of its "areas" that have digits or steps of their own.
std::shared_ptr<SegmentGlass> read_segment_glass(const Node& panel, const SegmentReader& segment);

/// A number, or the items of a list.
std::vector<Node> one_or_several(const Node& node);

/// Adds "figures" or "areas.NAME.figures" for each row of digits in which one lacks a figure: those
/// that each digit can draw, with commas between the digits.
void note_odd_digits(const SegmentGlass& glass, std::map<std::string, std::string>& settings);

}  // namespace ccb::config
