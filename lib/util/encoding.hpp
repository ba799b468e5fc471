#pragma once

#include <string>
#include <string_view>

/// Text as other programs save it, turned into UTF-8.
namespace ccb {

std::string from_utf16(std::string_view bytes, bool big_endian);

/// Whether iconv can convert from a character set of this name.
bool is_known_charset(const std::string& charset);

/// From a character set as iconv names it. With none, or one that iconv lacks, the text is UTF-8 if
/// it is valid as such, and otherwise Windows-1252. The result is valid_utf8().
std::string from_charset(std::string_view bytes, const std::string& charset);

/// UTF-8 or UTF-16 that begins with a byte-order mark or with ASCII. The mark is dropped.
std::string from_any_utf(std::string_view bytes);

}  // namespace ccb
