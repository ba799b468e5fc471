#pragma once

#include <string>
#include <string_view>

#include "clients/ccbctl/pictures/pixmap.hpp"

namespace ccb::cli {

/// "PNG", "JPEG", "GIF", "BMP", "XBM", or "PNM" for PBM and its relatives. For any other file it
/// throws std::runtime_error, which says how to convert it.
std::string_view detect_format(std::string_view bytes);

/// `format` is "PNG", "JPEG", "GIF", "BMP" or "XBM". Throws std::runtime_error.
Pixmap read_with_pixbuf(std::string_view bytes, std::string_view format);

/// PBM, PGM, PPM or PAM, as told by the first two bytes. Throws std::runtime_error.
Pixmap read_with_netpbm(std::string bytes);

}  // namespace ccb::cli
