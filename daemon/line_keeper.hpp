#pragma once

#include "daemon/link.hpp"
#include "daemon/loop.hpp"
#include "lib/panel/controller.hpp"
#include "lib/wires/turns.hpp"

namespace ccb {

/// Keeps a Controller supplied with lines: takes them, tries again while they are missing, and
/// passes on edges of DO. An outage is logged once.
class LineKeeper {
public:
    struct Hooks {
        std::function<std::unique_ptr<Link>()> open;     ///< Throws LineError.
        std::function<std::unique_ptr<Tap>(Link&)> tap;  ///< May return null.
        std::function<void()> changed;                   ///< Something was done to the controller.
    };

    LineKeeper(std::string name, Loop& loop, Controller& controller, std::shared_ptr<Turns> turns,
               Hooks hooks);

    void connect();
    /// To be called after everything that is done to the controller.
    void update();

private:
    void edge();
    void lost();

    std::string name_;
    Loop& loop_;
    Controller& controller_;
    std::shared_ptr<Turns> turns_;
    Hooks hooks_;
    std::unique_ptr<Link> link_;
    std::unique_ptr<Tap> tap_;
    std::optional<TakingTurns> turn_;
    std::optional<Watch> edge_watch_;
    Timer edge_timer_;
    Timer retry_timer_;

    bool starting_ = false;  ///< The lines are held, but have not carried a picture yet.
    bool outage_ = false;
    std::string open_fault_;
    Time quiet_until_;  ///< No word about noise on DO before this.
};

}  // namespace ccb
