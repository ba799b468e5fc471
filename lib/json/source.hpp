#pragma once

#include <string>
#include <string_view>

namespace ccb {

/// Turns a file as people save it into strict JSON with the same line numbers: UTF-16 becomes
/// UTF-8, and a byte-order mark, comments, odd spaces and trailing commas become blanks. Throws
/// FileError for the slips that people make, at their own line; the JSON parser finds the rest.
std::string to_strict_json(std::string_view bytes, const std::string& file);

}  // namespace ccb
