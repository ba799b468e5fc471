#include <clocale>
#include <csignal>

#include "clients/player/service.hpp"

int main(int argc, char** argv) {
    using namespace ccb::player;
    std::setlocale(LC_TIME, "");
    std::signal(SIGPIPE, SIG_IGN);  // libmpdclient writes to a socket that MPD may have closed.
    try {
        Options options;
        if (const std::optional<int> status = options.parse(argc, argv)) {
            return *status;
        }
        Service(options).run();
        return 0;
    } catch (const std::exception& error) {
        log(error.what());
        return 1;
    }
}
