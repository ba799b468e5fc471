#pragma once

#include <string_view>

namespace ccb::cli {

/// "PNG", "JPEG", "GIF", "BMP", "XBM", or "PNM" for PBM and its relatives. For any other file it
/// throws std::runtime_error, which says how to convert it.
std::string_view detect_format(std::string_view bytes);

}  // namespace ccb::cli
