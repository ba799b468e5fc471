#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ccb {

/// What takes a cell, with the marks that stand above or below it.
struct Letter {
    char32_t base;
    std::u32string marks;
};
using Letters = std::vector<Letter>;

/// Of UTF-8 text, composed. An emoji sequence is its first picture, and any flag is U+2691. Line
/// breaks and tabs become spaces, and other control characters U+FFFD.
Letters to_letters(std::string_view text);

/// Of any script that has upper and lower case.
bool is_letter(char32_t codepoint);
/// A combining mark, which takes no room of its own.
bool is_mark(char32_t codepoint);
/// A character that only steers its neighbours.
bool is_invisible(char32_t codepoint);

/// Unicode's normal forms NFC, NFD and NFKD.
std::u32string composed(std::u32string_view text);
std::u32string canonical_parts(char32_t codepoint);
std::u32string compatible_parts(char32_t codepoint);

}  // namespace ccb
