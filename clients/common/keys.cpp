#include "clients/common/keys.hpp"

#include <chrono>
#include <utility>

#include "clients/common/panels.hpp"
#include "dbus/names.hpp"

namespace ccb::client {

KeyListener::KeyListener(Bus& bus, const std::string& panel, KeyHandler on_key)
    : on_key_(std::move(on_key)) {
    departure_match_ = bus.add_match(daemon_departure_rule(),
                                     [this](const Message& /*signal*/) { release_held_keys(); });
    key_match_ = bus.add_match(signal_rule(panel, dbus::interface::keys, "Key"),
                               [this](const Message& signal) { on_signal(signal); });
}

Slot listen_to_gestures(Bus& bus, const std::string& panel, GestureHandler on_gesture) {
    return bus.add_match(signal_rule(panel, dbus::interface::keys, "Gesture"),
                         [on_gesture = std::move(on_gesture)](const Message& signal) {
                             Gesture gesture;
                             signal.read(gesture.name);
                             signal.read(gesture.kind);
                             signal.read(gesture.count);
                             gesture.path = sd_bus_message_get_path(signal.get());
                             on_gesture(gesture);
                         });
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
