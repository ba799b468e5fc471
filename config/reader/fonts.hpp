#pragma once

#include "chips/settings.hpp"
#include "lib/text/font.hpp"

namespace ccb::config {

// Both return the fonts that `node` lists, and after them the default ones that are installed.

/// For cells of five dots across.
Fonts read_cell_fonts(const Node& node, Remarks& remarks);
/// For rows of text on a matrix of dots. The result is not empty.
Fonts read_row_fonts(const Node& node, unsigned row_height, Remarks& remarks);

}  // namespace ccb::config
