#include "clients/player/title_format.hpp"

#include <array>
#include <stdexcept>

#include "clients/player/tags.hpp"
#include "lib/util/strings.hpp"

namespace ccb::player {
namespace {

constexpr std::array<std::string_view, 6> tag_names{"artist", "title", "album",
                                                    "track",  "name",  "file"};

std::string tag_or_fallback(const Tags& tags, const std::string& name) {
    const std::vector<std::string> choices =
        name == "title" ? std::vector<std::string>{"title", "name", "file"} : std::vector{name};
    for (const std::string& choice : choices) {
        if (tags.contains(choice)) {
            return tags.at(choice);
        }
    }
    return "";
}

}  // namespace

TitleFormat::TitleFormat(std::string_view format) {
    int depth = 0;
    while (!format.empty() && depth >= 0) {
        tokens_.push_back(take_token(format));
        depth += tokens_.back().kind == Token::Kind::open ? 1 : 0;
        depth -= tokens_.back().kind == Token::Kind::close ? 1 : 0;
    }
    if (depth != 0) {
        throw std::invalid_argument("its [ and ] do not pair up; #[ and #] are plain brackets");
    }
}

TitleFormat::Token TitleFormat::take_token(std::string_view& format) {
    const char first = format.front();
    format.remove_prefix(1);
    if (first == '[' || first == ']') {
        return {.kind = first == '[' ? Token::Kind::open : Token::Kind::close};
    }
    if (first == '#' && !format.empty()) {
        const std::string plain(format.substr(0, 1));
        format.remove_prefix(1);
        return {Token::Kind::text, plain};
    }
    if (first != '%') {
        return {Token::Kind::text, {first}};
    }
    const std::size_t end = format.find('%');
    if (end == std::string_view::npos) {
        throw std::invalid_argument("a % is not closed; #% is a plain one");
    }
    const std::string name(format.substr(0, end));
    if (std::ranges::count(tag_names, name) == 0) {
        throw std::invalid_argument(
            concat("there is no tag ", quote(name), "; there are ", join(tag_names)));
    }
    format.remove_prefix(end + 1);
    return {Token::Kind::tag, name};
}

std::string TitleFormat::apply(const Tags& tags) const {
    struct Group {
        std::string text;
        bool complete = true;
    };
    std::vector<Group> groups(1);
    for (const auto& [kind, text] : tokens_) {
        if (kind == Token::Kind::open) {
            groups.emplace_back();
        } else if (kind == Token::Kind::close) {
            const Group inner = groups.back();
            groups.pop_back();
            groups.back().text += inner.complete ? inner.text : "";
        } else {
            const std::string value = kind == Token::Kind::tag ? tag_or_fallback(tags, text) : text;
            groups.back().text += value;
            groups.back().complete = groups.back().complete && !value.empty();
        }
    }
    const std::string line = one_line(groups.front().text);
    return line.empty() ? tag_or_fallback(tags, "title") : line;
}

}  // namespace ccb::player
