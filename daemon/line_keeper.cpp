#include "daemon/line_keeper.hpp"

#include <utility>

#include "daemon/log.hpp"

namespace ccb {

using namespace std::chrono_literals;

LineKeeper::LineKeeper(std::string name, Loop& loop, Controller& controller,
                       std::shared_ptr<Turns> turns, Hooks hooks)
    : name_(std::move(name)),
      loop_(loop),
      controller_(controller),
      turns_(std::move(turns)),
      hooks_(std::move(hooks)),
      edge_timer_(loop, [this] { edge(); }),
      retry_timer_(loop, [this] { connect(); }) {
    edge_timer_.make_urgent();
}

void LineKeeper::connect() {
    try {
        link_ = hooks_.open();
    } catch (const LineError& error) {
        // A new obstacle, such as a permission on a chip that has just appeared, is news.
        const std::string before = std::exchange(open_fault_, error.what());
        if (!std::exchange(outage_, true) || (!before.empty() && before != open_fault_)) {
            log::error(name_, " is offline: ", open_fault_, "; trying again every second");
        }
        controller_.disconnect(open_fault_);
        retry_timer_.set(loop_.clock().now() + 1s);
        return hooks_.changed();
    }
    tap_ = hooks_.tap(*link_);
    if (link_->edge_fd() >= 0) {
        edge_watch_.emplace(loop_, link_->edge_fd(), [this] { edge(); });
        edge_watch_->make_urgent();
    }
    Lines& lines = tap_ ? static_cast<Lines&>(*tap_) : *link_;
    SpiPort* spi = tap_ && link_->spi() != nullptr ? tap_.get() : link_->spi();
    const PanelOptions& options = controller_.options();
    TakingTurns& turn = turn_.emplace(turns_, lines, spi, loop_.clock(), options.first_levels(),
                                      options.bus.half_period);
    controller_.connect(turn, link_->interrupts(), spi == nullptr ? nullptr : &turn);
    starting_ = true;
    hooks_.changed();
}

// This is urgent work, so it leaves the display alone: a held key would shut out everything else.
void LineKeeper::edge() {
    try {
        if (link_->take_edges()) {
            controller_.keys().note_edge();
        }
        controller_.service_keys();
    } catch (const LineError& error) {
        controller_.disconnect(error.what());
    }
    hooks_.changed();
}

void LineKeeper::lost() {
    if (!std::exchange(outage_, true)) {
        log::error(name_, " is offline: ", controller_.fault(), "; trying again every second");
    }
    edge_watch_.reset();
    edge_timer_.set({});
    turn_.reset();
    tap_.reset();
    link_.reset();
    retry_timer_.set(loop_.clock().now() + 1s);
}

void LineKeeper::update() {
    if (!link_) {
        return;
    }
    if (!controller_.online()) {
        return lost();
    }
    if (starting_ && controller_.set_up()) {
        log::info(name_, " is online");
        starting_ = false;
        outage_ = false;
        open_fault_.clear();
    }
    const KeyReader& keys = controller_.keys();
    edge_timer_.set(keys.wants_edges() ? link_->next_edge() : std::nullopt);
    if (edge_watch_) {
        edge_watch_->enable(keys.wants_edges());
    }
    if (const Time now = loop_.clock().now();
        keys.noisy() && std::exchange(quiet_until_, now + 1h) <= now) {
        log::warning(name_,
                     ": DO is stuck low or floating, and gives no trustworthy keys; check "
                     "its wire and its pull-up resistor");
    }
}

}  // namespace ccb
