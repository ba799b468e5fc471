#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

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

}  // namespace
}  // namespace ccb::test
