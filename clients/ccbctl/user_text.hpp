#pragma once

#include <functional>
#include <string>

/// Text from the command line and from standard input, in the locale's encoding.
namespace ccb::cli {

/// A name or an id, as UTF-8 that D-Bus accepts.
std::string from_locale(std::string_view bytes);

/// A text as UTF-8, with each of its lines as a terminal would show it.
std::string as_shown(std::string_view bytes);

/// Calls `show` for each text on standard input, until that ends: `rows` lines at a time, and an
/// unfinished line whenever the input pauses. A text may be longer than `most_bytes`, but is
/// bounded.
void read_piped_text(unsigned rows, std::size_t most_bytes,
                     const std::function<void(std::string)>& show);

}  // namespace ccb::cli
