#pragma once

#include <optional>

#include "clients/ccbctl/command_line.hpp"
#include "clients/common/keys.hpp"
#include "clients/common/panels.hpp"
#include "dbus/names.hpp"
#include "lib/layout/geometry.hpp"

namespace ccb::cli {

using client::Key;
using client::Values;

/// The daemon's panels. Failures are thrown, with a text for the user.
client::Panels list_panels(const Common& common);
[[noreturn]] void no_such_panel(const std::string& name, const client::Panels& panels);
/// What went wrong, and where it is known, what to do about it.
std::string explain(const client::Error& error);

/// A connection to one panel. A call that fails throws client::Error.
class Client {
public:
    explicit Client(const Common& common);

    [[nodiscard]] const std::string& name() const { return panel_.name; }
    [[nodiscard]] client::Bus& bus() const { return *bus_; }
    [[nodiscard]] bool has(const char* interface) const { return panel_.has(interface); }
    /// Throws, in a user's words, if the panel lacks the interface.
    void require(const char* interface) const;

    /// As it was when the client connected.
    template <typename Type>
    [[nodiscard]] Type get(const char* interface, const char* property) const {
        require(interface);
        return panel_.get<Type>(interface, property);
    }

    /// Whether its chip has keys; the interface is also there for knobs alone.
    [[nodiscard]] bool scans_keys() const;
    [[nodiscard]] Geometry geometry() const;
    /// The areas that have "digits" or "steps" of their own, and how many.
    [[nodiscard]] std::map<std::string, unsigned> areas_with(const std::string& kind) const;

    [[nodiscard]] client::Method panel_method(const char* interface, const char* method) const;

    /// Returns once the chip has the value.
    template <typename Type>
    void set(const char* interface, const char* property, const Type& value) {
        require(interface);
        bus_->call(panel_method(dbus::interface::properties, "Set"), interface, property,
                   client::Value(value));
    }

    /// Returns the method's result, if that is a string.
    template <typename... Arguments>
    std::string call(const char* interface, const char* method, const Arguments&... arguments) {
        require(interface);
        const client::Message reply = bus_->call(panel_method(interface, method), arguments...);
        return reply.at_end() ? "" : reply.next<std::string>();
    }

    /// The listener is called from wait(), also after the daemon has restarted.
    /// Keys that are held when the daemon dies are released.
    void listen(client::KeyHandler listener);
    void stop_listening() { keys_.reset(); }
    /// Waits for a message from the bus, a signal, input on `fd` or the time-out; -1 is for none.
    /// Returns whether `fd` has input.
    bool wait(int fd, int timeout_ms);

private:
    std::unique_ptr<client::Bus> bus_;
    client::Panel panel_;
    std::optional<client::KeyListener> keys_;
};

}  // namespace ccb::cli
