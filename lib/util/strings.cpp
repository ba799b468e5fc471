#include "lib/util/strings.hpp"

#include <array>
#include <cmath>

#include <utf8proc.h>

namespace ccb {
namespace {

// Calls `visit` with each code point and its bytes. An invalid byte is code point -1.
template <typename Visit>
void each_codepoint(std::string_view text, Visit visit) {
    while (!text.empty()) {
        utf8proc_int32_t codepoint = -1;
        const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                             std::ssize(text), &codepoint);
        const std::size_t used = length > 0 ? static_cast<std::size_t>(length) : 1;
        visit(length > 0 ? codepoint : -1, text.substr(0, used));
        text.remove_prefix(used);
    }
}

}  // namespace

std::optional<double> parse_decimal(std::string text) {
    std::ranges::replace(text, ',', '.');
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool whole = error == std::errc() && end == text.data() + text.size();
    return whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> parse_percentage(std::string_view text) {
    // Many locales put a no-break space before the sign.
    constexpr std::u32string_view spaces = U" \t\r\n\u00A0\u202F";
    std::u32string number = to_utf32(text);
    const auto trim = [&] {
        number.erase(number.find_last_not_of(spaces) + 1);
        number.erase(0, number.find_first_not_of(spaces));
    };
    trim();
    if (number.ends_with('%')) {
        number.pop_back();
    }
    trim();
    return parse_decimal(to_utf8(number.substr(number.starts_with('+') ? 1 : 0)));
}

std::string exact(double number) {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number).ptr};
}

std::string ascii_lower(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') {
            c = static_cast<char>(c - 'A' + 'a');
        }
    }
    return lower;
}

std::string ascii_upper(std::string_view text) {
    std::string upper(text);
    for (char& c : upper) {
        c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    }
    return upper;
}

std::vector<std::string> split_words(std::string_view text) {
    constexpr std::string_view spaces = " \t\n\v\f\r";
    std::vector<std::string> words;
    std::size_t first = text.find_first_not_of(spaces);
    while (first != std::string_view::npos) {
        const std::size_t end = text.find_first_of(spaces, first);
        words.emplace_back(text.substr(first, end - first));
        first = text.find_first_not_of(spaces, end);
    }
    return words;
}

std::string hex_byte(unsigned value) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    return {digits[(value >> 4U) & 15U], digits[value & 15U]};
}

std::string printable(std::string_view text) {
    std::string safe;
    each_codepoint(text, [&](int codepoint, std::string_view bytes) {
        if (codepoint >= 0x20 && (codepoint < 0x7F || codepoint > 0x9F)) {
            safe += bytes;
        } else if (codepoint == '\n') {
            safe += "\\n";
        } else {
            for (const char byte : bytes) {
                safe += "\\x" + hex_byte(static_cast<unsigned char>(byte));
            }
        }
    });
    return safe;
}

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 80;
    return '"' + printable(text.substr(0, longest)) + (text.size() > longest ? "...\"" : "\"");
}

std::string valid_utf8(std::string_view text) {
    std::string valid;
    each_codepoint(text, [&](int codepoint, std::string_view bytes) {
        const bool noncharacter =
            (codepoint >= 0xFDD0 && codepoint <= 0xFDEF) || codepoint % 0x10000 >= 0xFFFE;
        valid += codepoint <= 0 || noncharacter ? "\uFFFD" : bytes;
    });
    return valid;
}

std::string to_utf8(char32_t codepoint) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto length =
        utf8proc_encode_char(static_cast<utf8proc_int32_t>(codepoint), bytes.data());
    return {bytes.begin(), bytes.begin() + length};
}

std::string to_utf8(std::u32string_view text) {
    std::string bytes;
    for (const char32_t codepoint : text) {
        bytes += to_utf8(codepoint);
    }
    return bytes;
}

std::u32string to_utf32(std::string_view text) {
    std::u32string codepoints;
    each_codepoint(text, [&](int codepoint, std::string_view /*bytes*/) {
        codepoints += codepoint < 0 ? U'\uFFFD' : static_cast<char32_t>(codepoint);
    });
    return codepoints;
}

}  // namespace ccb
