#pragma once

#include <span>

#include "clients/player/status.hpp"

namespace ccb::player {

enum class Action { play, pause, toggle, stop, next, previous, seek, volume, shuffle, repeat };

struct Command {
    Action action;
    /// Seconds to seek by, the volume to set, or 1 to turn shuffle or repeat on.
    int value = 0;
};

/// MPD, or one of MPRIS's.
class Player {
public:
    explicit Player(std::string name) : name_(std::move(name)) {}
    Player(const Player&) = delete;
    Player& operator=(const Player&) = delete;
    virtual ~Player() = default;

    /// Never waits. A failure is logged.
    virtual void send(const Command& command) = 0;

    [[nodiscard]] const std::string& name() const { return name_; }
    /// Empty while it is gone or hangs.
    [[nodiscard]] const std::optional<Status>& status() const { return status_; }

    /// The one that began to play last, or if none plays, the one that played last. Of equals it
    /// takes the first. Null if none has a status.
    static Player* followed(std::span<Player* const> players);

protected:
    void report(std::optional<Status> status);

private:
    [[nodiscard]] bool is_in(State state) const { return status_ && status_->state == state; }

    std::string name_;
    std::optional<Status> status_;
    Time changed_ = Time::min();  ///< When it last began or ceased to play.
};

}  // namespace ccb::player
