#include <cmath>

#include <gtest/gtest.h>

#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

constexpr const char* long_title = "0123456789abcdefghijklmnopqrstuvwxyz";

CharacterPanel with_backlight(std::optional<OutputOptions::Idle> idle = {}) {
    CharacterPanel panel(Model::lc75812);
    panel.add_output("light", {.port = 3, .mode = OutputMode::pwm, .level = 75, .idle = idle});
    return panel;
}

TEST(Messages, TheHighestPriorityWinsThenTheNewestAndTheBaseComesLast) {
    Rig rig(with_backlight().parts());
    const auto hide = [&](const char* id) {
        rig.apply([&](PanelState& state) { return state.hide(id); });
        return rig.text().substr(0, 4);
    };
    rig.show("low", {.text = "low"}, {.priority = -5});
    rig.show("high", {.text = "high"}, {.priority = 1});
    rig.show("old", {.text = "old"});
    EXPECT_EQ(rig.show("new", {.text = "new"}), 0U);
    rig.set_text("base");
    EXPECT_EQ(hide("unknown"), "high");
    EXPECT_EQ(hide("high"), "new ");
    EXPECT_EQ(hide("new"), "old ");
    EXPECT_EQ(hide("old"), "low ");
    EXPECT_EQ(hide("low"), "base");
}

TEST(Messages, APopUpGivesAScrollingTitleBackWhereItWas) {
    Rig rig(with_backlight().parts());
    rig.show("", {.text = long_title, .scroll = Scroll::loop});
    rig.run_for(1600ms);
    rig.show("volume", {.text = "VOL 7", .align = Align::center},
             {.expires = rig.clock().now() + 2s});
    rig.run_for(1990ms);
    EXPECT_EQ(rig.text(), "    VOL 7    ");
    rig.run_for(20ms);
    EXPECT_EQ(rig.text(), "56789abcdefgh");
}

TEST(Messages, TheSameTextAgainDoesNotRestartItsScroll) {
    Rig rig(with_backlight().parts());
    for (int second = 0; second < 4; ++second) {
        rig.set_text(long_title);
        rig.run_for(1s);
    }
    EXPECT_EQ(rig.text(), "abcdefghijklm");
}

TEST(Messages, BlinkWithoutTheirIndicators) {
    Rig rig(with_backlight().parts());
    rig.apply([](PanelState& state) { return state.set_indicator("mute", /*on=*/true); });
    rig.show("", {.text = "ALARM"}, {.blink = 500ms});
    rig.run_for(600ms);
    EXPECT_EQ(rig.text(), "             ");
    EXPECT_EQ(rig.seen().cells[1].accessory, 4);
    rig.run_for(500ms);
    EXPECT_EQ(rig.text(), "ALARM        ");
}

TEST(Messages, NoTimerRunsWhileNothingMoves) {
    Rig rig(with_backlight().parts());
    rig.set_text(long_title);
    EXPECT_TRUE(rig.controller().next_service());
    rig.show("still", {.text = "still"});
    EXPECT_FALSE(rig.controller().next_service());
    rig.show("still", {.text = long_title}, {.blink = 1s});
    rig.set_power(Power::off);
    EXPECT_FALSE(rig.controller().next_service());
    rig.set_power(Power::on);
    rig.show("still", {}, {.blink = 1s});
    EXPECT_FALSE(rig.controller().next_service());
    rig.set_power(Power::sleep);
    rig.apply([](PanelState& state) { return state.set_level("light", 0, 1h); });
    EXPECT_FALSE(rig.controller().next_service());
}

TEST(Messages, AFloodIsAnsweredInFullButSkipsPictures) {
    Rig rig(with_backlight().parts());
    int answers = 0;
    for (int call = 0; call < 1000; ++call) {
        rig.controller().request(
            [&](PanelState& state) { return state.set_text(concat("call ", call)); },
            [&](const std::exception_ptr&) {
                EXPECT_EQ(rig.text(), "call 999     ");
                ++answers;
            });
    }
    EXPECT_LE(rig.clocks_in(1s), 128U);
    EXPECT_EQ(answers, 1000);
}

TEST(Limits, PastThemComesARefusalThatChangesNothing) {
    Rig rig(with_backlight().parts());
    PanelState& state = rig.controller().edit();
    state.set_text(std::string(4096, 'x'));
    EXPECT_REFUSED(state.set_text(std::string(4097, 'y')), "4096 bytes");
    EXPECT_EQ(state.text(), std::string(4096, 'x'));
    for (unsigned n = 0; n < 1024; ++n) {
        rig.show(concat('m', n % 256), {});
        state.define_glyph(0xE000 + n, {1});
    }
    EXPECT_REFUSED(rig.show("one more", {}), "256 messages");
    EXPECT_REFUSED(rig.show(std::string(129, 'i'), {}), "128 bytes");
    EXPECT_REFUSED(state.define_glyph('a', {1}), "1024 glyphs");
    EXPECT_REFUSED(state.define_glyph(0xE000, {32}), "0 to 31");
    EXPECT_REFUSED(state.define_glyph('\n', {1}), "no printable character");
    EXPECT_REFUSED(state.set_contrast(101), "0 to 100");
    for (const double level : {std::nan(""), -1.0, 1e300}) {
        EXPECT_REFUSED(state.set_level("light", level), "0 to 100");
    }
    const auto wait = [&] {
        rig.controller().request([](PanelState&) { return Change(); }, [](const auto&) {});
    };
    for (int call = 0; call < 1024; ++call) {
        wait();
    }
    EXPECT_REFUSED(wait(), "1024 calls");
}

TEST(Offline, CallsThatWereWaitingAreRefusedAndTakenBack) {
    Rig rig(with_backlight().parts());
    rig.set_text("kept");
    std::vector<bool> refused;
    for (const Edit& edit : std::vector<Edit>{
             [](PanelState& state) { return state.set_text("lost"); },
             [](PanelState& state) { return state.set_power(Power::sleep); },
             [](PanelState& state) { return state.set_text("stored while asleep"); }}) {
        rig.controller().request(
            edit, [&](const auto& failure) { refused.push_back(failure != nullptr); });
    }
    rig.lines().cut_after = 0;
    rig.run_for(1s);
    EXPECT_EQ(refused, std::vector<bool>(3, true));
    EXPECT_REFUSED(rig.set_text("later"), "offline: cut");
    rig.connect();
    rig.run_for(1s);
    EXPECT_EQ(rig.text(), "kept         ");
}

TEST(Outputs, FadeEvenlyAndThenRest) {
    Rig rig(with_backlight().parts());
    rig.apply([](PanelState& state) { return state.set_level("light", 25, 1s); });
    rig.run_for(505ms);
    EXPECT_EQ(rig.seen().ports[2].duty, 50);
    rig.run_for(500ms);
    EXPECT_EQ(rig.seen().ports[2].duty, 25);
    EXPECT_FALSE(rig.controller().next_service());
}

TEST(Outputs, DimWhenIdleAndWakeOnAKey) {
    Rig rig(with_backlight({{.after = 30s, .level = 12.5, .fade = 1s}}).parts());
    rig.run_for(29s);
    EXPECT_EQ(rig.seen().ports[2].duty, 75);
    rig.run_for(3s);
    EXPECT_EQ(rig.seen().ports[2].duty, 12.5);
    rig.press(1);
    rig.run_for(50ms);
    EXPECT_EQ(rig.seen().ports[2].duty, 75);
    rig.run_for(1min);
    EXPECT_EQ(rig.seen().ports[2].duty, 75) << "the key is still held";
}

void wait_for(Rig& rig, const Edit& edit) {
    rig.controller().request(edit, [](const auto& failure) { EXPECT_NE(failure, nullptr); });
}

void go_offline_and_back(Rig& rig) {
    rig.controller().disconnect("gone");
    rig.connect();
    rig.run_for(1s);
}

TEST(Offline, TakingACallBackLeavesLaterOnesThatWantedNoReply) {
    Rig rig(with_backlight().parts());
    const auto set_all = [&](const char* text, std::uint8_t value, bool waits) {
        for (const Edit& edit : std::vector<Edit>{
                 [&](PanelState& state) { return state.set_text(text); },
                 [&](PanelState& state) { return state.set_contrast(value); },
                 [&](PanelState& state) { return state.set_level("light", value); },
                 [&](PanelState& state) { return state.define_glyph('x', {value}); },
                 [&](PanelState& state) { return state.set_indicator("mute", /*on=*/true); }}) {
            waits ? wait_for(rig, edit) : rig.controller().request(edit);
        }
    };
    set_all("refused", 10, true);
    set_all("accepted", 20, false);
    set_all("refused too", 30, true);
    go_offline_and_back(rig);
    const PanelState& state = rig.controller().state();
    EXPECT_EQ(rig.text(), "accepted     ");
    EXPECT_EQ(state.wanted().contrast, 20U);
    EXPECT_EQ(state.outputs().at("light").level(), 20);
    EXPECT_EQ(state.glyphs().at('x').front(), 20);
    EXPECT_TRUE(state.wanted().indicators.contains("mute"));
}

TEST(Offline, WhatAnAcceptedCallRemovedStaysAway) {
    const Edit hide = [](PanelState& state) { return state.hide("a"); };
    const Edit clear = [](PanelState& state) { return state.clear(); };
    for (const auto& [refused, accepted, left] :
         {std::tuple(hide, clear, ""), std::tuple(clear, hide, "b")}) {
        Rig rig(with_backlight().parts());
        rig.show("b", {.text = "b"});
        rig.show("a", {.text = "a"});
        wait_for(rig, refused);
        rig.controller().request(accepted);
        go_offline_and_back(rig);
        EXPECT_EQ(join(keys_of(rig.controller().state().messages().all())), left);
    }
}

TEST(Offline, NoUndoingBringsBackTheMessageOfAClientThatHasLeft) {
    for (const Edit& edit :
         std::vector<Edit>{[](PanelState& state) { return state.hide(""); },
                           [](PanelState& state) { return state.clear(); },
                           [](PanelState& state) { return state.set_text("x"); }}) {
        Rig rig(with_backlight().parts());
        rig.show("", {.text = "tied"}, {.owner = ":1.5"});
        wait_for(rig, edit);
        rig.controller().note_departure(":1.5");
        go_offline_and_back(rig);
        EXPECT_EQ(rig.text(), "             ");
    }
}

TEST(StandingStill, LeavesABlinkOnAScrollAtItsStartAndAFadeAtItsEnd) {
    Rig rig(with_backlight().parts());
    rig.show("", {.text = long_title, .scroll = Scroll::loop}, {.blink = 1s});
    rig.apply([](PanelState& state) { return state.set_level("light", 25, 1h); });
    rig.run_for(1500ms);
    ASSERT_EQ(rig.text(), "             ");
    rig.controller().edit().stand_still();
    rig.run_for(10ms);
    EXPECT_EQ(rig.text(), "0123456789abc");
    EXPECT_EQ(rig.seen().ports[2].duty, 25);
    EXPECT_FALSE(rig.controller().next_service());
}

}  // namespace
}  // namespace ccb::test
