#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

// The sanitizers look for other faults, and make each kill many times as slow.
#ifdef __SANITIZE_ADDRESS__
constexpr std::uint64_t usual_stride = 7;
#else
constexpr std::uint64_t usual_stride = 1;
#endif

class Recovery : public testing::TestWithParam<std::tuple<std::string_view, bool>> {
protected:
    // A chip's sample panel, with or without INH or RES.
    static config::Panel panel() {
        config::Panel sample = config::sample_config(std::string(std::get<0>(GetParam()))).at(0);
        if (!std::get<1>(GetParam())) {
            sample.gpio.enable.reset();
        }
        return sample;
    }

    static Change fill(PanelState& state) {
        for (const std::string& name : state.capabilities().indicators) {
            state.set_indicator(name, /*on=*/true);
        }
        for (const auto& [name, output] : state.outputs()) {
            state.set_level(name, output.options().mode == OutputMode::pwm ? 25 : 100);
        }
        return state.set_text("Жук 12");
    }
};
INSTANTIATE_TEST_SUITE_P(EveryChip, Recovery,
                         testing::Combine(testing::ValuesIn(config::distinct_chips()),
                                          testing::Bool()),
                         [](const auto& param) {
                             return concat(std::get<0>(param.param),
                                           std::get<1>(param.param) ? "_reset" : "_bare");
                         });

// Start-up, a whole update and going to sleep hold every kind of transfer, and runs in both RAMs.
TEST_P(Recovery, StartUpMendsAChipWhoseOwnerWasKilledAtAnyBit) {
    const config::Panel config = panel();
    const auto work = [](Rig& rig) {
        for (const Edit& edit : std::vector<Edit>{
                 fill, [](PanelState& state) { return state.set_power(Power::sleep); }}) {
            if (rig.controller().online()) {
                rig.apply(edit);
            }
        }
    };
    Rig healthy(parts_of(config), Rig::Start::unconnected);
    healthy.connect();
    work(healthy);
    const std::uint64_t calls = healthy.lines().calls();
    healthy.set_power(Power::on);

    // The LC450210 ignores every transfer that is cut, so a sample of its many bits will do.
    const std::uint64_t stride = config.options.glass->geometry().graphic() ? 29 : usual_stride;
    for (std::uint64_t cut = 0; cut < calls; cut += stride) {
        Rig rig(parts_of(config), Rig::Start::unconnected);
        rig.connect();
        rig.lines().cut_after = cut;
        work(rig);
        rig.lines().cut_after.reset();
        rig.controller().disconnect("killed");
        rig.controller().edit().set_power(Power::on);
        rig.connect();
        rig.apply(fill);
        ASSERT_EQ(rig.picture(), healthy.picture()) << "cut after " << cut << " calls";
        sim::Tamper::clear_violations(
            rig.chip());  // The cut, and what a chip in that state had to refuse.
    }
}

TEST_P(Recovery, OneRefreshMendsAPowerCycleOrFlippedBits) {
    Dice dice(10);
    for (const Power power : {Power::on, Power::off, Power::sleep}) {
        Rig rig(parts_of(panel()));
        rig.apply(fill);
        rig.set_power(power);
        rig.run_for(1s);
        const sim::Snapshot right = rig.picture();
        rig.chip().power_cycle(rig.clock().now());
        rig.run_for(10s);
        EXPECT_EQ(rig.picture(), right);
        for (int flips = 0; flips < 200; ++flips) {
            sim::Tamper::flip_bit(rig.chip(), dice.engine());
        }
        rig.run_for(10s);
        EXPECT_EQ(rig.picture(), right);
        sim::Tamper::clear_violations(
            rig.chip());  // The daemon cannot know when a chip has been reset.
    }
}

TEST_P(Recovery, ARefreshCannotBeSeenOnAHealthyPanel) {
    for (const Power power : {Power::on, Power::off, Power::sleep}) {
        Rig rig(parts_of(panel()));
        rig.apply(fill);
        rig.set_power(power);
        const sim::Snapshot before = rig.picture();
        rig.lines().after_transfer = [&] {
            sim::Snapshot now = rig.picture();
            // A sleeping character chip is woken for a moment, with its glass held dark.
            now.power = before.power == "sleep" && now.power == "off" ? "sleep" : now.power;
            ASSERT_EQ(now, before);
        };
        EXPECT_GT(rig.clocks_in(25s), 0U);
    }
}

TEST_P(Recovery, ARefreshDisturbsNoScrollAndNoHeldKey) {
    config::Panel config = panel();
    config.options.refresh = 700ms;
    Rig refreshed(parts_of(config));
    config.options.refresh = {};
    Rig quiet(parts_of(config));
    for (Rig* rig : {&refreshed, &quiet}) {
        rig->run_for(Time(61min) - rig->clock().now());
        rig->show("", {.text = "A title with Ж that is too long for any one of the panels"},
                  {.step = 300ms});
        if (rig->chip().key_count() > 0) {
            rig->press(7);
        }
    }
    for (int step = 0; step < 70; ++step) {
        for (Rig* rig : {&refreshed, &quiet}) {
            rig->run_for(Time(61min + 50ms + step * 300ms) - rig->clock().now());
        }
        ASSERT_EQ(refreshed.picture(), quiet.picture()) << step;
    }
    EXPECT_EQ(refreshed.take_events(), quiet.take_events());
}

}  // namespace
}  // namespace ccb::test
