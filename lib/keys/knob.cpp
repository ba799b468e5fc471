#include "lib/keys/knob.hpp"

namespace ccb {
namespace {

using namespace std::chrono_literals;

constexpr Duration bounce_time = 3ms;
// A half-cycle knob that stays this long short of an edge of B has come to rest there.
constexpr Duration rest_time = 50ms;
// How long the knob is taken to have rested where it is found.
constexpr Duration first_dwell = 1min;

bool alike(Knob::Levels levels) {
    return levels[0] == levels[1];
}

}  // namespace

Knob::Knob(unsigned steps, Levels levels) : steps_(steps), levels_(levels), counted_a_(levels[0]) {
    const bool rests_high = levels[0] || levels[1];
    dwell_.at(rests_high ? 1 : 0) = first_dwell;
}

// Bounce is a step there and back, which does no harm unless one step is a whole detent. Then an
// edge counts once its line is quiet, or the other has moved.
int Knob::take(const KnobEdge& edge) {
    if (steps_ > 1) {
        return step(edge);
    }
    const std::optional<KnobEdge> last = unsettled_;
    unsettled_ = edge;
    if (!last || (last->line == edge.line && edge.time - last->time < bounce_time)) {
        return 0;
    }
    return step(*last);
}

int Knob::advance(Time now) {
    if (!due(next_event(), now)) {
        return 0;
    }
    if (!unsettled_) {
        return count_half_cycle();
    }
    const KnobEdge edge = *unsettled_;
    unsettled_.reset();
    return step(edge);
}

Deadline Knob::next_event() const {
    if (unsettled_) {
        return unsettled_->time + bounce_time;
    }
    if (steps_ == 2 && moved_at_ && levels_[0] != counted_a_) {
        return *moved_at_ + rest_time;
    }
    return std::nullopt;
}

int Knob::step(const KnobEdge& edge) {
    if (levels_.at(edge.line) == edge.level) {
        return 0;
    }
    add_dwell(edge.time);
    const Levels before = levels_;
    levels_.at(edge.line) = edge.level;
    // Turning up, A moves away from B's level, and B follows it.
    const bool a_leads = edge.line == 0 ? !alike(levels_) : alike(levels_);
    const int direction = a_leads ? 1 : -1;
    if (steps_ == 1) {
        return direction;
    }
    if (steps_ == 4) {
        return count_full_cycle(before, direction);
    }
    if (edge.line == 0) {
        direction_of_a_ = direction;
    }
    if (!alike(levels_)) {
        return 0;
    }
    return count_half_cycle();
}

void Knob::add_dwell(Time until) {
    if (moved_at_ && alike(levels_)) {
        dwell_.at(levels_[0] ? 1 : 0) += until - *moved_at_;
    }
    moved_at_ = until;
}

// A detent is passing through halfway. Most knobs rest with both lines high, but not one behind
// an inverter, so the detent is where the knob has spent more of its time.
int Knob::count_full_cycle(Levels before, int direction) {
    const bool rests_high = dwell_[1] >= dwell_[0];
    const Levels halfway{!rests_high, !rests_high};
    const bool passed = before == halfway && came_halfway_ == direction;
    came_halfway_ = levels_ == halfway ? direction : 0;
    return passed ? direction : 0;
}

int Knob::count_half_cycle() {
    const bool moved = levels_[0] != counted_a_;
    counted_a_ = levels_[0];
    return moved ? direction_of_a_ : 0;
}

}  // namespace ccb
