#pragma once

#include <vector>

#include "clients/ccbctl/pictures/pixmap.hpp"

namespace ccb::cli {

/// A share from 0 to 1 for each dot.
struct Shades {
    int width = 0;
    int height = 0;
    std::vector<double> values;

    /// 0 beyond the edges.
    [[nodiscard]] double at(int x, int y) const {
        const bool inside = x >= 0 && y >= 0 && x < width && y < height;
        return inside ? values[index(x, y)] : 0;
    }
    [[nodiscard]] std::size_t index(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(width) +
               static_cast<std::size_t>(x);
    }
};

/// How dark each pixel of a picture is, from 0 to 255.
using Darkness = std::vector<std::uint8_t>;

/// For each dot of a room that is no larger than the picture, the mean over the area that it
/// covers.
Shades shrink(const Darkness& pixels, Room picture, Room room);

struct LineLimits {
    double least_ink = 0;  ///< By which a line must stand out from its sides.
    double threshold = 0;  ///< Above which a dot is dark.
};

/// `ink` is the share of each dot that dark pixels cover. Returns 1 where a dot is the core of a
/// thin dark line, 0 where it is that of a thin light one, and elsewhere what `darkness` has.
Shades with_thin_lines(Shades darkness, const Shades& ink, LineLimits limits);

}  // namespace ccb::cli
