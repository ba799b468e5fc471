#include "clients/player/tags.hpp"

#include <filesystem>

#include "lib/util/strings.hpp"

namespace ccb::player {
namespace {

constexpr std::size_t longest_line = 500;  // In bytes. Panel.Measure takes 512.

bool is_blank(char32_t c) {
    const bool is_control = c < ' ' || (c >= 0x7F && c < 0xA0);
    return is_control || c == ' ' || c == U'\u2028' || c == U'\u2029';
}

std::string percent_decoded(std::string_view text) {
    std::string bytes;
    while (!text.empty()) {
        const bool is_escape = text.front() == '%' && text.size() >= 3;
        const auto byte = is_escape ? parse_integer(text.substr(1, 2), 16) : std::nullopt;
        bytes += byte ? static_cast<char>(*byte) : text.front();
        text.remove_prefix(byte ? 3 : 1);
    }
    return bytes;
}

}  // namespace

std::string one_line(std::string_view text) {
    std::string line;
    bool wants_space = false;
    for (const char32_t c : to_utf32(valid_utf8(text))) {
        if (is_blank(c)) {
            wants_space = !line.empty();
            continue;
        }
        if (line.size() >= longest_line) {
            return line + "…";
        }
        line += (wants_space ? " " : "") + to_utf8(c);
        wants_space = false;
    }
    return line;
}

void add_tag(Tags& tags, std::string_view name, std::string_view value) {
    std::string line = one_line(value);
    if (!line.empty()) {
        tags.emplace(name, std::move(line));
    }
}

std::string name_of_file(std::string_view path_or_url) {
    const std::size_t end_of_scheme = path_or_url.find("://");
    if (end_of_scheme == std::string_view::npos) {
        return std::filesystem::path(path_or_url).stem();
    }
    std::string_view address = path_or_url.substr(end_of_scheme + 3);
    if (path_or_url.starts_with("file://")) {
        return std::filesystem::path(percent_decoded(address)).stem();
    }
    address = address.substr(0, address.find_first_of("?#"));
    const std::size_t end_of_login = address.substr(0, address.find('/')).rfind('@');
    if (end_of_login != std::string_view::npos) {
        address.remove_prefix(end_of_login + 1);
    }
    return percent_decoded(address);
}

}  // namespace ccb::player
