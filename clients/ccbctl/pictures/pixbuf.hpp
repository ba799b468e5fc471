#pragma once

#include <string_view>

#include "clients/ccbctl/pictures/pixmap.hpp"

namespace ccb::cli {

/// `format` is "PNG", "JPEG", "GIF", "BMP" or "XBM". Throws std::runtime_error.
Pixmap read_with_pixbuf(std::string_view bytes, std::string_view format);

}  // namespace ccb::cli
