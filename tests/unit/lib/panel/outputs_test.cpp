#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

TEST(Outputs, OneThatIsActiveLowIsHighWhenOffAndInSleep) {
    for (const char* chip : {"lc75812", "bu97530"}) {
        Rig rig(parts_of(panel_with(chip, R"("outputs": {
            "light": {"port": 1, "mode": "pwm", "active_low": true}, "relay": {"port": 2, "active_low": true}})")));
        const auto duties = [&] {
            return concat(rig.seen().ports[0].duty, ' ', rig.seen().ports[1].duty);
        };
        EXPECT_EQ(duties(), "100 100");
        rig.apply([](PanelState& state) { return state.set_level("light", 25); });
        rig.apply([](PanelState& state) { return state.set_level("relay", 100); });
        EXPECT_EQ(duties(), "75 0");
        rig.lines().after_transfer = [&] { EXPECT_GE(rig.seen().ports[0].duty, 75) << chip; };
        rig.set_power(Power::sleep);
        EXPECT_EQ(duties(), "100 0");
        rig.set_power(Power::on);
        EXPECT_EQ(duties(), "75 0");
    }
}

TEST(Outputs, ASlowFadeWakesOnlyForTheChipsSteps) {
    for (const auto& [chip, steps] : {std::pair("lc75812", 64U), std::pair("bu97530", 256U)}) {
        Rig rig(parts_of(panel_with(
            chip, R"("refresh_s": 0, "outputs": {"light": {"port": 1, "mode": "pwm"}})")));
        for (const double to : {100.0, 0.0}) {
            const std::uint64_t before = rig.wakeups();
            rig.apply([&](PanelState& state) { return state.set_level("light", to, 1000s); });
            for (int second = 1; second <= 1000; ++second) {
                rig.run_for(1s);
                const double exact = to == 100 ? second / 10.0 : 100 - second / 10.0;
                const double step = 100.0 / steps;
                // The first and the last step of PWM stand for all levels beyond them.
                const bool at_an_end = exact < step || exact > 100 - step;
                ASSERT_NEAR(rig.seen().ports[0].duty, exact, (at_an_end ? step : step / 2) + 0.01)
                    << chip;
            }
            rig.run_for(1s);
            EXPECT_EQ(rig.seen().ports[0].duty, to);
            EXPECT_LE(rig.wakeups() - before, steps + 10) << chip;
        }
    }
}

}  // namespace
}  // namespace ccb::test
