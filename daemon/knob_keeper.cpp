#include "daemon/knob_keeper.hpp"

#include <utility>

namespace ccb {

using namespace std::chrono_literals;

KnobKeeper::KnobKeeper(std::string name, Loop& loop, config::Knob config,
                       std::optional<std::string> gpio_chip, Listener listener)
    : name_(std::move(name)),
      loop_(loop),
      config_(std::move(config)),
      gpio_chip_(std::move(gpio_chip)),
      listener_(std::move(listener)),
      knob_(config_.steps, sim::Encoder::first_levels),
      encoder_(config_.steps),
      settle_timer_(loop, [this] { read(); }),
      retry_(loop, name_ + " is not read", [this] { connect(); }) {
    connect();
}

void KnobKeeper::connect() try {
    if (!gpio_chip_) {
        return;
    }
    gpio::KnobLines& lines = lines_.emplace(*gpio_chip_, config_.lines);
    knob_ = Knob(config_.steps, lines.levels());
    for (unsigned line = 0; line < 2; ++line) {
        watches_.at(line).emplace(loop_, lines.edge_fd(line), [this] { read(); });
    }
    if (retry_.in_outage()) {
        log::info(name_, " is back");
    }
    retry_.succeeded();
} catch (const std::runtime_error& error) {
    lost(error);
}

void KnobKeeper::read() try {
    take(lines_ ? lines_->take_edges() : std::vector<KnobEdge>());
} catch (const std::system_error& error) {
    lost(error);
}

void KnobKeeper::turn(int detents) {
    take(encoder_.turn(detents, loop_.clock().now() - 10ms, {}));
}

void KnobKeeper::take(const std::vector<KnobEdge>& edges) {
    const auto report = [&](int detent, Time time) {
        if (detent != 0) {
            listener_(detent, time);
        }
    };
    const Time now = loop_.clock().now();
    for (const KnobEdge& edge : edges) {
        report(knob_.take(edge), edge.time);
    }
    report(knob_.advance(now), now);
    settle_timer_.set(knob_.next_event());
}

void KnobKeeper::lost(const std::exception& error) {
    retry_.lost(error.what());
    for (auto& watch : watches_) {
        watch.reset();
    }
    lines_.reset();
}

}  // namespace ccb
