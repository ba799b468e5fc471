#include <gtest/gtest.h>

#include "lib/text/cell_dots.hpp"
#include "lib/text/shapes.hpp"
#include "lib/text/spelling.hpp"
#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

std::u32string in_full(std::string_view text) {
    return spell(text, [](char32_t) { return true; });
}

std::u32string in_ascii(std::string_view text) {
    return spell(text, [](char32_t c) { return c < 0x7F || (c >= U'｡' && c <= U'ﾟ'); });
}

TEST(Spelling, TakesACellForEachGraphemeComposedOrNot) {
    EXPECT_EQ(in_full("Größe 25°C"), U"Größe 25°C");
    EXPECT_EQ(in_full("Gro\u0308ße 25°C"), U"Größe 25°C");
    EXPECT_EQ(in_full("q\u0307\u0323!"), U"q!");
    EXPECT_EQ(in_full("👩\u200D🔧🇩🇪▶\uFE0F").size(), 3U);
    EXPECT_EQ(in_full("\uFEFFa\u200Bb\u00ADc"), U"abc");
}

TEST(Spelling, FallsBackOnTheBaseLetterThenAnEquivalentThenABox) {
    EXPECT_EQ(in_ascii("Dvořák"), U"Dvorak");
    EXPECT_EQ(in_ascii("“Straße” – ½ ﬁn…"), U"\"Strasse\" - 1/2 fin...");
    EXPECT_EQ(in_ascii("a漢b"), U"a\uFFFDb");
}

TEST(Spelling, WritesKatakanaHalfWidthWithItsVoicingMarks) {
    EXPECT_EQ(in_ascii("ラジオ"), U"ﾗｼﾞｵ");
    EXPECT_EQ(in_ascii("ﾗｼﾞｵ"), U"ﾗｼﾞｵ");
}

TEST(Spelling, LetsNoControlCharacterOrInvalidByteThrough) {
    EXPECT_EQ(in_full("a\tb\r\nc\x01\x7F\xFF"), U"a b c\uFFFD\uFFFD\uFFFD");
    EXPECT_EQ(in_full(std::string("a\0b", 3)), U"a\uFFFDb");
}

TEST(Shapes, ABarGrowsByOneColumnOfDots) {
    unsigned row = 0;
    for (const char32_t block : std::u32string_view(U"▏▍▋▊█")) {
        row = row * 2 + 1;
        EXPECT_EQ(cell_dots(block, {}, 9), std::uint64_t{row} * 0x108'4210'8421);
    }
}

TEST(Shapes, BlocksFillThePartOfTheCellThatUnicodeNames) {
    const auto rows = [](char32_t block) { return shape(block, 4, 4).value_or(DotRows()); };
    EXPECT_EQ(rows(U'▀'), (DotRows{15, 15, 0, 0}));
    EXPECT_EQ(rows(U'▐'), (DotRows{12, 12, 12, 12}));
    EXPECT_EQ(rows(U'▔'), (DotRows{15, 0, 0, 0}));
    EXPECT_EQ(rows(U'▕'), (DotRows{8, 8, 8, 8}));
    EXPECT_EQ(rows(U'▖'), (DotRows{0, 0, 3, 3}));
    EXPECT_EQ(rows(U'▚'), (DotRows{3, 3, 12, 12}));
    EXPECT_EQ(rows(U'▜'), (DotRows{15, 15, 12, 12}));
    EXPECT_EQ(rows(U'░'), (DotRows{5, 0, 5, 0}));
    EXPECT_EQ(rows(U'▒'), (DotRows{5, 10, 5, 10}));
    EXPECT_EQ(rows(U'▓'), (DotRows{15, 5, 15, 5}));
}

TEST(Shapes, TrianglesPointUpAndDown) {
    EXPECT_EQ(shape(U'▲', 5, 5), (DotRows{4, 4, 14, 14, 31}));
    EXPECT_EQ(shape(U'▼', 5, 5), (DotRows{31, 14, 14, 4, 4}));
}

TEST(Shapes, PlayerSymbolsNeedNoFontAndDiffer) {
    std::set<std::uint64_t> shapes{0};
    for (const char32_t symbol : std::u32string_view(U"▶◀⏸⏹⏺⏭⏮⏏\uFFFD")) {
        EXPECT_TRUE(shapes.insert(cell_dots(symbol, {}, 7).value_or(0)).second) << to_utf8(symbol);
    }
}

}  // namespace
}  // namespace ccb::test
