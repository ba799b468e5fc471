#pragma once

#include "lib/keys/key_reader.hpp"
#include "lib/panel/driver.hpp"
#include "lib/panel/motion_budget.hpp"

namespace ccb {

/// Puts a plan on the bus a step at a time, and keeps its pauses.
class PlanRunner {
public:
    /// The budget and the keys are told of each step, and must outlive it.
    PlanRunner(MotionBudget& budget, KeyReader& keys, Clock& clock)
        : budget_(budget), keys_(keys), clock_(clock) {}

    void start(Plan plan) { plan_ = std::move(plan); }
    /// For when the bus is lost.
    void abandon();
    /// There must be a step left. Throws LineError.
    void take_step(AnyBus& bus);

    [[nodiscard]] bool finished() const { return plan_.empty(); }
    /// When the last step's pause ends.
    [[nodiscard]] Time resume_at() const { return resume_at_; }

private:
    MotionBudget& budget_;
    KeyReader& keys_;
    Clock& clock_;
    Plan plan_;
    Time resume_at_;
    bool enabled_ = true;  ///< False while a plan holds INH or RES low.
};

}  // namespace ccb
