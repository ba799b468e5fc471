#pragma once

#include <array>

#include "clients/ccbctl/drawing.hpp"

namespace ccb::cli {

/// A drawing in pixels.
struct Raster {
    using Colour = std::array<std::uint8_t, 3>;

    int width = 0;
    int height = 0;
    std::vector<Colour> pixels;
};

/// Without `pixels_per_dot`, the picture is about 900 wide.
Raster rasterize(Drawing glass, std::optional<std::uint32_t> pixels_per_dot);

}  // namespace ccb::cli
