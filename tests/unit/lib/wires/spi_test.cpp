#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

class Spi : public testing::TestWithParam<std::tuple<std::string_view, ClockIdle>> {
protected:
    static config::Panel panel(Via via) {
        return wired_sample(std::get<0>(GetParam()), via, std::get<1>(GetParam()));
    }
};
INSTANTIATE_TEST_SUITE_P(EveryChip, Spi,
                         testing::Combine(testing::ValuesIn(chip_names()),
                                          testing::Values(ClockIdle::low, ClockIdle::high)));

// The rig fails the test at any broken timing minimum.
TEST_P(Spi, ShowsWhatBitBangingShowsInFourCallsATransfer) {
    Rig by_gpio(parts_of(panel(Via::gpio)));
    Rig by_spi(parts_of(panel(Via::spi)));
    std::uint64_t calls = by_spi.lines().calls();
    unsigned transfers = 0;
    // Before the first, DO is looked at once.
    by_spi.lines().after_transfer = [&] {
        EXPECT_LE(by_spi.lines().calls() - std::exchange(calls, by_spi.lines().calls()),
                  4U + (transfers++ == 0 ? 1 : 0));
    };
    for (Rig* rig : {&by_gpio, &by_spi}) {
        rig->set_text("Жук 1234");
    }
    EXPECT_GT(transfers, 0U);
    EXPECT_EQ(by_spi.picture(), by_gpio.picture());
}

TEST_P(Spi, ReadsEveryKey) {
    Rig by_gpio(parts_of(panel(Via::gpio)));
    Rig by_spi(parts_of(panel(Via::spi)));
    for (unsigned key = 1; key <= by_spi.chip().key_count(); ++key) {
        for (Rig* rig : {&by_gpio, &by_spi}) {
            for (const bool down : {true, false}) {
                rig->set_key(key, down);
                rig->run_for(150ms);
            }
        }
        const std::string events = by_spi.take_events();
        EXPECT_EQ(events, by_gpio.take_events());
        EXPECT_EQ(events, panel(Via::spi).options.keys.scanned[key]
                              ? concat("press ", key, ", release ", key)
                              : "");
    }
}

TEST(SpiCalls, AWholePictureTakes52) {
    Rig rig(parts_of(wired_sample("lc450210", Via::spi)));
    const std::uint64_t before = rig.lines().calls();
    rig.show("", {.image = Image{200, 16, std::vector<std::uint8_t>(400, 0xFF)}});
    EXPECT_EQ(rig.lines().calls() - before, 52U);
}

TEST(SpiKeys, DoOnLineZeroHasItsInterrupt) {
    const std::string file = edited(file_with("lc75812", R"("spi": {"device": "/dev/spidev0.0"})"),
                                    R"("cl": 2, "di": 3)", R"("do": 0)");
    EXPECT_FALSE(config::parse_config(file, "ccbd.json").at(0).gpio.poll);
}

class SpeedRecorder final : public SpiPort, public Lines {
public:
    explicit SpeedRecorder(unsigned slowest_hz) : slowest_hz_(slowest_hz) {}

    void exchange(std::span<const std::uint8_t> /*out*/, std::span<std::uint8_t> /*in*/,
                  unsigned hz) override {
        speeds.push_back(hz);
    }
    [[nodiscard]] unsigned slowest_hz() const override { return slowest_hz_; }
    void write(Levels /*levels*/) override {}
    bool read_do() override { return true; }

    std::vector<unsigned> speeds;

private:
    unsigned slowest_hz_;
};

TEST(SpiClocks, AreHalfOfWhatTheChipsAllowWhereTheControllerCan) {
    // Those of a key read: its address, and its data.
    const auto speeds = [](unsigned slowest_hz, const BusOptions& options) {
        SpeedRecorder port(slowest_hz);
        FakeClock clock;
        static_cast<void>(SpiBus(port, port, clock, options).read_keys(30));
        return join(port.speeds);
    };
    EXPECT_EQ(speeds(0, {}), "1562500, 156250");
    EXPECT_EQ(speeds(50'000, {}), "1562500, 156250");
    EXPECT_EQ(speeds(325'000, {}), "1562500, 325097");
    EXPECT_EQ(speeds(1'000'000, {}), "1562500, 333333") << "never more than DO can follow";
    EXPECT_EQ(speeds(0, {.half_period = 160ns}), "3125000, 156250");
    EXPECT_EQ(speeds(0, {.half_period = 5us}), "100000, 100000");
}

}  // namespace
}  // namespace ccb::test
