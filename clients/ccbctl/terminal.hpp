#pragma once

#include <termios.h>

namespace ccb::cli {

/// From now on SIGINT, SIGQUIT, SIGTERM and SIGHUP only end a wait and make interrupted() true.
void catch_interrupts();
bool interrupted();

/// The width of standard output, or a large number if that is no terminal.
int terminal_columns();

/// While it lives, keys arrive unechoed and at once, and drawing goes to the alternate screen.
class FullScreen {
public:
    FullScreen();
    FullScreen(const FullScreen&) = delete;
    FullScreen& operator=(const FullScreen&) = delete;
    ~FullScreen();

private:
    termios before_{};
};

}  // namespace ccb::cli
