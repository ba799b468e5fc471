#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string_view>
#include <vector>

namespace ccb {

/// A set of the strokes of a 16-segment digit, its point and its colon. A digit with fewer
/// segments lights several strokes as one: "a" is a1 and a2.
///
///      a1  a2
///     f h i j b
///      g1  g2    colon
///     e k l m c
///      d1  d2    dp
using Strokes = std::uint32_t;

const std::vector<std::string_view>& segment_names();
/// The strokes of segment names with spaces between them. Unknown names give none.
Strokes strokes(std::string_view names);

/// Shapes that go before the built-in ones, on every digit that can light them exactly.
using UserShapes = std::map<char32_t, Strokes>;

/// Whether digits have a shape for it.
bool has_strokes(char32_t codepoint);

/// What to light so that a character reads best, on a digit whose bits light these sets. Letters
/// have one shape for both cases, except where seven segments allow two. A figure or a minus sign
/// is exact or blank, and nothing else is bent into the shape of one.
Strokes best_strokes(char32_t codepoint, std::span<const Strokes> bits, const UserShapes& own = {});

/// Whether such a digit can light one of the character's shapes, with no stroke more or less.
bool draws_exactly(char32_t codepoint, std::span<const Strokes> bits, const UserShapes& own);

}  // namespace ccb
