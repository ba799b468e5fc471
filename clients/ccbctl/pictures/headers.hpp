#pragma once

#include <string>
#include <string_view>

namespace ccb::cli {

// What gdk-pixbuf's loaders overlook in a file's headers. All take a file of any format.

/// Throws std::runtime_error if the file is cut short, of which a loader would leave the rest grey,
/// or too large for a loader that decodes before it tells the size.
void check_headers(std::string_view bytes);

/// The loader for BMP takes a true-colour picture's palette or profile for pixels.
void close_gap_in_bmp(std::string& bytes);

/// EXIF's orientation in a PNG or WebP file, from 1 to 8, or else 0.
unsigned find_orientation(std::string_view bytes);

bool is_svg(std::string_view bytes);

/// For a file that no loader takes: which package has one, or what else to do.
std::string advise_on_format(std::string_view bytes);

}  // namespace ccb::cli
