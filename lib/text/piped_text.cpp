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
    const bool form_feed = rows_ > 1 && byte == '\f';
    if (byte != '\n' && !form_feed) {
        extend_line(byte);
        return;
    }
    const std::string line = end_line();
    if (!form_feed || !line.empty()) {
        screen_.push_back(line);
    }
    if (screen_.size() == rows_ || (form_feed && !screen_.empty())) {
        texts.push_back(join(screen_, "\n"));
        screen_.clear();
        shown_.clear();
    }
}

void PipedText::extend_line(char byte) {
    piece_ += byte;
    // A progress line may go on for ever.
    if (byte == '\r' || byte == '\b' || piece_.size() > 4 * most_bytes_) {
        const std::size_t whole = whole_characters();
        line_.write(decoded(piece_.substr(0, whole)));
        piece_.erase(0, whole);
    }
}

std::string PipedText::end_line() {
    line_.write(decoded(piece_));
    piece_.clear();
    std::string text = line_.text();
    line_ = TerminalLine(most_bytes_ + 1);
    return text;
}

std::string PipedText::decoded(std::string_view bytes) const {
    return from_charset(bytes, charset_);
}

// The size of the piece, less a character that is cut off. Only UTF-8 tells where one ends.
std::size_t PipedText::whole_characters() const {
    if (!charset_.empty()) {
        return piece_.size();
    }
    for (std::size_t tail = 1; tail <= std::min<std::size_t>(piece_.size(), 3); ++tail) {
        const std::size_t start = piece_.size() - tail;
        const int length = std::countl_one(static_cast<unsigned char>(piece_[start]));
        const bool is_continuation = length == 1;
        if (!is_continuation) {
            return std::cmp_greater(length, tail) ? start : piece_.size();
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
    if (text == shown_) {
        return std::nullopt;
    }
    shown_ = text;
    return shown_;
}

}  // namespace ccb
