#include "daemon/link_keeper.hpp"

#include <utility>

namespace ccb {

LinkKeeper::LinkKeeper(std::string name, Loop& loop, Controller& controller, Hooks hooks)
    : name_(std::move(name)),
      loop_(loop),
      controller_(controller),
      hooks_(std::move(hooks)),
      edge_timer_(loop, [this] { take_edges(); }),
      retry_(loop, name_ + " is offline", [this] { connect(); }) {
    edge_timer_.make_urgent();
}

void LinkKeeper::connect() {
    try {
        link_ = hooks_.open();
    } catch (const LineError& error) {
        retry_.failed(error.what());
        controller_.disconnect(error.what());
        hooks_.changed();
        return;
    }
    if (link_->edge_fd() >= 0) {
        edge_watch_.emplace(loop_, link_->edge_fd(), [this] { take_edges(); });
        edge_watch_->make_urgent();
    }
    controller_.connect(*link_);
    starting_ = true;
    hooks_.changed();
}

// This is urgent work, so it leaves the display alone: a held key would shut out everything else.
void LinkKeeper::take_edges() {
    try {
        const bool fell = link_->take_edges();
        if (fell) {
            controller_.keys().note_edge();
        }
        controller_.service_keys();
    } catch (const LineError& error) {
        controller_.disconnect(error.what());
    }
    hooks_.changed();
}

void LinkKeeper::close() {
    edge_watch_.reset();
    edge_timer_.set({});
    link_.reset();
}

void LinkKeeper::update() {
    if (!link_) {
        return;
    }
    if (!controller_.online()) {
        retry_.lost(controller_.fault());
        close();
        return;
    }
    if (starting_ && controller_.set_up()) {
        log::info(name_, " is online");
        starting_ = false;
        retry_.succeeded();
    }
    const KeyReader& keys = controller_.keys();
    edge_timer_.set(keys.wants_edges() ? link_->next_edge() : std::nullopt);
    if (edge_watch_) {
        edge_watch_->enable(keys.wants_edges());
    }
    if (keys.noisy()) {
        warn_of_noise();
    }
}

void LinkKeeper::warn_of_noise() {
    const Time now = loop_.clock().now();
    if (now >= quiet_until_) {
        log::warning(name_,
                     ": DO is stuck low or floating, and gives no trustworthy keys; check "
                     "its wire and its pull-up resistor");
    }
    quiet_until_ = now + std::chrono::hours(1);
}

}  // namespace ccb
