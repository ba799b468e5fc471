#pragma once

#include <functional>
#include <string>

/// Text from the command line and from standard input, in the locale's encoding.
namespace ccb::cli {

/// A name or an id, as UTF-8 that D-Bus accepts.
std::string from_locale(std::string_view bytes);

/// A text as UTF-8, with each of its lines as a terminal would show it.
std::string as_shown(std::string_view bytes);

/// How standard input is parted into texts.
struct TextStream {
    unsigned rows = 1;  ///< Lines in a text.
    /// Blank lines are passed over, and one that is not ended yet does not count at a pause.
    bool whole_lines = false;
};

/// Calls `show` with the newest text on standard input, again and again until that ends. Those
/// that came while it was busy are skipped, but never the last. A text may be longer than a
/// message's limit, but is bounded.
void follow_text(const TextStream& stream, const std::function<void(std::string)>& show);

}  // namespace ccb::cli
