#pragma once

#include <list>

#include "clients/player/controls.hpp"
#include "clients/player/mpd/player.hpp"
#include "clients/player/mpris/directory.hpp"
#include "clients/player/options.hpp"
#include "clients/player/screen/display.hpp"

namespace ccb::player {

/// Connects the players, the keys and the display, in one loop.
class Service {
public:
    explicit Service(const Options& options);

    /// Returns after SIGTERM, SIGINT or SIGHUP.
    void run();

private:
    client::PanelWatcher::Handlers handlers();
    void on_bus(client::Bus& bus);
    void on_panels(const client::Panels& all, const client::Panel* wanted);
    void on_gesture(const client::Gesture& gesture);
    void on_key(const client::Key& key);
    [[nodiscard]] Player* followed();
    void advance();
    void wait();
    void leave();

    std::string wanted_panel_;
    Descriptor signals_;  ///< Before MPD's thread, which must inherit their blocking.
    MpdPlayer mpd_;
    std::list<MprisDirectory> directories_;
    client::PanelWatcher watcher_;
    Display display_;
    Controls controls_;
    client::Slot gestures_;
    std::optional<client::KeyListener> keys_;
    Complaint complaint_;
};

}  // namespace ccb::player
