#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "clients/ccbctl/pictures/pixmap.hpp"

namespace ccb::cli {

// Each reader throws std::runtime_error for a file that it cannot read.

/// Any format that gdk-pixbuf has a loader for.
Pixmap read_with_pixbuf(std::string bytes, Room room);

/// As a file of its own, once its sizes are checked.
std::string first_frame_of_gif(std::string_view bytes);
/// From a file in memory. When gdk-pixbuf is fed a GIF, its time grows with the square of the
/// length, in small pieces as in one. Empty if that fails, as it does without /proc or a MIME
/// database.
std::optional<Pixmap> read_gif_as_file(std::string_view bytes);

/// PBM, PGM, PPM or PAM.
bool is_netpbm(std::string_view bytes);
Pixmap read_with_netpbm(std::string bytes);

/// Also with the declarations and the numbers of Arduino's sketches, which gdk-pixbuf refuses.
bool is_xbm(std::string_view bytes);
Pixmap read_xbm(std::string_view bytes);

bool is_windows_icon(std::string_view bytes);
/// The largest of its pictures that fits, or else the smallest, as a file of its own. gdk-pixbuf
/// would take the largest, and cannot read one that is a PNG.
std::string best_of_icon(std::string_view bytes, Room room);

}  // namespace ccb::cli
