#pragma once

#include <optional>

#include "clients/ccbctl/command_line.hpp"
#include "dbus/compat.hpp"
#include "dbus/names.hpp"
#include "lib/layout/geometry.hpp"

namespace ccb::cli {

using Values = std::map<std::string, sdbus::Variant>;
/// Properties by interface.
using PanelProperties = std::map<std::string, Values>;

struct Key {
    std::string name;
    std::string action;
    std::uint32_t number = 0;
    std::uint64_t monotonic_us = 0;
    bool real = true;  ///< False for the release that stands in for a daemon that died.
};

/// The daemon's panels by name. Failures are thrown, with a text for the user.
std::map<std::string, PanelProperties> list_panels(sdbus::IConnection& bus);
std::unique_ptr<sdbus::IConnection> open_bus(const Common& common);
[[noreturn]] void no_such_panel(const std::string& name,
                                const std::map<std::string, PanelProperties>& panels);
/// What went wrong, and where it is known, what to do about it.
std::string explain(const sdbus::Error& error);

/// A connection to one panel.
class Client {
public:
    explicit Client(const Common& common);

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] bool has(const char* interface) const { return properties_.contains(interface); }
    /// Throws, in a user's words, if the panel lacks the interface.
    void require(const char* interface) const;

    /// As it was when the client connected.
    template <typename Type>
    [[nodiscard]] Type get(const char* interface, const char* property) const {
        require(interface);
        return properties_.at(interface).at(property).get<Type>();
    }

    /// Whether its chip has keys; the interface is also there for knobs alone.
    [[nodiscard]] bool scans_keys() const;
    [[nodiscard]] Geometry geometry() const;
    /// The areas that have "digits" or "steps" of their own, and how many.
    [[nodiscard]] std::map<std::string, unsigned> areas_with(const std::string& kind) const;

    /// Returns once the chip has the value.
    template <typename Type>
    void set(const char* interface, const char* property, const Type& value) {
        require(interface);
        send(dbus::interface::properties, "Set", std::string(interface), std::string(property),
             sdbus::Variant(value));
    }

    template <typename... Arguments>
    sdbus::MethodReply call(const char* interface, const char* method,
                            const Arguments&... arguments) {
        require(interface);
        return send(interface, method, arguments...);
    }

    /// The listener is called from wait(), also after the daemon has restarted. It must not throw.
    /// Keys that are held when the daemon dies are released.
    void listen(std::function<void(const Key&)> listener);
    void stop_listening();
    /// Waits for a message from the bus, a signal, input on `fd` or the time-out; -1 is for none.
    /// Returns whether `fd` has input.
    bool wait(int fd, int timeout_ms);

private:
    void release_held_keys();

    template <typename... Arguments>
    sdbus::MethodReply send(const char* interface, const char* method,
                            const Arguments&... arguments) {
        sdbus::MethodCall message = dbus::create_call(*proxy_, interface, method);
        static_cast<void>((message << ... << arguments));
        return proxy_->callMethod(message);
    }

    std::unique_ptr<sdbus::IConnection> bus_;
    std::string name_;
    PanelProperties properties_;
    std::unique_ptr<sdbus::IProxy> proxy_;
    std::function<void(const Key&)> listener_;
    std::map<std::uint32_t, std::string> held_;  // Names by number.
    sdbus::Slot departure_match_;
    sdbus::Slot key_match_;
};

}  // namespace ccb::cli
