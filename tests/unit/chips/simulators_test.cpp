// A simulator that objects to nothing would pass every other test.

#include <gtest/gtest.h>

#include "chips/lc450210/simulator.hpp"
#include "chips/lc7581x/simulator.hpp"
#include "chips/segment/simulator.hpp"
#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

std::string lc75812_objections(const std::function<void(Wire&)>& act) {
    sim::Lc7581x chip(sim::Lc7581x::Model::lc75812);
    Wire wire(chip);
    act(wire);
    return broken_rules(chip);
}

std::string lc75812_objections(const char* transfers) {
    return lc75812_objections([&](Wire& wire) { wire.send(0x42, transfers); });
}

TEST(SimulatorObjects, ToAShortPulse) {
    const auto pulse_of = [](Duration width) {
        return lc75812_objections([&](Wire& wire) {
            wire.lines().write({.cl = true});
            wire.clock().pass(width);
            wire.lines().write({});
        });
    };
    EXPECT_EQ(pulse_of(159ns), "timing");
    EXPECT_EQ(pulse_of(160ns), "");
}

TEST(SimulatorObjects, ToDataOrCeThatMovesWithTheClock) {
    EXPECT_EQ(lc75812_objections([](Wire& wire) { wire.lines().write({.cl = true, .di = true}); }),
              "timing");
    EXPECT_PRED2(mentions, lc75812_objections([](Wire& wire) {
                     wire.lines().write({.ce = true, .cl = true});
                 }),
                 "timing");
}

TEST(SimulatorObjects, ToASkippedExecutionTime) {
    EXPECT_EQ(lc75812_objections([](Wire& wire) {
                  wire.bus().write({.address = 0x42, .data = {0x80}});
                  wire.send(0x42, "00 20");
              }),
              "execution-time");
}

TEST(SimulatorObjects, ToABlindKeyRead) {
    EXPECT_EQ(lc75812_objections([](Wire& wire) { EXPECT_TRUE(wire.bus().read_keys(35).none()); }),
              "blind-read");
}

TEST(SimulatorObjects, ToInstructionsAtTheWrongTime) {
    EXPECT_EQ(lc75812_objections("00 20"), "first-instruction");
    EXPECT_EQ(lc75812_objections("80 | 00 00 48 | 41 00 A0"), "refused-in-sleep");
    EXPECT_EQ(lc75812_objections("80 | 20 00 A1 | 00 00 48"), "refused-in-increment");
    EXPECT_EQ(lc75812_objections("80 | 00 20 | FF 1F 41"), "undefined-ram");
}

TEST(SimulatorObjects, ToAWrongAddressLengthOrValue) {
    EXPECT_EQ(lc75812_objections([](Wire& wire) { wire.send(0x41, "80"); }), "format");
    EXPECT_EQ(lc75812_objections("00 80"), "format");
    EXPECT_EQ(lc75812_objections("80 | 0B 11"), "format");
    EXPECT_EQ(lc75812_objections("80 | 20 20 33 A2"), "format");  // Past the end of DCRAM.
}

TEST(SimulatorObjects, ToACutPowerSequence) {
    const auto objections = [](Duration reset, Duration stabilise, Duration discharge,
                               Duration after_reset = 1ms) {
        sim::Lc450210 chip;
        Wire wire(chip);
        wire.bus().set_enable(false);
        wire.clock().pass(reset);
        wire.bus().set_enable(true);
        wire.clock().pass(after_reset);
        wire.send(0xB2, "74 48 04 80 | 34 44");
        wire.clock().pass(stabilise);
        wire.send(0xB2, "24 44 | B4 44");
        wire.clock().pass(discharge);
        wire.send(0xB2, "34 44");
        return broken_rules(chip);
    };
    EXPECT_EQ(objections(1ms, 200ms, 200ms), "");
    EXPECT_PRED2(mentions, objections(1ms, 200ms, 200ms, 900us), "power-sequence");
    EXPECT_EQ(objections(900us, 200ms, 200ms), "power-sequence");
    EXPECT_EQ(objections(1ms, 190ms, 200ms), "power-sequence");
    EXPECT_EQ(objections(1ms, 200ms, 190ms), "power-sequence");
}

TEST(SimulatorObjects, ToAResetThatEndsBeforeTheDischarge) {
    sim::Lc450210 chip;
    Wire wire(chip);
    wire.send(0xB2, "74 48 04 80 | 34 44");
    wire.bus().set_enable(false);
    wire.clock().pass(190ms);
    wire.bus().set_enable(true);
    EXPECT_EQ(broken_rules(chip), "power-sequence");
}

TEST(SimulatedLc450210, IgnoresATransferOfTheWrongLength) {
    sim::Lc450210 chip;
    Wire wire(chip);
    wire.send(0xB2, "04 40 04 80 | 05 68 | 00 3F 68");
    EXPECT_EQ(chip.snapshot().fields.at("CT"), 5U);
    EXPECT_EQ(broken_rules(chip), "format");
}

TEST(SimulatorObjects, ToSegmentsThatShowBeforeAllTheirDataHasCome) {
    sim::SegmentChip chip(sim::confirmed_segment_model("lc75853").value_or(sim::SegmentModel()));
    Wire(chip).send(0x42, "00 00 00 00 00 00 00");
    EXPECT_EQ(broken_rules(chip), "undefined-ram");
}

}  // namespace
}  // namespace ccb::test
