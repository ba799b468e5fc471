#pragma once

#include "lib/panel/motion_budget.hpp"
#include "lib/panel/waiting_calls.hpp"

namespace ccb {

/// Asks the driver for a plan whenever one is due: for a change, for motion, or for a refresh.
class Planner {
public:
    /// The state and the budget must outlive it. A `refresh` of zero is none.
    Planner(std::unique_ptr<Driver> driver, PanelState& state, MotionBudget& budget,
            Duration refresh, Clock& clock);

    void note_change() { dirty_ = true; }
    /// The chip may be in any state.
    void start_over();
    void stop_refreshing();

    /// Does a turn of work. The plan is empty if nothing is due, or the layout needs more turns.
    /// `calls` is told when a plan is sure to have their changes.
    [[nodiscard]] Plan plan(WaitingCalls& calls);

    /// Whether plan() has work now, apart from what time brings.
    [[nodiscard]] bool has_changes() const { return dirty_; }
    [[nodiscard]] bool laying_out() const { return laying_out_; }
    /// When time next brings work.
    [[nodiscard]] Deadline next_due() const;

private:
    void schedule_refresh(Time now);
    void lay_out(WaitingCalls& calls);
    [[nodiscard]] Deadline next_motion() const;

    std::unique_ptr<Driver> driver_;
    PanelState& state_;
    MotionBudget& budget_;
    Duration refresh_;
    Clock& clock_;

    bool dirty_ = true;
    bool laying_out_ = false;
    Doubt doubt_ = Doubt::start;
    Deadline refresh_at_;
};

}  // namespace ccb
