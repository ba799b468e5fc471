#include "chips/segment/description.hpp"

#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

Description lc75853_with(std::string_view from, std::string_view to) {
    const std::string text = host::read_file(source_file("config/chips/lc75853.json"));
    return read_description(Node::parse(edited(text, from, to), "chip.json"));
}

TEST(Description, AMissingOrDoubledBitIsFound) {
    EXPECT_REFUSED(lc75853_with("D43-D84  0*12", "D44-D84  0*13"), "D43 is missing");
    EXPECT_REFUSED(lc75853_with("D43-D84  0*12", "D42-D84  0*11"), "D42 is there twice");
    EXPECT_REFUSED(lc75853_with("D85-D126 0*12", "D85-D127 0*11"), "D127 is not among D1 to D126");
}

TEST(Description, AMissingOrDoubledFieldIsFound) {
    EXPECT_REFUSED(lc75853_with("SC DR 0 0", "SC 0 0 0"), "DR is missing");
    EXPECT_REFUSED(lc75853_with("0*4 S0", "0*3 SC S0"), "SC is there twice");
    EXPECT_REFUSED(lc75853_with("0*4 S0", "0*3 CU S0"), "nothing gives CU a value");
    EXPECT_REFUSED(lc75853_with(R"("P0 P1",)", R"("P0 P1 SC",)"),
                   "SC already gets its value on line");
}

TEST(Description, AWrongLengthIsFoundWithItsLine) {
    EXPECT_REFUSED(lc75853_with("0*12 0 1", "0*11 0 1"),
                   R"(chip.json:13: layouts.1/3.transfers[1]: has 55 bits, but "length" is 56)");
    EXPECT_REFUSED(lc75853_with("0*12 1 0", "0*12 0 1"),
                   "no constant bit tells transfers 2 and 3 apart");
    EXPECT_REFUSED(lc75853_with("D1-D42", "D1..D42"), "is not a bit");
}

TEST(Description, AValueThatCannotHoldIsNamed) {
    EXPECT_REFUSED(lc75853_with(R"("blank": "SC")", R"("blank": "D1")"), "D1 is no control bit");
    EXPECT_REFUSED(lc75853_with(R"("blank": "SC")", R"("blank": "SC DR")"), "must name one bit");
    EXPECT_REFUSED(lc75853_with(R"("bias")", R"("duty")"), "this name is taken");
    EXPECT_REFUSED(lc75853_with(R"("default": "1/3")", R"("default": "1/4")"),
                   "not among the choices");
    EXPECT_REFUSED(lc75853_with(R"("count": 30)", R"("count": 31)"), "whole rows of five keys");
    EXPECT_REFUSED(lc75853_with("[0, 2, 3, 4]", "[1, 2, 3, 4]"), "one of them 0");
    EXPECT_REFUSED(lc75853_with(R"("length": 56)", R"("length": 57)"), "a multiple of 8");
}

TEST(Description, WhatIsMissingIsNamedWithWhatNeedsIt) {
    EXPECT_REFUSED(lc75853_with(R"("oscillator": { "khz": 50, "slowest_khz": 40 },)", ""),
                   R"(oscillator: is missing; "keys" is timed by it)");
    EXPECT_REFUSED(lc75853_with(R"(, "counts": [0, 2, 3, 4])", ""),
                   "most: is missing; the number of ports comes from it");
    EXPECT_REFUSED(lc75853_with(R"("counts": [0, 2, 3, 4])", R"("most": 4)"),
                   R"(if it is a table, give "counts")");
    EXPECT_REFUSED(lc75853_with(R"("counts": [0, 2, 3, 4])", R"("duty_bits": [])"),
                   "switch_bits: is missing; ports with PWM need it");
    EXPECT_REFUSED(lc75853_with(R"(, "row_pins": [41, 42])", ""), R"(list their "row_pins")");
}

TEST(Description, AMistakeInCopyingAFigureGetsItsRemedy) {
    for (const char* direction : {"0*12 DD", "0*12 DD DD", "0*13 DD", "0*12 DD1 DD2"}) {
        EXPECT_REFUSED(lc75853_with("0*12 0 1", direction),
                       "write the direction data DD as the 0 and 1");
    }
    EXPECT_REFUSED(lc75853_with(R"("ports":)", "//"),
                   R"(nothing gives P0 a value; name it in "ports")");
    EXPECT_REFUSED(lc75853_with(R"("blank": "SC",)", ""), R"(name it as "blank")");
    EXPECT_REFUSED(lc75853_with("56,", "[56, 56],"), "one for each of the 3 transfers");
    EXPECT_REFUSED(lc75853_with("56,", "[56, 56, 48],"), R"(has 56 bits, but "length" is 48)");
}

TEST(Description, APinThatTheChipLacksIsRefusedButAVersion1FileStillOpens) {
    const std::string text =
        edited(host::read_file(source_file("config/chips/lc75853.json")), "[41, 42]", "[42, 43]");
    EXPECT_REFUSED(read_description(Node::parse(text, "chip.json")), "there is no pin S43");
    EXPECT_REFUSED(lc75853_with(R"("commons": 3,)", R"("commons": 3, "skipped_pins": [90],)"),
                   "there is no pin S90");
    EXPECT_REFUSED(
        read_description(Node::parse(
            R"({"version": 2, "name": "x", "address": "41H", "ports": {"count_bits": "P0-P3", "most": 3},
        "layouts": {"1/4": {"segments": 8, "commons": 4, "length": 16, "transfers": ["D1-D8 P0-P3 0*4"]}}})",
            "chip.json")),
        "ports: there is no pin S3");
    const std::string earlier = edited(text, R"("version": 2)", R"("version": 1)");
    EXPECT_PRED2(mentions, read_description(Node::parse(earlier, "chip.json")).warnings.at(0),
                 "there is no pin S43");
}

TEST(Description, OnlyTheBu97530IsProvisional) {
    for (const std::string_view chip : chip_names()) {
        EXPECT_EQ(panel_with(chip).configured->provisional.empty(), chip != "bu97530") << chip;
    }
    EXPECT_PRED2(mentions,
                 panel_with("bu97530", R"("settings": {"duty": "1/5"})").configured->provisional,
                 "figures 7 and 8");
}

}  // namespace
}  // namespace ccb::test
