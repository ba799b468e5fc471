#include "daemon/daemon.hpp"

#include <csignal>

#include <systemd/sd-daemon.h>

#include "daemon/log.hpp"
#include "dbus/names.hpp"
#include "lib/util/refusal.hpp"

namespace ccb {
namespace {

using namespace std::chrono_literals;

// How long calls, or panels, are served before the others get their turn.
constexpr Duration turn_time = 2ms;

std::unique_ptr<sdbus::IConnection> take_bus(bool session) {
    const std::string which = session ? "the session bus" : "the system bus";
    std::unique_ptr<sdbus::IConnection> bus;
    try {
        bus = dbus::connect(session ? dbus::BusType::session : dbus::BusType::system);
        dbus::add_object_manager(*bus, dbus::root_path);
        dbus::request_name(*bus, dbus::service);
    } catch (const sdbus::Error& error) {
        if (!bus) {
            throw std::runtime_error(concat("cannot connect to ", which, ": ", error.getMessage()));
        }
        throw std::runtime_error(
            error.getName().ends_with("FileExists")
                ? "another ccbd is already running on " + which
                : concat("cannot own ", dbus::service, " on ", which, ": ", error.getMessage(),
                         "; that takes the installed bus policy and the user root or ccbd. "
                         "To try ccbd out, use --session"));
    }
    return bus;
}

}  // namespace

Daemon::Daemon(Options options, config::Config config)
    : options_(std::move(options)),
      terminate_(loop_, SIGTERM, [this] { terminate(); }),
      interrupt_(loop_, SIGINT, [this] { terminate(); }),
      hang_up_(loop_, SIGHUP, [this] { begin_reload(); }),
      bus_(take_bus(options_.session)),
      bus_watch_(loop_, dbus::poll_data(*bus_).fd, [this] { dispatch(); }),
      bus_timer_(loop_, [this] { dispatch(); }),
      owners_(*bus_),
      service_timer_(loop_, [this] { dispatch(); }),
      reload_timer_(loop_, [this] {
          dispatch();
          continue_reload();
      }) {
    if (const int fd = dbus::poll_data(*bus_).wake_fd; fd >= 0) {
        bus_wake_watch_.emplace(loop_, fd, [this] { dispatch(); });
    }
    if (!options_.trace_file.empty()) {
        board_.start_trace(options_.trace_file, config);
    }
    start_panels(std::move(config));
}

void Daemon::run() {
    try {
        loop_.run([this] { prepare_wait(); });
    } catch (const sdbus::Error& error) {
        // The glass keeps its picture for the daemon that takes over.
        for (auto& [name, panel] : panels_) {
            panel.stop({.action = config::OnExit::keep});
        }
        throw std::runtime_error("lost the bus connection: " + error.getMessage());
    }
    sd_notify(0, "STOPPING=1");
    for (auto& [name, panel] : panels_) {
        panel.stop(panel.config().exit);
    }
}

Panel::Context Daemon::context() {
    return {.loop = loop_,
            .bus = *bus_,
            .owners = owners_,
            .board = board_,
            .simulate = options_.simulate};
}

void Daemon::start_panel(config::Panel&& config) {
    const std::string name = config.name;
    Panel::Inheritance inheritance{.state = StateFile(name).load()};
    if (inheritance.state) {
        inheritance.state->move_to_bus(owners_.bus_id());
    }
    panels_.try_emplace(name, std::move(config), context(), inheritance);
}

void Daemon::start_panels(config::Config config) {
    StateFile::remove_others(config);
    for (config::Panel& panel : config) {
        start_panel(std::move(panel));
    }
    catch_up();
    notify_ready();
}

void Daemon::notify_ready() const {
    sd_notifyf(0, "READY=1\nSTATUS=Panels: %zu", panels_.size());
}

void Daemon::begin_reload() {
    if (reload_) {
        reload_again_ = true;
        return;
    }
    sd_notify(0, "RELOADING=1");
    reload_.emplace(options_.source, panels_, context());
    continue_reload();
}

void Daemon::continue_reload() {
    using Progress = Reload::Progress;
    const Time limit = loop_.clock().now() + turn_time;
    Progress progress = Progress::working;
    try {
        while (reload_ && progress == Progress::working && loop_.clock().now() < limit) {
            progress = reload_->step();
        }
    } catch (const FileError& error) {
        log::error("keeping the old configuration: ", error.what());
        end_reload();
        return;
    }
    if (progress == Progress::finished) {
        log::info("reloaded the configuration");
        end_reload();
        return;
    }
    reload_timer_.set(loop_.clock().now() + (progress == Progress::waiting ? 10ms : 0ms));
}

void Daemon::end_reload() {
    reload_.reset();
    if (terminating_) {
        loop_.stop();
    } else if (reload_again_) {
        reload_again_ = false;
        reload_.emplace(options_.source, panels_, context());
        reload_timer_.set(loop_.clock().now());
    } else {
        notify_ready();
    }
}

// In the middle of a reload, some panels have no lines for their last picture.
void Daemon::terminate() {
    terminating_ = true;
    if (!reload_) {
        loop_.stop();
    }
}

void Daemon::prepare_wait() {
    board_.flush_trace();
    const auto moving =
        std::ranges::count_if(panels_, [](const auto& entry) { return entry.second.in_motion(); });
    Deadline next_service;
    for (auto& [name, panel] : panels_) {
        panel.budget().share_among(static_cast<unsigned>(moving));
        next_service = earliest({next_service, panel.next_service()});
    }
    service_timer_.set(owners_.has_departed() ? Time() : next_service);
    const dbus::PollData data = dbus::poll_data(*bus_);
    bus_watch_.set_events(static_cast<unsigned>(data.events));
    bus_timer_.set(data.timeout);
}

// Calls go first also when a timer has fired, so that none waits for two turns of other work.
void Daemon::dispatch() {
    take_calls();
    catch_up();
}

// Calls that come in a burst are applied together, so the pictures between them are skipped. The
// time limit keeps a flood from shutting out keys and timers. Where replies pile up, a turn takes
// so few calls that the rest of a picture cannot bring them to their limit.
void Daemon::take_calls() {
    constexpr int few = 16;
    const Time limit = loop_.clock().now() + turn_time;
    const auto crowded = [](const auto& entry) {
        return entry.second.waiting() >= limits::waiting_replies / 2;
    };
    for (int handled = 1;; ++handled) {
        const bool found_one = dbus::dispatch_one(*bus_);
        if (!found_one || loop_.clock().now() >= limit ||
            (handled >= few && std::ranges::any_of(panels_, crowded))) {
            break;
        }
    }
}

// Busy panels take turns, so that the longest wait does not grow with their number.
void Daemon::catch_up() {
    const std::vector<std::string> departed = owners_.take_departed();
    const Time limit = loop_.clock().now() + turn_time;
    auto next = panels_.upper_bound(last_served_);
    for (std::size_t left = panels_.size(); left > 0; --left, ++next) {
        if (next == panels_.end()) {
            next = panels_.begin();
        }
        auto& [name, panel] = *next;
        for (const std::string& owner : departed) {
            panel.hide_owned_by(owner);
        }
        if (const Time now = loop_.clock().now(); now < limit && due(panel.next_service(), now)) {
            panel.service();
            last_served_ = name;
        }
        panel.settle();
    }
}

}  // namespace ccb
