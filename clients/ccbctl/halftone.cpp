#include "clients/ccbctl/halftone.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>
#include <span>

#include "clients/ccbctl/shrink.hpp"

namespace ccb::cli {
namespace {

Darkness darkness_of(const Pixmap& picture, const Halftone& halftone) {
    Darkness darkness(picture.pixels.size());
    std::ranges::transform(picture.pixels, darkness.begin(), [&](Pixmap::Pixel pixel) {
        const int opaque = halftone.invert ? pixel.grey : 255 - pixel.grey;
        return static_cast<std::uint8_t>((opaque * pixel.alpha + 127) / 255);
    });
    return darkness;
}

// Half of a drawing is black, white or the one tone of its ground. In a photo, every dark speck
// would count as a line.
bool is_drawing(const Darkness& pixels) {
    std::array<std::size_t, 32> bins{};
    for (const std::uint8_t pixel : pixels) {
        ++bins.at(pixel / 8U);
    }
    const auto mid_tones = std::span(bins).subspan(5, 22);
    const std::size_t shaded =
        std::reduce(mid_tones.begin(), mid_tones.end()) - std::ranges::max(mid_tones);
    return 2 * shaded < pixels.size();
}

// Shrinks it, and keeps the lines of a drawing however thin they become.
std::vector<double> shades_of(Darkness pixels, Room picture, const Image& image,
                              const Halftone& halftone) {
    const Room room{image.width, image.height};
    Shades shades = shrink(pixels, picture, room);
    const double factor =
        std::min(1.0 * room.width / picture.width, 1.0 * room.height / picture.height);
    if (factor == 1 || halftone.dither || !is_drawing(pixels)) {
        return shades.values;
    }
    // A line of one pixel that is smoothed into two is half as dark in each.
    const unsigned faintest = halftone.threshold.value_or(40);
    for (std::uint8_t& pixel : pixels) {
        pixel = pixel * 100U > faintest * 255 ? 255 : 0;
    }
    // A line of one pixel on the border of two dots gives each half of `factor`.
    const double threshold = halftone.threshold.value_or(50) / 100.0;
    return with_thin_lines(std::move(shades), shrink(pixels, picture, room),
                           {.least_ink = 0.4 * factor, .threshold = threshold})
        .values;
}

bool has_transparency(const Pixmap& picture) {
    return std::ranges::any_of(picture.pixels,
                               [](Pixmap::Pixel pixel) { return pixel.alpha < 128; });
}

// A coloured icon that is mostly light would be a few stray dots without its outline.
void outline_if_mostly_light(const Pixmap& picture, Image& image) {
    Darkness alpha(picture.pixels.size());
    std::ranges::transform(picture.pixels, alpha.begin(), &Pixmap::Pixel::alpha);
    const Shades opacity =
        shrink(alpha, {picture.width, picture.height}, {image.width, image.height});
    const auto is_opaque = [&](int x, int y) { return opacity.at(x, y) > 0.5; };
    Image outlined = image;
    int opaque = 0;
    int dark = 0;
    for (int y = 0; y < opacity.height; ++y) {
        for (int x = 0; x < opacity.width; ++x) {
            const bool is_inside = is_opaque(x - 1, y) && is_opaque(x + 1, y) &&
                                   is_opaque(x, y - 1) && is_opaque(x, y + 1);
            if (is_opaque(x, y) && !is_inside) {
                outlined.darken(static_cast<unsigned>(x), static_cast<unsigned>(y));
            }
            opaque += is_opaque(x, y) ? 1 : 0;
            dark += image.dark(static_cast<unsigned>(x), static_cast<unsigned>(y)) ? 1 : 0;
        }
    }
    if (5 * dark < 2 * opaque) {
        image = outlined;
    }
}

// For a picture that is too light to show: its silhouette if it has one, or else its darker parts.
Darkness shape_of(const Pixmap& picture, const Halftone& halftone) {
    Darkness pixels = darkness_of(picture, halftone);
    if (has_transparency(picture)) {
        std::ranges::transform(picture.pixels, pixels.begin(), &Pixmap::Pixel::alpha);
    }
    const auto [lightest, darkest] = std::ranges::minmax(pixels);
    // Less than this is a JPEG's noise.
    if (const int range = darkest - lightest; range > 10) {
        for (std::uint8_t& pixel : pixels) {
            pixel = static_cast<std::uint8_t>((pixel - lightest) * 255 / range);
        }
    }
    return pixels;
}

void draw_dots(std::vector<double> darkness, const Halftone& halftone, Image& image) {
    const unsigned threshold = halftone.threshold.value_or(50);
    const auto spread = [&](unsigned x, unsigned y, double error) {
        if (x < image.width && y < image.height) {  // An x of -1 wraps, and is out of range too.
            darkness[y * image.width + x] += error;
        }
    };
    image.rows.resize(image.stride() * image.height);
    for (unsigned y = 0; y < image.height; ++y) {
        for (unsigned x = 0; x < image.width; ++x) {
            const double wanted = darkness[y * image.width + x];
            const bool dark = wanted * 100 > threshold;
            if (dark) {
                image.darken(x, y);
            }
            if (halftone.dither) {  // By Floyd and Steinberg's weights.
                const double error = dark ? wanted - 1 : wanted;
                spread(x + 1, y, error * 7 / 16);
                spread(x - 1, y + 1, error * 3 / 16);
                spread(x, y + 1, error * 5 / 16);
                spread(x + 1, y + 1, error / 16);
            }
        }
    }
}

}  // namespace

Image to_image(const Pixmap& picture, double factor, const Halftone& halftone) {
    const auto scaled = [&](unsigned size) {
        return static_cast<unsigned>(std::max(std::lround(size * factor), 1L));
    };
    Image image{scaled(picture.width), scaled(picture.height)};
    const auto draw = [&](Darkness pixels) {
        draw_dots(shades_of(std::move(pixels), {picture.width, picture.height}, image, halftone),
                  halftone, image);
    };
    draw(darkness_of(picture, halftone));
    if (is_blank(image) && !halftone.threshold) {
        draw(shape_of(picture, halftone));
    } else if (!halftone.threshold && has_transparency(picture)) {
        outline_if_mostly_light(picture, image);
    }
    return image;
}

bool is_blank(const Image& image) {
    return std::ranges::all_of(image.rows, std::logical_not());
}

}  // namespace ccb::cli
