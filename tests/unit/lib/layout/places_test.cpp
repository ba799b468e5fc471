#include <gtest/gtest.h>

#include "lib/layout/dot_glass.hpp"
#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

constexpr const char* letters = "abcdefghijklmnopqrstuvwxyz";
const Place title_place{.width = 10};
const Place clock_place{.column = 12};

Rig::Parts sixteen_cells() {
    return CharacterPanel(Model::lc75818).parts();
}

TEST(Places, AClockStandsBesideAScrollingTitleAndADigitCosts32Clocks) {
    for (const Model model : {Model::lc75812, Model::lc75818}) {
        Rig rig(CharacterPanel(model).parts());
        rig.show("title", {.text = letters, .scroll = Scroll::loop, .place = {.width = 7}});
        rig.show("clock", {.text = "12:00", .place = {.column = 9, .width = 5}});
        rig.run_for(100ms);
        for (unsigned step = 1; step < 10; ++step) {
            rig.run_for(300ms);
            EXPECT_EQ(rig.show("clock",
                               {.text = concat("12:0", step), .place = {.column = 9, .width = 5}}),
                      32U);
            EXPECT_EQ(rig.text().substr(0, 13),
                      concat(std::string(letters).substr(step, 7), " 12:0", step));
        }
    }
}

TEST(Places, ATickingClockNeverComesThroughAPopUp) {
    Rig rig(sixteen_cells());
    rig.show("volume", {.text = "Volume 7"});
    EXPECT_EQ(rig.show("clock", {.text = "12:00", .place = clock_place}), 0U);
    rig.show("clock", {.text = "12:01", .place = clock_place}, {.priority = 1});
    EXPECT_EQ(rig.text(), "Volume 7   12:01");
}

TEST(Places, OnTheLc450210OnlyTheBlocksOfTheAreaThatMovedAreSent) {
    Rig rig(graphic_panel());
    rig.set_text(std::string(33, '#') + '\n' + std::string(33, '#'));
    rig.show(
        "title",
        {.text = letters, .scroll = Scroll::loop, .place = {.column = 7, .row = 2, .width = 5}});
    rig.run_for(10ms);
    for (int step = 0; step < 200; ++step) {
        EXPECT_LE(rig.clocks_in(30ms), 2 * 152U) << "30 dots of one row are two small blocks";
    }
}

TEST(Places, OneThatIsOffTheGlassIsRefusedWithWhatIsValid) {
    Rig rig(graphic_panel());
    const auto show = [&](const Place& place) { return rig.show("x", {.place = place}); };
    EXPECT_REFUSED(show({.column = 34}), "the column must be 1 to 33, not 34");
    EXPECT_REFUSED(show({.row = 0}), "the row must be 1 to 2, not 0");
    EXPECT_REFUSED(show({.column = 30, .width = 5}),
                   "from column 30, the width must be 1 to 4, not 5");
    EXPECT_REFUSED(show({.row = 2, .height = 2}), "from row 2, the height must be 1, not 2");
    EXPECT_REFUSED(show({.area = "clock"}), R"(no area "clock"; this panel has none)");
    EXPECT_REFUSED(show({.area = "clock", .row = 1}), "not both");
    EXPECT_REFUSED(rig.show("x", {.image = Image{8, 9, std::vector<std::uint8_t>(9)},
                                  .place = {.row = 1, .width = 2}}),
                   "8x9; this place takes 1x1 to 12x8");
    EXPECT_REFUSED(rig.show("x", {.place = {.row = 1, .width = 3}, .bar = Bar{"Vol", 5}}),
                   "leaves none");
    EXPECT_REFUSED(rig.show("x", {.bar = Bar{"", 100.5}}), "0 to 100");
    EXPECT_TRUE(rig.controller().state().messages().all().empty());
}

TEST(Places, APictureSpansRowsAndIsCoveredByTheCell) {
    Rig rig(graphic_panel());
    rig.show("logo", {.image = Image{8, 16, std::vector<std::uint8_t>(16, 0xFF)},
                      .place = {.column = 2, .width = 2}});
    rig.show("hole", {.place = {.column = 3, .row = 2, .width = 1}});
    std::vector<std::uint16_t> columns(200);
    std::fill_n(columns.begin() + 6, 6, 0xFFFF);
    std::fill_n(columns.begin() + 12, 2, 0x00FF);
    EXPECT_EQ(rig.seen().columns, columns);
}

TEST(Places, NoTimerRunsForWhatIsCoveredOrBlank) {
    Rig rig(graphic_panel());
    rig.set_text(concat("still\n", letters, letters));
    EXPECT_TRUE(rig.controller().next_service());
    rig.show("cover", {.text = "  ", .scroll = Scroll::loop, .place = {.row = 2}}, {.blink = 1s});
    EXPECT_FALSE(rig.controller().next_service());
}

class CountingGlass final : public Glass {
public:
    explicit CountingGlass(std::shared_ptr<Glass> inner)
        : Glass(inner->geometry()), inner_(std::move(inner)) {}

    [[nodiscard]] Units text(std::string_view line, const Job& job) const override {
        ++lines;
        return inner_->text(line, job);
    }
    [[nodiscard]] Picture picture(const std::vector<Units>& rows) const override {
        return inner_->picture(rows);
    }

    mutable unsigned lines = 0;

private:
    std::shared_ptr<Glass> inner_;
};

TEST(Places, Of256ScrollingMessagesOnlyThoseThatCanBeSeenCostAnything) {
    const auto cost_from = [](unsigned first) {
        Rig::Parts parts = sixteen_cells();
        const auto glass = std::make_shared<CountingGlass>(parts.options.glass);
        parts.options.glass = glass;
        Rig rig(std::move(parts));
        for (unsigned n = first; n < 256; ++n) {
            const Content content{.text = concat(letters, n),
                                  .place = {.column = 1 + n % 2 * 8, .width = 8}};
            rig.controller().edit().show(
                concat(n),
                {.content = std::make_shared<const Content>(content), .step = 100ms + n * 1ms});
        }
        const std::uint64_t clocks = rig.clocks_in(1min);
        return std::tuple(glass->lines, rig.wakeups(), clocks);
    };
    EXPECT_EQ(cost_from(0), cost_from(254));
    EXPECT_EQ(std::get<0>(cost_from(0)), 2U);
}

TEST(Replacing, ATitleWithATickingTimeScrollsOnAndANewOneStartsAnew) {
    Rig rig(sixteen_cells());
    rig.set_text(concat(letters, " 9:57"));
    for (const char* time : {" 9:58", " 9:59", " 10:00", " 1:00:00"}) {
        rig.run_for(1s);
        rig.set_text(concat(letters, time));
    }
    EXPECT_EQ(rig.text(), "klmnopqrstuvwxyz");
    rig.set_text(concat("A", letters, " 1:00:00"));
    EXPECT_EQ(rig.text(), "Aabcdefghijklmno");
}

TEST(Replacing, ANumberThatGrowsMovesNothingInAnyRoundOfAnyScroll) {
    for (const Scroll scroll : {Scroll::automatic, Scroll::loop, Scroll::bounce}) {
        for (unsigned steps = 0; steps < 120; ++steps) {
            Rig rig(sixteen_cells());
            rig.show("",
                     {.text = concat(letters, " 9:59"), .scroll = scroll, .place = title_place});
            rig.run_for(steps * 300ms + 100ms);
            const char first = rig.text().front();
            rig.show("",
                     {.text = concat(letters, " 10:00"), .scroll = scroll, .place = title_place});
            // At the far end of a bounce it is the end that stays in place.
            if (first >= 'a' && first != 'v') {
                EXPECT_EQ(rig.text().front(), first) << steps;
            }
        }
    }
}

TEST(Replacing, ARowThatHasNotChangedKeepsItsScroll) {
    Rig changed(graphic_panel());
    Rig untouched(graphic_panel());
    for (Rig* rig : {&changed, &untouched}) {
        rig->set_text(concat(letters, letters, rig == &changed ? "\nplaying" : "\npaused"));
        rig->run_for(2s);
    }
    changed.set_text(concat(letters, letters, "\npaused"));
    EXPECT_EQ(changed.seen().columns, untouched.seen().columns);
}

std::string in_turn(Rig& rig, const std::vector<std::string>& texts, Content content = {}) {
    std::vector<std::string> shown;
    for (const std::string& text : texts) {
        content.text = text;
        rig.show("", content);
        shown.push_back(read_digits(rig.seen()));
    }
    return join(shown, "|");
}

TEST(SegmentMarks, OneThatBlinksAgainstASpaceMovesNoDigit) {
    Rig rig(segment_panel({{2, "colon"}, {4, "colon"}, {6, "dp"}}));
    EXPECT_EQ(in_turn(rig, {"12:34", "12 34", "12 35", "12:35"}),
              " 12:34   | 1234   | 1235   | 12:35   ");
    EXPECT_EQ(in_turn(rig, {"9:59:59", "10 00 00", "10:00 01", "10 00 02"}),
              "  9:59:59 | 100000 | 10:0001 | 100002 ");
    rig.set_text("new");
    EXPECT_EQ(in_turn(rig, {"7.", "7 ", "7."}), "      7. |      7 |      7. ");
}

TEST(SegmentMarks, ASpaceThatReplacesNoMarkTakesItsDigit) {
    Rig rig(segment_panel({{0, "dp"}, {1, "dp"}, {2, "dp"}}));
    EXPECT_EQ(in_turn(rig, {"12 34", "9.9 5", "10 5"}), "12 34   |9.9 5    |10 5    ");
}

TEST(SegmentMarks, ARightAlignedReadingInAnAreaKeepsItsPlace) {
    for (const int width : {3, 4, 5}) {
        Rig rig(segment_panel({{4, "dp"}}));
        EXPECT_EQ(in_turn(rig, {"9.9", "10", "11", "9.8"},
                          {.align = Align::right, .place = {.column = 4, .width = width}}),
                  "    9.9  |    10  |    11  |    9.8  ");
    }
}

TEST(SegmentMarks, ASpaceStaysASpaceWhereNoTimeBlinks) {
    Rig rig(segment_panel({{0, "dp"}, {1, "dp"}, {2, "dp"}}));
    EXPECT_EQ(in_turn(rig, {"CD.2", "CD 1", "CD 3"}), "??.2     |?? 1    |?? 3    ");
    EXPECT_EQ(in_turn(rig, {"1.2", "1 5"}), "1.2      |1 5     ");
    EXPECT_EQ(in_turn(rig, {"87.50", "1 12", "3 51"}), "87.50    |1 12    |3 51    ");
    EXPECT_EQ(in_turn(rig, {"1:05", "2 14"}), "1.05     |2 14    ");
    EXPECT_EQ(in_turn(rig, {"23.59", "00 00"}), "23.59    |0000    ");
    EXPECT_EQ(in_turn(rig, {"12:34", "12 35"}), "12.34    |1235    ");
}

class CountingFont final : public Font {
public:
    [[nodiscard]] std::optional<Glyph> glyph(char32_t codepoint) override {
        read.insert(codepoint);
        return Glyph{.rows = {codepoint & 31U, 31}, .top = 7, .advance = 6};
    }
    [[nodiscard]] int ascent() override { return 7; }
    [[nodiscard]] int descent() override { return 1; }

    std::set<char32_t> read;
};

std::string ideographs(unsigned first, unsigned count) {
    std::string text;
    for (unsigned n = first; n < first + count; ++n) {
        text += to_utf8(U'一' + n * 7 % 20'000);
    }
    return text;
}

TEST(LongTexts, HaveTheirGlyphsReadAFewAtATime) {
    const auto font = std::make_shared<CountingFont>();
    Rig::Parts parts = graphic_panel();
    parts.options.glass = std::make_shared<DotGlass>(200, 16, 2, Fonts{font});
    Rig rig(std::move(parts));
    PanelState& state = rig.controller().edit();
    EXPECT_REFUSED(state.show("", {.content = std::make_shared<const Content>(Content{
                                       .place = {.row = 1}, .bar = Bar{ideographs(0, 1365), 1}})}),
                   "leaves none");
    EXPECT_LE(font->read.size(), 150U);
    for (unsigned n = 0; n < 4; ++n) {
        const Content content{.text = ideographs(n * 1365, 1365),
                              .place = {.column = n + 1, .row = 1, .width = 1},
                              .cells = n % 2 == 0};
        state.show(concat(n), {.content = std::make_shared<const Content>(content)});
    }
    const std::uint64_t clocks = rig.chip().counters().clocks;
    for (int turn = 0; turn < 1000 && rig.chip().counters().clocks == clocks; ++turn) {
        const std::size_t before = font->read.size();
        rig.controller().service();
        ASSERT_LE(font->read.size() - before, 64U);
    }
    EXPECT_GE(font->read.size(), 4 * 1365U);
    EXPECT_GT(rig.chip().counters().clocks, clocks);
}

TEST(LongTexts, AStreamOfChangesStarvesNoCall) {
    Rig::Parts parts = graphic_panel();
    parts.options.glass =
        std::make_shared<DotGlass>(200, 16, 2, Fonts{std::make_shared<CountingFont>()});
    Rig rig(std::move(parts));
    rig.controller().edit().set_text(ideographs(0, 1365));
    bool answered = false;
    rig.controller().request([](PanelState& state) { return state.set_contrast(0); },
                             [&](const std::exception_ptr&) { answered = true; });
    for (unsigned turn = 1; turn < 100 && !answered; ++turn) {
        rig.controller().service();
        rig.controller().edit().set_text(ideographs(turn, 1365));
        rig.controller().edit().define_glyph(U'♥', {1});
    }
    EXPECT_TRUE(answered);
    EXPECT_EQ(rig.seen().fields.at("CT"), 63U);

    rig.controller().service();
    rig.set_text("");
    EXPECT_EQ(rig.seen().columns, std::vector<std::uint16_t>(200)) << "a reply came too early";
}

TEST(LongTexts, APrivateGlyphLaysOutOnlyThoseThatHaveIt) {
    Rig::Parts parts = sixteen_cells();
    const auto glass = std::make_shared<CountingGlass>(parts.options.glass);
    parts.options.glass = glass;
    Rig rig(std::move(parts));
    rig.show("with", {.text = "\uE000", .place = {.column = 1, .width = 1}});
    rig.show("without", {.text = "😀", .place = {.column = 2, .width = 1}});
    const auto lines_for = [&](char32_t codepoint) {
        const unsigned before = glass->lines;
        rig.apply([&](PanelState& state) { return state.define_glyph(codepoint, {31}); });
        return glass->lines - before;
    };
    EXPECT_EQ(lines_for(0xE000), 1U);
    EXPECT_EQ(rig.seen().cells[0].dots, 31U);
    EXPECT_EQ(lines_for(U'☺'), 2U);
    EXPECT_EQ(rig.seen().cells[1].dots, 31U) << "the emoji is respelt as that";
}

}  // namespace
}  // namespace ccb::test
