#include <gtest/gtest.h>

#include "chips/lc7581x/simulator.hpp"
#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

constexpr auto simulated_lc75812 = sim::Lc7581x::Model::lc75812;
constexpr std::string_view all_rows_scanned = "80 | 00 00 00 E0 0F 90";

// Writes down DI at each rising edge of CL, and CE as brackets.
class BitRecorder final : public Lines {
public:
    explicit BitRecorder(Levels idle) : levels_(idle) {}

    void write(Levels levels) override {
        const bool rises = levels.cl && !levels_.cl;
        EXPECT_FALSE(rises && levels.di != levels_.di) << "DI moved with a rising CL";
        EXPECT_FALSE(levels.cl != levels_.cl && levels.ce != levels_.ce) << "CE moved with CL";
        if (rises) {
            bits_ += levels.di ? '1' : '0';
        }
        if (levels.ce != levels_.ce) {
            bits_ += concat(levels.ce ? '[' : ']', levels.cl ? "^" : "");
        }
        levels_ = levels;
    }
    bool read_do() override { return true; }
    [[nodiscard]] const std::string& bits() const { return bits_; }

private:
    Levels levels_;
    std::string bits_;
};

std::string bits_on_the_wire(ClockIdle idle, const Transfer& transfer) {
    FakeClock clock;
    BitRecorder lines(Bus::idle_levels({.idle = idle}));
    Bus(lines, clock, {.idle = idle}).write(transfer);
    return lines.bits();
}

TEST(Bus, SendsAddressAndDataLeastSignificantBitFirst) {
    EXPECT_EQ(bits_on_the_wire(ClockIdle::low, literal(0x45, "53")), "10100010[11001010]");
    EXPECT_EQ(bits_on_the_wire(ClockIdle::high, literal(0xB2, "01")), "01001101[^10000000]^");
}

TEST(Bus, ATransferOfNClocksTakesAtMostTwoNPlusThreeWrites) {
    Dice dice(1);
    for (int round = 0; round < 400; ++round) {
        sim::Lc7581x chip(simulated_lc75812);
        Wire wire(chip, {.idle = round % 2 == 0 ? ClockIdle::low : ClockIdle::high});
        Transfer transfer{.address = static_cast<std::uint8_t>(dice.below(256))};
        transfer.data.resize(1 + dice.below(34));
        std::ranges::generate(transfer.data,
                              [&] { return static_cast<std::uint8_t>(dice.below(256)); });
        const std::uint64_t before = wire.lines().calls();
        wire.bus().write(transfer);
        EXPECT_LE(wire.lines().calls() - before, 2 * transfer.clocks() + 3);
        EXPECT_FALSE(mentions(broken_rules(chip), "timing"));
    }
}

TEST(Bus, ReadsEveryKeyAtBothIdleLevels) {
    for (const ClockIdle idle : {ClockIdle::low, ClockIdle::high}) {
        for (unsigned key = 1; key <= 35; ++key) {
            sim::Lc7581x chip(simulated_lc75812);
            Wire wire(chip, {.idle = idle});
            wire.send(0x42, all_rows_scanned);
            EXPECT_FALSE(wire.bus().key_request());
            chip.press_key(key, wire.clock().now());
            wire.clock().pass(17ms);
            ASSERT_TRUE(wire.bus().key_request());
            EXPECT_EQ(wire.bus().read_keys(35), KeySet().set(key));
            EXPECT_FALSE(wire.bus().key_request());
            EXPECT_EQ(broken_rules(chip), "");
        }
    }
}

TEST(Bus, ASlowClockStretchesEveryHalfPeriod) {
    sim::Lc7581x chip(simulated_lc75812);
    Wire wire(chip, {.half_period = 5us});
    const Time start = wire.clock().now();
    wire.send(0x42, "80");
    EXPECT_GE(wire.clock().now() - start, 16 * 2 * 5us);
}

TEST(Bus, ExecutionTimesAreScaledToTheSlowestOscillator) {
    const auto rules_with = [](unsigned assumed_hz) {
        sim::Lc7581x chip(simulated_lc75812, 210'000);
        Wire wire(chip, {.slowest_oscillator_hz = assumed_hz});
        wire.bus().write(lc75812::set_display_technique({}));
        wire.bus().write(
            lc75812::super_increment(lc758xx::Ram::dcram, 0, std::vector<std::uint8_t>(13)));
        wire.bus().write(lc758xx::set_ac_address(0, 0));
        return broken_rules(chip);
    };
    EXPECT_EQ(rules_with(210'000), "");
    EXPECT_EQ(rules_with(220'000), "execution-time");
}

}  // namespace
}  // namespace ccb::test
