#pragma once

#include "lib/text/font.hpp"

namespace ccb {

/// Squeezed into 5 by 7 dots, the X11 fonts' accented letters become blots or other letters. This
/// draws those Latin ones that can be legible, and takes the others out of the font, so that they
/// show as their base letters. So do Greek capitals.
std::shared_ptr<Font> with_cell_accents(std::shared_ptr<Font> font);

/// The same for those that the font 5x8 has no room for.
std::shared_ptr<Font> with_row_accents(std::shared_ptr<Font> font);

}  // namespace ccb
