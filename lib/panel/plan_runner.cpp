#include "lib/panel/plan_runner.hpp"

namespace ccb {

void PlanRunner::abandon() {
    plan_.clear();
    enabled_ = true;
}

void PlanRunner::take_step(AnyBus& bus) {
    const Step step = std::move(plan_.front());
    plan_.pop_front();
    const bool was_scanning = enabled_;
    if (step.enable) {
        bus.set_enable(*step.enable);
        enabled_ = *step.enable;
    }
    const Time began = clock_.now();
    unsigned clocks = 0;
    for (const Transfer& transfer : step.transfers) {
        bus.write(transfer);
        clocks += transfer.clocks();
    }
    budget_.spend(clock_.now() - began, clocks);
    if (finished()) {
        budget_.end_plan();
    }
    if (!was_scanning) {
        keys_.postpone_release();
    }
    keys_.note_traffic();
    resume_at_ = clock_.now() + step.pause;
}

}  // namespace ccb
