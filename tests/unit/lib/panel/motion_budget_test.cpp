#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

// A row scrolls on an LC450210 for ten seconds of the fake clock, on lines with a cost.
struct Scrolling {
    Scrolling(Via via, Duration call_cost) : rig(parts_of(wired_sample("lc450210", via))) {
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
    const Scrolling free_lines(Via::gpio, {});
    EXPECT_GT(free_lines.calls_a_second * 17e-6, 1.0);
    EXPECT_NEAR(Scrolling(Via::gpio, 200ns).calls_a_second / free_lines.calls_a_second, 1, 0.01);
    for (const Duration cost : {5us, 17us, 60us}) {
        const double share =
            Scrolling(Via::gpio, cost).calls_a_second * std::chrono::duration<double>(cost).count();
        EXPECT_LE(share, 0.25);
        EXPECT_GT(share, 0.2);
    }
    EXPECT_NEAR(Scrolling(Via::spi, 17us).calls_a_second / Scrolling(Via::spi, {}).calls_a_second,
                1, 0.01);
}

TEST(MotionBound, LargerStepsKeepTheSpeed) {
    Scrolling slow(Via::gpio, 17us);
    // Until a picture is whole, then the same place in the text must be on a quick board's glass.
    const Time free_at = slow.rig.controller().budget().free_at();
    slow.rig.run_for(free_at - slow.rig.clock().now() + 200ms);
    Scrolling quick(Via::gpio, {});
    quick.rig.run_for((free_at - slow.began) - (quick.rig.clock().now() - quick.began));
    bool matched = false;
    // The slow board's Show was answered a picture's time after its scroll began.
    for (int step = 0; step < 6 && !matched; ++step, quick.rig.run_for(30ms)) {
        matched = quick.rig.picture() == slow.rig.picture();
    }
    EXPECT_TRUE(matched);
}

TEST(MotionBound, AClientsChangeIsNotHeldBack) {
    Scrolling slow(Via::gpio, 17us);
    slow.rig.apply([](PanelState&) { return Change(); });
    ASSERT_GT(slow.rig.controller().budget().free_at(), slow.rig.clock().now());
    const Time asked = slow.rig.clock().now();
    const std::uint64_t clocks =
        slow.rig.show("clock", {.text = "1", .place = {.row = 2, .width = 1}});
    EXPECT_LE(clocks, 3 * 280U) << "the scroll was moved too";
    EXPECT_LE(slow.rig.clock().now() - asked, (2 * clocks + 20) * 18us);
}

}  // namespace
}  // namespace ccb::test
