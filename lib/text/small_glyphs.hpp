#pragma once

#include "lib/text/font.hpp"

/// What the small X11 fonts lack, or draw badly.
namespace ccb {

/// Half-width katakana in 5 by 7 dots.
std::shared_ptr<Font> small_katakana();

/// Gives a font square points, the dots on Ё and Ї, and room for the strokes of M and W.
std::shared_ptr<Font> with_patched_glyphs(std::shared_ptr<Font> font);

}  // namespace ccb
