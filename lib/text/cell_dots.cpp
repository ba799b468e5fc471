#include "lib/text/cell_dots.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "lib/text/shapes.hpp"

namespace ccb {
namespace {

constexpr int dots_across = 5;
constexpr int capital_height = 7;

// Takes rows out of the longest stretches of equal rows, which shortens only straight strokes.
// Returns how many it took, which is at most `wanted`.
int squeeze(DotRows& rows, int wanted) {
    int taken = 0;
    for (const int stretch : {3, 2}) {
        auto row = rows.begin();
        while (taken < wanted && rows.end() - row >= stretch) {
            if (std::count(row, row + stretch, *row) == stretch) {
                row = rows.erase(row);
                ++taken;
            } else {
                ++row;
            }
        }
    }
    return taken;
}

// Stands the glyph on the ROM's baseline and squeezes what sticks out. What still does is moved
// inside. In seven rows a descender raises its letter by one, as in the ROMs of such chips.
std::optional<std::uint64_t> fit_in_cell(const Glyph& glyph, int height) {
    const std::uint32_t columns =
        std::accumulate(glyph.rows.begin(), glyph.rows.end(), 0U, std::bit_or());
    if (columns == 0) {
        return 0;
    }
    const auto inked = [](std::uint32_t row) { return row != 0; };
    const auto first = std::find_if(glyph.rows.begin(), glyph.rows.end(), inked);
    DotRows ink(first, std::find_if(glyph.rows.rbegin(), glyph.rows.rend(), inked).base());
    const auto ink_height = [&] { return static_cast<int>(ink.size()); };
    int y = capital_height - glyph.top + static_cast<int>(first - glyph.rows.begin());
    y += squeeze(ink, -y);
    const int lowest = std::max(height, capital_height + 1);
    squeeze(ink, ink_height() - std::min(lowest - y, height));
    const int ink_left = std::countr_zero(columns);
    const int ink_width = static_cast<int>(std::bit_width(columns)) - ink_left;
    if (ink_width > dots_across || ink_height() > height) {
        return std::nullopt;
    }
    const int x = std::clamp(glyph.left + ink_left, 0, dots_across - ink_width);
    y = std::clamp(y, 0, height - ink_height());
    std::uint64_t dots = 0;
    for (const std::uint32_t row : ink) {
        dots |= std::uint64_t{row >> ink_left} << (dots_across * y + x);
        ++y;
    }
    return dots;
}

}  // namespace

std::optional<std::uint64_t> cell_dots(char32_t codepoint, const Fonts& fonts, unsigned height) {
    const int rows = static_cast<int>(height);
    if (const auto drawn = shape(codepoint, dots_across, rows)) {
        return fit_in_cell({.rows = *drawn, .top = capital_height}, rows);
    }
    for (const auto& font : fonts) {
        const auto glyph = font->glyph(codepoint);
        if (const auto dots = glyph ? fit_in_cell(*glyph, rows) : std::nullopt) {
            return dots;
        }
    }
    return std::nullopt;
}

}  // namespace ccb
