#include "clients/ccbctl/user_text.hpp"

#include <array>
#include <chrono>
#include <clocale>
#include <system_error>

#include <langinfo.h>
#include <poll.h>
#include <unistd.h>

#include "lib/text/piped_text.hpp"
#include "lib/util/encoding.hpp"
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

// Returns false at the time-out; -1 is for none.
bool wait_for_input(int timeout_ms) {
    pollfd input{STDIN_FILENO, POLLIN};
    const int ready = poll(&input, 1, timeout_ms);
    return ready != 0;
}

// Empty at the end of the input.
std::string read_some_input() {
    std::array<char, 4096> buffer{};
    const ssize_t size = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (size < 0) {
        throw std::system_error(errno, std::generic_category(), "standard input");
    }
    return {buffer.data(), static_cast<std::size_t>(size)};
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

void read_piped_text(unsigned rows, std::size_t most_bytes,
                     const std::function<void(std::string)>& show) {
    // Long enough for a line that is written in pieces, and too short to be seen.
    constexpr int pause_ms = 20;
    PipedText text(locale_charset(), rows, most_bytes);
    constexpr auto now = std::chrono::steady_clock::now;
    constexpr auto never = std::chrono::steady_clock::time_point::max();
    // When what is unfinished shows at the latest, for a spinner may never pause.
    auto show_at = never;
    bool more = true;
    while (more) {
        bool paused = now() >= show_at;
        if (!paused) {
            paused = !wait_for_input(show_at == never ? -1 : pause_ms);
        }
        if (!paused) {
            const std::string bytes = read_some_input();
            more = !bytes.empty();
            const auto texts = text.feed(bytes);
            std::ranges::for_each(texts, show);
            if (show_at == never || !texts.empty()) {
                show_at = now() + std::chrono::milliseconds(5 * pause_ms);
            }
        }
        if (paused || !more) {
            const auto unfinished = text.unfinished(more);
            if (unfinished) {
                show(*unfinished);
            }
            show_at = never;
        }
    }
}

}  // namespace ccb::cli
