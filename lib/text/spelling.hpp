#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace ccb {

/// Whether a panel can show a character as it is.
using Repertoire = std::function<bool(char32_t)>;

/// What a glass can do beyond a letter in each cell.
struct Typesetting {
    bool reorders = false;  ///< The result is in the order of the glass, not of reading.
    bool overlays = false;  ///< A mark that the panel has follows its letter.
};

/// Respells UTF-8 text with the characters that a panel has. Each letter becomes itself, else the
/// form with the most of its marks, a plain equivalent or a near symbol, else U+FFFD, which every
/// panel must be able to draw. `has` is asked in rising order first, because a compressed font can
/// only be read forwards.
std::u32string spell(std::string_view text, const Repertoire& has, Typesetting how = {});

/// One character that a panel has, and that reads as this letter: the letter without its marks, or
/// a Latin letter of the same shape.
std::optional<char32_t> plain_form(char32_t letter, const Repertoire& has);

}  // namespace ccb
