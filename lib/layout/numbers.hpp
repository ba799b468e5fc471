#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

/// Keeps a line at rest from showing a number that is not the one in its text.
namespace ccb {

/// Stand-ins for a point and a colon that have blinked off. Unicode keeps these for internal use.
inline constexpr char32_t dark_point = U'\uFDD0';
inline constexpr char32_t dark_colon = U'\uFDD1';

inline constexpr std::u32string_view figures = U"0123456789";

constexpr bool is_figure(char32_t c) {
    return c >= '0' && c <= '9';
}

/// What becomes of a character on the glass.
enum class Visibility {
    shown,
    outside,  ///< It lies beyond the edge of its place.
    spoilt,   ///< The edge cuts through it, or its digit cannot draw it.
};
using Visibilities = std::vector<Visibility>;

/// Lays a line out, and gives the visibility of each of its characters.
using Trial = std::function<Visibilities(std::u32string_view line)>;

/// Rewrites each number or time that would show only in part. It takes the first of these that
/// shows whole: the line without its padding; a reading without its unit; the number without
/// leading zeros, or apart from its sign; the number with ever fewer decimals. If none does, the
/// number becomes dashes.
std::u32string with_true_numbers(std::u32string line, const Trial& trial);

/// Whether the line is one number or time, with at most a short unit after it.
bool is_reading(std::u32string_view line);

}  // namespace ccb
