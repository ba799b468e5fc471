#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace ccb::cli {

struct Pixmap {
    struct Pixel {
        std::uint8_t grey = 0;  ///< 0 is black.
        std::uint8_t alpha = 0;
    };

    unsigned width = 0;
    unsigned height = 0;
    std::vector<Pixel> pixels;
};

}  // namespace ccb::cli

/// Reads PNG, JPEG, GIF, BMP, XBM, or PBM and its relatives. Throws std::runtime_error; for a
/// picture that claims to be enormous, before any of it is decoded. It is a module of its own,
/// because its libraries take longer to load than all of `ccbctl text` takes to run.
extern "C" void ccb_read_picture(std::string bytes, ccb::cli::Pixmap& picture);
