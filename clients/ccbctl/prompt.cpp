#include "clients/ccbctl/prompt.hpp"

#include <iostream>

#include <unistd.h>

#include "clients/ccbctl/terminal.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

constexpr int poll_ms = 200;

}  // namespace

Prompt::Prompt(Client& client) : client_(client) {
    catch_interrupts();
}

// Reads a byte at a time, so that nothing waits in a buffer where poll() cannot see it.
std::string Prompt::read_line(const Meanwhile& meanwhile) {
    constexpr std::size_t longest = 256;
    std::string line;
    bool ended = false;
    while (!ended && !stopped_) {
        const int patience_ms = meanwhile ? std::min(meanwhile(), poll_ms) : poll_ms;
        const bool has_input = client_.wait(STDIN_FILENO, patience_ms);
        if (has_input) {
            char c = '\n';
            const ssize_t count = read(STDIN_FILENO, &c, 1);
            stopped_ = count != 1 && line.empty();
            ended = c == '\n';
            if (line.size() < longest) {
                line += c;
            }
        }
        stopped_ = stopped_ || interrupted();
    }
    return line;
}

std::string Prompt::ask(const std::string& question, const Meanwhile& meanwhile) {
    std::cerr << question;
    std::string line = read_line(meanwhile);
    // What is left of a line without its arrow keys is not what the user meant.
    while (!stopped_ && line.find('\033') != std::string::npos) {
        std::cerr << "Arrow keys do not work here, so that line is dropped. Backspace does.\n"
                  << question;
        line = read_line(meanwhile);
    }
    const std::string answer = join(split_words(from_locale(line)), " ");
    stopped_ = stopped_ || answer == "/quit";
    return stopped_ ? "" : answer;
}

bool Prompt::wait_for(const std::function<bool()>& happened) {
    bool has_input = false;
    while (!has_input && !happened() && !stopped_ && !interrupted()) {
        has_input = client_.wait(STDIN_FILENO, poll_ms);
    }
    if (!has_input && happened()) {
        return true;
    }
    ask("");
    return false;
}

}  // namespace ccb::cli
