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

void print_gesture(const Common& common, const std::string& panel, const client::Gesture& gesture) {
    if (common.json) {
        print_json({{"panel", panel},
                    {"name", gesture.name},
                    {"kind", gesture.kind},
                    {"count", gesture.count}});
        return;
    }
    const std::string count = gesture.kind == "turn" ? concat(' ', gesture.count) : "";
    std::cout << printable(gesture.name + ' ' + gesture.kind) << count << '\n' << std::flush;
}

struct KeysCommand {
    std::optional<std::uint32_t> count;
    bool short_presses = false;
    bool gestures = false;
    unsigned printed = 0;

    void declare(Options& options) {
        options.number("--count", count, "Exit after so many");
        options.flag("--short", short_presses,
                     "Add the action short, before the release of a press that was not long");
        options.flag("--gestures", gestures,
                     "Print one line for each act instead: NAME KIND, and the count of a turn");
    }

    [[nodiscard]] bool done() const { return !std::cout || (printed > 0 && printed == count); }

    void run(const Common& common) {
        if (gestures && short_presses) {
            throw std::invalid_argument(
                "--short is for key events; with --gestures, that is a click");
        }
        Client client(common);
        client.require(dbus::interface::keys);
        if (gestures) {
            follow_gestures(common, client);
        } else {
            follow_keys(common, client);
        }
    }

    void follow_gestures(const Common& common, Client& client) {
        const client::Slot listening = client::listen_to_gestures(
            client.bus(), client.name(), [&](const client::Gesture& gesture) {
                print_gesture(common, client.name(), gesture);
                ++printed;
            });
        while (!done()) {
            client.wait(-1, -1);
        }
    }

    void follow_keys(const Common& common, Client& client) {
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
