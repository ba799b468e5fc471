#include "lib/util/encoding.hpp"

#include <array>
#include <cstdint>

#include <iconv.h>

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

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
        const bool stuck =
            iconv(converter, flushed ? nullptr : &in, &left, &out, &room) == SIZE_MAX &&
            errno != E2BIG;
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

std::string from_utf16(std::string_view bytes, bool big_endian) {
    const auto unit = [&](std::size_t at) -> char32_t {
        const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(bytes[at + i]); };
        return at + 1 < bytes.size() ? byte(big_endian ? 0 : 1) * 256U + byte(big_endian ? 1 : 0)
                                     : U'\uFFFD';
    };
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        char32_t codepoint = unit(at);
        if (codepoint >> 10U == 0x36 && unit(at + 2) >> 10U == 0x37) {
            at += 2;
            codepoint = 0x10000 + ((codepoint & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
        }
        text += to_utf8(codepoint);
    }
    return text;
}

std::string from_any_utf(std::string_view bytes) {
    const bool big = bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == '\0');
    const bool little = bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0');
    const std::string text = big || little ? from_utf16(bytes, big) : std::string(bytes);
    return text.substr(text.starts_with("\uFEFF") ? 3 : 0);
}

}  // namespace ccb
