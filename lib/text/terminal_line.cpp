#include "lib/text/terminal_line.hpp"

#include <algorithm>

#include "lib/text/letters.hpp"
#include "lib/util/strings.hpp"

namespace ccb {

void TerminalLine::write(std::string_view text) {
    for (const char32_t c : to_utf32(text)) {
        take(c);
    }
}

std::string TerminalLine::text() const {
    return join(cells_, "");
}

// The forms are those of ECMA-48, 5.3 to 5.6.
void TerminalLine::take(char32_t c) {
    if (c == '\033') {
        state_ = State::escape;
    } else if (c >= 0x80 && c < 0xA0) {
        take_escape(c - 0x40);
    } else if (state_ == State::string) {
        if (c == '\a') {
            state_ = State::text;
        }
    } else if (c == '\r') {
        cursor_ = 0;
    } else if (c == '\b' && cursor_ > 0) {
        --cursor_;
    } else if (c == '\t' || (c >= ' ' && c != 0x7F)) {
        take_printable(c);
    }
}

void TerminalLine::take_printable(char32_t c) {
    if (state_ == State::text) {
        print(c);
    } else if (state_ == State::escape) {
        take_escape(c);
    } else if (state_ == State::control_sequence) {
        take_control_sequence(c);
    } else if (state_ == State::single_shift || c >= '0') {
        state_ = State::text;  // This was the sequence's final character.
    }
}

void TerminalLine::take_escape(char32_t c) {
    number_ = 0;
    if (c == '[') {
        state_ = State::control_sequence;
    } else if (std::u32string_view(U"]PX^_k").find(c) != std::u32string_view::npos) {
        state_ = State::string;
    } else if (c == 'N' || c == 'O') {
        state_ = State::single_shift;
    } else {
        state_ = c < '0' ? State::intermediate : State::text;
    }
}

void TerminalLine::take_control_sequence(char32_t c) {
    if (c >= '@') {
        execute(c);
        state_ = State::text;
    } else if (c >= '0' && c <= '9') {
        number_ = std::min(10 * number_ + c - '0', most_cells_);
    } else {
        number_ = 0;
    }
}

void TerminalLine::print(char32_t c) {
    constexpr std::size_t longest_cell = 64;
    if (cursor_ > 0 && cursor_ <= cells_.size() && (is_mark(c) || is_invisible(c))) {
        std::string& cell = cells_[cursor_ - 1];
        if (cell.size() < longest_cell) {
            cell += to_utf8(c);
        }
    } else if (cursor_ < most_cells_) {
        cells_.resize(std::max(cells_.size(), cursor_ + 1), " ");
        cells_[cursor_] = to_utf8(c);
        ++cursor_;
    }
}

void TerminalLine::execute(char32_t command) {
    const std::size_t count = std::max<std::size_t>(number_, 1);
    switch (command) {
    case 'C': cursor_ = std::min(cursor_ + count, most_cells_); break;
    case 'D': cursor_ -= std::min(cursor_, count); break;
    case 'G':
    case 'H': cursor_ = count - 1; break;
    case 'J':
    case 'K': erase(); break;
    default: break;
    }
}

// The parameter is 0 for the cells from the cursor on, 1 for those up to it, and 2 for all.
void TerminalLine::erase() {
    if (number_ == 0) {
        cells_.resize(std::min(cells_.size(), cursor_));
    } else if (number_ == 1) {
        std::fill_n(cells_.begin(), std::min(cells_.size(), cursor_ + 1), " ");
    } else {
        cells_.clear();
    }
}

}  // namespace ccb
