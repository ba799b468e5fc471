#pragma once

#include <set>

#include "dbus/compat.hpp"

namespace ccb::dbus {

/// Tells when clients leave the bus. It listens only while it has one to watch, so that other
/// programs' coming and going does not wake the daemon.
class Owners {
public:
    explicit Owners(sdbus::IConnection& bus);

    /// A client's name is unique only on the bus with this id.
    [[nodiscard]] const std::string& bus_id() const { return bus_id_; }

    void watch(const std::string& name);
    [[nodiscard]] bool has_departed() const { return !departed_.empty(); }
    /// The watched clients that have left since the last call. Not for use inside a handler.
    [[nodiscard]] std::vector<std::string> take_departed();

private:
    sdbus::IConnection& bus_;
    std::string bus_id_;
    std::set<std::string> watched_;
    std::vector<std::string> departed_;
    sdbus::Slot match_;
};

}  // namespace ccb::dbus
