#pragma once

#include <array>

#include "lib/util/deadline.hpp"

namespace ccb {

/// A change on one of a rotary encoder's two lines.
struct KnobEdge {
    unsigned line = 0;  ///< 0 is A.
    bool level = false;
    Time time;
};

/// Turns an encoder's edges into detents. A detent is +1 where A changes before B. It goes by the
/// lines' levels and keeps no count of steps, so neither a slow turn nor a lost edge puts it out.
/// Many encoders rest right on an edge of B, so no detent depends on that edge.
class Knob {
public:
    using Levels = std::array<bool, 2>;

    /// A detent has 1, 2 or 4 `steps`. The knob rests at `levels`.
    Knob(unsigned steps, Levels levels);

    /// Edges must come in their order. Returns the detent that is complete, or 0.
    [[nodiscard]] int take(const KnobEdge& edge);
    /// Returns the detent that is complete now that the lines have been quiet, or 0.
    [[nodiscard]] int advance(Time now);
    [[nodiscard]] Deadline next_event() const;

private:
    [[nodiscard]] int step(const KnobEdge& edge);
    [[nodiscard]] int count_full_cycle(Levels before, int direction);
    [[nodiscard]] int count_half_cycle();
    void add_dwell(Time until);

    unsigned steps_;
    Levels levels_;
    Deadline moved_at_;

    // With 1 step: the last edge, until it is known not to be bounce.
    std::optional<KnobEdge> unsettled_;

    // With 2 steps, the level of A tells one detent from the next.
    bool counted_a_;
    int direction_of_a_ = 0;

    // With 4 steps, both lines have one level in the detent, and the other halfway to the next.
    std::array<Duration, 2> dwell_{};  ///< The time spent with both low, and with both high.
    int came_halfway_ = 0;             ///< The direction in which it got there.
};

}  // namespace ccb
