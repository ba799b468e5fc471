#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Text as other programs save it, turned into UTF-8.
namespace ccb {

/// `bytes` is UTF-8, or any other character set that extends ASCII.
enum class Encoding { bytes, utf16_little, utf16_big };

/// What the byte-order mark at the start says, if there is one.
std::optional<Encoding> marked_encoding(std::string_view bytes);

/// Whether more bytes could make a byte-order mark of these.
bool is_partial_byte_order_mark(std::string_view bytes);

/// How many bytes at the start belong to byte-order marks, even to doubled or broken ones.
std::size_t count_byte_order_bytes(std::string_view bytes);

/// Whether these bytes are less than one character of UTF-16. Never so in Encoding::bytes.
bool is_partial_utf16(std::string_view bytes, Encoding encoding);

/// UTF-16 becomes UTF-8, and Encoding::bytes stay as they are.
std::string from_encoding(std::string_view bytes, Encoding encoding);

/// Whether iconv can convert from a character set of this name.
bool is_known_charset(const std::string& charset);

/// From a character set as iconv names it. With none, or one that iconv lacks, the text is UTF-8 if
/// it is valid as such, and otherwise Windows-1252. The result is valid_utf8().
std::string from_charset(std::string_view bytes, const std::string& charset);

/// UTF-8 or UTF-16 that begins with a byte-order mark or with ASCII. The mark is dropped.
std::string from_any_utf(std::string_view bytes);

}  // namespace ccb
