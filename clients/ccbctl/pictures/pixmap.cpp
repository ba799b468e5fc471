#include "clients/ccbctl/pictures/pixmap.hpp"

#include <stdexcept>

#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

constexpr std::uint64_t longest_side = 16'384;
constexpr std::uint64_t most_pixels = 4096ULL * 4096;

}  // namespace

bool too_large(std::uint64_t width, std::uint64_t height) {
    return width > longest_side || height > longest_side || width * height > most_pixels;
}

void check_size(std::uint64_t width, std::uint64_t height) {
    if (too_large(width, height)) {
        throw std::runtime_error(concat("it claims to be ", width, 'x', height, "; the limit is ",
                                        longest_side, " a side and ", most_pixels, " pixels"));
    }
}

Pixmap blank_picture(unsigned width, unsigned height) {
    check_size(width, height);
    return {width, height, std::vector<Pixmap::Pixel>(std::size_t{width} * height)};
}

}  // namespace ccb::cli
