#include "lib/keys/gestures.hpp"

#include <gtest/gtest.h>

#include "tests/support/rig.hpp"

namespace ccb::test {
namespace {

// Keys A to D, of which D is listed for double clicks, and knobs.
class Hand {
public:
    void press(unsigned key) { tracker_.update(tracker_.down().set(key), now_); }
    void release(unsigned key) { tracker_.update(tracker_.down().reset(key), now_); }
    void tap(unsigned key) {
        press(key);
        wait(60ms);
        release(key);
    }
    void turn(int detents, Duration each, bool accelerates = false) {
        for (int left = std::abs(detents); left > 0; --left) {
            gestures_.take({.knob = "knob",
                            .direction = detents > 0 ? 1 : -1,
                            .time = now_,
                            .accelerates = accelerates},
                           now_);
            wait(each);
        }
    }
    void wait(Duration time) {
        const Time end = now_ + time;
        for (Deadline next = next_event(); due(next, end); next = next_event()) {
            now_ = next.value_or(end);
            tracker_.advance(now_);
            gestures_.advance(now_);
        }
        now_ = end;
    }

    [[nodiscard]] Deadline next_event() const {
        return earliest({tracker_.next_event(), gestures_.next_event()});
    }
    std::string take() { return join(std::exchange(said, {})); }
    Gestures& gestures() { return gestures_; }

    std::vector<std::string> said;
    bool asleep = false;
    unsigned first_key = 0;  // The one that has woken the panel.

private:
    void on_key(const KeyEvent& event) {
        if (asleep && event.action == KeyAction::press) {
            asleep = false;
            first_key = event.number;
            gestures_.take_waking(event);
        } else {
            gestures_.take(event);
        }
    }

    Time now_{1h};
    Gestures gestures_{{.double_keys = KeySet().set(4)}, [this](const Gesture& gesture) {
                           const std::string count = gesture.kind == Gesture::Kind::turn
                                                         ? concat(' ', gesture.count)
                                                         : "";
                           said.push_back(concat(gesture.name({"A", "B", "C", "D"}), ' ',
                                                 to_name(gesture.kind, gesture_names), count));
                       }};
    KeyTracker tracker_{{}, [this](const KeyEvent& event) { on_key(event); }};
};

TEST(Gestures, OnlyAListedKeysClickWaits) {
    Hand hand;
    hand.tap(1);
    EXPECT_EQ(hand.take(), "A click");
    hand.tap(4);
    hand.wait(299ms);
    EXPECT_EQ(hand.take(), "");
    hand.wait(1ms);
    EXPECT_EQ(hand.take(), "D click");
    EXPECT_FALSE(hand.next_event());
}

TEST(Gestures, AClickThatWaitsComesBeforeTheNextAct) {
    Hand hand;
    hand.tap(4);
    hand.tap(1);
    hand.tap(4);
    hand.press(4);
    hand.wait(2s);
    hand.release(4);
    EXPECT_EQ(hand.take(), "D click, A click, D click, D hold");
}

TEST(Gestures, TheFirstDetentComesAtOnceAndTheRestTenTimesASecond) {
    Hand hand;
    hand.turn(1, 10ms);
    EXPECT_EQ(hand.take(), "knob turn 1");
    hand.turn(24, 10ms);
    hand.wait(1s);
    EXPECT_EQ(hand.take(), "knob turn 9, knob turn 10, knob turn 5");
    EXPECT_FALSE(hand.next_event());
}

TEST(Gestures, AQuickTurnCountsForMoreIfTheKnobAccelerates) {
    for (const auto& [each, expected] :
         {std::pair(100ms, "knob turn -1"), {50ms, "knob turn -2"}, {20ms, "knob turn -4"}}) {
        Hand hand;
        hand.turn(-2, each, /*accelerates=*/true);
        hand.wait(1s);
        EXPECT_EQ(hand.take(), concat("knob turn -1, ", expected));
    }
}

TEST(Gestures, TheSpinThatWakesThePanelDoesNotTurn) {
    Hand hand;
    hand.gestures().take_waking(Detent{.knob = "knob", .time = Time(1h)});
    hand.turn(10, 30ms);
    EXPECT_EQ(hand.take(), "knob wake");
    hand.turn(1, 30ms);
    EXPECT_EQ(hand.take(), "knob turn 1");
}

TEST(Gestures, KeysThatAreAbandonedDoNotClick) {
    Hand hand;
    hand.press(1);
    hand.gestures().abandon_keys(Time());
    hand.release(1);
    EXPECT_EQ(hand.take(), "");
}

// Each act is played as a hand would, with its gesture known beforehand.
class RandomActs {
public:
    explicit RandomActs(unsigned seed) : dice_(seed) {}

    void play() {
        const unsigned key = 1 + dice_.below(4);
        const bool wakes = dice_.one_in(5);
        const std::size_t acts_before = expected.size();
        hand.asleep = wakes;
        hand.first_key = 0;
        switch (dice_.below(5)) {
        case 0: click(key); break;
        case 1: hold(key); break;
        case 2: double_click(); break;
        case 3: chord(); break;
        default: turn(dice_.one_in(2) ? key : 0);
        }
        if (wakes && hand.first_key != 0) {
            expected.resize(acts_before);
            expected.push_back(name(hand.first_key) + " wake");
            hand.wait(301ms);
        }
        hand.asleep = false;
        hand.wait(dice_.below(200) * 1ms);
    }

    // A turn may come in parts.
    std::vector<std::string> said_with_whole_turns() {
        hand.wait(1s);
        std::vector<std::string> said;
        for (const std::string& line : hand.said) {
            const std::vector<std::string> words = split_words(line);
            if (words[1] == "turn") {
                add_turn(said, words[0], std::stoi(words[2]));
            } else {
                said.push_back(line);
            }
        }
        return said;
    }

    Hand hand;
    std::vector<std::string> expected;

private:
    static std::string name(unsigned key) { return {static_cast<char>('A' + key - 1)}; }

    static void add_turn(std::vector<std::string>& lines, const std::string& knob, int count) {
        lines.insert(lines.end(), static_cast<std::size_t>(std::abs(count)),
                     concat(knob, count > 0 ? " up" : " down"));
    }

    void click(unsigned key) {
        hand.press(key);
        hand.wait(dice_.below(999) * 1ms);
        hand.release(key);
        hand.wait(key == 4 ? 301ms : 0ms);
        expected.push_back(name(key) + " click");
    }

    void hold(unsigned key) {
        hand.press(key);
        hand.wait(1s + dice_.below(2000) * 1ms);
        hand.release(key);
        expected.push_back(name(key) + " hold");
    }

    void double_click() {
        hand.tap(4);
        hand.wait(dice_.below(299) * 1ms);
        hand.tap(4);
        expected.emplace_back("D double");
    }

    void chord() {
        std::vector<unsigned> keys{1, 2, 3, 4};
        keys.erase(keys.begin() + dice_.below(4));
        keys.resize(2 + dice_.below(2));
        std::vector<std::string> names(keys.size());
        std::ranges::transform(keys, names.begin(), name);
        std::ranges::rotate(keys, keys.begin() + dice_.below(keys.size()));
        for (const unsigned key : keys) {
            hand.wait(dice_.below(300) * 1ms);
            hand.press(key);
        }
        std::ranges::rotate(keys, keys.begin() + dice_.below(keys.size()));
        for (const unsigned key : keys) {
            hand.wait(dice_.below(1500) * 1ms);
            hand.release(key);
        }
        expected.push_back(join(names, "+") + " chord");
    }

    void turn(unsigned held) {
        const int detents = static_cast<int>(1 + dice_.below(30)) * (dice_.one_in(2) ? 1 : -1);
        if (held != 0) {
            hand.press(held);
        }
        hand.turn(detents, dice_.below(150) * 1ms);
        if (held != 0) {
            hand.release(held);
        }
        hand.wait(held == 0 ? 100ms
                            : 0ms);  // Within that, a turn back would be taken off this one.
        add_turn(expected, held == 0 ? "knob" : name(held) + "+knob", detents);
    }

    Dice dice_;
};

TEST(Gestures, EachActOfARandomSequenceGetsExactlyOne) {
    for (unsigned seed = 0; seed < 300 && !HasFailure(); ++seed) {
        RandomActs acts(seed);
        for (int act = 0; act < 30; ++act) {
            acts.play();
        }
        EXPECT_EQ(acts.said_with_whole_turns(), acts.expected) << "seed " << seed;
        EXPECT_FALSE(acts.hand.next_event());
    }
}

}  // namespace
}  // namespace ccb::test
