#include "lib/layout/fit.hpp"

#include "lib/util/strings.hpp"

namespace ccb {

bool is_far_too_long(std::string_view line, const Region& region, const Glass& glass,
                     const UserGlyphs& glyphs) {
    // At rest, marks fold and letters close up, but never to less than half.
    const std::size_t most = 2 * std::size_t{glass.geometry().units_across(region)};
    const std::u32string characters = to_utf32(line);
    for (std::size_t count = 32; count < characters.size(); count *= 2) {
        if (glass.unpadded(to_utf8(characters.substr(0, count)), region, glyphs).size() > most) {
            return true;
        }
    }
    return false;
}

bool fits_glass(const std::string& text, const Glass& glass) {
    const Region whole = glass.geometry().find({});
    const Content content{.text = text};
    const UserGlyphs none;
    unsigned row = 0;
    for (const std::string_view line : split_rows(text, whole.height)) {
        const Region region = whole.line(row);
        if (is_far_too_long(line, region, glass, none) ||
            !glass.fits(line, {content, region, none})) {
            return false;
        }
        ++row;
    }
    return true;
}

}  // namespace ccb
