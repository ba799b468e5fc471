#include "lib/util/encoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include <iconv.h>

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

struct ByteOrderMark {
    std::string_view bytes;
    Encoding encoding;
};

constexpr std::array<ByteOrderMark, 3> byte_order_marks{{{"\xEF\xBB\xBF", Encoding::bytes},
                                                         {"\xFF\xFE", Encoding::utf16_little},
                                                         {"\xFE\xFF", Encoding::utf16_big}}};

// In UTF-16, one of the two bytes of an ASCII character is zero.
Encoding encoding_of_ascii(std::string_view bytes) {
    if (bytes.size() < 2) {
        return Encoding::bytes;
    }
    if (bytes[0] == '\0') {
        return Encoding::utf16_big;
    }
    return bytes[1] == '\0' ? Encoding::utf16_little : Encoding::bytes;
}

// A code unit that is cut off gives U+FFFD.
char32_t utf16_unit(std::string_view bytes, std::size_t at, Encoding encoding) {
    if (at + 1 >= bytes.size()) {
        return U'\uFFFD';
    }
    const char32_t first = static_cast<unsigned char>(bytes[at]);
    const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
    return encoding == Encoding::utf16_big ? first << 8U | second : second << 8U | first;
}

bool is_high_surrogate(char32_t unit) {
    return unit >= 0xD800 && unit < 0xDC00;
}

bool is_low_surrogate(char32_t unit) {
    return unit >= 0xDC00 && unit < 0xE000;
}

// An invalid byte gives U+FFFD.
std::optional<std::string> convert(std::string bytes, const char* charset) {
    iconv_t converter = iconv_open("UTF-8", charset);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string text;
    char* in = bytes.data();
    std::size_t left = bytes.size();
    for (bool flushed = false; !flushed;) {
        std::array<char, 256> buffer{};
        char* out = buffer.data();
        std::size_t room = buffer.size();
        flushed = left == 0;
        const std::size_t result = iconv(converter, flushed ? nullptr : &in, &left, &out, &room);
        const bool stuck = result == SIZE_MAX && errno != E2BIG;
        text.append(buffer.data(), out);
        if (stuck && !flushed) {
            text += "\uFFFD";
            ++in;
            --left;
        }
    }
    iconv_close(converter);
    return text;
}

}  // namespace

bool is_known_charset(const std::string& charset) {
    return convert("", charset.c_str()).has_value();
}

std::string from_charset(std::string_view bytes, const std::string& charset) {
    const std::string given(bytes);
    auto text = charset.empty() ? std::nullopt : convert(given, charset.c_str());
    if (!text && to_utf8(to_utf32(bytes)) != bytes) {
        text = convert(given, "WINDOWS-1252");
    }
    return valid_utf8(text.value_or(given));
}

std::optional<Encoding> marked_encoding(std::string_view bytes) {
    for (const ByteOrderMark& mark : byte_order_marks) {
        if (bytes.starts_with(mark.bytes)) {
            return mark.encoding;
        }
    }
    return std::nullopt;
}

bool is_partial_byte_order_mark(std::string_view bytes) {
    return std::ranges::any_of(byte_order_marks, [&](const ByteOrderMark& mark) {
        return mark.bytes.starts_with(bytes) && mark.bytes != bytes;
    });
}

std::size_t count_byte_order_bytes(std::string_view bytes) {
    std::string of_any_mark;
    for (const ByteOrderMark& mark : byte_order_marks) {
        of_any_mark += mark.bytes;
    }
    return std::min(bytes.find_first_not_of(of_any_mark), bytes.size());
}

bool is_partial_utf16(std::string_view bytes, Encoding encoding) {
    if (encoding == Encoding::bytes) {
        return false;
    }
    const std::size_t needed = is_high_surrogate(utf16_unit(bytes, 0, encoding)) ? 4 : 2;
    return bytes.size() < needed;
}

std::string from_encoding(std::string_view bytes, Encoding encoding) {
    if (encoding == Encoding::bytes) {
        return std::string(bytes);
    }
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        char32_t codepoint = utf16_unit(bytes, at, encoding);
        const char32_t next = utf16_unit(bytes, at + 2, encoding);
        if (is_high_surrogate(codepoint) && is_low_surrogate(next)) {
            codepoint = 0x10000 + ((codepoint & 0x3FFU) << 10U) + (next & 0x3FFU);
            at += 2;
        }
        text += to_utf8(codepoint);
    }
    return text;
}

std::string from_any_utf(std::string_view bytes) {
    const Encoding encoding = marked_encoding(bytes).value_or(encoding_of_ascii(bytes));
    const std::string text = from_encoding(bytes, encoding);
    return text.substr(text.starts_with("\uFEFF") ? 3 : 0);
}

}  // namespace ccb
