#include <gtest/gtest.h>

#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

class Notice : public testing::Test {
protected:
    [[nodiscard]] bool is_there() {
        return rig.controller().state().messages().all().contains("n");
    }

    // How long it stays, to a tenth of a second.
    Duration stays() {
        Duration time{};
        while (is_there() && time < 1h) {
            rig.run_for(100ms);
            time += 100ms;
        }
        return time;
    }

    Rig rig{CharacterPanel(Model::lc75818).parts()};
};

TEST_F(Notice, ThatFitsGetsMoreTimeForMoreLettersAndPasses) {
    rig.show("n", {.text = "Door"}, {.passes = 1});
    EXPECT_EQ(stays(), 2300ms);
    rig.show("n", {.text = "Somebody's here"}, {.passes = 2});
    EXPECT_EQ(stays(), 5800ms);
    EXPECT_EQ(rig.controller().take_hidden(),
              (std::map<std::string, Hidden>{{"n", Hidden::passes}}));
    EXPECT_FALSE(rig.controller().next_service());
}

TEST_F(Notice, RestsOnItsEndBeforeItGoes) {
    rig.show("n", {.text = "The parcel is at the back door"}, {.passes = 1});
    rig.run_for((3 + 14) * 300ms + 50ms);
    EXPECT_EQ(rig.text(), "at the back door");
    EXPECT_EQ(rig.clocks_in(1400ms), 0U);
    EXPECT_EQ(stays(), 100ms);
}

TEST_F(Notice, WaitsWhileTheGlassIsDarkOrThePanelOffline) {
    rig.show("n", {.text = "Door"}, {.passes = 1});
    rig.set_power(Power::off);
    rig.run_for(1min);
    rig.set_power(Power::on);
    rig.controller().disconnect("a fault");
    rig.run_for(1min);
    rig.connect();
    EXPECT_GE(stays(), 2s);
}

TEST_F(Notice, EndsBesideAClockThatIsAlwaysOnTopUnlessThatHidesStillLetters) {
    rig.show("clock", {.text = "12:34", .place = {.column = 12}}, {.priority = 1});
    rig.show("n", {.text = "Door"}, {.passes = 1});
    EXPECT_EQ(stays(), 2300ms);
    rig.show("n", {.text = "The parcel is at the back door"}, {.passes = 1});
    EXPECT_EQ(stays(), (3 + 30 + 3) * 300ms);
    rig.show("n", {.text = "Somebody's here"}, {.passes = 1});
    rig.run_for(1min);
    EXPECT_TRUE(is_there());
}

TEST_F(Notice, WaitsUnderALampTest) {
    rig.apply([](PanelState& state) { return state.set_lamp_test(/*on=*/true); });
    rig.show("n", {.text = "Door"}, {.passes = 1});
    rig.run_for(1min);
    EXPECT_TRUE(is_there());
}

TEST_F(Notice, WithAbsurdNumbersDoesNotOverflow) {
    rig.show("n", {.text = std::string(4000, 'x')}, {.step = 1h, .passes = UINT32_MAX});
    rig.run_for(2h);
    EXPECT_TRUE(is_there());
}

// Covers of all sizes come and go. Before the notice does, each of its windows must have been on
// the glass whole.
TEST_F(Notice, IsSeenToItsEndWhateverCoversIt) {
    for (unsigned seed = 0; seed < 60 && !HasFailure(); ++seed) {
        Dice dice(seed);
        std::string text;
        for (unsigned i = 0, length = 17 + dice.below(40); i < length; ++i) {
            text += static_cast<char>('A' + i);
        }
        std::ranges::replace_if(
            text, [](char c) { return c == '\\' || c == '`'; }, '#');
        const std::array scrolls{Scroll::automatic, Scroll::loop, Scroll::bounce};
        rig.show("n", {.text = text, .scroll = scrolls.at(dice.below(3))}, {.passes = 1});
        std::set<std::size_t> offsets;
        for (int tick = 0; is_there() && tick < 10'000; ++tick) {
            offsets.insert(text.find(rig.text()));
            if (dice.one_in(20) && !rig.controller().state().messages().all().contains("cover")) {
                const Place part{.column = 1 + dice.below(16)};
                rig.show(
                    "cover", {.text = "................", .place = part},
                    {.priority = 1, .expires = rig.clock().now() + (1 + dice.below(3000)) * 1ms});
            }
            rig.run_for(100ms);
            rig.controller().flush(Time::max());
        }
        offsets.erase(std::string::npos);
        EXPECT_EQ(offsets.size(), text.size() - 15) << "seed " << seed;
        EXPECT_FALSE(is_there());
        rig.apply([](PanelState& state) { return state.clear(); });
    }
}

TEST_F(Notice, IsNotToldAsHiddenWhileThatMayBeTakenBack) {
    rig.show("n", {.text = "Door"});
    rig.controller().request([](PanelState& state) { return state.hide("n"); }, [](const auto&) {});
    EXPECT_TRUE(rig.controller().take_hidden().empty());
    rig.controller().disconnect("a fault");
    EXPECT_TRUE(rig.controller().take_hidden().empty());
    EXPECT_TRUE(is_there());
}

}  // namespace
}  // namespace ccb::test
