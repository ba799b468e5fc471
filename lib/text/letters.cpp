#include "lib/text/letters.hpp"

#include <algorithm>

#include <utf8proc.h>

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

std::u32string normalise(std::string_view text, int options) {
    const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data());
    const auto flags = static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE);
    auto count = utf8proc_decompose(bytes, std::ssize(text), nullptr, 0, flags);
    std::vector<utf8proc_int32_t> buffer(
        static_cast<std::size_t>(std::max<decltype(count)>(count, 0)));
    utf8proc_decompose(bytes, std::ssize(text), buffer.data(), std::ssize(buffer), flags);
    count = utf8proc_normalize_utf32(buffer.data(), std::ssize(buffer), flags);
    return {buffer.begin(), buffer.begin() + count};
}

const utf8proc_property_t& properties(char32_t codepoint) {
    return *utf8proc_get_property(static_cast<utf8proc_int32_t>(codepoint));
}

char32_t as_letter(char32_t codepoint) {
    const auto category = properties(codepoint).category;
    if ((codepoint >= '\t' && codepoint <= '\r') || category == UTF8PROC_CATEGORY_ZL ||
        category == UTF8PROC_CATEGORY_ZP) {
        return ' ';
    }
    if (properties(codepoint).boundclass == UTF8PROC_BOUNDCLASS_REGIONAL_INDICATOR) {
        return U'⚑';
    }
    return category == UTF8PROC_CATEGORY_CC ? U'\uFFFD' : codepoint;
}

// A skin tone, a flag's second half, a picture behind a joiner, the frame of a keycap, or the LF
// of a CRLF. Whatever else continues a grapheme, such as Thai's sara am, has a cell of its own.
bool is_absorbed(char32_t codepoint) {
    const utf8proc_property_t& is = properties(codepoint);
    return codepoint == '\n' || codepoint == U'\u20E3' || is.category == UTF8PROC_CATEGORY_SK ||
           is.boundclass == UTF8PROC_BOUNDCLASS_REGIONAL_INDICATOR ||
           is.boundclass == UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC;
}

}  // namespace

bool is_letter(char32_t codepoint) {
    const auto category = properties(codepoint).category;
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LT;
}

bool is_mark(char32_t codepoint) {
    const auto category = properties(codepoint).category;
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME;
}

bool is_invisible(char32_t codepoint) {
    return properties(codepoint).category == UTF8PROC_CATEGORY_CF ||
           properties(codepoint).ignorable != 0;
}

std::u32string composed(std::u32string_view text) {
    return normalise(to_utf8(text), UTF8PROC_COMPOSE);
}

std::u32string canonical_parts(char32_t codepoint) {
    return normalise(to_utf8(codepoint), UTF8PROC_DECOMPOSE);
}

std::u32string compatible_parts(char32_t codepoint) {
    return normalise(to_utf8(codepoint), UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
}

Letters to_letters(std::string_view text) {
    Letters letters;
    utf8proc_int32_t state = 0;
    utf8proc_int32_t previous = 0;
    for (const char32_t codepoint : normalise(valid_utf8(text), UTF8PROC_COMPOSE)) {
        const auto current = static_cast<utf8proc_int32_t>(codepoint);
        const bool breaks = utf8proc_grapheme_break_stateful(previous, current, &state);
        const bool continues = !breaks && !letters.empty();
        previous = current;
        if (continues && is_absorbed(codepoint)) {
            continue;
        }
        if (!continues || !is_mark(codepoint)) {
            letters.push_back({as_letter(codepoint)});
        } else if (!is_invisible(codepoint)) {
            letters.back().marks += codepoint;
        }
    }
    return letters;
}

}  // namespace ccb
