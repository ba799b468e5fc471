#include "lib/json/source.hpp"

#include <algorithm>

#include "lib/json/node.hpp"
#include "lib/util/encoding.hpp"

namespace ccb {
namespace {

std::string decode(std::string_view bytes) {
    std::string text = from_any_utf(bytes);
    for (std::size_t at = text.find('\r'); at != std::string::npos; at = text.find('\r', at + 1)) {
        if (text[at + 1] != '\n') {
            text[at] = '\n';
        }
    }
    // The parser would take NUL for the end of the file, and ignore the rest.
    std::ranges::replace(text, '\0', '\x01');
    return text;
}

bool is_figure(char c) {
    return c >= '0' && c <= '9';
}

// Why a word without quotes is no value, or nothing if it may be one.
std::string error_in_word(const std::string& word) {
    if (std::ranges::all_of(word, is_figure) && !word.starts_with('0')) {
        return "";  // Most words, and quickly told.
    }
    const std::string lower = ascii_lower(word);
    const bool numeric = word.find_first_not_of("0123456789+-.eE") == std::string::npos &&
                         word.find_first_of("eE") != 0;
    if (word == "true" || word == "false" || word == "null") {
        return "";
    }
    if (lower == "true" || lower == "false") {
        return concat("write ", lower, " in small letters");
    }
    if (lower == "yes" || lower == "no") {
        return concat("write ", lower == "yes" ? "true" : "false", ", not ", word);
    }
    if (const std::size_t digits = word.find_first_not_of("0123456789-.");
        !numeric && digits > 0 && !lower.starts_with("0x") && !lower.ends_with('h')) {
        return concat("write the number alone: ", word.substr(0, digits), ", not ", quote(word));
    }
    if (numeric) {
        const bool padded = word.size() > 1 && word[0] == '0' && is_figure(word[1]);
        return padded ? concat("write ", quote(word), " without the 0 in front") : "";
    }
    if (lower.starts_with("0x")) {
        if (const auto number = parse_integer(lower.substr(2), 16)) {
            return concat("a hex number needs quotes: write ", quote(word), " for a byte, or ",
                          *number);
        }
    }
    return concat("a word needs double quotes: write ", quote(word));
}

class Scanner {
public:
    Scanner(std::string text, const std::string& file) : text_(std::move(text)), file_(file) {}

    std::string run() {
        while (at_ < text_.size()) {
            if (const std::size_t size = size_of_blank(); size > 0) {
                std::replace_if(
                    &text_[at_], &text_[at_ + size], [](char c) { return c != '\n'; }, ' ');
                at_ += size;
            } else {
                take_token();
            }
        }
        return std::move(text_);
    }

private:
    [[nodiscard]] bool at(std::string_view start) const {
        return std::string_view(text_).substr(at_).starts_with(start);
    }

    // Figures and commas are most of a file, and need none of the slower checks.
    [[nodiscard]] bool at_figure_or_comma() const {
        return is_figure(text_[at_]) || text_[at_] == ',';
    }

    [[noreturn]] void fail(std::size_t where, const std::string& cause) const {
        const auto line = 1 + std::ranges::count(std::string_view(text_).substr(0, where), '\n');
        throw FileError(concat(printable(file_), ':', line, ": ", cause));
    }

    // White space or a comment. Web pages and word processors bring their own spaces.
    [[nodiscard]] std::size_t size_of_blank() const {
        if (at_figure_or_comma()) {
            return 0;
        }
        for (const std::string_view space : {" ", "\t", "\r", "\n", "\u00A0", "\u2002", "\u2003",
                                             "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"}) {
            if (at(space)) {
                return space.size();
            }
        }
        if (at("/*")) {
            const std::size_t end = text_.find("*/", at_ + 2);
            if (end == std::string::npos) {
                fail(at_, "this comment never ends; close it with */");
            }
            return end + 2 - at_;
        }
        return at("//") ? std::min(text_.find('\n', at_), text_.size()) - at_ : 0;
    }

    void refuse_wrong_punctuation() const {
        if (at("#")) {
            fail(at_, "a comment begins with //, not with #");
        }
        if (at(";")) {
            fail(at_, "a comma goes between values, not a semicolon");
        }
        for (const std::string_view mark : {"'", "`", "“", "”", "„", "‘", "’", "«"}) {
            if (at(mark)) {
                fail(at_, concat("write straight double quotes (\"), not ", mark));
            }
        }
        if (at("=")) {
            fail(at_, "a colon goes after a key, not =");
        }
    }

    void take_token() {
        if (!at_figure_or_comma()) {
            refuse_wrong_punctuation();
        }
        const char c = text_[at_];
        const std::size_t start = at_;
        const bool is_value = std::string_view(",:]}").find(c) == std::string_view::npos;
        if (is_value && !open_.empty() && (last_ == 'v' || last_ == ']' || last_ == '}')) {
            fail(last_at_, last_was_key_ ? "a colon is missing after this key"
                                         : "a comma is missing after the value on this line");
        }
        if (c == '"') {
            skip_string();
        } else if (is_value && c != '{' && c != '[') {
            skip_word();
        } else {
            ++at_;
        }
        if ((c == '}' || c == ']') && last_ == ',' && comma_follows_value_) {
            text_[last_at_] = ' ';
        }
        note(c, start);
    }

    void note(char c, std::size_t start) {
        comma_follows_value_ = last_ != '[' && last_ != '{';
        last_was_key_ = c == '"' && open_.ends_with('{') && last_ != ':';
        if (c == '{' || c == '[') {
            open_ += c;
        } else if ((c == '}' || c == ']') && !open_.empty()) {
            open_.pop_back();
        }
        last_ = std::string_view(",:[]{}").find(c) == std::string_view::npos ? 'v' : c;
        last_at_ = start;
    }

    void skip_string() {
        const std::size_t start = at_;
        ++at_;
        while (at_ < text_.size() && text_[at_] != '"' && text_[at_] != '\n') {
            const bool escape = text_[at_] == '\\';
            at_ += escape ? 2 : 1;
        }
        if (at_ >= text_.size() || text_[at_] != '"') {
            fail(start, "a closing quote is missing, or is not a straight one (\")");
        }
        ++at_;
    }

    void skip_word() {
        const std::size_t start = at_;
        while (at_ < text_.size() && size_of_blank() == 0 &&
               std::string_view(",:[]{}\"#;=").find(text_[at_]) == std::string_view::npos) {
            ++at_;
        }
        const std::string error = error_in_word(text_.substr(start, at_ - start));
        if (!error.empty() && !open_.empty()) {
            fail(start, error);
        }
    }

    std::string text_;
    const std::string& file_;
    std::size_t at_ = 0;
    std::string open_;  ///< The brackets that are not closed yet.
    char last_ = '[';   ///< The last token: its character, or 'v' for a string or a word.
    std::size_t last_at_ = 0;
    bool last_was_key_ = false;
    bool comma_follows_value_ = false;
};

}  // namespace

std::string to_strict_json(std::string_view bytes, const std::string& file) {
    return Scanner(decode(bytes), file).run();
}

}  // namespace ccb
