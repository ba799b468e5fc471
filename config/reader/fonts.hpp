#pragma once

#include "chips/settings.hpp"
#include "lib/text/font.hpp"

namespace ccb::config {

/// The fonts that `node` lists, then the installed defaults for cells of five dots across.
Fonts read_cell_fonts(const Node& node, Remarks& remarks);
/// The fonts that `node` lists, then the installed defaults for rows of text on a matrix of dots.
/// The result is not empty.
Fonts read_row_fonts(const Node& node, unsigned row_height, Remarks& remarks);

}  // namespace ccb::config
