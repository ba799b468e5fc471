#pragma once

#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lib/layout/geometry.hpp"
#include "lib/layout/marquee.hpp"

namespace ccb {

/// Rows packed as in a raw PBM file: the leftmost dot in the top bit, 1 for dark.
struct Image {
    unsigned width = 0;
    unsigned height = 0;
    std::vector<std::uint8_t> rows;

    [[nodiscard]] std::size_t stride() const { return (std::size_t{width} + 7) / 8; }
    [[nodiscard]] bool dark(unsigned x, unsigned y) const {
        return ((rows[y * stride() + x / 8] >> (7 - x % 8)) & 1) != 0;
    }
    void darken(unsigned x, unsigned y) {
        rows[y * stride() + x / 8] |= static_cast<std::uint8_t>(0x80U >> (x % 8));
    }
    bool operator==(const Image&) const = default;
};

struct Bar {
    std::string label;
    double percent = 0;

    [[nodiscard]] std::size_t share_of(std::size_t steps) const {
        return static_cast<std::size_t>(std::lround(percent * static_cast<double>(steps) / 100));
    }
    bool operator==(const Bar&) const = default;
};

/// `large` is one line as tall as its place. `automatic` is that if the small fonts lack a letter.
enum class Size { normal, large, automatic };
enum class BarStyle { solid, slim };

/// A slim bar is three dots thick, around a track in this row of its cell.
constexpr unsigned slim_track_row(unsigned cell_height) {
    return cell_height / 2;
}

/// What a message puts on the glass.
struct Content {
    std::string text;  ///< Of a bar: the nearest that characters come to it.
    std::optional<Image> image;
    Align align = Align::automatic;
    Scroll scroll = Scroll::automatic;
    Place place;
    std::optional<Bar> bar;
    bool cells = false;  ///< Each code point of the text takes exactly one cell.
    Size size = Size::normal;
    BarStyle bar_style = BarStyle::solid;

    bool operator==(const Content&) const = default;
};

/// A line of the text for each row. The last row takes all the lines that are left.
std::vector<std::string_view> split_rows(std::string_view text, unsigned rows);

/// Whether two texts differ only in their numbers, and in points and colons against spaces.
bool same_shape(std::string_view one, std::string_view other);

/// A byte for each row from the top, with the rightmost dot in bit 0.
using UserGlyphs = std::map<char32_t, std::vector<std::uint8_t>>;

/// The names on D-Bus and in files, in the order of the enumerators.
inline constexpr std::array<std::string_view, 4> align_names{"left", "center", "right", "auto"};
inline constexpr std::array<std::string_view, 4> scroll_names{"auto", "none", "loop", "bounce"};
inline constexpr std::array<std::string_view, 3> size_names{"normal", "large", "auto"};
inline constexpr std::array<std::string_view, 2> bar_style_names{"solid", "slim"};

}  // namespace ccb
