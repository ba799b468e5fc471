// Voltages and waits, against the datasheets' own figures.

#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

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

}  // namespace
}  // namespace ccb::test
