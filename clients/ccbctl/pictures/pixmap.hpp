#pragma once

#include <cstdint>
#include <vector>

namespace ccb::cli {

/// The dots that a picture has to go into.
struct Room {
    unsigned width = 0;
    unsigned height = 0;
};

struct Pixmap {
    struct Pixel {
        std::uint8_t grey = 0;  ///< 0 is black.
        std::uint8_t alpha = 0;
    };

    unsigned width = 0;
    unsigned height = 0;
    std::vector<Pixel> pixels;
    bool scalable = false;  ///< It has no size of its own, and is drawn larger than its room.
};

bool too_large(std::uint64_t width, std::uint64_t height);
/// Throws std::runtime_error if a picture of this size is too large.
void check_size(std::uint64_t width, std::uint64_t height);
/// Throws std::runtime_error if it would be too large.
Pixmap blank_picture(unsigned width, unsigned height);

/// By the weights of Rec. 709.
inline std::uint8_t grey_of(unsigned red, unsigned green, unsigned blue) {
    return static_cast<std::uint8_t>((54 * red + 183 * green + 19 * blue) / 256);
}

}  // namespace ccb::cli
