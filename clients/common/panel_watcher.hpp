#pragma once

#include <optional>

#include "clients/common/connection.hpp"
#include "clients/common/keys.hpp"
#include "clients/common/panels.hpp"

namespace ccb::client {

/// Keeps in touch with one panel through reloads and restarts of the daemon, and restarts of the
/// bus. It never waits.
class PanelWatcher {
public:
    /// They are called from process(). The last two may be left out.
    struct Handlers {
        /// The bus cannot be reached. It is tried again every second.
        std::function<void(const Error&)> on_no_bus;
        /// The panels cannot be listed. The daemon's next start is awaited.
        std::function<void(const Error&)> on_no_daemon;
        /// After each start and reload. `wanted` is null if it is not among them. Otherwise it may
        /// have lost all that it was sent.
        std::function<void(const Panels& all, const Panel* wanted)> on_panels;
        /// For the panel's own keys.
        KeyHandler on_key;
        /// For each new connection, so that a client can add matches of its own.
        std::function<void(Bus&)> on_bus;
    };

    /// An empty name stands for the first panel. The first process() connects.
    PanelWatcher(BusType bus_type, std::string wanted_panel, Handlers handlers);
    PanelWatcher(const PanelWatcher&) = delete;
    PanelWatcher& operator=(const PanelWatcher&) = delete;

    [[nodiscard]] PollData poll_data() const { return connection_.poll_data(); }
    /// Takes all replies and signals that have come, and connects or lists the panels if it is due.
    void process() { connection_.process(); }

    /// Whether the list of panels is on its way.
    [[nodiscard]] bool listing() const { return list_call_ != nullptr; }
    /// Whether the panel is there to be called.
    [[nodiscard]] bool found() const { return !daemon_.empty(); }

    /// Only while found(). It goes to the daemon's unique name, which cannot start a service.
    template <typename... Arguments>
    [[nodiscard]] Slot call_async(const char* interface, const char* method, Handler on_reply,
                                  const Arguments&... arguments) {
        return connection_.bus().call_async(target(interface, method), std::move(on_reply),
                                            arguments...);
    }

    /// The same for a call that wants no reply.
    template <typename... Arguments>
    void call_one_way(const char* interface, const char* method, const Arguments&... arguments) {
        connection_.bus().call_one_way(target(interface, method), arguments...);
    }

private:
    [[nodiscard]] Method target(const char* interface, const char* method) const {
        return {.destination = daemon_,
                .path = panel_path(panel_),
                .interface = interface,
                .name = method};
    }
    void on_open(Bus& bus);
    void on_close();
    void forget_daemon();
    void on_owner_changed(const Message& signal);
    void ask_for_list(Bus& bus);
    void on_list(const Message& reply);
    void stop_keys();

    std::string wanted_panel_;
    Handlers handlers_;
    Connection connection_;
    Slot owner_match_;
    Slot objects_match_;
    /// Whom to ask for the panels next, if anyone. Only the first asking goes to the service's
    /// name: a later one could start the daemon again while it is being stopped.
    std::string list_from_;
    Slot list_call_;
    std::string daemon_;  ///< Its unique name, while it has the panel.
    std::string panel_;   ///< The one that was found last.
    std::optional<KeyListener> keys_;
};

}  // namespace ccb::client
