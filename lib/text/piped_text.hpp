#pragma once

#include <optional>

#include "lib/text/terminal_line.hpp"
#include "lib/util/encoding.hpp"

namespace ccb {

/// Turns what a program writes into texts for a panel, in UTF-8, as a terminal would show them.
/// UTF-16 is known by its byte-order mark; anything else is read as from_charset() does.
class PipedText {
public:
    /// Lines are joined, `rows` at a time; a form feed ends that early. A line is cut soon after
    /// `most_bytes`.
    PipedText(std::string charset, unsigned rows, std::size_t most_bytes)
        : charset_(std::move(charset)),
          rows_(rows),
          most_bytes_(most_bytes),
          line_(most_bytes + 1) {}

    /// Returns the texts that these bytes complete.
    std::vector<std::string> feed(std::string_view bytes);
    /// The text that is being written, if it has changed. While `more` may come, half a character
    /// and a screen's first rows are held back.
    std::optional<std::string> unfinished(bool more);

private:
    void detect_encoding();
    void take(char byte, std::vector<std::string>& texts);
    void extend_line(char byte);
    [[nodiscard]] std::string end_line();
    [[nodiscard]] std::string decoded(std::string_view bytes) const;
    [[nodiscard]] std::size_t whole_characters() const;

    std::string charset_;
    unsigned rows_;
    std::size_t most_bytes_;
    std::optional<Encoding> encoding_;  ///< Empty until the first bytes have told.
    std::string raw_;    ///< The start of a UTF-16 character, or of a byte-order mark.
    std::string piece_;  ///< The end of the line, not decoded yet.
    TerminalLine line_;
    std::vector<std::string> screen_;
    std::string shown_;  ///< What unfinished() last returned of the text that is being written.
};

}  // namespace ccb
