#pragma once

#include <map>

#include "lib/text/font.hpp"

namespace ccb {

/// A character in a cell five dots wide: a drawn shape, or the first font's glyph that fits. Five
/// bits are a row, and bit 0 is at the top left.
std::optional<std::uint64_t> cell_dots(char32_t codepoint, const Fonts& fonts, unsigned height);

/// What the dots of cells have stood for, so that a simulated glass can be read as text.
class GlyphLegend {
public:
    void note(std::uint64_t dots, char32_t character) { characters_[dots] = character; }
    /// Bounds its size. Only ever new glyphs of a user's get that far.
    void forget_if_full() {
        constexpr std::size_t most = 8192;
        if (characters_.size() > most) {
            characters_.clear();
        }
    }

    /// The character that was last drawn with these dots, or U+FFFD.
    [[nodiscard]] char32_t character(std::uint64_t dots) const {
        const auto found = characters_.find(dots);
        return found == characters_.end() ? U'\uFFFD' : found->second;
    }

private:
    std::map<std::uint64_t, char32_t> characters_;
};

}  // namespace ccb
