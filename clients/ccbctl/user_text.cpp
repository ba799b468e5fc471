#include "clients/ccbctl/user_text.hpp"

#include <chrono>
#include <clocale>

#include <langinfo.h>
#include <unistd.h>

#include "clients/ccbctl/piped_input.hpp"
#include "lib/text/piped_text.hpp"
#include "lib/util/encoding.hpp"
#include "lib/util/refusal.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

// Empty for UTF-8 and for the C locale. A locale that ssh brought along may not be installed, and
// then its name has to tell.
std::string locale_charset() {
    std::string charset;
    for (const char* variable : {"LANG", "LC_CTYPE", "LC_ALL"}) {
        const char* value = std::getenv(variable);
        if (value != nullptr && *value != '\0') {
            charset = value;
        }
    }
    if (const std::size_t point = charset.find('.'); point != std::string::npos) {
        charset = charset.substr(point + 1, charset.find('@') - point - 1);
    } else {
        locale_t locale = newlocale(LC_CTYPE_MASK, "", nullptr);
        if (locale == nullptr) {
            return "";
        }
        charset = nl_langinfo_l(CODESET, locale);
        freelocale(locale);
    }
    charset = ascii_lower(charset);
    return charset == "utf-8" || charset == "utf8" || charset == "ansi_x3.4-1968" ? "" : charset;
}

}  // namespace

std::string from_locale(std::string_view bytes) {
    return from_charset(bytes, locale_charset());
}

std::string as_shown(std::string_view bytes) {
    PipedText text(locale_charset(), 1, bytes.size());
    const auto lines = text.feed(std::string(bytes) + '\n');
    return join(lines, "\n");
}

void follow_text(const TextStream& stream, const std::function<void(std::string)>& show) {
    // Long enough for a line that is written in pieces, and too short to be seen.
    constexpr int pause_ms = 20;
    constexpr auto now = std::chrono::steady_clock::now;
    constexpr auto never = std::chrono::steady_clock::time_point::max();
    PipedInput input(STDIN_FILENO);
    PipedText text(locale_charset(), stream.rows, limits::text_bytes);
    // When what is unfinished shows at the latest, for a spinner may never pause.
    auto show_at = never;
    while (!input.ended()) {
        const bool paused = show_at != never && (now() >= show_at || !input.has_input(pause_ms));
        std::vector<std::string> texts;
        if (!paused) {
            texts = text.feed(input.read());
        }
        if (paused || input.ended()) {
            show_at = never;
            if (auto unfinished = text.unfinished(/*more=*/!input.ended())) {
                texts.push_back(std::move(*unfinished));
            }
        }
        if (stream.whole_lines) {
            std::erase_if(texts, [](const std::string& line) {
                return line.find_first_not_of(' ') == std::string::npos;
            });
        }
        if (!texts.empty()) {
            show(texts.back());
        }
        if (!paused && !stream.whole_lines && (show_at == never || !texts.empty())) {
            show_at = now() + std::chrono::milliseconds(5 * pause_ms);
        }
    }
}

}  // namespace ccb::cli
