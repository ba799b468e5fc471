#include "tests/support/rig.hpp"

#include <utility>

#include <gtest/gtest.h>

namespace ccb::test {

Rig::Rig(Parts parts, Start start)
    : chip_(std::move(parts.chip)),
      lines_(*chip_, clock_,
             {.enable_wired = parts.enable_wired,
              .interrupts = parts.interrupts,
              .spi = parts.spi ? std::optional(parts.options.bus.idle) : std::nullopt}),
      idle_(parts.options.first_levels()),
      controller_(
          std::move(parts.driver), parts.options, clock_,
          [this](const KeyEvent& event) { events_.push_back(event); }, [](const Gesture&) {}) {
    if (start == Start::settled) {
        connect();
        apply([](PanelState&) { return Change(); });
    }
}

Rig::~Rig() {
    for (const sim::Violation& violation : chip_->violations()) {
        ADD_FAILURE() << sim::rule_name(violation.rule) << ": " << violation.detail;
    }
}

void Rig::connect() {
    lines_.acquire(idle_);
    controller_.connect(lines_);
}

bool Rig::step(Time limit) {
    const bool listening =
        lines_.interrupts() && controller_.online() && controller_.keys().wants_edges();
    const Deadline service = controller_.next_service();
    const Deadline next = earliest({service, listening ? lines_.next_edge() : std::nullopt});
    if (!due(next, limit) || clock_.now() > limit) {
        return false;
    }
    clock_.wait_until(next.value_or(limit));
    const bool edge = listening && lines_.take_edges() && !drop_edges_;
    if (edge) {
        controller_.keys().note_edge();
    }
    if (edge || due(service, clock_.now())) {
        ++wakeups_;
        if (edge) {
            controller_.service_keys();
        } else {
            controller_.service();
        }
        clock_.pass(1us);
    }
    return true;
}

void Rig::run_for(Duration time) {
    const Time limit = clock_.now() + time;
    while (step(limit)) {
    }
    clock_.wait_until(limit);
}

std::uint64_t Rig::clocks_in(Duration time) {
    const std::uint64_t before = chip_->counters().clocks;
    run_for(time);
    return chip_->counters().clocks - before;
}

std::uint64_t Rig::apply(const Edit& change) {
    const std::uint64_t before = chip_->counters().clocks;
    const auto answered = std::make_shared<bool>(false);
    controller_.request(change, [answered](const std::exception_ptr&) { *answered = true; });
    for (const Time limit = clock_.now() + 5s; !*answered && step(limit);) {
    }
    EXPECT_TRUE(*answered) << "a change was never answered";
    return chip_->counters().clocks - before;
}

std::uint64_t Rig::set_text(const std::string& text) {
    return apply([&](PanelState& state) { return state.set_text(text); });
}

std::uint64_t Rig::show(const std::string& id, Content content, Message message) {
    message.content = std::make_shared<const Content>(std::move(content));
    return apply([&](PanelState& state) { return state.show(id, message); });
}

std::uint64_t Rig::set_power(Power power) {
    return apply([&](PanelState& state) { return state.set_power(power); });
}

std::string Rig::take_events() {
    std::vector<std::string> words;
    for (const KeyEvent& event : std::exchange(events_, {})) {
        words.push_back(concat(to_name(event.action, key_action_names), ' ', event.number));
    }
    return join(words);
}

sim::Snapshot Rig::picture() const {
    sim::Snapshot snapshot = seen();
    for (sim::Cell& cell : snapshot.cells) {
        cell.code = cell.rom == 0 ? 0 : cell.code;
    }
    snapshot.fields.erase("LNA");
    return snapshot;
}

std::string thrown_by(const std::function<void()>& action) {
    try {
        action();
    } catch (const std::exception& error) {
        return error.what();
    }
    return "nothing thrown";
}

bool mentions(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

}  // namespace ccb::test
