#pragma once

#include <optional>

#include "clients/ccbctl/pictures/pixmap.hpp"
#include "lib/layout/content.hpp"

namespace ccb::cli {

/// How greys become dots.
struct Halftone {
    bool dither = false;
    bool invert = false;
    /// In percent. Without one it is 50, and a picture that is too light for that shows its shape.
    std::optional<std::uint32_t> threshold;
};

/// The picture in dots. `factor` is at most 1.
Image to_image(const Pixmap& picture, double factor, const Halftone& halftone);
bool is_blank(const Image& image);

}  // namespace ccb::cli
