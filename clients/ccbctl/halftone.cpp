#include "clients/ccbctl/halftone.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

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

// In a photo, every dark speck would count as a line.
bool is_drawing(const Darkness& pixels) {
    const auto is_mid_tone = [](std::uint8_t pixel) { return pixel > 40 && pixel < 215; };
    return 2 * std::ranges::count_if(pixels, is_mid_tone) < std::ssize(pixels);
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

// For a picture that is too light to show: its outline if it has one, or else its darker parts.
Darkness shape_of(const Pixmap& picture, const Halftone& halftone) {
    Darkness pixels = darkness_of(picture, halftone);
    if (std::ranges::any_of(picture.pixels,
                            [](Pixmap::Pixel pixel) { return pixel.alpha < 128; })) {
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
    }
    return image;
}

bool is_blank(const Image& image) {
    return std::ranges::all_of(image.rows, std::logical_not());
}

}  // namespace ccb::cli
