// A number at rest is right, or visibly missing.

#include <cmath>
#include <regex>

#include <gtest/gtest.h>

#include "chips/lc7581x/rom.hpp"
#include "lib/layout/dot_glass.hpp"
#include "lib/layout/segment_glass.hpp"
#include "tests/support/alone.hpp"
#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

// Spaces part a digit's bits, and each bit lights its letters. "." and ":" are the marks.
constexpr const char* whole = "a b c d e f g";
constexpr const char* with_point = "a b c d e f g .";
constexpr const char* with_colon = "a b c d e f g :";
constexpr const char* minus = "g";
constexpr const char* half = "bc";
constexpr const char* tens = "adeg b c";

/// A segment glass, and an eye that knows the seven-segment numerals and nothing of the layout.
class OddGlass {
public:
    OddGlass(std::initializer_list<std::string> digits) : digits_(digits) {}

    void add(const std::string& digit) { digits_.push_back(digit); }
    [[nodiscard]] bool has_all_dashes() const {
        return std::ranges::all_of(digits_, [](const std::string& digit) {
            return std::ranges::count(split_words(digit), "g") > 0;
        });
    }
    [[nodiscard]] std::size_t size() const { return digits_.size(); }
    [[nodiscard]] std::string description() const { return join(digits_, " | "); }

    [[nodiscard]] Picture picture(const Content& content) const {
        return picture_of(glass(), content);
    }
    /// "?" for a shape that is no numeral.
    [[nodiscard]] std::string read(const Content& content) const {
        static const std::map<std::string, char> shapes{
            {"", ' '},      {"abcdef", '0'}, {"bc", '1'},      {"ef", '1'},     {"abdeg", '2'},
            {"abcdg", '3'}, {"bcfg", '4'},   {"acdfg", '5'},   {"acdefg", '6'}, {"cdefg", '6'},
            {"abc", '7'},   {"abcf", '7'},   {"abcdefg", '8'}, {"abcdfg", '9'}, {"abcfg", '9'},
            {"g", '-'},     {"d", '_'},      {"dg", '='}};
        const std::set<unsigned> lit = picture(content).segments;
        std::string text;
        unsigned number = 0;
        for (const std::string& digit : digits_) {
            std::string strokes;
            std::string marks;
            for (const std::string& bit : split_words(digit)) {
                ++number;
                (bit == "." || bit == ":" ? marks : strokes) += lit.contains(number) ? bit : "";
            }
            std::ranges::sort(strokes);
            text += (shapes.contains(strokes) ? shapes.at(strokes) : '?') + marks;
        }
        return text;
    }
    [[nodiscard]] std::string operator()(const std::string& text) const {
        return read({.text = text});
    }

private:
    [[nodiscard]] SegmentGlass glass() const {
        static const std::map<char, std::string> marks{{'.', "dp"}, {':', "colon"}};
        std::vector<DigitMap> maps;
        unsigned number = 0;
        for (const std::string& digit : digits_) {
            DigitMap& map = maps.emplace_back();
            for (const std::string& bit : split_words(digit)) {
                ++number;
                for (const char name : bit) {
                    map[marks.contains(name) ? marks.at(name) : std::string(1, name)] = {number};
                }
            }
        }
        return SegmentGlass({{.digits = maps}});
    }

    std::vector<std::string> digits_;
};

Content cut(const std::string& text, Align align = Align::right) {
    return {.text = text, .align = align, .scroll = Scroll::none};
}

TEST(Numbers, MoveToTheDigitsThatCanDrawThem) {
    const OddGlass with_sign{minus, whole, whole};
    EXPECT_EQ(with_sign("35"), " 35");
    EXPECT_EQ(with_sign("8"), " 8 ");
    EXPECT_EQ(with_sign("-35"), "-35");
    EXPECT_EQ(with_sign("35 "), " 35");
    EXPECT_EQ(with_sign("+35"), " 35");
    EXPECT_EQ(with_sign("E35"), " 35") << "no letter passes for a sign";
    const OddGlass with_half{half, whole, whole};
    EXPECT_EQ(with_half("6"), " 6 ");
    EXPECT_EQ(with_half("98"), " 98");
    EXPECT_EQ(with_half("198"), "198");
}

TEST(Numbers, KeepTheirSignAheadOfAHalfDigit) {
    const OddGlass thermometer{minus, half, with_point, whole};
    EXPECT_EQ(thermometer("-5.5"), "- 5.5");
    EXPECT_EQ(thermometer("-15.5"), "-15.5");
    EXPECT_EQ(thermometer("-25.4"), "- 25");
}

TEST(Numbers, ALeadingZeroThatItsDigitCannotDrawIsBlank) {
    const OddGlass clock{tens, with_colon, whole, whole};
    EXPECT_EQ(clock("08:30"), " 8:30");
    EXPECT_EQ(clock("00:05"), " 0:05");
    EXPECT_EQ(clock("23:15"), "23:15");
    EXPECT_EQ((OddGlass{"bc .", whole, whole})("0.25"), " .25");
}

TEST(Numbers, ThatNoDigitsCanDrawAreDashes) {
    EXPECT_EQ((OddGlass{half, with_colon, whole, whole})("23:15"), " ---");
    const OddGlass with_sign{minus, whole, whole};
    EXPECT_EQ(with_sign("350"), "---");
    EXPECT_EQ(with_sign("3500"), "---") << "it would scroll by as 500";
    EXPECT_EQ(with_sign("9 5"), "- -") << "one dash would be the sign of the 5";
    EXPECT_EQ(with_sign.read({.text = "35", .cells = true}), " 35");
}

TEST(Numbers, APointStandsInForAColonThatTheGlassLacks) {
    EXPECT_EQ((OddGlass{with_point, with_point, with_point, with_point})("12:34"), "12.34");
    EXPECT_EQ((OddGlass{with_point, with_point, with_colon, whole, whole})("12:34"), " 12:34");
    EXPECT_EQ((OddGlass{whole, whole, whole, whole, whole})("12:34"), "12=34");
}

TEST(Numbers, ThatAreTooLongKeepTheirSignAndAreRounded) {
    const OddGlass four{with_point, with_point, with_point, with_point};
    for (const Align align : {Align::left, Align::center, Align::right}) {
        EXPECT_EQ(four.read(cut("-10.25", align)), "-10.3");
        EXPECT_EQ(four.read(cut("99.996", align)), "100.0");
        EXPECT_EQ(four.read(cut("12345", align)), "----");
        EXPECT_EQ(four.read(cut("9999.5", align)), "----");
        EXPECT_EQ(four.read(cut("001234", align)), "1234");
        EXPECT_EQ(four.read(cut("   1234   ", align)), "1234");
    }
}

std::string on_cells(unsigned count, const Content& content) {
    std::string text;
    const CellGlass glass({.digits = count, .rom = lc7581x_rom(RomRange::ascii, 7)});
    for (const Cell& cell : picture_of(glass, content).cells) {
        text += static_cast<char>(cell.rom.value_or('?'));
    }
    return text;
}

TEST(Numbers, AreNotCutOnACharacterGlass) {
    for (const bool cells : {false, true}) {
        const auto shown = [&](const std::string& text, Align align) {
            Content content = cut(text, align);
            content.cells = cells;
            return on_cells(4, content);
        };
        EXPECT_EQ(shown("-10.25", Align::right), " -10");
        EXPECT_EQ(shown("12345", Align::right), "----");
        EXPECT_EQ(shown("3,14159", Align::left), "3,14");
        EXPECT_EQ(shown("-.996", Align::left), "-1.0");
        EXPECT_EQ(shown("      7", Align::left), "7   ");
        EXPECT_EQ(shown("V 100", Align::left), "V --");
        EXPECT_EQ(shown("T 9.75", Align::left), "T 10");
        EXPECT_EQ(shown("12 of 345", Align::left), "12 o") << "only a number that is cut changes";
        EXPECT_EQ(shown("10-20", Align::right), "----");
    }
}

TEST(Numbers, ACutNeitherMakesNorLosesASign) {
    for (const char* text : {"10-20", "2026-12-20", "1.5e-10", "-  125", "1/20"}) {
        EXPECT_EQ(on_cells(3, cut(text)), "---") << text;
    }
    EXPECT_EQ(on_cells(3, cut("1.5e-10", Align::left)), "---");
    EXPECT_EQ(on_cells(5, cut("-  12.5")), "-12.5");
    EXPECT_EQ(on_cells(4, cut("Prince - 1999")), "1999");
    EXPECT_EQ((OddGlass{half, whole, whole})("- 5"), " -5");
}

TEST(Numbers, AReadingGivesUpItsUnitBeforeItsFigures) {
    const OddGlass clock{half, with_colon, whole, whole};
    EXPECT_EQ(clock("8:30 PM"), " 8:30");
    EXPECT_EQ(clock("1:05 PM"), " 1:05");
    EXPECT_EQ(clock("25°C"), " 25?");
    EXPECT_EQ((OddGlass{minus, whole, whole})("50%"), " 50");
    EXPECT_EQ(on_cells(5, cut("101.7 MHz")), "101.7");
    EXPECT_EQ(on_cells(4, cut("12.5k", Align::left)), "13k ") << "a multiplier is no unit";
    EXPECT_EQ(on_cells(4, cut("10'000")), "----");
}

TEST(Numbers, AfterALabelScrollOverOddDigitsToo) {
    const OddGlass clock{half, with_colon, whole, whole};
    EXPECT_TRUE(clock.picture({.text = "Vol 25"}).moves);
    EXPECT_FALSE(clock.picture({.text = "25 dB"}).moves);
}

TEST(Numbers, NothingElsePassesForAPartOfOne) {
    EXPECT_EQ(on_cells(6, cut("12345 22.5")), "  22.5");
    EXPECT_EQ((OddGlass{minus, half, whole, whole})("3x12"), "- --");
    EXPECT_EQ((OddGlass{whole, whole})("$5"), " 5");
}

TEST(Numbers, OneThatScrollsNeverRestsAsAnother) {
    Rig rig(segment_panel());
    rig.set_text("123456789");
    rig.run_for(310ms);
    EXPECT_EQ(read_digits(rig.seen()), "23456789");
}

TEST(Numbers, ALongLineIsLaidOutOnlyAFewTimes) {
    unsigned trials = 0;
    const std::u32string line =
        U"-000000000." + std::u32string(60, '8') + U' ' + std::u32string(4000, 'x');
    const std::u32string shown = with_true_numbers(line, [&](std::u32string_view form) {
        ++trials;
        return Visibilities(form.size(), Visibility::spoilt);
    });
    EXPECT_TRUE(shown.starts_with(std::u32string(71, '-')));
    EXPECT_LE(trials, 20U);
}

TEST(Numbers, OnlyADecimalIsRounded) {
    for (const char* text : {"12:34:56", "10.0.0.25", "20.12.2026", "123,456"}) {
        EXPECT_EQ(on_cells(6, cut(text, Align::left)), "------") << text;
    }
    EXPECT_EQ(on_cells(4, cut("v1.25", Align::left)), "v---");
}

TEST(Numbers, AreNotCutOnAGraphicGlass) {
    const auto shown = [](unsigned dots, const std::string& text, Align align) {
        const DotGlass glass(dots, 8, 1, {std::make_shared<BinaryFont>()});
        return picture_of(glass, cut(text, align)).columns;
    };
    EXPECT_EQ(shown(24, "-10.25", Align::right), shown(24, "-10", Align::right));
    EXPECT_EQ(shown(24, "12345", Align::left), shown(24, "----", Align::left));
    EXPECT_EQ(shown(22, "1234", Align::left), shown(22, "----", Align::left));
    EXPECT_NE(shown(23, "1234", Align::left), shown(23, "----", Align::left))
        << "only the blank column after the 4 is cut";
}

OddGlass random_glass(Dice& dice) {
    static const std::vector<std::string> odd{minus,         half,           tens,
                                              "g bc",        "acdfg b e",    "ad b c e f g",
                                              "b c d e f g", "a b c d ef g", "e f"};
    OddGlass glass{};
    for (unsigned count = 1 + dice.below(7); count > 0; --count) {
        std::string digit = dice.one_in(3) ? odd[dice.below(odd.size())] : whole;
        digit += dice.one_in(3) ? " ." : "";
        digit += dice.one_in(5) ? " :" : "";
        glass.add(digit);
    }
    return glass;
}

std::string random_figures(Dice& dice, unsigned count) {
    std::string figures;
    while (figures.size() < count) {
        figures += dice.one_in(4) ? '1' : static_cast<char>('0' + dice.below(10));
    }
    return figures;
}

// A dash shows wherever the digits can draw one.
bool is_missing(const std::string& seen, const OddGlass& glass) {
    return seen.find_first_not_of(" -") == std::string::npos &&
           (!glass.has_all_dashes() || mentions(seen, "-"));
}

// Blanks may stand around the sign and before a mark, but not between two figures.
testing::AssertionResult reads_as_decimal(const std::string& seen, const std::string& meant) {
    static const std::regex decimal(R"( *(-?) *(\d*)(?: ?[._](\d+))? *)");
    std::smatch parts;
    if (!std::regex_match(seen, parts, decimal)) {
        return testing::AssertionFailure() << "no number";
    }
    const double value = std::stod(concat(parts[1], '0', parts[2], '.', parts[3]));
    const double half_a_step = 0.5 * std::pow(10, -static_cast<double>(parts[3].length()));
    if ((parts[1] == "-") != meant.starts_with('-') ||
        std::abs(value - std::stod(meant)) > half_a_step + 1e-9) {
        return testing::AssertionFailure() << "another number";
    }
    return testing::AssertionSuccess();
}

testing::AssertionResult reads_as_time(const std::string& seen, const std::string& meant) {
    static const std::regex time(R"( *(\d+) ?[:.=](\d\d) *)");
    std::smatch parts;
    if (!std::regex_match(seen, parts, time) || std::stoi(parts[1]) != std::stoi(meant) ||
        !meant.ends_with(parts[2].str())) {
        return testing::AssertionFailure() << "another time";
    }
    return testing::AssertionSuccess();
}

TEST(RandomNumbers, ReadRightOrAsDashesOnRandomOddGlass) {
    Dice dice(19);
    constexpr unsigned rounds = 4000;
    unsigned readable = 0;
    for (unsigned round = 0; round < rounds; ++round) {
        const OddGlass glass = random_glass(dice);
        const bool time = dice.one_in(4);
        std::string text = dice.one_in(3) && !time ? "-" : "";
        text += random_figures(dice, 1 + dice.below(time ? 2 : 4));
        if (time) {
            text += ':' + random_figures(dice, 2);
        } else if (dice.one_in(2)) {
            text += '.' + random_figures(dice, 1 + dice.below(4));
        }
        Content content = cut(text, static_cast<Align>(dice.below(4)));
        content.text.insert(0, dice.one_in(4) ? dice.below(4) : 0, ' ');
        content.cells = dice.one_in(8);
        if (content.text.size() <= glass.size() && dice.one_in(2)) {
            content.scroll = Scroll::automatic;
        }
        const std::string seen = glass.read(content);
        if (!is_missing(seen, glass)) {
            ++readable;
            ASSERT_TRUE(time ? reads_as_time(seen, text) : reads_as_decimal(seen, text))
                << quote(content.text) << " shows as " << quote(seen) << " on "
                << glass.description();
        }
    }
    EXPECT_GT(readable, rounds / 3);
}

TEST(RandomNumbers, ShowWhereverEnoughWholeDigitsStandTogether) {
    Dice dice(20);
    for (unsigned round = 0; round < 500; ++round) {
        OddGlass glass = random_glass(dice);
        const std::string text =
            (dice.one_in(3) ? "-" : "") + random_figures(dice, 1 + dice.below(4));
        for (std::size_t digit = 0; digit < text.size(); ++digit) {
            glass.add(whole);
        }
        glass.add(dice.one_in(2) ? half : minus);
        const std::string seen =
            glass.read({.text = text, .align = static_cast<Align>(dice.below(4))});
        ASSERT_EQ(split_words(seen), std::vector{text}) << glass.description();
    }
}

}  // namespace
}  // namespace ccb::test
