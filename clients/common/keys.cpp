#include "clients/common/keys.hpp"

#include <chrono>
#include <utility>

#include "clients/common/panels.hpp"
#include "dbus/names.hpp"
#include "lib/util/strings.hpp"

namespace ccb::client {

KeyListener::KeyListener(Bus& bus, const std::string& panel, KeyHandler on_key)
    : on_key_(std::move(on_key)) {
    const std::string departure = concat(dbus::departures, ",arg0='", dbus::service, "'");
    const std::string key =
        concat("type='signal',sender='", dbus::service, "',path='", panel_path(panel),
               "',interface='", dbus::interface::keys, "',member='Key'");
    departure_match_ =
        bus.add_match(departure, [this](const Message& /*signal*/) { release_held_keys(); });
    key_match_ = bus.add_match(key, [this](const Message& signal) { on_signal(signal); });
}

void KeyListener::on_signal(const Message& signal) {
    Key key;
    signal.read(key.name);
    signal.read(key.action);
    signal.read(key.number);
    signal.read(key.monotonic_us);
    if (key.action == "release") {
        held_.erase(key.number);
    } else {
        held_[key.number] = key.name;
    }
    on_key_(key);
}

void KeyListener::release_held_keys() {
    using namespace std::chrono;
    const auto now = duration_cast<microseconds>(steady_clock::now().time_since_epoch());
    for (const auto& [number, name] : held_) {
        on_key_({.name = name,
                 .action = "release",
                 .number = number,
                 .monotonic_us = static_cast<std::uint64_t>(now.count()),
                 .real = false});
    }
    held_.clear();
}

}  // namespace ccb::client
