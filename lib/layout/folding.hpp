#pragma once

#include <span>
#include <string>

#include "lib/layout/content.hpp"
#include "lib/text/strokes.hpp"

/// Which digit of a segment glass each character goes to. Points and colons share one with the
/// character before them.
namespace ccb {

/// The characters that a digit must draw exactly, for a number to be read rightly.
inline constexpr std::u32string_view in_numbers = U"0123456789+-.,:/";

/// What one digit is able to show.
struct Abilities {
    Strokes strokes = 0;
    std::u32string undrawable;  ///< What would be blank on it, or in a number be misread.

    [[nodiscard]] bool draws(char32_t character) const {
        return undrawable.find(character) == std::u32string::npos;
    }
};
/// What each digit of a place is able to show.
using Digits = std::span<const Abilities>;

/// A character, and the mark that is folded into it.
struct Folded {
    char32_t character = ' ';
    unsigned taken = 0;  ///< How many characters of the text these are.
    Strokes mark = 0;
    bool dark = false;             ///< The mark only keeps its place.
    bool point_for_colon = false;  ///< The text has a colon, and the digit only a point.
};

/// Where `model` has the mark of a time, or one at its end, and `text`, of the same shape, has a
/// space, the mark may have blinked off. Returns the text with dark marks where it has.
std::u32string with_dark_marks(const std::u32string& text, std::u32string_view model);

/// For text that passes over all digits: a mark folds only if every one of them has it.
std::vector<Folded> fold_scrolling(std::u32string_view text, Digits digits);

/// Text at rest goes where its figures can be drawn and its marks fold best, so that "12:34" finds
/// the one colon of a glass, and among such places as its alignment says. It ends with the text.
/// There is no result if the text does not fit.
std::optional<std::vector<Folded>> fold_at_rest(std::u32string_view text, Digits digits,
                                                Align align);

}  // namespace ccb
