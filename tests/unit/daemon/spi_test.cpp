#include <gtest/gtest.h>

#include "tests/unit/daemon/configured.hpp"

namespace ccb::test {
namespace {

config::Panel wired_sample(std::string_view chip, bool spi, ClockIdle idle = ClockIdle::low) {
    config::Panel panel = config::sample_config(std::string(chip)).at(0);
    panel.gpio.spi = spi ? "/dev/spidev0.0" : "";
    panel.options.bus.idle = idle;
    panel.options.refresh = {};
    return panel;
}

class Spi : public testing::TestWithParam<std::tuple<std::string_view, ClockIdle>> {
protected:
    static config::Panel panel(bool spi) {
        return wired_sample(std::get<0>(GetParam()), spi, std::get<1>(GetParam()));
    }
};
INSTANTIATE_TEST_SUITE_P(EveryChip, Spi,
                         testing::Combine(testing::ValuesIn(chip_names()),
                                          testing::Values(ClockIdle::low, ClockIdle::high)));

// The rig fails the test at any broken timing minimum.
TEST_P(Spi, ShowsWhatBitBangingShowsInFourCallsATransfer) {
    Rig by_gpio(parts_of(panel(false)));
    Rig by_spi(parts_of(panel(true)));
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
    Rig by_gpio(parts_of(panel(false)));
    Rig by_spi(parts_of(panel(true)));
    for (unsigned key = 1; key <= by_spi.chip().key_count(); ++key) {
        for (Rig* rig : {&by_gpio, &by_spi}) {
            for (const bool down : {true, false}) {
                rig->set_key(key, down);
                rig->run_for(150ms);
            }
        }
        const std::string events = by_spi.take_events();
        EXPECT_EQ(events, by_gpio.take_events());
        EXPECT_EQ(events, panel(true).options.keys.scanned[key]
                              ? concat("press ", key, ", release ", key)
                              : "");
    }
}

TEST(SpiCalls, AWholePictureTakes52) {
    Rig rig(parts_of(wired_sample("lc450210", true)));
    const std::uint64_t before = rig.lines().calls();
    rig.show("", {.image = Image{200, 16, std::vector<std::uint8_t>(400, 0xFF)}});
    EXPECT_EQ(rig.lines().calls() - before, 52U);
}

// A row scrolls on an LC450210 for ten seconds of the fake clock, on lines with a cost.
struct Scrolling {
    Scrolling(bool spi, Duration call_cost) : rig(parts_of(wired_sample("lc450210", spi))) {
        rig.lines().set_call_cost(call_cost);
        rig.show("", {.text = "The quick brown fox jumps over the lazy dog, again and again",
                      .scroll = Scroll::loop});
        began = rig.clock().now();
        rig.run_for(2s);
        const std::uint64_t calls = rig.lines().calls();
        const Time start = rig.clock().now();
        rig.run_for(10s);
        calls_a_second = static_cast<double>(rig.lines().calls() - calls) /
                         std::chrono::duration<double>(rig.clock().now() - start).count();
    }

    Rig rig;
    Time began;
    double calls_a_second = 0;
};

TEST(MotionBound, ASlowBoardSpendsAQuarterAndAQuickOneKeepsEveryStep) {
    const Scrolling free_lines(false, {});
    EXPECT_GT(free_lines.calls_a_second * 17e-6, 1.0);
    EXPECT_NEAR(Scrolling(false, 200ns).calls_a_second / free_lines.calls_a_second, 1, 0.01);
    for (const Duration cost : {5us, 17us, 60us}) {
        const double share =
            Scrolling(false, cost).calls_a_second * std::chrono::duration<double>(cost).count();
        EXPECT_LE(share, 0.25);
        EXPECT_GT(share, 0.2);
    }
    EXPECT_NEAR(Scrolling(true, 17us).calls_a_second / Scrolling(true, {}).calls_a_second, 1, 0.01);
}

TEST(MotionBound, LargerStepsKeepTheSpeed) {
    Scrolling slow(false, 17us);
    // Until a picture is whole, then the same place in the text must be on a quick board's glass.
    const Time free_at = slow.rig.controller().budget().free_at();
    slow.rig.run_for(free_at - slow.rig.clock().now() + 200ms);
    Scrolling quick(false, {});
    quick.rig.run_for((free_at - slow.began) - (quick.rig.clock().now() - quick.began));
    bool matched = false;
    // The slow board's Show was answered a picture's time after its scroll began.
    for (int step = 0; step < 6 && !matched; ++step, quick.rig.run_for(30ms)) {
        matched = quick.rig.picture() == slow.rig.picture();
    }
    EXPECT_TRUE(matched);
}

TEST(MotionBound, AClientsChangeIsNotHeldBack) {
    Scrolling slow(false, 17us);
    slow.rig.apply([](PanelState&) { return Change(); });
    ASSERT_GT(slow.rig.controller().budget().free_at(), slow.rig.clock().now());
    const Time asked = slow.rig.clock().now();
    const std::uint64_t clocks =
        slow.rig.show("clock", {.text = "1", .place = {.row = 2, .width = 1}});
    EXPECT_LE(clocks, 3 * 280U) << "the scroll was moved too";
    EXPECT_LE(slow.rig.clock().now() - asked, (2 * clocks + 20) * 18us);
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
