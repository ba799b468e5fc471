#include <gtest/gtest.h>

#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

class Paged : public testing::Test {
protected:
    void page(const std::string& id, const std::string& text, Duration turn = 2s) {
        rig.show(id, {.text = text}, {.turn = turn});
    }
    std::string after(Duration time) {
        rig.run_for(time);
        return join(split_words(rig.text()), " ");
    }
    void next() {
        rig.apply([](PanelState& state) { return state.next_page(); });
    }

    Rig rig{CharacterPanel(Model::lc75818).parts()};
};

TEST_F(Paged, EachPageHasItsOwnTime) {
    page("b", "First", 1s);
    page("a", "Second", 3s);
    EXPECT_EQ(after(900ms), "First");
    EXPECT_EQ(after(200ms), "Second");
    EXPECT_EQ(after(2800ms), "Second");
    EXPECT_EQ(after(200ms), "First");
}

TEST_F(Paged, AnUpdateNeitherStealsTheTurnNorRestartsIt) {
    std::string seen;
    for (int tick = 0; tick < 12; ++tick) {
        page("a", concat('A', tick), 1900ms);
        page("b", concat('B', tick), 1900ms);
        seen += after(0ms).front();
        rig.run_for(500ms);
    }
    EXPECT_EQ(seen, "AAAABBBBAAAA");
}

TEST_F(Paged, NextPageGivesTheNextItsWholeTimeAndAHiddenPagePassesItsTurnOn) {
    for (const char* id : {"a", "b", "c"}) {
        page(id, id);
    }
    rig.run_for(1500ms);
    next();
    EXPECT_EQ(after(1900ms), "b");
    rig.apply([](PanelState& state) { return state.hide("b"); });
    EXPECT_EQ(after(0ms), "c");
    next();
    EXPECT_EQ(after(0ms), "a");
}

TEST_F(Paged, APopUpStaysOverUpdatesAndStopsTheTurns) {
    page("a", "a");
    page("b", "b");
    rig.show("pop-up", {.text = "Pop"}, {.expires = rig.clock().now() + 11s});
    page("a", "a again");
    EXPECT_EQ(after(10s), "Pop");
    EXPECT_EQ(after(2900ms), "a again");
}

TEST_F(Paged, NoTimerRunsForALonePageOrADarkGlass) {
    page("a", "a");
    EXPECT_FALSE(rig.controller().next_service());
    page("b", "b");
    EXPECT_TRUE(rig.controller().next_service());
    rig.set_power(Power::off);
    EXPECT_FALSE(rig.controller().next_service());
}

TEST_F(Paged, TheBaseIsNoPage) {
    EXPECT_REFUSED(page("", "a"), "a page needs a name");
}

}  // namespace
}  // namespace ccb::test
