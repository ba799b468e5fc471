#pragma once

#include <memory>

#include <poll.h>

#include "clients/player/player.hpp"
#include "lib/util/deadline.hpp"

struct mpd_connection;

namespace ccb::player {

/// A connection to MPD. Every function waits, and throws std::runtime_error if the connection is of
/// no more use.
class MpdConnection {
public:
    /// An empty host leaves the choice to libmpdclient, as mpc does.
    explicit MpdConnection(const std::string& host);

    /// Without the password.
    [[nodiscard]] std::string address() const;
    Status status();
    /// A command that MPD refuses is logged.
    void run(const Command& command);
    /// Returns when MPD has a change, when `other` has input, or at the deadline.
    void idle(pollfd other, Deadline deadline);

private:
    void check();
    void send(const Command& command);

    std::unique_ptr<mpd_connection, void (*)(mpd_connection*)> mpd_;
};

}  // namespace ccb::player
