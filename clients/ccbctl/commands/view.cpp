#include <iostream>

#include <unistd.h>

#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/live_view.hpp"
#include "clients/ccbctl/text_view.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

struct ViewCommand {
    bool once = false;

    void declare(Options& options) {
        options.flag("--once", once, "Print it and exit, as where there is no terminal");
    }

    void run(const Common& common) const {
        Client client(common);
        client.require(dbus::interface::simulator);
        if (common.json) {
            const std::string snapshot_text = client.call(dbus::interface::simulator, "Snapshot");
            std::cout << snapshot_text << '\n';
        } else if (once || isatty(STDIN_FILENO) == 0 || isatty(STDOUT_FILENO) == 0) {
            std::cout << join(framed(look_at(client)), "\n") << '\n';
        } else {
            run_live_view(client);
        }
    }
};

}  // namespace

Action view_command(Options& options) {
    return set_up<ViewCommand>(options);
}

}  // namespace ccb::cli
