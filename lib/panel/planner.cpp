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

Plan Planner::plan(WaitingCalls& calls) {
    const Time now = clock_.now();
    schedule_refresh(now);
    const bool moves = due(next_motion(), now);
    if (!dirty_ && doubt_ == Doubt::none && !moves && !due(state_.next_change(), now)) {
        return {};
    }
    lay_out(calls);
    if (laying_out_) {
        return {};
    }
    const Time began = clock_.now();
    const bool for_motion = moves && doubt_ == Doubt::none;
    budget_.begin_plan(began, for_motion);
    const Motion motion = began < budget_.free_at() ? Motion::held : Motion::free;
    Plan plan = driver_->plan(state_.advance(motion), doubt_);
    doubt_ = Doubt::none;
    budget_.spend(clock_.now() - began, 0);
    return plan;
}

void Planner::schedule_refresh(Time now) {
    if (doubt_ == Doubt::none && due(refresh_at_, now)) {
        doubt_ = Doubt::refresh;
    }
    if (doubt_ != Doubt::none && refresh_.count() > 0) {
        refresh_at_ = now + refresh_;
    }
}

// A round of layout has the changes from before it began, and may leave later ones out.
void Planner::lay_out(WaitingCalls& calls) {
    Layout& layout = state_.layout();
    state_.expire();
    if (!laying_out_) {
        layout.begin_round();
        calls.note_planned();
    }
    laying_out_ = !layout.prepare();
    dirty_ = laying_out_ || layout.behind();
    if (!dirty_) {
        calls.note_planned();
    }
}

Deadline Planner::next_motion() const {
    const Deadline wanted = state_.next_motion();
    return wanted ? std::max(*wanted, budget_.free_at()) : wanted;
}

Deadline Planner::next_due() const {
    return earliest({state_.next_change(), next_motion(), refresh_at_});
}

}  // namespace ccb
