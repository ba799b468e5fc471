#pragma once

#include "daemon/reload.hpp"

namespace ccb {

/// All panels on one bus connection.
class Daemon {
public:
    struct Options {
        bool session = false;
        bool simulate = false;
        std::string trace_file;
        ConfigSource source;  ///< Read again at SIGHUP.
    };

    /// Takes the bus name before anything else, so a second daemon touches no line and no file.
    Daemon(Options options, config::Config config);

    /// Returns at SIGTERM or SIGINT. Throws if the bus connection is lost.
    void run();

private:
    [[nodiscard]] Panel::Context context();
    void start_panel(config::Panel&& config);
    void start_panels(config::Config config);
    void notify_ready() const;
    void begin_reload();
    void continue_reload();
    void end_reload();
    void terminate();
    void prepare_wait();
    void dispatch();
    void take_calls();
    void catch_up();

    Options options_;
    Loop loop_;
    SignalWatch terminate_;
    SignalWatch interrupt_;
    SignalWatch hang_up_;
    std::unique_ptr<sdbus::IConnection> bus_;
    Watch bus_watch_;
    std::optional<Watch> bus_wake_watch_;
    Timer bus_timer_;
    dbus::Owners owners_;
    Board board_{loop_.clock()};
    Reload::Panels panels_;
    Timer service_timer_;
    std::string last_served_;  ///< The next turn goes to the panel after this one.

    std::optional<Reload> reload_;
    Timer reload_timer_;
    // What was asked for during a reload, and comes after it.
    bool reload_again_ = false;
    bool terminating_ = false;
};

}  // namespace ccb
