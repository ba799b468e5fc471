#pragma once

#include "clients/player/screen/measurement.hpp"
#include "clients/player/screen/mirror.hpp"
#include "clients/player/screen/presenter.hpp"
#include "clients/player/screen/wall_clock.hpp"

namespace ccb::player {

/// Puts the followed player on the panel that a watcher finds.
class Display {
public:
    Display(client::PanelWatcher& watcher, std::optional<TitleFormat> format);

    /// For each new connection to the bus.
    void listen(client::Bus& bus);
    /// After each start and reload of the daemon.
    void on_panel(const client::Panel& panel);
    void pop_up_volume(Time now) { presenter_.pop_up_volume(now); }

    /// With null if there is no player.
    void update(const Player* player, Time now);
    /// In place of update(), until it returns true: takes the messages and the indicators off.
    bool leave(Time now);
    [[nodiscard]] client::PollData poll_data() const;

private:
    /// Each is empty while the daemon is being asked.
    std::optional<TitleSize> title_size();
    std::optional<WallClock::Hours> clock_hours(const Places& places);

    client::PanelWatcher& watcher_;
    Faceplate faceplate_;
    Presenter presenter_;
    WallClock clock_;
    Mirror mirror_;
    Measurement title_is_large_;
    Measurement evening_fits_;
    client::Slot hidden_match_;
    Deadline retry_at_;  ///< The mirror's, unless the screen waits for the daemon anyway.
};

}  // namespace ccb::player
