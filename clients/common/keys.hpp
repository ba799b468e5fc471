#pragma once

#include "clients/common/bus.hpp"

namespace ccb::client {

struct Key {
    std::string name;
    std::string action;
    std::uint32_t number = 0;
    std::uint64_t monotonic_us = 0;
    bool real = true;  ///< False for the release that stands in for a daemon that died.
};

using KeyHandler = std::function<void(const Key&)>;

struct Gesture {
    std::string name;
    std::string kind;
    std::int32_t count = 1;
    std::string path;  ///< Its panel's.
};

using GestureHandler = std::function<void(const Gesture&)>;

/// Delivers one panel's gestures while the bus is processed and the slot lives, also after the
/// daemon has restarted.
[[nodiscard]] Slot listen_to_gestures(Bus& bus, const std::string& panel,
                                      GestureHandler on_gesture);

/// Delivers one panel's keys while the bus is processed, also after the daemon has restarted. Keys
/// that are held when the daemon dies are released.
class KeyListener {
public:
    KeyListener(Bus& bus, const std::string& panel, KeyHandler on_key);
    KeyListener(const KeyListener&) = delete;
    KeyListener& operator=(const KeyListener&) = delete;

    void release_held_keys();

private:
    void on_signal(const Message& signal);

    KeyHandler on_key_;
    std::map<std::uint32_t, std::string> held_;  ///< Names by number.
    Slot departure_match_;
    Slot key_match_;
};

}  // namespace ccb::client
