#pragma once

#include "lib/layout/glass.hpp"

namespace ccb {

/// Whether a long line is already known from its start not to fit a region of one row. That spares
/// reading the glyphs of all the rest.
bool is_far_too_long(std::string_view line, const Region& region, const Glass& glass,
                     const UserGlyphs& glyphs);

struct Measurement {
    bool fits = true;    ///< It shows whole: no scroll, no cut and no dashes.
    bool large = false;  ///< It is set as one line across all rows of its place.
};

/// How a text would show in its place. Throws Refusal for a place that is not on the glass.
Measurement measure_text(const Content& content, const Glass& glass, const UserGlyphs& glyphs);

/// Whether a text that has the glass to itself shows whole, without scrolling.
bool fits_glass(const std::string& text, const Glass& glass);

}  // namespace ccb
