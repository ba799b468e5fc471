#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

// A VFD as a user sees it.
class Vfd {
public:
    explicit Vfd(std::string_view chip, std::string_view rest = "")
        : panel_(panel_with(chip, concat(R"("refresh_s": 0, )", rest))), rig(parts_of(panel_)) {}

    [[nodiscard]] GlassImage image() const { return panel_.configured->glass_image(rig.seen()); }

    [[nodiscard]] std::u32string reads() const {
        std::u32string text;
        for (const sim::Cell& cell : image().cells) {
            text += cell.rom == 0 ? panel_.artwork.legend->character(cell.dots) : cell.rom;
        }
        return text;
    }
    [[nodiscard]] std::string text() const { return to_utf8(reads()); }

private:
    config::Panel panel_;

public:
    Rig rig;
};

class VfdEnds : public testing::TestWithParam<std::string> {
protected:
    static std::string settings(unsigned digits) {
        return concat(R"("settings": {"first_grid": ")", GetParam(), R"(", "digits": )", digits,
                      '}');
    }
};
INSTANTIATE_TEST_SUITE_P(Either, VfdEnds, testing::Values("right", "left"));

// lmiori92's glass has G1 at the right, and emsyscode's at the left.
TEST_P(VfdEnds, TheLeftDigitIsAtTheAddressThatPublicDriversGiveIt) {
    const auto driver = panel_with("lc75711", settings(10)).make_driver();
    Wanted wanted{.picture = {.cells = std::vector<Cell>(10)}};
    static_cast<void>(driver->plan(wanted, Doubt::start));
    wanted.picture.cells[0].rom = 'H';
    const Plan plan = driver->plan(wanted, Doubt::none);
    ASSERT_EQ(plan.size(), 1U);
    EXPECT_EQ(hex(plan[0].transfers.at(0)), GetParam() == "right" ? "48 09 60" : "48 00 60");
}

TEST_P(VfdEnds, ALineCosts32ClocksForEachCellThatChanges) {
    Vfd vfd("lc75710", settings(16));
    EXPECT_EQ(vfd.rig.set_text("ABCDEFGHIJKLMNOP"), 16 * 32U);
    EXPECT_EQ(vfd.rig.set_text("ABCdEFGHIJKLMNOp"), 2 * 32U);
    EXPECT_EQ(vfd.text(), "ABCdEFGHIJKLMNOp");
}

TEST_P(VfdEnds, AScrollStepCosts32ClocksIfTheLineFitsInRamAndElse64) {
    for (const auto& [length, most] : {std::pair(40U, 32U), std::pair(90U, 64U)}) {
        std::string line;
        for (unsigned i = 0; i < length; ++i) {
            line += static_cast<char>('A' + i * 7 % 26);
        }
        Vfd vfd("lc75711", settings(10));
        vfd.rig.show("", {.text = line, .scroll = Scroll::bounce}, {.step = 100ms});
        vfd.rig.run_for(50ms);
        std::set<std::size_t> offsets;
        for (unsigned step = 0; step < 3 * length; ++step) {
            EXPECT_LE(vfd.rig.clocks_in(100ms), most);
            offsets.insert(line.find(vfd.text()));
        }
        EXPECT_EQ(offsets.size(), 26U);  // The letters repeat.
        EXPECT_FALSE(offsets.contains(std::string::npos));
    }
}

TEST_P(VfdEnds, AnIndicatorStaysOnItsDigitWhileTextScrollsAndBlinks) {
    Vfd vfd("lc75712", settings(10) + R"(, "indicators": {"rec": {"digit": 2, "dot": 8}})");
    vfd.rig.apply([](PanelState& state) { return state.set_indicator("rec", /*on=*/true); });
    vfd.rig.show("", {.text = "A line that scrolls"}, {.step = 100ms, .blink = 170ms});
    for (int step = 0; step < 30; ++step) {
        vfd.rig.run_for(70ms);
        EXPECT_TRUE(vfd.image().indicators.at("rec"));
    }
    EXPECT_EQ(vfd.rig.seen().cells.at(GetParam() == "right" ? 8 : 1).accessory, 0x80);
}

TEST(Vfds, StartInTheDatasheetsOrder) {
    const auto driver = with_settings("lc75710", R"("digits": 2)").make_driver();
    std::vector<std::string> sent;
    for (const Step& step :
         driver->plan({.picture = {.cells = {{'A'}, {'B'}}}, .contrast = 100}, Doubt::start)) {
        std::ranges::transform(step.transfers, std::back_inserter(sent), hex);
    }
    EXPECT_EQ(join(sent, " | "),
              "00 00 32 | 00 F0 50 | FF FF 16 | FF FF B8 | 41 01 60 | 42 00 60 | 00 00 40 | "
              "00 00 32 | 00 F0 50 | FF FF 15");
}

TEST(Vfds, EachChipDrawsFromItsOwnRom) {
    const auto codes = [](std::string_view chip, std::string_view rest = "") {
        Vfd vfd(chip, rest);
        vfd.rig.set_text("$°ÜΩ→é");
        EXPECT_EQ(vfd.text(), "$°ÜΩ→é          ");
        std::vector<std::string> all;
        for (const sim::Cell& cell : vfd.image().cells) {
            all.push_back(cell.rom == 0 ? "--" : hex_byte(cell.code));
        }
        all.resize(6);
        return join(all, " ");
    };
    EXPECT_EQ(codes("LC75710NE"), "24 DF -- -- 7E --");
    EXPECT_EQ(codes("LC75711NE"), "AB -- -- BD AE 82");
    EXPECT_EQ(codes("LC75712E"), "AB BB 98 -- AE --");
    EXPECT_EQ(codes("lc75711", R"("settings": {"rom": "ascii"})"), "-- -- -- -- -- --");
}

TEST(Vfds, WhenTheSlotsRunOutLettersArePlainAndTheRestIsABox) {
    Vfd vfd("lc75710");
    vfd.rig.set_text("áéíóúàèìòù ЖЯ");
    EXPECT_EQ(vfd.text(), "áéíóúàeiou ЖЯ   ");
    vfd.rig.set_text("Привет, мир");
    EXPECT_EQ(vfd.text(), "Привет, мир     ");
    vfd.rig.set_text("БГДЖЗИЛПФЦЧ é 1");
    EXPECT_EQ(vfd.text(), "БГДЖЗИЛ���� e 1 ");
}

TEST_P(VfdEnds, NoDigitShowsAnothersGlyphAfterAnyTransfer) {
    constexpr std::u32string_view alphabet = U"áéíóúàèБГДЖЗИЛПФЦЧ♥ab 1";
    constexpr std::u32string_view plain = U"aeiouae������������ab 1";
    Dice dice(21);
    Vfd vfd("lc75710", settings(16));
    std::u32string wanted;
    const auto is_right = [&](char32_t shown, std::size_t digit) {
        return shown == wanted[digit] || shown == plain[alphabet.find(wanted[digit])];
    };
    vfd.rig.set_text("�");  // For the legend.
    std::u32string before = vfd.reads();
    vfd.rig.lines().after_transfer = [&] {
        const std::u32string now = vfd.reads();
        for (std::size_t digit = 0; digit < 16; ++digit) {
            ASSERT_TRUE(now[digit] == ' ' || now[digit] == before[digit] ||
                        is_right(now[digit], digit))
                << to_utf8(before) << " to " << to_utf8(wanted) << ": " << to_utf8(now);
        }
    };
    for (int line = 0; line < 200 && !HasFailure(); ++line) {
        wanted.clear();
        std::generate_n(std::back_inserter(wanted), 16,
                        [&] { return alphabet[dice.below(alphabet.size())]; });
        vfd.rig.set_text(to_utf8(wanted));
        before = vfd.reads();
        for (std::size_t digit = 0; digit < 16; ++digit) {
            EXPECT_TRUE(is_right(before[digit], digit)) << to_utf8(wanted);
        }
    }
}

TEST(Vfds, TheContrastIsTheBrightness) {
    Vfd vfd("lc75711");
    for (const auto& [percent, dc] : {std::pair(0U, 1U), {50U, 121U}, {100U, 240U}}) {
        vfd.rig.apply([wanted = percent](PanelState& state) { return state.set_contrast(wanted); });
        EXPECT_EQ(vfd.rig.seen().fields.at("DC"), dc);
    }
}

TEST(Vfds, AnAnodeWhosePinIsAGridIsRefused) {
    const std::string_view indicator = R"("indicators": {"a": {"digit": 1, "dot": 8}})";
    EXPECT_REFUSED(panel_with("lc75711", concat(indicator, R"(, "settings": {"digits": 12})")),
                   "with 12 digits, the pin AA8 serves as the grid G12");
    EXPECT_NO_THROW(panel_with("lc75711", concat(indicator, R"(, "settings": {"digits": 11})")));
}

}  // namespace
}  // namespace ccb::test
