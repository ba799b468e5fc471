#pragma once

#include <functional>
#include <string>
#include <vector>

/// Text from the command line and from standard input, in the locale's encoding.
namespace ccb::cli {

/// A name or an id, as UTF-8 that D-Bus accepts.
std::string from_locale(std::string_view bytes);

/// A text as UTF-8, with each of its lines as a terminal would show it.
std::string as_shown(std::string_view bytes);

/// Calls `show` with the newest text of `rows` lines on standard input, again and again until that
/// ends. Those that came while it was busy are skipped, but never the last. An unfinished line
/// counts when the input pauses. A text may be longer than a message's limit, but is bounded.
void follow_text(unsigned rows, const std::function<void(std::string)>& show);

/// Calls `take` with all the whole lines that came while it was busy, until the input ends.
void follow_lines(const std::function<void(const std::vector<std::string>&)>& take);

}  // namespace ccb::cli
