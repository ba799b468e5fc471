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
        charset = value != nullptr && *value != '\0' ? value : charset;
    }
    if (const std::size_t point = charset.find('.'); point != std::string::npos) {
        charset = charset.substr(point + 1, charset.find('@') - point - 1);
    } else if (locale_t locale = newlocale(LC_CTYPE_MASK, "", nullptr)) {
        charset = nl_langinfo_l(CODESET, locale);
        freelocale(locale);
    } else {
        return "";
    }
    charset = ascii_lower(charset);
    return charset == "utf-8" || charset == "utf8" || charset == "ansi_x3.4-1968" ? "" : charset;
}

}  // namespace

std::string from_locale(std::string_view bytes) {
    return from_charset(bytes, locale_charset());
}

std::string as_shown(std::string_view bytes) {
    return join(PipedText(locale_charset(), 1, bytes.size()).feed(std::string(bytes) + '\n'), "\n");
}

void read_piped_text(unsigned rows, std::size_t most_bytes,
                     const std::function<void(std::string)>& show) {
    // Long enough for a line that is written in pieces, and too short to be seen.
    constexpr int pause_ms = 20;
    PipedText text(locale_charset(), rows, most_bytes);
    std::array<char, 4096> buffer{};
    // When what is unfinished shows at the latest, for a spinner may never pause.
    constexpr auto never = std::chrono::steady_clock::time_point::max();
    constexpr auto now = std::chrono::steady_clock::now;
    auto look_at = never;
    for (ssize_t size = 1; size != 0;) {
        pollfd input{STDIN_FILENO, POLLIN};
        const bool look =
            now() >= look_at || poll(&input, 1, look_at == never ? -1 : pause_ms) == 0;
        if (!look) {
            size = read(STDIN_FILENO, buffer.data(), buffer.size());
            if (size < 0) {
                throw std::system_error(errno, std::generic_category(), "standard input");
            }
            const auto texts = text.feed({buffer.data(), static_cast<std::size_t>(size)});
            std::ranges::for_each(texts, show);
            if (look_at == never || !texts.empty()) {
                look_at = now() + std::chrono::milliseconds(5 * pause_ms);
            }
        }
        if (look || size == 0) {
            if (const auto unfinished = text.unfinished(size != 0)) {
                show(*unfinished);
            }
            look_at = never;
        }
    }
}

}  // namespace ccb::cli
