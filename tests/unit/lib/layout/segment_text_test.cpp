#include <gtest/gtest.h>

#include "lib/layout/segment_glass.hpp"
#include "tests/support/alone.hpp"
#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

// The names of the lit segments of each digit, on a glass whose digits all have `names`.
std::string lit_on(const std::string& names, unsigned digits, const Content& content) {
    const std::vector<std::string> segments = split_words(names);
    std::vector<DigitMap> glass(digits);
    unsigned number = 0;
    for (DigitMap& digit : glass) {
        for (const std::string& name : segments) {
            digit[name] = {number++};
        }
    }
    std::vector<std::string> shown(digits);
    for (const unsigned segment : picture_of(SegmentGlass({{.digits = glass}}), content).segments) {
        shown[segment / segments.size()] += segments[segment % segments.size()];
    }
    return join(shown, "|");
}

TEST(SegmentText, PointsAndColonsFoldIntoTheDigitBefore) {
    const std::string seven = "a b c d e f g dp colon";
    EXPECT_EQ(lit_on(seven, 3, {.text = "1.7:4"}), "bcdp|abccolon|bcfg");
    EXPECT_EQ(lit_on(seven, 3, {.text = ".1.."}), "dp|bcdp|dp");
    EXPECT_EQ(lit_on(seven, 3, {.text = "1.1", .align = Align::right}), "|bcdp|bc");
}

TEST(SegmentText, EachKindOfDigitGetsItsOwnShapes) {
    EXPECT_EQ(lit_on("a b c d e f g", 2, {.text = "Hé"}), "bcefg|adefg");
    EXPECT_EQ(lit_on("a b c d e f g1 g2 h i j k l m", 2, {.text = "TX"}), "ail|hjkm");
    EXPECT_EQ(lit_on("a1 a2 b c d1 d2 e f g1 g2 h i j k l m", 1, {.text = "Z"}), "a1a2d1d2jk");
}

// The bits that light, on a digit with these; commas part them, and spaces tie strokes.
std::string best_on(char32_t character, const std::string& digit) {
    std::vector<std::string> names;
    std::vector<Strokes> bits;
    std::istringstream in(digit);
    for (std::string tied; std::getline(in, tied, ',');) {
        names.push_back(tied);
        bits.push_back(strokes(tied));
    }
    const Strokes lit = best_strokes(character, bits);
    std::erase_if(names, [&](const std::string& tied) { return (strokes(tied) & ~lit) != 0; });
    return join(names, ",");
}

TEST(OddDigits, ATiedBitLightsWhereTheCharacterIsStillBestReadSo) {
    const std::string thirteen = "a,b,c,d,e,f,g1,g2,h,j,k,m,i l";
    EXPECT_EQ(best_on('T', thirteen), "a,i l");
    EXPECT_EQ(best_on('I', thirteen), "a,d,i l");
    EXPECT_EQ(best_on('Y', thirteen), "h,j,i l");
    EXPECT_EQ(best_on('X', thirteen), "h,j,k,m");
    EXPECT_EQ(best_on('1', "b c"), "b c");
}

TEST(OddDigits, NeverShowTheWrongNumeral) {
    for (const char32_t other : std::u32string_view(U"023456789H")) {
        EXPECT_EQ(best_on(other, "b c"), "") << to_utf8(other);
    }
    EXPECT_EQ(best_on('G', "a,b,c,d,e,f,g,h,j,k,m"), "a,c,d,e,f");
    EXPECT_EQ(best_on('3', "a c d f g,b,e"), "");
    EXPECT_EQ(best_on('9', "a c d f g,b,e"), "a c d f g,b");
}

TEST(OddDigits, UseTheStrokesThatTheyHave) {
    const std::string two_diagonals = "a,b,c,d,e,f,g,h,m";
    EXPECT_EQ(best_on('T', two_diagonals), "d,e,f,g");
    EXPECT_EQ(best_on('N', two_diagonals), "b,c,e,f,h,m");
    EXPECT_EQ(best_on('M', "a,b,c,d,e,f,g,i,l"), "a,b,c,e,f,i");
}

}  // namespace
}  // namespace ccb::test
