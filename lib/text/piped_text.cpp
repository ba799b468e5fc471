#include "lib/text/piped_text.hpp"

#include <bit>
#include <utility>

#include "lib/util/strings.hpp"

namespace ccb {

std::vector<std::string> PipedText::feed(std::string_view bytes) {
    std::vector<std::string> texts;
    for (const char byte : bytes) {
        raw_ += byte;
        if (!encoding_) {
            detect_encoding();
        }
        if (!encoding_ || is_partial_utf16(raw_, *encoding_)) {
            continue;
        }
        for (const char next : from_encoding(raw_, *encoding_)) {
            take(next, texts);
        }
        raw_.clear();
    }
    return texts;
}

// A byte-order mark overrules the character set, and is no part of the text.
void PipedText::detect_encoding() {
    encoding_ = marked_encoding(raw_);
    if (encoding_) {
        charset_.clear();
        raw_.clear();
    } else if (!is_partial_byte_order_mark(raw_)) {
        encoding_ = Encoding::bytes;
    }
}

void PipedText::take(char byte, std::vector<std::string>& texts) {
    if (byte == '\0') {
        return;
    }
    const bool form_fed = rows_ > 1 && byte == '\f';
    if (byte != '\n' && !form_fed) {
        piece_ += byte;
        // A progress line may go on for ever.
        if (byte == '\r' || byte == '\b' || piece_.size() > 4 * most_bytes_) {
            const std::size_t whole = whole_characters();
            line_.write(decoded(piece_.substr(0, whole)));
            piece_.erase(0, whole);
        }
        return;
    }
    line_.write(decoded(std::exchange(piece_, {})));
    const std::string line = std::exchange(line_, TerminalLine(most_bytes_ + 1)).text();
    if (!form_fed || !line.empty()) {
        screen_.push_back(line);
    }
    if (screen_.size() == rows_ || (form_fed && !screen_.empty())) {
        texts.push_back(join(std::exchange(screen_, {}), "\n"));
        shown_.clear();
    }
}

std::string PipedText::decoded(std::string_view bytes) const {
    return from_charset(bytes, charset_);
}

// Of the piece. Only UTF-8 tells where a character ends.
std::size_t PipedText::whole_characters() const {
    for (std::size_t back = 1; charset_.empty() && back <= std::min<std::size_t>(piece_.size(), 3);
         ++back) {
        const int length =
            std::countl_one(static_cast<unsigned char>(piece_[piece_.size() - back]));
        if (length != 1) {
            return piece_.size() - (std::cmp_greater(length, back) ? back : 0);
        }
    }
    return piece_.size();
}

std::optional<std::string> PipedText::unfinished(bool more) {
    if (more && screen_.size() + 1 < rows_) {
        return std::nullopt;
    }
    std::string rest = piece_;
    if (more) {
        rest.resize(whole_characters());
    } else if (!encoding_) {
        rest += raw_;  // It was no byte-order mark after all.
    }
    TerminalLine line = line_;
    line.write(decoded(rest));
    std::vector<std::string> rows = screen_;
    if (const std::string last = line.text(); !last.empty()) {
        rows.push_back(last);
    } else if (more && shown_.empty()) {
        return std::nullopt;
    }
    const std::string text = join(rows, "\n");
    return std::exchange(shown_, text) == text ? std::nullopt : std::optional(text);
}

}  // namespace ccb
