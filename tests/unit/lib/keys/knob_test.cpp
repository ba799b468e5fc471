#include "lib/keys/knob.hpp"

#include <gtest/gtest.h>

#include "lib/sim/encoder.hpp"
#include "tests/support/rig.hpp"

namespace ccb::test {
namespace {

std::string detents_of(Knob& knob, const std::vector<KnobEdge>& edges) {
    std::string detents;
    const auto note = [&](int detent) {
        detents.append(detent == 0 ? 0 : 1, detent > 0 ? '+' : '-');
    };
    for (const KnobEdge& edge : edges) {
        note(knob.take(edge));
    }
    note(knob.advance(knob.next_event().value_or(Time())));
    return detents;
}

TEST(Knob, IsClockwiseWhereALeads) {
    Knob knob(4, {true, true});
    const Time t(1h);
    EXPECT_EQ(detents_of(knob, {{0, false, t}, {1, false, t}, {0, true, t}, {1, true, t}}), "+");
    EXPECT_EQ(detents_of(knob, {{1, false, t}, {0, false, t}, {1, true, t}, {0, true, t}}), "-");
    EXPECT_EQ(detents_of(knob, {{0, false, t}, {1, false, t}, {1, true, t}, {0, true, t}}), "")
        << "half a turn and back";
}

TEST(Knob, CountsEveryBouncingDetentAtFiftyASecondAndThenNeedsNoTimer) {
    Dice dice(13);
    for (const unsigned steps : {1U, 2U, 4U}) {
        Knob knob(steps, {true, true});
        sim::Encoder encoder(steps);
        Time time(1h);
        for (int round = 0; round < 200; ++round) {
            const unsigned count = 1 + dice.below(20);
            const int way = dice.one_in(2) ? 1 : -1;
            ASSERT_EQ(detents_of(knob, encoder.turn(way * static_cast<int>(count), time,
                                                    Duration(20ms) / steps)),
                      std::string(count, way > 0 ? '+' : '-'));
            EXPECT_FALSE(knob.next_event());
            time += count * 20ms + dice.below(2) * 2s;
        }
    }
}

TEST(Knob, FindsItsDetentsAgainAfterLostEdges) {
    Knob knob(4, {false, false});  // As if it had missed half of the last one.
    sim::Encoder encoder(4);
    detents_of(knob, encoder.turn(1, Time(1h), 5ms));
    EXPECT_EQ(detents_of(knob, encoder.turn(-1, Time(2h), 5ms)), "-");
    EXPECT_EQ(detents_of(knob, encoder.turn(1, Time(2h + 100ms), 5ms)), "+");
}

/// A shaft that is moved a step at a time, with the timer that the daemon keeps for its knob.
class Shaft {
public:
    Shaft(unsigned steps, int position) : position_(position), knob_(steps, levels()) {}

    /// Returns the detents that come by the time it has rested.
    std::string move_to(int position, Duration apart, Duration rest) {
        std::string detents;
        const auto note = [&](int detent) {
            detents.append(detent == 0 ? 0 : 1, detent > 0 ? '+' : '-');
        };
        while (position_ != position) {
            const Knob::Levels before = levels();
            position_ += position > position_ ? 1 : -1;
            const unsigned line = before[0] == levels()[0] ? 1 : 0;
            for (const bool level : {!before.at(line), before.at(line), !before.at(line)}) {
                note(knob_.take({line, level, time_}));
                time_ += 100us;
            }
            time_ += apart;
            note(knob_.advance(time_));
        }
        time_ += rest;
        note(knob_.advance(time_));
        EXPECT_FALSE(knob_.next_event());
        return detents;
    }

private:
    // At 0 both are high, and from 0 to 1 it is A that falls.
    [[nodiscard]] Knob::Levels levels() const {
        const int phase = (position_ % 4 + 4) % 4;
        return {phase == 0 || phase == 3, phase < 2};
    }

    int position_;
    Knob knob_;
    Time time_{1h};
};

TEST(Knob, CountsATurnHoweverSlow) {
    for (const int steps : {1, 2, 4}) {
        Shaft shaft(static_cast<unsigned>(steps), 0);
        EXPECT_EQ(shaft.move_to(3 * steps, 5s, 5s), "+++") << steps;
        EXPECT_EQ(shaft.move_to(steps, 5s, 5s), "--") << steps;
    }
}

TEST(Knob, CountsEachClickWhereItRestsOnAnEdgeOfB) {
    Dice dice(19);
    for (const int steps : {2, 4}) {
        // The edge before each detent's own levels is one of B. It rests on either side.
        const auto rest_at = [&](int detent) { return detent * steps - (dice.one_in(2) ? 1 : 0); };
        Shaft shaft(static_cast<unsigned>(steps), rest_at(0));
        for (int click = 0, detent = 0; click < 500; ++click) {
            const bool clockwise = dice.one_in(2);
            detent += clockwise ? 1 : -1;
            ASSERT_EQ(shaft.move_to(rest_at(detent), 5ms, 2s), clockwise ? "+" : "-") << steps;
            ASSERT_EQ(shaft.move_to(rest_at(detent), 5ms, 2s), "") << "it was only touched";
        }
    }
}

TEST(Knob, MayRestWithBothLinesLow) {
    Shaft shaft(4, 2);
    EXPECT_EQ(shaft.move_to(10, 5ms, 2s), "++");
    EXPECT_EQ(shaft.move_to(6, 2s, 2s), "-");
    EXPECT_EQ(shaft.move_to(10, 5ms, 2s), "+");
}

}  // namespace
}  // namespace ccb::test
