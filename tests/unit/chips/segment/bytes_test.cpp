// Each chip's bytes, as worked out from its datasheet's figure or from a driver that ran on it, and
// not from its description. The first bit on the wire is the least significant.

#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

std::string sent(std::string_view chip, std::string_view rest, const Wanted& wanted,
                 std::string_view lines = "") {
    std::vector<std::string> transfers;
    std::set<std::string> addresses;
    for (const Step& step :
         panel_with(chip, rest, lines).make_driver()->plan(wanted, Doubt::refresh)) {
        addresses.insert(hex_byte(step.transfers.at(0).address));
        transfers.push_back(hex(step.transfers.at(0)));
    }
    return join(addresses) + ": " + join(transfers, " | ");
}

std::string zeros(std::size_t count) {
    return join(std::vector<std::string>(count, "00 "), "");
}

TEST(ChipBytes, Lc75823FromTheSc75823sFigure) {
    EXPECT_EQ(sent("SC75823", "", {.segments = {1, 156}}), "41: 01 " + zeros(18) + "18");
    EXPECT_EQ(sent("CT6523", R"("settings": {"bias": "1/2"})",
                   {.power = Power::sleep, .segments = {1, 156}}),
              "41: 01 " + zeros(18) + "68");
}

TEST(ChipBytes, Lc75824FromItsFigure) {
    Wanted wanted{.levels = {{1, 100}}, .segments = {52, 53, 104, 105, 156, 157, 204}};
    const std::string rest =
        " | 01 00 00 00 00 00 08 80 | 01 00 00 00 00 00 08 40 | 01 00 00 00 00 80 00 C0";
    EXPECT_EQ(
        sent("lc75824",
             R"("settings": {"bias": "1/2"}, "outputs": {"a": {"port": 1}, "b": {"port": 3}})",
             wanted),
        "41: 01 00 00 00 00 00 08 0E" + rest);
    wanted.power = Power::sleep;  // ccbd sets SC with BU.
    EXPECT_EQ(
        sent(
            "lc75824",
            R"("settings": {"low_current": true}, "outputs": {"a": {"port": 1}, "b": {"port": 12}})",
            wanted),
        "41: 01 00 00 00 00 00 C8 31" + rest);
}

TEST(ChipBytes, Lc75854FromItsFigure) {
    EXPECT_EQ(
        sent(
            "lc75854",
            R"("settings": {"bias": "1/2"}, "outputs": {"a": {"port": 1}}, "keys": {"rows": [3, 4, 5, 6]})",
            {.levels = {{1, 100}}, .segments = {44, 45, 84, 85, 124, 125, 164}}),
        "42: 01 00 00 00 00 08 29 | 01 00 00 00 80 00 80 | 01 00 00 00 80 00 40 | 01 00 00 00 80 "
        "00 C0");
    EXPECT_PRED2(
        mentions,
        sent(
            "lc75854",
            R"("outputs": {"a": {"port": 3}}, "keys": {"rows": [2, 3, 4, 5, 6], "wake_rows": [6]})",
            {.power = Power::sleep}, with_do),
        "42: 00 00 00 00 00 80 16 |");
}

TEST(ChipBytes, BothChipsOfAClarionFaceplateFromKestutisBivainissDriver) {
    EXPECT_EQ(sent("lc75854", R"("settings": {"bias": "1/2"}, "keys": {"rows": [2, 3, 4, 5, 6]})",
                   {}, with_do),
              "42: 00 00 00 00 00 00 22 | 00 00 00 00 00 00 80 | 00 00 00 00 00 00 40 | 00 00 00 "
              "00 00 00 C0");
    EXPECT_EQ(
        sent("lc75824", R"("settings": {"bias": "1/2"})", {}),
        concat("41: ", zeros(7), "08 | ", zeros(7), "80 | ", zeros(7), "40 | ", zeros(7), "C0"));
}

TEST(ChipBytes, Lc75847FromItsFiguresInBothDuties) {
    // Contrast 83 is CT=1, and 0 is CT=6.
    EXPECT_EQ(
        sent(
            "lc75847",
            R"("settings": {"bias": "1/2", "supply_volts": 5}, "outputs": {"a": {"port": 1}, "b": {"port": 3}})",
            {.contrast = 83,
             .levels = {{1, 100}},
             .segments = {108, 109, 212, 213, 316, 317, 420}}),
        concat("85: 01 ", zeros(12), "08 70 02 | 01 ", zeros(11), "80 00 00 80 | 01 ", zeros(11),
               "80 00 00 40 | 01 ", zeros(11), "80 00 00 C0"));
    EXPECT_EQ(
        sent(
            "lc75847",
            R"("settings": {"duty": "1/3", "frame_rate_hz": 200, "supply_volts": 5}, "outputs": {"a": {"port": 1}, "b": {"port": 8}})",
            {.contrast = 0, .levels = {{1, 100}}, .segments = {108, 109, 213, 214, 318}}),
        concat("85: 01 ", zeros(12), "08 84 0D | 01 ", zeros(12), "01 00 80 | 01 ", zeros(12),
               "01 00 40"));
}

TEST(ChipBytes, Lc75826FromTwoDrivers) {
    const std::string rest = concat(" | ", zeros(8), "80 | ", zeros(8), "40 | ", zeros(8), "C0");
    EXPECT_EQ(sent("lc75826", R"("settings": {"bias": "1/2"}, "outputs": {"a": {"port": 1}})", {}),
              "41: 00 00 00 00 00 00 00 E0 00" + rest);
    EXPECT_EQ(
        sent("lc75826", R"("outputs": {"a": {"port": 1}, "b": {"port": 2}, "c": {"port": 4}})",
             {.levels = {{1, 100}, {2, 100}}}),
        "41: 11 00 00 00 00 00 00 88 00" + rest);
}

TEST(ChipBytes, Lc75883WithAKenwoodsLedsFromKestutisBivainissDriver) {
    EXPECT_EQ(
        sent(
            "lc75883",
            R"("outputs": {"a": {"port": 3}, "b": {"port": 4}}, "keys": {"rows": [2, 3, 4, 5, 6]})",
            {.levels = {{3, 100}, {4, 100}}}, with_do),
        concat("42: 40 02 ", zeros(6), "0E | ", zeros(8), "80 | ", zeros(8), "40"));
}

TEST(ChipBytes, Lc75883WithTwoFramesThatRogerChengsSketchShowsOnAHonda) {
    EXPECT_EQ(
        sent("lc75883", "", {.segments = {4,  9,   13,  22,  28,  43,  55,  61,  62,  67,  81,
                                          94, 106, 112, 127, 132, 134, 135, 137, 138, 147, 156}},
             with_do),
        "42: 08 11 20 08 00 04 40 00 00 | 18 02 80 00 10 00 41 00 80 | 00 10 DA 00 01 02 00 00 40");
    EXPECT_EQ(
        sent("lc75883", "",
             {.segments = {6,  14, 16, 17, 18, 19, 20, 21, 22,  23,  24,  25,  26, 27,
                           34, 49, 58, 61, 62, 64, 78, 97, 107, 121, 130, 144, 153}},
             with_do),
        "42: 20 A0 FF 07 02 00 01 00 00 | 59 00 10 00 80 00 02 00 80 | 40 80 00 20 40 00 00 00 40");
}

std::string times(std::size_t count, const std::string& bytes) {
    return join(std::vector(count, bytes + ' '), "");
}

// The segments of bytes as a source has them, least significant bit first, from D `first` on.
std::set<unsigned> bits_of(unsigned first, const std::vector<unsigned>& bytes) {
    std::set<unsigned> segments;
    for (unsigned bit = 0; bit < 8 * bytes.size(); ++bit) {
        if (((bytes[bit / 8] >> (bit % 8)) & 1U) != 0) {
            segments.insert(first + bit);
        }
    }
    return segments;
}

TEST(ChipBytes, Lc75808FromKestutisBivainissAndEmsyscodesDrivers) {
    const std::string blank = concat("42: ", zeros(15), "00 | ", zeros(15), "80 | ", zeros(15),
                                     "40 | ", zeros(15), "C0 | ");
    const std::string_view leds = R"("outputs": {"red": {"port": 2}, "green": {"port": 3}})";
    EXPECT_EQ(sent("lc75808", leds, {}, with_do), blank + "3F 54 20");
    EXPECT_EQ(sent("lc75808", leds, {.levels = {{2, 100}}}, with_do), blank + "BF 54 20");
    EXPECT_EQ(sent("lc75808", leds, {.levels = {{3, 100}}}, with_do), blank + "3F 55 20");
    EXPECT_EQ(sent("lc75808", R"("settings": {"contrast_adjuster": false})", {}),
              blank + "00 00 20");
    EXPECT_EQ(sent("lc75808", R"("keys": {"rows": [1, 3, 6], "wake_rows": [3]})",
                   {.power = Power::sleep, .contrast = 0}, with_do),
              blank + "04 E8 21");
}

TEST(ChipBytes, Lp6578WithAnHFromEmsyscodesDriver) {
    const std::string_view lights = R"("outputs": {"back": {"port": 1}, "leds": {"port": 2}})";
    const std::string rest = concat(" | ", zeros(15), "80 | ", zeros(15), "40 | ", zeros(15),
                                    "C0 | ", zeros(15), "20 | ");
    EXPECT_EQ(sent("lp6578", lights,
                   {.levels = {{1, 100}}, .segments = bits_of(33, {0x7F, 0x08, 0x08, 0x7F})}),
              concat("4B: ", zeros(4), "7F 08 08 7F ", zeros(7), "00", rest, "01 A0"));
    EXPECT_EQ(sent("lp6578", lights, {.levels = {{2, 100}}}),
              concat("4B: ", zeros(15), "00", rest, "02 A0"));
}

// The notes of angrycoding count bytes from the first address on, and give a byte and a bit for the
// minus sign (4, 3), the consumption's half digit (18, 7) and its point (28, 7).
TEST(ChipBytes, Lc75874FromItsFigureAndNotesOnAPajero) {
    EXPECT_EQ(sent("lc75874", "", {.segments = {28, 124, 184}}),
              concat("45: 00 00 00 08 ", zeros(5), "00 | ", zeros(6), "80 00 00 80 | ", zeros(5),
                     "80 00 00 00 40 | ", zeros(9), "C0"));
    EXPECT_PRED2(mentions,
                 sent("lc75874", R"("settings": {"bias": "1/2"}, "outputs": {"a": {"port": 8}})",
                      {.power = Power::sleep, .levels = {{8, 100}}}),
                 "45: 00 00 00 10 00 00 00 00 80 38 |");
}

// Its bytes go out most significant bit first: the address 45, and the last bytes 80 and 01.
TEST(ChipBytes, Lc75832FromAnat0lsDriver) {
    EXPECT_EQ(sent("lc75832", "", {.segments = {1, 54, 55, 108}}),
              concat("A2: 01 ", zeros(5), "20 00 01 | 01 ", zeros(5), "20 00 80"));
}

TEST(ChipBytes, Lc75834FromEmsyscodesDriver) {
    EXPECT_EQ(
        sent("lc75834", "", {.segments = bits_of(37, {0x00, 0x34, 0x60, 0x07})}),
        concat("46: ", zeros(5), "00 | 00 34 60 07 00 80 | ", zeros(5), "40 | ", zeros(5), "C0"));
}

TEST(ChipBytes, Lc75836WithItsBacklightFromEmsyscodesDriver) {
    EXPECT_EQ(
        sent("lc75836", R"("outputs": {"a": {"port": 1}, "b": {"port": 2}})",
             {.levels = {{1, 100}, {2, 100}}, .segments = bits_of(9, {0xFF, 0xFF, 0xFF})}),
        concat("46: 11 FF FF FF 00 02 | ", zeros(5), "80 | ", zeros(5), "40 | ", zeros(5), "C0"));
}

TEST(ChipBytes, Lc75884AllOnAndAllOffFromEmsyscodesDriver) {
    const std::string on = times(7, "FF");
    EXPECT_EQ(
        sent("lc75884", "", {.lamp_test = true}),
        concat("42: ", on, "00 00 | ", on, "00 80 | ", on, "00 40 | ", times(6, "FF"), "0F 00 C0"));
    // It has no known bit that blanks it.
    EXPECT_EQ(
        sent("lc75884", "", {.power = Power::off, .lamp_test = true}),
        concat("42: ", zeros(8), "00 | ", zeros(8), "80 | ", zeros(8), "40 | ", zeros(8), "C0"));
}

}  // namespace
}  // namespace ccb::test
