#include <csignal>
#include <iostream>

#include <sysexits.h>

#include "chips/table.hpp"
#include "config/reader/sample.hpp"
#include "daemon/daemon.hpp"
#include "daemon/flags.hpp"
#include "daemon/log.hpp"
#include "host/files.hpp"
#include "lib/util/refusal.hpp"

namespace {

using namespace ccb;

ConfigSource source_of(const Flags& flags) {
    const auto open = [&flags] {
        return flags.sample_chip.empty()
                   ? config::Reader(host::read_file(flags.config_file), flags.config_file)
                   : config::sample_reader(flags.sample_chip);
    };
    const auto check = [&flags](const config::Config& config) {
        for (const config::Panel& panel : config) {
            if (!flags.simulate && !panel.configured->provisional.empty()) {
                throw FileError(panel.configured->provisional);
            }
        }
        if (config.empty()) {
            log::warning(flags.config_file, " has no panels, so no line is driven");
        }
    };
    return {.open = open, .check = check};
}

int run(int argc, char** argv) {
    const std::vector<std::string> levels(log::level_names.begin(), log::level_names.end());
    Flags flags;
    if (const auto status = flags.parse(argc, argv, join(chip_names()), levels)) {
        return *status;
    }
    log::start(from_name<log::Level>("--log-level", flags.log_level, levels));
    Daemon::Options options;
    options.session = flags.session;
    options.simulate = flags.simulate;
    options.trace_file = flags.trace_file;
    options.source = source_of(flags);

    config::Config config = options.source.open().take();
    options.source.check(config);
    if (flags.check) {
        for (const config::Panel& panel : config) {
            log_warnings(panel);
            std::cout << panel.name << ": " << printable(panel.chip.name) << ", valid\n";
        }
        return 0;
    }
    std::signal(SIGPIPE, SIG_IGN);  // A closed log must not end the daemon inside a transfer.
    Daemon(options, std::move(config)).run();
    return 0;
}

}  // namespace

int main(int argc, char** argv) {
    try {
        return run(argc, argv);
    } catch (const FileError& error) {
        log::error(error.what());
        return EX_CONFIG;
    } catch (const std::exception& error) {
        log::error(error.what());
        return 1;
    }
}
