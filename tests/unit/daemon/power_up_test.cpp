// Voltages and waits, against the datasheets' own figures.

#include <gtest/gtest.h>

#include "daemon/saved_state.hpp"
#include "tests/unit/daemon/configured.hpp"

namespace ccb::test {
namespace {

config::Panel with_settings(std::string_view chip, std::string_view settings) {
    return panel_with(chip, concat(R"("settings": {)", settings, '}'));
}

// At the start, or at a contrast.
unsigned ct_of(const config::Panel& panel, std::optional<unsigned> percent = {}) {
    Rig rig(parts_of(panel));
    if (percent) {
        rig.apply([&](PanelState& state) { return state.set_contrast(*percent); });
    }
    return rig.seen().fields.at("CT");
}

double lc450210_volts(unsigned ct) {
    return 14.1 - (14.1 - 4.65) * ct / 63 - 1e-6;
}

TEST(Lc450210Voltage, StaysBelowEveryStatedSupplyByTheDatasheetsMarginAndNoMore) {
    for (const double volts : {7.1, 9.0, 10.8, 12.8, 13.2, 15.0, 16.5}) {
        const config::Panel panel =
            with_settings("lc450210", concat(R"("lcd_supply_volts": )", volts));
        EXPECT_LE(lc450210_volts(ct_of(panel, 100)), volts - 2.4);
        EXPECT_GT(lc450210_volts(ct_of(panel, 100)), volts - 2.4 - 0.15);
        EXPECT_EQ(join(panel.warnings), "");
    }
}

TEST(Lc450210Voltage, WithoutAStatedSupplyStartsLegallyOnEveryBooster) {
    const config::Panel panel = panel_with("lc450210");
    EXPECT_LE(lc450210_volts(ct_of(panel)), 4 * 2.7 - 2.4);
    EXPECT_LE(lc450210_volts(63 - ct_of(panel)), 4 * 3.2 - 2.4) << "if the steps are reversed";
    EXPECT_LE(lc450210_volts(ct_of(panel, 100)), 4 * 3.2 - 2.4);
    EXPECT_PRED2(mentions, join(panel.warnings), "assumed to be 12.8 V");

    const config::Panel external = with_settings("lc450210", R"("booster": false)");
    EXPECT_EQ(ct_of(external, 100), 63U);
    EXPECT_PRED2(mentions, join(external.warnings), "stays at its lowest step");
}

TEST(Lc450210Voltage, StepsThatAreStatedWinWithAWarning) {
    const config::Panel panel =
        with_settings("lc450210", R"("lcd_supply_volts": 12, "contrast_steps": [0, 63])");
    EXPECT_EQ(ct_of(panel, 100), 0U);
    EXPECT_PRED2(mentions, join(panel.warnings), "limit is step 33");
    EXPECT_PRED2(mentions, join(with_settings("lc450210", R"("lcd_supply_volts": 5)").warnings),
                 "no contrast step");
}

TEST(CharacterVoltage, LeavesTheGlassItsFourAndAHalfVolts) {
    const auto on_glass = [](unsigned ct, double volts, double low) {
        return (0.94 - 0.03 * ct) * volts - low + 1e-9;
    };
    for (const char* chip : {"lc75812", "lc75818"}) {
        EXPECT_GE(on_glass(ct_of(panel_with(chip)), 7, 1.5), 4.5);
        EXPECT_PRED2(mentions, join(panel_with(chip).warnings), "assumed to be 9 V");
        for (const double volts : {7.0, 8.0, 10.0}) {
            for (const double low : {0.0, 0.7, 1.5}) {
                const config::Panel panel = with_settings(
                    chip, concat(R"("lcd_supply_volts": )", volts, R"(, "lcd_low_volts": )", low));
                EXPECT_GE(on_glass(ct_of(panel, 0), volts, low), 4.5);
                EXPECT_EQ(join(panel.warnings), "");
            }
        }
    }
}

// The contrast that a panel has after one was set under other settings.
unsigned contrast_after(const config::Panel& before, unsigned percent, const config::Panel& after) {
    Rig old(parts_of(before));
    old.controller().edit().set_contrast(percent);
    const std::string saved = to_json(capture_state(old.controller().state(), before));
    Rig rig(parts_of(after));
    restore_state(Node::parse(saved, "saved"), after, rig.controller().edit());
    return rig.controller().state().wanted().contrast;
}

TEST(SavedContrast, NeverDefeatsASafeDefault) {
    const config::Panel stated = with_settings("lc75812", R"("lcd_supply_volts": 9)");
    EXPECT_EQ(contrast_after(stated, 30, panel_with("lc75812")), 80U);
    const config::Panel as_the_default =
        panel_with("lc75812", R"("contrast": 80, "settings": {"lcd_supply_volts": 9})");
    EXPECT_EQ(contrast_after(as_the_default, 0, panel_with("lc75812")), 80U);
    Rig old(parts_of(stated));
    const auto untouched = Node::parse(save_state(old.controller().state(), stated), "1.0");
    Rig rig(parts_of(panel_with("lc75812")));
    restore_state(untouched, panel_with("lc75812"), rig.controller().edit());
    EXPECT_EQ(rig.controller().state().wanted().contrast, 80U);
}

TEST(SavedContrast, OfAnEarlierReleaseIsKeptUnlessTheGlassMayNeverHaveHadIt) {
    const auto upgraded = [](const char* before, const char* after) {
        Rig old(parts_of(with_settings("lc450210", before)));
        old.controller().edit().set_contrast(100);
        const std::string saved =
            save_state(old.controller().state(), with_settings("lc450210", before));
        const config::Panel panel = with_settings("lc450210", after);
        Rig rig(parts_of(panel));
        restore_state(Node::parse(saved, "1.0"), panel, rig.controller().edit());
        return rig.controller().state().wanted().contrast;
    };
    EXPECT_EQ(upgraded(R"("lcd_supply_volts": 13)", R"("lcd_supply_volts": 13)"), 100U);
    EXPECT_EQ(upgraded(R"("booster": false)", R"("booster": false, "lcd_supply_volts": 16.5)"),
              50U);
}

TEST(SavedContrast, HoldsOnlyForTheRangeThatItWasSetIn) {
    for (const auto& [chip, before, after] : std::vector<std::array<const char*, 3>>{
             {"lc450210", R"("booster": false)", R"("booster": false, "lcd_supply_volts": 16.5)"},
             {"lc450210", R"("lcd_supply_volts": 9)", R"("lcd_supply_volts": 15)"},
             {"lc450210", R"("contrast_steps": [0, 9])", R"("contrast_steps": [0, 30])"},
             {"lc450210", "", R"("contrast_reversed": true)"},
             {"lc75818", R"("lcd_supply_volts": 7)", R"("lcd_supply_volts": 10)"},
             {"lc75847", R"("supply_volts": 4)", R"("supply_volts": 6)"}}) {
        const config::Panel first = with_settings(chip, before);
        const config::Panel second = with_settings(chip, after);
        EXPECT_EQ(contrast_after(first, 100, first), 100U) << before;
        EXPECT_EQ(contrast_after(first, 100, second), second.options.contrast) << after;
    }
}

TEST(Bu97530Defaults, AreTheSupplyItselfAndNoKeys) {
    const Rig rig(parts_of(panel_with("bu97530")));
    for (const char* bit : {"CT0", "CT1", "CT2", "CT3", "KM0", "KM1", "KM2"}) {
        EXPECT_EQ(rig.seen().fields.at(bit), bit[0] == 'K' ? 1U : 0U) << bit;
    }
}

TEST(Waits, SuitTheSlowestOscillatorThatIsGuaranteed) {
    for (const auto& [settings, hz] :
         std::map<std::string, unsigned>{{"", 150'000}, {R"("external_clock": true)", 100'000}}) {
        const config::Panel panel =
            panel_with("lc75818", concat(R"("settings": {)", settings, '}'), with_do);
        Rig::Parts parts = parts_of(panel);
        parts.chip = panel.configured->make_simulator(hz);
        Rig rig(std::move(parts));
        rig.set_text("Жук and a long title");
        rig.press(3);
        rig.run_for(450ms);
        EXPECT_EQ(rig.take_events(), "press 3");
    }
}

TEST(Waits, AWakingOscillatorGetsAMillisecond) {
    Rig rig(parts_of(panel_with("lc75812")));
    rig.set_power(Power::sleep);
    rig.set_text("Awake");
    std::vector<Time> ends;
    rig.lines().after_transfer = [&] { ends.push_back(rig.clock().now()); };
    rig.set_power(Power::on);
    EXPECT_GE(ends.at(1) - ends.at(0), 1ms);
}

TEST(Waits, ARunningLc450210DischargesWhileResIsLow) {
    Rig rig(parts_of(panel_with("lc450210", "", R"(, "res": 9)")));
    rig.controller().disconnect("restart");
    rig.connect();
    rig.set_text("Again");
    EXPECT_EQ(broken_rules(rig.chip()), "");
}

TEST(Refresh, OneHealsAChipThatNoiseHasPutToSleepWhateverItsText) {
    Dice dice(12);
    for (const char* chip : {"lc75812", "lc75818"}) {
        const config::Panel panel = panel_with(chip);
        std::string text = "Radio Bayern 3";
        for (int round = 0; round < 100 && !HasFailure(); ++round) {
            Rig rig(parts_of(panel));
            rig.show("", {.text = text, .scroll = Scroll::none});
            const sim::Snapshot right = rig.picture();
            rig.lines().set_fault(sim::Fault::sleep);
            rig.run_for(10s + 100ms);
            EXPECT_EQ(rig.picture(), right) << text;
            sim::Tamper::clear_violations(rig.chip());  // What it refused in its sleep.
            std::ranges::generate(text, [&] { return static_cast<char>(' ' + dice.below(95)); });
        }
    }
}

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
