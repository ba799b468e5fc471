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

Measurement measure_text(const Content& content, const Glass& glass, const UserGlyphs& glyphs) {
    const Region whole = glass.geometry().find(content.place);
    Measurement found;
    if (content.size != Size::normal && !content.cells && glass.has_large_size(whole.height)) {
        found.large = content.size == Size::large ||
                      glass.needs_large_size(to_utf32(content.text), {content, whole, glyphs});
    }
    unsigned row = 0;
    for (const std::string_view line : split_rows(content.text, found.large ? 1 : whole.height)) {
        const Region region = found.large ? whole : whole.line(row);
        found.fits = found.fits && !is_far_too_long(line, region, glass, glyphs) &&
                     glass.fits(line, {content, region, glyphs});
        ++row;
    }
    return found;
}

bool fits_glass(const std::string& text, const Glass& glass) {
    return measure_text({.text = text}, glass, {}).fits;
}

}  // namespace ccb
