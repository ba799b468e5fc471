#include "lib/panel/planner.hpp"

namespace ccb {

Planner::Planner(std::unique_ptr<Driver> driver, PanelState& state, MotionBudget& budget,
                 Duration refresh, Clock& clock)
    : driver_(std::move(driver)),
      state_(state),
      budget_(budget),
      refresh_(refresh),
      clock_(clock) {}

void Planner::start_over() {
    dirty_ = true;
    laying_out_ = false;
    doubt_ = Doubt::start;
}

void Planner::stop_refreshing() {
    refresh_ = {};
    refresh_at_.reset();
}

Planner::Outcome Planner::plan() {
    const Time now = clock_.now();
    schedule_refresh(now);
    const bool moves = due(next_motion(), now);
    if (!dirty_ && doubt_ == Doubt::none && !moves && !due(state_.next_change(), now)) {
        return {};
    }
    Outcome outcome{.took_changes = lay_out()};
    if (laying_out_) {
        return outcome;
    }
    const Time began = clock_.now();
    budget_.begin_plan(began, moves && doubt_ == Doubt::none);
    const Motion motion = began < budget_.free_at() ? Motion::held : Motion::free;
    outcome.plan = driver_->plan(state_.advance(motion), doubt_);
    doubt_ = Doubt::none;
    budget_.spend(clock_.now() - began, 0);
    return outcome;
}

void Planner::schedule_refresh(Time now) {
    if (doubt_ == Doubt::none && due(refresh_at_, now)) {
        doubt_ = Doubt::refresh;
    }
    if (doubt_ != Doubt::none && refresh_.count() > 0) {
        refresh_at_ = now + refresh_;
    }
}

// Does a turn of a round of layout. Returns whether the round has every change so far: it has
// those from before it began, and may have no others.
bool Planner::lay_out() {
    Layout& layout = state_.layout();
    state_.expire();
    const bool begins = !laying_out_;
    if (begins) {
        layout.begin_round();
    }
    laying_out_ = !layout.prepare();
    dirty_ = laying_out_ || layout.behind();
    return begins || !dirty_;
}

Deadline Planner::next_motion() const {
    const Deadline wanted = state_.next_motion();
    return wanted ? std::max(*wanted, budget_.free_at()) : wanted;
}

Deadline Planner::next_due() const {
    return earliest({state_.next_change(), next_motion(), refresh_at_});
}

}  // namespace ccb
