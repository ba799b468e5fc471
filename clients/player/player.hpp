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
    void send(const Command& command);

    [[nodiscard]] const std::string& name() const { return name_; }
    /// Empty while it is gone or hangs.
    [[nodiscard]] const std::optional<Status>& status() const { return status_; }

    /// The one that began to play last, or if none plays, the one that played last and can go on.
    /// One that a key has paused counts as playing, so that the same key resumes it. Of equals it
    /// takes the first. Null if none has a status.
    static Player* followed(std::span<Player* const> players);

protected:
    virtual void transmit(const Command& command) = 0;
    /// Whether a key is likely to start it again after it has stopped by itself.
    [[nodiscard]] virtual bool restarts() const { return true; }
    [[nodiscard]] bool is_in(State state) const { return status_ && status_->state == state; }
    void report(std::optional<Status> status);

private:
    std::string name_;
    std::optional<Status> status_;
    bool was_playing_ = false;  ///< When it last had a status.
    bool halted_by_key_ = false;
    Time changed_ = Time::min();  ///< When it last began or ceased to play.
};

}  // namespace ccb::player
