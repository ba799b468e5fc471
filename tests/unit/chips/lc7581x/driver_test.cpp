#include <gtest/gtest.h>

#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

class CharacterPanels : public testing::TestWithParam<Model> {
protected:
    static CharacterPanel panel() { return CharacterPanel(GetParam()); }
    static bool is_lc75812() { return GetParam() == Model::lc75812; }

    // The first of the characters that fit, and spaces after them.
    static std::string line(std::u32string text) {
        text.resize(panel().setup.digits, U' ');
        std::string utf8;
        for (const char32_t c : text) {
            utf8 += to_utf8(c);
        }
        return utf8;
    }
};
INSTANTIATE_TEST_SUITE_P(Both, CharacterPanels, testing::Values(Model::lc75812, Model::lc75818));

TEST_P(CharacterPanels, ShowTextInEveryDutyAndAtBothIdleLevels) {
    for (unsigned height = 7; height <= (is_lc75812() ? 8U : 9U); ++height) {
        CharacterPanel wired = panel();
        wired.setup.cell_height = height;
        wired.setup.digits = 12;
        wired.enable_wired = height != 8;
        wired.options.bus.idle = height == 8 ? ClockIdle::high : ClockIdle::low;
        Rig rig(wired.parts());
        rig.set_text("Hello");
        EXPECT_EQ(rig.text(), line(U"Hello"));
        EXPECT_EQ(rig.seen().cell_height, height);
    }
}

TEST_P(CharacterPanels, ShowWhatChangedDuringSleepOnWaking) {
    Rig rig(panel().parts());
    rig.set_text("before");
    rig.set_power(Power::sleep);
    EXPECT_EQ(rig.set_text("Жук"), 0U);
    rig.run_for(1s);
    EXPECT_EQ(rig.seen().power, "sleep");
    rig.lines().after_transfer = [&] { EXPECT_FALSE(mentions(rig.text(), "before")); };
    rig.set_power(Power::on);
    EXPECT_EQ(read_back(rig.seen()), line(U"Жук"));
}

TEST_P(CharacterPanels, MapContrastOntoTheChipsStepsWithHigherDarker) {
    Rig rig(panel().parts());
    for (const auto& [percent, ct] : std::map<unsigned, unsigned>{{0, 10}, {50, 5}, {100, 0}}) {
        rig.apply([value = percent](PanelState& state) { return state.set_contrast(value); });
        EXPECT_EQ(rig.seen().fields.at("CT"), ct);
    }
}

TEST_P(CharacterPanels, KeepIndicatorsInPlaceWhileTextScrolls) {
    Rig rig(panel().parts());
    rig.apply([](PanelState& state) { return state.set_indicator("mute", /*on=*/true); });
    rig.show("", {.text = "0123456789abcdefghijklmnop", .scroll = Scroll::loop});
    rig.run_for(5 * 300ms + 10ms);
    EXPECT_EQ(rig.text(), line(U"56789abcdefghijklmnop"));
    for (std::size_t digit = 0; digit < 13; ++digit) {
        EXPECT_EQ(rig.seen().cells[digit].accessory, digit == 1 ? 4 : 0);
    }
}

TEST_P(CharacterPanels, ShowADifferentGlyphInEveryCell) {
    Rig rig(panel().parts());
    for (const std::u32string letters : {U"БГДЖЗИЙЛПФЦЧШЩЪЫ", U"бгджзийлпфцчшщъы"}) {
        rig.set_text(line(letters));
        EXPECT_EQ(read_back(rig.seen()), line(letters));
    }
}

TEST_P(CharacterPanels, NeverShowAWrongGlyphAfterARandomUpdate) {
    constexpr std::u32string_view alphabet = U"abc \\`~äéñαβБГДЖЗИЙЛПФЦЧШЩЪЫЭЮЯбгджз";
    Dice dice(2);
    Rig rig(panel().parts());
    for (int round = 0; round < 1000; ++round) {
        std::u32string text(dice.below(17), U' ');
        std::ranges::generate(text, [&] { return alphabet[dice.below(alphabet.size())]; });
        rig.set_text(line(text));
        ASSERT_EQ(read_back(rig.seen()), line(text));
    }
}

TEST_P(CharacterPanels, ScrollLongMixedTextThroughEveryPosition) {
    Dice dice(3);
    for (const std::size_t length : {17U, 49U, 52U, 61U, 64U, 65U, 300U}) {
        std::u32string text(length, U' ');
        std::ranges::generate(
            text, [&] { return dice.one_in(3) ? U'А' + dice.below(32) : U'a' + dice.below(26); });
        std::string utf8;
        for (const char32_t c : text) {
            utf8 += to_utf8(c);
        }
        const std::u32string loop = text + U"   ";
        Rig rig(panel().parts());
        rig.show("", {.text = utf8, .scroll = Scroll::loop});
        rig.run_for(100ms);
        for (std::size_t step = 0; step < 2 * loop.size(); ++step, rig.run_for(300ms)) {
            ASSERT_EQ(read_back(rig.seen()), line((loop + loop).substr(step % loop.size())))
                << length;
        }
    }
}

TEST_P(CharacterPanels, DrawAUsersGlyphWithTheTopLeftDotFirst) {
    Rig rig(panel().parts());
    rig.set_text("A");
    rig.apply([](PanelState& state) { return state.define_glyph('A', {0b10000, 0b00001}); });
    EXPECT_EQ(rig.seen().cells[0].dots, 1U | 1U << 9U);
    rig.apply([](PanelState& state) { return state.define_glyph('A', {}); });
    EXPECT_EQ(rig.text(), line(U"A"));
}

TEST_P(CharacterPanels, UseOnlyTheRomCodesThatAreKnown) {
    CharacterPanel ascii = panel();
    ascii.rom = RomRange::ascii;
    Rig standard(panel().parts());
    Rig restricted(ascii.parts());
    for (Rig* rig : {&standard, &restricted}) {
        rig->set_text("\\¥`~πäカ\x01");
    }
    EXPECT_EQ(standard.text(), line(is_lc75812() ? U"*¥**πäｶ*" : U"*¥**π*ｶ*"));
    EXPECT_EQ(restricted.text(), line(U"********"));
}

TEST_P(CharacterPanels, UpdatesStayWithinTheirClocks) {
    Rig rig(panel().parts());
    const std::uint64_t whole_line = is_lc75812() ? 128 : 280;
    EXPECT_EQ(rig.set_text(line(U"ABCDEFGHIJKLMNOP")), whole_line);
    EXPECT_EQ(rig.set_text(line(U"ABCDEFGHIJKLMNOP")), 0U);
    EXPECT_EQ(rig.set_text(line(U"ABCDEFxHIJKLMNOP")), 32U);
    EXPECT_EQ(rig.set_text(line(U"ABCDEFЖHIJKLMNOP")), 72U + 32U);
    EXPECT_EQ(rig.set_text(line(U"ABCDEFЖHIJKЖMNOP")), 32U) << "the glyph is in CGRAM already";

    // Whatever a scroll has left behind.
    Dice dice(4);
    for (int round = 0; round < 200; ++round) {
        rig.show("", {.text = std::string(20 + dice.below(60), 'x') + "y", .scroll = Scroll::loop});
        rig.run_for(dice.below(70) * 300ms);
        std::u32string text(16, U' ');
        std::ranges::generate(text, [&] { return U'A' + dice.below(26); });
        EXPECT_LE(rig.set_text(line(text)), whole_line + 24);
        std::ranges::generate(text, [&] { return U'a' + dice.below(26); });
        EXPECT_LE(rig.set_text(line(text)), whole_line);
    }
}

TEST_P(CharacterPanels, AScrollStepIsOneShiftOrAShiftAndACell) {
    Dice dice(5);
    const std::size_t dcram = panel().setup.dcram_size();
    for (const std::size_t length :
         {std::size_t{20}, dcram - 4, dcram, dcram + 1, std::size_t{400}}) {
        std::string text(length, ' ');
        std::ranges::generate(text, [&] { return static_cast<char>('a' + dice.below(26)); });
        Rig rig(panel().parts());
        rig.show("", {.text = text, .scroll = Scroll::loop});
        rig.run_for(100ms);
        for (std::size_t step = 1; step < 3 * length; ++step) {
            const bool restarting = (step - 1) % (length + 3) + 1 + panel().setup.digits > length;
            const std::uint64_t clocks = rig.clocks_in(300ms);
            EXPECT_LE(clocks, length > dcram ? 48U
                              : restarting   ? 2 * 280U
                                             : 16U)
                << "step " << step << " of " << length;
        }
    }
}

TEST(Lc75812Ports, FollowTheirLevelAndTakeTheirKeyRow) {
    CharacterPanel panel(Model::lc75812);
    panel.oscillator_hz = 300'000;
    panel.setup.pf = 10;
    panel.add_output("light", {.port = 1, .mode = OutputMode::pwm});
    panel.add_output("clock", {.port = 3, .mode = OutputMode::clock, .level = 100});
    Rig rig(panel.parts());
    const auto port_at = [&](double level) {
        rig.apply([&](PanelState& state) { return state.set_level("light", level); });
        return rig.seen().ports[0];
    };
    EXPECT_EQ(port_at(0), (sim::Port{"switch", 0, 0}));
    EXPECT_EQ(port_at(100), (sim::Port{"switch", 100, 0}));
    EXPECT_EQ(port_at(0.1).duty, 100.0 / 64);
    EXPECT_EQ(port_at(25), (sim::Port{"pwm", 25, 300'000.0 / 256}));
    EXPECT_EQ(rig.seen().ports[2], (sim::Port{"clock", 50, 150'000}));
    EXPECT_EQ(rig.seen().scanned_rows, 0b0111110U);
    rig.set_power(Power::sleep);
    EXPECT_EQ(rig.seen().ports[0].duty, 0);
    rig.set_power(Power::on);
    EXPECT_EQ(rig.seen().ports[0].duty, 25);
}

TEST(Lc75818Ports, AreSwitchesAndAClockAndCostNoKeys) {
    CharacterPanel panel(Model::lc75818);
    panel.setup.clock_8 = true;
    panel.add_output("relay", {.port = 2, .level = 100});
    panel.add_output("clock", {.port = 4, .mode = OutputMode::clock, .level = 100});
    Rig rig(panel.parts());
    EXPECT_EQ(rig.seen().ports,
              (std::vector<sim::Port>{
                  {"switch", 0, 0}, {"switch", 100, 0}, {"switch", 0, 0}, {"clock", 50, 26'250}}));
    EXPECT_EQ(rig.seen().scanned_rows, 0x3FU);
    EXPECT_REFUSED(rig.controller().edit().set_level("relay", 50), "no PWM");
}

}  // namespace
}  // namespace ccb::test
