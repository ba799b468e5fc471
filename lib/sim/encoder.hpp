#pragma once

#include <cstdlib>
#include <vector>

#include "lib/keys/knob.hpp"

namespace ccb::sim {

/// A rotary encoder whose contacts bounce. It starts with both open, which reads high.
class Encoder {
public:
    static constexpr Knob::Levels first_levels{true, true};

    explicit Encoder(unsigned steps_per_detent) : steps_(steps_per_detent) {}

    /// Clockwise, where A leads, for a positive number. Steps are `apart`, from `time` on.
    [[nodiscard]] std::vector<KnobEdge> turn(int detents, Time time, Duration apart) {
        constexpr std::array<std::array<bool, 2>, 4> phases{
            {{true, true}, {false, true}, {false, false}, {true, false}}};
        std::vector<KnobEdge> edges;
        const unsigned steps = steps_ * static_cast<unsigned>(std::abs(detents));
        for (unsigned step = 0; step < steps; ++step) {
            const auto& before = phases.at(phase_);
            phase_ = (phase_ + (detents > 0 ? 1 : 3)) % 4;
            const unsigned line = before[0] == phases.at(phase_)[0] ? 1 : 0;
            for (int touch = 0; touch < 3; ++touch) {
                const bool bounced_back = touch == 1;
                edges.push_back({.line = line,
                                 .level = bounced_back ? before.at(line) : !before.at(line),
                                 .time = time + touch * apart / 20});
            }
            time += apart;
        }
        return edges;
    }

private:
    unsigned steps_;
    unsigned phase_ = 0;
};

}  // namespace ccb::sim
