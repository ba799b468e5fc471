#pragma once

#include <string_view>

#include "clients/player/status.hpp"

namespace ccb::player {

/// The text as one line of valid UTF-8, cut short where it is longer than any title.
std::string one_line(std::string_view text);

/// Keeps a tag's first value that is not blank.
void add_tag(Tags& tags, std::string_view name, std::string_view value);

/// What to call a track that has no title: a file's name without its ending, or an address on the
/// network without its login and its query.
std::string name_of_file(std::string_view path_or_url);

}  // namespace ccb::player
