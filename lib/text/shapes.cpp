#include "lib/text/shapes.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace ccb {
namespace {

// So many eighths of a length, to the nearest dot.
int eighths(char32_t count, int length) {
    return (static_cast<int>(count) * length + 4) / 8;
}

// A dot of a cell, counted from the top left.
struct Dot {
    int x;
    int y;
    int width;
    int height;

    [[nodiscard]] int from_right() const { return width - 1 - x; }
    [[nodiscard]] int from_bottom() const { return height - 1 - y; }
    [[nodiscard]] bool in_left_half() const { return x < eighths(4, width); }
    [[nodiscard]] bool in_lower_half() const { return from_bottom() < eighths(4, height); }
};

// `tiles` has two bits for each row of a mosaic, from the top, and the left one first.
bool in_mosaic(int tiles, int row, const Dot& dot) {
    const int column = dot.in_left_half() ? 0 : 1;
    return ((tiles >> (2 * row + column)) & 1) != 0;
}

std::optional<bool> filled_cell(char32_t c, const Dot& dot) {
    if (c < filled::columns || c > filled::mosaic + 0xFF) {
        return std::nullopt;
    }
    const int number = static_cast<int>(c & 0xFFU);
    if (c < filled::rows) {
        return dot.x < number;
    }
    if (c < filled::mosaic) {
        return dot.from_bottom() < number;
    }
    return in_mosaic(number, dot.y * 4 / dot.height, dot);
}

std::optional<bool> block_element(char32_t c, const Dot& dot) {
    if (c >= U'▁' && c <= U'█') {
        return dot.from_bottom() < eighths(c - U'▀', dot.height);
    }
    if (c >= U'▉' && c <= U'▏') {
        return dot.x < eighths(U'▐' - c, dot.width);
    }
    if (c >= U'▖' && c <= U'▟') {
        constexpr std::array quadrants{0x4, 0x8, 0x1, 0xD, 0x9, 0x7, 0xB, 0x2, 0x6, 0xE};
        const int row = dot.in_lower_half() ? 1 : 0;
        return in_mosaic(quadrants.at(c - U'▖'), row, dot);
    }
    switch (c) {
    case U'▀': return !dot.in_lower_half();
    case U'▐': return !dot.in_left_half();
    case U'░': return dot.x % 2 == 0 && dot.y % 2 == 0;
    case U'▒': return (dot.x + dot.y) % 2 == 0;
    case U'▓': return dot.x % 2 == 0 || dot.y % 2 == 0;
    case U'▔': return dot.y < eighths(1, dot.height);
    case U'▕': return dot.from_right() < eighths(1, dot.width);
    default: return std::nullopt;
    }
}

// A dot, counted from the centre of its cell. The centre is itself a dot, so that a triangle has a
// tip. A symbol fills a box, which is up to two dots taller than wide, or the square inside that.
struct Offset {
    explicit Offset(const Dot& dot)
        : radius((dot.width - 1) / 2),
          half_height(std::min((dot.height - 1) / 2, radius + 1)),
          x(dot.x - radius),
          y(dot.y - (dot.height - 1) / 2) {}

    int radius;
    int half_height;
    int x;
    int y;

    [[nodiscard]] bool in_box() const {
        return std::abs(x) <= radius && std::abs(y) <= half_height;
    }
    [[nodiscard]] int ring() const { return std::max(std::abs(x), std::abs(y)); }
    [[nodiscard]] bool in_square() const { return in_box() && ring() <= radius; }
    [[nodiscard]] bool on_rim() const { return ring() == radius; }
};

Offset mirrored(Offset dot) {
    dot.x = -dot.x;
    return dot;
}

bool in_play(const Offset& dot) {
    return dot.in_box() && dot.x > -dot.radius && dot.x + std::abs(dot.y) <= dot.radius;
}

bool in_next_track(const Offset& dot) {
    const bool in_triangle = dot.x + std::abs(dot.y) <= 0;
    return dot.in_square() && (in_triangle || dot.x == dot.radius);
}

bool in_fast_forward(const Offset& dot) {
    const int from_base = (dot.x + dot.radius) % (dot.radius + 1);
    return dot.in_square() && from_base + std::abs(dot.y) * 2 / 3 <= dot.radius * 2 / 3;
}

bool in_eject(const Offset& dot) {
    const bool in_triangle = dot.y <= 0 && std::abs(dot.x) <= dot.y + dot.radius;
    return dot.in_square() && (in_triangle || dot.y == dot.radius);
}

std::optional<bool> symbol(char32_t c, const Offset& dot) {
    const auto [radius, half_height, x, y] = dot;
    switch (c) {
    case U'▶':
    case U'►':
    case U'⏵': return in_play(dot);
    case U'◀':
    case U'◄':
    case U'⏴': return in_play(mirrored(dot));
    case U'▲':
    case U'⏶': return dot.in_square() && 2 * std::abs(x) <= radius + y;
    case U'▼':
    case U'⏷': return dot.in_square() && 2 * std::abs(x) <= radius - y;
    case U'⏸': return dot.in_box() && std::abs(x) > radius / 3;
    case U'■':
    case U'⏹': return dot.in_square();
    case U'●':
    case U'⏺': return x * x + y * y <= radius * radius + radius;
    case U'⏏': return in_eject(dot);
    case U'☐': return dot.in_square() && dot.on_rim();
    case U'☒': return dot.in_square() && (dot.on_rim() || std::abs(x) == std::abs(y));
    case U'▣': return dot.in_square() && (dot.on_rim() || dot.ring() < radius - 1);
    case U'⚑': return dot.in_box() && (x == -radius || y <= 0);
    case U'⏭': return in_next_track(dot);
    case U'⏮': return in_next_track(mirrored(dot));
    case U'⏩': return in_fast_forward(dot);
    case U'⏪': return in_fast_forward(mirrored(dot));
    case U'\uFFFD': return dot.in_box() && (std::abs(x) == radius || std::abs(y) == half_height);
    default: return std::nullopt;
    }
}

// Whether the character has this dot dark. Nothing for a character that is not drawn here.
std::optional<bool> any_shape(char32_t c, const Dot& dot) {
    if (const std::optional<bool> dark = filled_cell(c, dot)) {
        return dark;
    }
    if (const std::optional<bool> dark = block_element(c, dot)) {
        return dark;
    }
    return symbol(c, Offset(dot));
}

}  // namespace

std::optional<DotRows> shape(char32_t codepoint, int width, int height) {
    DotRows rows;
    for (int y = 0; y < height; ++y) {
        std::uint32_t row = 0;
        for (int x = 0; x < width; ++x) {
            const std::optional<bool> dark = any_shape(codepoint, {x, y, width, height});
            if (!dark) {
                return std::nullopt;
            }
            row |= (*dark ? 1U : 0U) << x;
        }
        rows.push_back(row);
    }
    return rows;
}

}  // namespace ccb
