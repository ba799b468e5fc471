#pragma once

#include "daemon/retry.hpp"
#include "lib/panel/controller.hpp"

namespace ccb {

/// Keeps a Controller supplied with a link: opens it, tries again while it is missing, and passes
/// on edges of DO.
class LinkKeeper {
public:
    struct Hooks {
        std::function<std::shared_ptr<Link>()> open;  ///< Throws LineError.
        std::function<void()> changed;                ///< Something was done to the controller.
    };

    LinkKeeper(std::string name, Loop& loop, Controller& controller, Hooks hooks);

    void connect();
    /// To be called after everything that is done to the controller.
    void update();

private:
    void take_edges();
    void close();
    void warn_of_noise();

    std::string name_;
    Loop& loop_;
    Controller& controller_;
    Hooks hooks_;
    std::shared_ptr<Link> link_;
    std::optional<Watch> edge_watch_;
    Timer edge_timer_;
    Retry retry_;

    bool starting_ = false;  ///< The link is open, but has not carried a picture yet.
    Time quiet_until_;       ///< No word about noise on DO before this.
};

}  // namespace ccb
