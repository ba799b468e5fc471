#include <set>

#include "clients/ccbctl/client.hpp"
#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/json.hpp"

namespace ccb::cli {
namespace {

void print_key(const Common& common, const std::string& panel, const Key& key) {
    if (common.json) {
        print_json({{"panel", panel},
                    {"name", key.name},
                    {"action", key.action},
                    {"number", key.number},
                    {"monotonic_us", key.monotonic_us}});
    } else {
        std::cout << printable(key.name + ' ' + key.action) << '\n' << std::flush;
    }
}

struct KeysCommand {
    std::optional<std::uint32_t> count;
    bool short_presses = false;

    void declare(Options& options) {
        options.number("--count", count, "Exit after so many");
        options.flag("--short", short_presses,
                     "Add the action short, before the release of a press that was not long");
    }

    void run(const Common& common) const {
        Client client(common);
        unsigned printed = 0;
        const auto done = [&] { return !std::cout || (printed > 0 && printed == count); };
        const auto print = [&](const Key& key) {
            if (!done()) {
                print_key(common, client.name(), key);
                ++printed;
            }
        };
        std::set<std::uint32_t> still_short;
        client.listen([&](const Key& key) {
            const bool released = key.action == "release" && key.real;
            if (short_presses && released && still_short.contains(key.number)) {
                Key short_press = key;
                short_press.action = "short";
                print(short_press);
            }
            if (key.action == "press") {
                still_short.insert(key.number);
            } else if (key.action != "repeat") {
                still_short.erase(key.number);
            }
            print(key);
        });
        while (!done()) {
            client.wait(-1, -1);
        }
    }
};

}  // namespace

Action keys_command(Options& options) {
    return set_up<KeysCommand>(options);
}

}  // namespace ccb::cli
