#pragma once

#include "lib/json/node.hpp"
#include "lib/layout/glass.hpp"

namespace ccb::config {

/// Reads the keys "area", "column", "row", "width" and "height", where they are there.
Place read_place(const Node& node);

/// Reads "areas", and gives them to the glass.
void read_areas(const Node& node, Glass& glass);

}  // namespace ccb::config
