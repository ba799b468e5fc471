#include "clients/ccbctl/prompt.hpp"

#include <iostream>

#include <unistd.h>

#include "clients/ccbctl/terminal.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {

Prompt::Prompt(Client& client) : client_(client) {
    catch_interrupts();
}

// Reads a byte at a time, so that nothing waits in a buffer where poll() cannot see it.
std::string Prompt::ask(const std::string& question) {
    std::cerr << question;
    std::string line;
    for (char c = 0; c != '\n' && !stopped_;) {
        if (client_.wait(STDIN_FILENO, 200)) {
            const bool ended = read(STDIN_FILENO, &c, 1) != 1;
            stopped_ = ended && line.empty();
            c = ended ? '\n' : c;
            line.append(line.size() < 256 ? 1 : 0, c);
        }
        stopped_ = stopped_ || interrupted();
    }
    line = join(split_words(from_locale(line)), " ");
    stopped_ = stopped_ || line == "/quit";
    return stopped_ ? "" : line;
}

bool Prompt::wait_for(const std::function<bool()>& happened) {
    while (!happened()) {
        if (stopped_ || interrupted() || client_.wait(STDIN_FILENO, 200)) {
            ask("");
            return false;
        }
    }
    return true;
}

}  // namespace ccb::cli
