#pragma once

#include "clients/common/connection.hpp"
#include "clients/player/mpris/player.hpp"

namespace ccb::player {

/// The MPRIS players of one bus, as they and the bus come and go.
class MprisDirectory {
public:
    explicit MprisDirectory(client::BusType type);
    MprisDirectory(const MprisDirectory&) = delete;
    MprisDirectory& operator=(const MprisDirectory&) = delete;

    [[nodiscard]] client::PollData poll_data() const;
    void process() { connection_.process(); }

    /// They last until the next process().
    [[nodiscard]] std::vector<Player*> players();

private:
    void on_open(client::Bus& bus);
    void on_close();
    void on_names(const client::Message& reply);
    void on_owner_changed(const client::Message& signal);
    void on_player_signal(const client::Message& signal);
    void advance();

    client::Connection connection_;
    std::vector<client::Slot> slots_;
    std::map<std::string, MprisPlayer> players_;  ///< By their well-known names.
    Complaint complaint_;
};

}  // namespace ccb::player
