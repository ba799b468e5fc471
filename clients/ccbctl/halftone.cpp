#include "clients/ccbctl/halftone.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace ccb::cli {
namespace {

// For each dot of `image`, the mean darkness from 0 to 1 of the pixels that it covers.
std::vector<double> shrink(const Pixmap& picture, const Image& image, const Halftone& halftone) {
    std::vector<double> sums(std::size_t{image.width} * image.height);
    std::vector<unsigned> counts(sums.size());
    for (unsigned y = 0; y < picture.height; ++y) {
        for (unsigned x = 0; x < picture.width; ++x) {
            const Pixmap::Pixel pixel = picture.pixels[y * picture.width + x];
            const unsigned dot =
                y * image.height / picture.height * image.width + x * image.width / picture.width;
            const int darkness = halftone.invert ? pixel.grey : 255 - pixel.grey;
            sums[dot] += darkness * pixel.alpha / (255.0 * 255);
            ++counts[dot];
        }
    }
    std::ranges::transform(sums, counts, sums.begin(), std::divides());
    return sums;
}

// For a picture that is too light to show: its outline if it has one, or else its darker parts.
std::vector<double> shape_of(Pixmap picture, const Image& image, const Halftone& halftone) {
    if (std::ranges::any_of(picture.pixels,
                            [](Pixmap::Pixel pixel) { return pixel.alpha < 128; })) {
        for (Pixmap::Pixel& pixel : picture.pixels) {
            pixel.grey = halftone.invert ? 255 : 0;
        }
    }
    std::vector<double> darkness = shrink(picture, image, halftone);
    const auto [lightest, darkest] = std::ranges::minmax(darkness);
    // Less than this is a JPEG's noise.
    if (const double range = darkest - lightest; range > 0.04) {
        std::ranges::transform(darkness, darkness.begin(), [range, least = lightest](double value) {
            return (value - least) / range;
        });
    }
    return darkness;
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
    draw_dots(shrink(picture, image, halftone), halftone, image);
    if (is_blank(image) && !halftone.threshold) {
        draw_dots(shape_of(picture, image, halftone), halftone, image);
    }
    return image;
}

bool is_blank(const Image& image) {
    return std::ranges::all_of(image.rows, std::logical_not());
}

}  // namespace ccb::cli
