#include "clients/ccbctl/terminal.hpp"

#include <csignal>
#include <iostream>

#include <sys/ioctl.h>
#include <unistd.h>

namespace ccb::cli {
namespace {

volatile std::sig_atomic_t was_interrupted = 0;

}  // namespace

void catch_interrupts() {
    struct sigaction action = {};
    action.sa_handler = [](int /*signal*/) { was_interrupted = 1; };
    for (const int signal : {SIGINT, SIGQUIT, SIGTERM, SIGHUP}) {
        sigaction(signal, &action, nullptr);
    }
}

bool interrupted() {
    return was_interrupted != 0;
}

int terminal_columns() {
    winsize size{};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);  // A failure leaves it 0.
    return size.ws_col > 0 ? size.ws_col : 1000;
}

FullScreen::FullScreen() {
    tcgetattr(STDIN_FILENO, &before_);
    termios raw = before_;
    raw.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
    raw.c_cc[VSUSP] = _POSIX_VDISABLE;
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
    std::cout << "\033[?1049h\033[?25l\033[?7l";  // Alternate screen, no cursor, no wrapping.
}

FullScreen::~FullScreen() {
    std::cout << "\033[?7h\033[?25h\033[?1049l" << std::flush;
    tcsetattr(STDIN_FILENO, TCSANOW, &before_);
}

}  // namespace ccb::cli
