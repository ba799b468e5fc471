#pragma once

#include <string>
#include <string_view>

namespace ccb::cli {

// What gdk-pixbuf's loaders overlook in a file's headers.

/// Throws std::runtime_error if the file is cut short, of which a loader would make up the rest, or
/// too large for a loader that decodes before it tells the size. It takes any format.
void check_headers(std::string_view bytes);

/// EXIF's orientation in a PNG or WebP file, from 1 to 8, or else 0.
unsigned find_orientation(std::string_view bytes);

bool bmp_has_its_end(std::string_view bytes);
/// The loader takes whatever lies between the palette, if one is needed, and the pixels for pixels.
void close_gap_in_bmp(std::string& bytes);

}  // namespace ccb::cli
