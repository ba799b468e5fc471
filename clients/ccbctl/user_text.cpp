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

// Waits for input. Its end completes the last text.
std::vector<std::string> read_texts(PipedInput& input, PipedText& text) {
    std::vector<std::string> texts = text.feed(input.read());
    if (auto last = input.ended() ? text.unfinished(/*more=*/false) : std::nullopt) {
        texts.push_back(std::move(*last));
    }
    return texts;
}

// wget and sensors end with a blank line. One that comes by itself is meant to clear the glass.
const std::string& newest_worth_showing(const std::vector<std::string>& texts) {
    const auto has_words = [](const std::string& text) {
        return text.find_first_not_of(" \t\n") != std::string::npos;
    };
    const auto newest = std::find_if(texts.rbegin(), texts.rend(), has_words);
    return newest == texts.rend() ? texts.back() : *newest;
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

void follow_text(unsigned rows, const std::function<void(std::string)>& show) {
    // Long enough for a line that is written in pieces, and too short to be seen.
    constexpr int pause_ms = 20;
    // A spinner may never pause.
    constexpr auto longest_wait = std::chrono::milliseconds(100);
    constexpr auto now = std::chrono::steady_clock::now;
    PipedInput input(STDIN_FILENO);
    PipedText text(locale_charset(), rows, limits::text_bytes);
    while (!input.ended()) {
        std::vector<std::string> texts = read_texts(input, text);
        auto give_up_at = now() + longest_wait;
        for (;;) {
            if (!texts.empty()) {
                show(newest_worth_showing(texts));
                give_up_at = now() + longest_wait;
            }
            if (input.ended() || now() >= give_up_at || !input.has_input(pause_ms)) {
                break;
            }
            texts = read_texts(input, text);
        }
        if (input.ended()) {
            return;
        }
        if (const auto unfinished = text.unfinished(/*more=*/true)) {
            show(*unfinished);
        }
    }
}

void follow_lines(const std::function<void(const std::vector<std::string>&)>& take) {
    PipedInput input(STDIN_FILENO);
    PipedText text(locale_charset(), 1, limits::text_bytes);
    while (!input.ended()) {
        take(read_texts(input, text));
    }
}

}  // namespace ccb::cli
