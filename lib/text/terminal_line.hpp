#pragma once

#include <string>
#include <vector>

namespace ccb {

/// One line of a terminal. Carriage returns, backspaces and the escape sequences that move along
/// the line or erase it take effect. All other sequences and control characters are dropped.
class TerminalLine {
public:
    /// What is written beyond so many cells is lost.
    explicit TerminalLine(std::size_t most_cells) : most_cells_(most_cells) {}

    /// UTF-8, in whole characters. A sequence may go on in the next call.
    void write(std::string_view text);
    [[nodiscard]] std::string text() const;

private:
    enum class State { text, escape, intermediate, control_sequence, string, single_shift };

    void take(char32_t c);
    void take_printable(char32_t c);
    void take_escape(char32_t c);
    void take_control_sequence(char32_t c);
    void print(char32_t c);
    void execute(char32_t command);
    void erase();

    std::size_t most_cells_;
    std::vector<std::string> cells_;
    std::size_t cursor_ = 0;
    State state_ = State::text;
    std::size_t number_ = 0;  ///< A control sequence's last parameter.
};

}  // namespace ccb
