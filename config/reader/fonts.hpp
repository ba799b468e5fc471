#pragma once

#include "chips/settings.hpp"
#include "lib/layout/dot_glass.hpp"

namespace ccb::config {

/// The fonts that `node` lists, then the installed defaults for cells of five dots across.
Fonts read_cell_fonts(const Node& node, Remarks& remarks);
/// The fonts that `node` lists, then the installed defaults for rows of text on a matrix of dots.
/// The result is not empty.
Fonts read_row_fonts(const Node& node, unsigned row_height, Remarks& remarks);

/// For a line of several rows. Empty where the fonts are not installed, which is no fault.
DotGlass::LargeFonts find_large_fonts(unsigned height, Remarks& remarks);

}  // namespace ccb::config
