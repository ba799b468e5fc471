#pragma once

#include "lib/text/font.hpp"
#include "lib/util/strings.hpp"

namespace ccb {

struct Metrics {
    int advance = 0;
    int left = 0;
    int descent = 0;
};

/// From a word of # and . for each row.
inline Glyph to_glyph(std::string_view picture, Metrics metrics) {
    Glyph glyph{.left = metrics.left, .advance = metrics.advance};
    for (const std::string& row : split_words(picture)) {
        std::uint32_t& dots = glyph.rows.emplace_back();
        for (std::size_t x = 0; x < row.size(); ++x) {
            dots |= (row[x] == '#' ? 1U : 0U) << x;
        }
    }
    glyph.top = static_cast<int>(glyph.rows.size()) - metrics.descent;
    return glyph;
}

}  // namespace ccb
