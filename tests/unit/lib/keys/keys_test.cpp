#include <gtest/gtest.h>

#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

void tap(Rig& rig, unsigned key, Duration held = 80ms) {
    rig.press(key);
    rig.run_for(held);
    rig.release(key);
    rig.run_for(80ms);
}

TEST(Keys, EveryKeyOfBothChipsGivesOnePressAndOneRelease) {
    for (const Model model : {Model::lc75812, Model::lc75818}) {
        Rig rig(CharacterPanel(model).parts());
        for (unsigned key = 1; key <= rig.chip().key_count(); ++key) {
            tap(rig, key);
            EXPECT_EQ(rig.take_events(), concat("press ", key, ", release ", key));
        }
    }
}

TEST(Keys, SeveralAtOnceComeAndGoOnTheirOwn) {
    Rig rig(CharacterPanel(Model::lc75812).parts());
    rig.press(1);
    rig.press(35);
    rig.run_for(60ms);
    tap(rig, 17);
    rig.release(1);
    rig.run_for(80ms);
    EXPECT_EQ(rig.take_events(), "press 1, press 35, press 17, release 17, release 1");
}

// A reading that was taken just before the key came up is still delivered, so the last request
// can be most of a scan later than the key.
TEST(Keys, AReleaseFollowsWithin60MsAtEveryPhaseOfTheScan) {
    for (const unsigned hz : {210'000U, 300'000U, 390'000U}) {
        CharacterPanel panel(Model::lc75812);
        panel.oscillator_hz = hz;
        Rig rig(panel.parts());
        for (Duration held = 50ms; held < 80ms; held += 250us) {
            rig.press(9);
            rig.run_for(held);
            rig.release(9);
            rig.run_for(60ms);
            ASSERT_EQ(rig.take_events(), "press 9, release 9") << hz << " Hz, " << held.count();
        }
    }
}

TEST(Keys, NothingIsPolledAtRest) {
    Rig rig(CharacterPanel(Model::lc75812).parts());
    tap(rig, 3);
    const std::uint64_t before = rig.wakeups();
    rig.run_for(1h);
    EXPECT_EQ(rig.wakeups(), before);
}

TEST(Keys, NoneIsLostOrDoubledWhileTheDisplayIsWritten) {
    for (const Model model : {Model::lc75812, Model::lc75818}) {
        Rig rig(CharacterPanel(model).parts());
        rig.lines().set_call_cost(17us);
        for (unsigned key = 1; key <= 30; ++key) {
            for (const bool down : {true, false}) {
                rig.set_key(key, down);
                for (const Time end = rig.clock().now() + 100ms; rig.clock().now() < end;) {
                    rig.set_text(
                        concat(rig.clock().now().time_since_epoch().count(), to_utf8(U'А' + key)));
                }
            }
            EXPECT_EQ(rig.take_events(), concat("press ", key, ", release ", key));
        }
    }
}

TEST(Keys, AHeldKeyStaysDownWhereverTheProcessIsHeldUp) {
    CharacterPanel panel(Model::lc75812);
    panel.options.keys.times = {.repeat_after = 0ms, .long_after = 0ms};
    Rig rig(panel.parts());
    for (const Duration stall : {5ms, 20ms, 100ms}) {
        // Beyond the clock's readings in two key reads.
        for (unsigned reading = 1; reading < 1200; ++reading) {
            rig.press(3);
            rig.clock().stall_at(reading, stall);
            while (rig.clock().stall_is_pending()) {
                rig.run_for(20ms);
            }
            rig.run_for(100ms);
            rig.release(3);
            rig.run_for(80ms);
            ASSERT_EQ(rig.take_events(), "press 3, release 3") << reading << ", " << stall.count();
            ASSERT_FALSE(rig.controller().keys().noisy());
        }
    }
}

TEST(Keys, ARequestThatIsAlreadyThereAtTheStartIsRead) {
    for (const bool inh : {false, true}) {
        CharacterPanel panel(Model::lc75812);
        panel.enable_wired = inh;
        Rig rig(panel.parts());
        rig.controller().disconnect("restart");
        rig.press(12);
        rig.run_for(1s);
        ASSERT_TRUE(rig.chip().pulls_do_low(rig.clock().now()));
        rig.connect();
        rig.run_for(60ms);
        EXPECT_EQ(rig.take_events(), "press 12");
    }
}

TEST(Keys, AHeldKeyRepeatsAndIsLongOnce) {
    CharacterPanel panel(Model::lc75812);
    panel.options.keys.times.repeat_every = 400ms;
    Rig rig(panel.parts());
    tap(rig, 2, 1500ms);
    const std::vector<KeyEvent> events = rig.events();
    ASSERT_EQ(rig.take_events(), "press 2, repeat 2, repeat 2, long 2, repeat 2, release 2");
    EXPECT_EQ(events[1].time - events[0].time, 500ms);
    EXPECT_EQ(events[3].time - events[0].time, 1s);
}

TEST(Keys, AGhostOnAMatrixWithoutDiodesIsNotReported) {
    CharacterPanel panel(Model::lc75812);
    panel.options.keys.diodes = false;
    Rig rig(panel.parts());
    for (const unsigned key : {1U, 2U, 6U}) {  // KD7 is the fourth corner.
        rig.press(key);
        rig.run_for(60ms);
    }
    EXPECT_EQ(rig.take_events(), "press 1, press 2");
    rig.release(2);
    rig.run_for(80ms);
    EXPECT_EQ(rig.take_events(), "release 2, press 6");
}

TEST(Keys, OnlyTheWakeRowsWakeASleepingPanel) {
    CharacterPanel panel(Model::lc75818);
    panel.setup.wake_rows = 0b10;
    panel.options.wake_on_key = true;
    Rig rig(panel.parts());
    rig.set_power(Power::sleep);
    tap(rig, 1);
    EXPECT_EQ(rig.seen().power, "sleep");
    tap(rig, 6);
    EXPECT_EQ(rig.seen().power, "on");
    tap(rig, 1);
    EXPECT_EQ(rig.take_events(), "press 6, release 6, press 1, release 1");
}

TEST(Keys, ArePolledWithoutAnInterruptAndOnThreeWires) {
    for (const bool three_wires : {false, true}) {
        CharacterPanel panel(Model::lc75812);
        panel.interrupts = false;
        panel.options.bus.three_wire =
            three_wires ? std::optional(ThreeWire{0xA5, 0x3C}) : std::nullopt;
        Rig rig(panel.parts());
        rig.show("", {.text = "a title that scrolls and scrolls", .scroll = Scroll::loop},
                 {.step = 10ms});
        tap(rig, 35, 300ms);
        rig.set_text("done");
        rig.run_for(100ms);
        EXPECT_EQ(rig.take_events(), "press 35, release 35");
        EXPECT_EQ(rig.text(), "done         ");
    }
}

TEST(Keys, ADroppedEdgeIsMadeUpForByTheNextRefresh) {
    CharacterPanel panel(Model::lc75812);
    panel.options.refresh = 10s;
    Rig rig(panel.parts());
    rig.drop_edges(true);
    tap(rig, 4);
    EXPECT_EQ(rig.take_events(), "");
    rig.drop_edges(false);
    rig.run_for(11s);
    tap(rig, 5);
    EXPECT_EQ(rig.take_events(), "press 4, release 4, press 5, release 5");
}

TEST(Keys, AStuckOrFloatingDoGivesNoKeysAndNoBusyLoop) {
    for (const sim::Fault fault : {sim::Fault::do_stuck_low, sim::Fault::do_floating}) {
        Rig rig(CharacterPanel(Model::lc75812).parts());
        rig.press(8);
        rig.run_for(50ms);
        rig.lines().set_fault(fault);
        rig.release(8);
        const std::uint64_t before = rig.wakeups();
        rig.run_for(10min);
        EXPECT_EQ(rig.take_events(), "press 8, release 8");
        EXPECT_LT(rig.wakeups() - before, 600U * 4);
        EXPECT_TRUE(rig.controller().keys().noisy());
        sim::Tamper::clear_violations(
            rig.chip());  // A line that lies leads to reads without a request.

        rig.lines().set_fault(sim::Fault::none);
        rig.run_for(2s);
        tap(rig, 9);
        EXPECT_EQ(rig.take_events(), "press 9, release 9");
    }
}

}  // namespace
}  // namespace ccb::test
