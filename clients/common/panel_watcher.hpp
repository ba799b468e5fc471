#pragma once

#include <optional>

#include "clients/common/keys.hpp"
#include "clients/common/panels.hpp"

namespace ccb::client {

/// Keeps in touch with one panel through reloads and restarts of the daemon, and restarts of the
/// bus. It never waits.
class PanelWatcher {
public:
    /// All are needed, and are called from process().
    struct Handlers {
        /// The bus cannot be reached. It is tried again every second.
        std::function<void(const Error&)> on_no_bus;
        /// The panels cannot be listed. The daemon's next start is awaited.
        std::function<void(const Error&)> on_no_daemon;
        /// After each start and reload. `wanted` is null if it is not among them. Otherwise it may
        /// have lost all that it was sent.
        std::function<void(const Panels& all, const Panel* wanted)> on_panels;
        KeyHandler on_key;
    };

    /// An empty name stands for the first panel. The first process() connects.
    PanelWatcher(BusType bus_type, std::string wanted_panel, Handlers handlers);
    PanelWatcher(const PanelWatcher&) = delete;
    PanelWatcher& operator=(const PanelWatcher&) = delete;

    [[nodiscard]] PollData poll_data() const;
    /// Takes all replies and signals that have come, and connects or lists the panels if it is due.
    void process();

    /// Whether the list of panels is on its way.
    [[nodiscard]] bool listing() const { return list_call_ != nullptr; }
    /// Whether the panel is there to be called.
    [[nodiscard]] bool found() const { return !daemon_.empty(); }

    /// Only while found(). It goes to the daemon's unique name, which cannot start a service.
    template <typename... Arguments>
    [[nodiscard]] Slot call_async(const char* interface, const char* method, Handler on_reply,
                                  const Arguments&... arguments) {
        const Method target{.destination = daemon_,
                            .path = panel_path(panel_),
                            .interface = interface,
                            .name = method};
        return bus_->call_async(target, std::move(on_reply), arguments...);
    }

private:
    void connect();
    void disconnect();
    void forget_daemon();
    void on_owner_changed(const Message& signal);
    void ask_for_list();
    void on_list(const Message& reply);
    void stop_keys();

    BusType bus_type_;
    std::string wanted_panel_;
    Handlers handlers_;
    std::unique_ptr<Bus> bus_;
    Time connect_at_;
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
