#pragma once

#include <algorithm>
#include <charconv>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace ccb {

/// Not a function, or a JSON argument would bring nlohmann_json 3.11.3's own concat() into play.
inline constexpr auto concat = [](const auto&... parts) {
    std::ostringstream out;
    (out << ... << parts);
    return std::move(out).str();
};

template <typename Range>
std::string join(const Range& items, std::string_view separator = ", ") {
    std::ostringstream out;
    std::string_view between;
    for (const auto& item : items) {
        out << between << item;
        between = separator;
    }
    return std::move(out).str();
}

template <typename Map>
std::vector<std::string_view> keys_of(const Map& map) {
    std::vector<std::string_view> keys;
    keys.reserve(map.size());
    for (const auto& entry : map) {
        keys.emplace_back(entry.first);
    }
    return keys;
}

/// The whole text as a number, or nothing.
template <typename Integer = unsigned>
std::optional<Integer> parse_integer(std::string_view text, int base = 10) {
    Integer value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    const bool whole = error == std::errc() && end == text.data() + text.size();
    return whole ? std::optional(value) : std::nullopt;
}

/// The whole text as a finite number, with a decimal point or a comma.
std::optional<double> parse_decimal(std::string text);

/// The same with spaces around it, a plus before it or a percent sign after it.
std::optional<double> parse_percentage(std::string_view text);

/// With all the figures that tell it from its neighbours; a stream would give six.
std::string exact(double number);

std::string ascii_lower(std::string_view text);
std::string ascii_upper(std::string_view text);

/// Split at white space.
std::vector<std::string> split_words(std::string_view text);

/// Two upper-case digits.
std::string hex_byte(unsigned value);

/// Text that is safe in a log or a terminal: control characters and invalid UTF-8 are escaped.
std::string printable(std::string_view text);

/// A user's text for an error message: printable, in quotes, and cut short if it is long.
std::string quote(std::string_view text);

/// Text that D-Bus accepts: each invalid byte, NUL and noncharacter becomes U+FFFD.
std::string valid_utf8(std::string_view text);

std::string to_utf8(char32_t codepoint);
std::string to_utf8(std::u32string_view text);

/// An invalid byte becomes U+FFFD.
std::u32string to_utf32(std::string_view text);

}  // namespace ccb
