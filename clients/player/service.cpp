#include "clients/player/service.hpp"

#include <csignal>

#include <sys/signalfd.h>

namespace ccb::player {
namespace {

using std::chrono::steady_clock;

int catch_exit_signals() {
    sigset_t signals{};
    sigemptyset(&signals);
    for (const int signal : {SIGTERM, SIGINT, SIGHUP}) {
        sigaddset(&signals, signal);
    }
    sigprocmask(SIG_BLOCK, &signals, nullptr);
    return signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
}

// These are where sd-bus looks. A system service has neither.
bool has_session_bus() {
    return std::getenv("DBUS_SESSION_BUS_ADDRESS") != nullptr ||
           std::getenv("XDG_RUNTIME_DIR") != nullptr;
}

void wait_for_any(const std::vector<client::PollData>& sources) {
    std::vector<pollfd> descriptors;
    Deadline deadline;
    for (const client::PollData& source : sources) {
        descriptors.push_back(source.socket);
        deadline = earliest({deadline, source.timeout});
    }
    wait_for(descriptors, deadline);
}

}  // namespace

Service::Service(const Options& options)
    : wanted_panel_(options.panel),
      signals_(catch_exit_signals(), "signalfd"),
      mpd_(options.mpd),
      watcher_(options.bus, options.panel, handlers()),
      display_(watcher_, options.format) {
    directories_.emplace_back(client::BusType::system);
    if (has_session_bus()) {
        directories_.emplace_back(client::BusType::session);
    }
}

client::PanelWatcher::Handlers Service::handlers() {
    using client::Error;
    return {
        .on_no_bus =
            [this](const Error& error) { complaint_.raise("waiting for the bus: ", error.what()); },
        .on_no_daemon =
            [this](const Error& error) { complaint_.raise("waiting for ccbd: ", error.what()); },
        .on_panels = std::bind_front(&Service::on_panels, this),
        .on_bus = std::bind_front(&Service::on_bus, this),
    };
}

void Service::on_bus(client::Bus& bus) {
    gestures_ = client::listen_to_gestures(bus, client::all_panels,
                                           std::bind_front(&Service::on_gesture, this));
    keys_.emplace(bus, client::all_panels, std::bind_front(&Service::on_key, this));
    display_.listen(bus);
}

void Service::on_panels(const client::Panels& all, const client::Panel* wanted) {
    controls_.learn_knobs(all);
    if (all.empty()) {
        complaint_.raise("waiting for a panel; ccbd has none");
    } else if (wanted == nullptr) {
        complaint_.raise("waiting for the panel ", quote(wanted_panel_), "; ccbd has only ",
                         join(keys_of(all)));
    } else {
        complaint_.clear();
        log("showing on the panel ", wanted->name);
        display_.on_panel(*wanted);
    }
}

void Service::on_gesture(const client::Gesture& gesture) {
    mpd_.connect_now();
    if (controls_.on_gesture(gesture, followed())) {
        display_.pop_up_volume(steady_clock::now());
    }
}

void Service::on_key(const client::Key& key) {
    if (controls_.on_key(key, followed())) {
        display_.pop_up_volume(steady_clock::now());
    }
}

Player* Service::followed() {
    std::vector<Player*> players{&mpd_};
    for (MprisDirectory& directory : directories_) {
        std::ranges::copy(directory.players(), std::back_inserter(players));
    }
    // mpDris2 and its like would show MPD a second time, later and less exactly.
    std::erase_if(players, [&](const Player* player) {
        return mpd_.status() &&
               concat(player->name(), '.').starts_with("org.mpris.MediaPlayer2.mpd.");
    });
    return Player::followed(players);
}

void Service::run() {
    while (!signals_.take_event()) {
        try {
            advance();
        } catch (const client::Error& error) {
            log("a call on the bus failed: ", error.what());
        }
        wait();
    }
    leave();
}

void Service::advance() {
    mpd_.process();
    for (MprisDirectory& directory : directories_) {
        directory.process();
    }
    watcher_.process();
    display_.update(followed(), steady_clock::now());
}

void Service::wait() {
    std::vector<client::PollData> sources{{.socket = signals_.for_input()},
                                          mpd_.poll_data(),
                                          watcher_.poll_data(),
                                          display_.poll_data()};
    for (const MprisDirectory& directory : directories_) {
        sources.push_back(directory.poll_data());
    }
    wait_for_any(sources);
}

// ccbd would take the messages off by itself, but not the indicators.
void Service::leave() {
    const Time limit = steady_clock::now() + std::chrono::seconds(2);
    watcher_.process();
    while (!display_.leave(steady_clock::now()) && steady_clock::now() < limit) {
        wait_for_any({watcher_.poll_data(), {.timeout = limit}});
        watcher_.process();
    }
}

}  // namespace ccb::player
