#include <gtest/gtest.h>

#include "tests/support/alone.hpp"
#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

std::uint64_t light(Rig& rig, const std::vector<unsigned>& segments) {
    return rig.apply([&](PanelState& state) { return state.set_segments(segments); });
}

// A BU97530 field as its table prints it, lowest-numbered bit first.
std::string printed(const Rig& rig, const std::string& names) {
    std::string bits;
    const sim::Snapshot seen = rig.seen();
    for (const std::string& name : parse_bit_names(names)) {
        bits += std::to_string(seen.fields.at(name));
    }
    return bits;
}

// These bytes are from Roger Cheng's capture of the head unit itself.
TEST(ToyotaFaceplate, GetsFm1Ch1At87Point9BitForBitAsFromItsHeadUnit) {
    const config::Panel panel =
        config::load_config(source_file("config/examples/toyota-86120-08010.json")).at(0);
    const auto sent = [&](Wanted wanted, const std::string& text) {
        const std::unique_ptr<Driver> driver = panel.make_driver();
        wanted.picture = picture_of(*panel.options.glass, {.text = text});
        std::vector<std::string> bytes;
        for (const Step& step : driver->plan(wanted, Doubt::refresh)) {
            bytes.push_back(hex_byte(step.transfers.at(0).address) + ": " +
                            hex(step.transfers.at(0)));
        }
        return join(bytes, " | ");
    };
    EXPECT_EQ(sent({.indicators = {"FM", "band_1", "CH"}}, "   87.9 1"),
              "42: 00 00 00 D0 DD 02 00 | 42: 70 55 00 00 00 00 80 | 42: 06 04 0B 00 00 00 40");
    EXPECT_EQ(sent({.power = Power::sleep}, ""),
              "42: 00 00 00 00 00 C0 10 | 42: 00 00 00 00 00 00 80 | 42: 00 00 00 00 00 00 40");
    EXPECT_PRED2(mentions, sent({.power = Power::off}, ""), "42: 00 00 00 00 00 00 10");
}

TEST(ToyotaFaceplate, TextFindsItsOnePointAndNeverLosesAMark) {
    Rig rig(parts_of(
        config::load_config(source_file("config/examples/toyota-86120-08010.json")).at(0)));
    const auto shown = [&](const std::string& text) {
        rig.set_text(text);
        return rig.seen().segments;
    };
    EXPECT_EQ(shown("87.9"), shown("   87.9"));
    EXPECT_EQ(shown("12:34"), shown(" 12:34"));
    EXPECT_EQ(shown("1234.5678"), shown("1234_567"));
}

TEST(SegmentChips, LightEverySegmentAloneWithOneTransfer) {
    const std::vector<std::tuple<std::string, std::string, unsigned>> cases{
        {"lc75823", "1/3", 156}, {"lc75824", "1/4", 204}, {"lc75826", "1/4", 208},
        {"lc75847", "1/4", 420}, {"lc75847", "1/3", 318}, {"lc75883", "1/3", 171},
        {"lc75853", "1/3", 126}, {"lc75854", "1/4", 164}, {"bu97530", "1/5", 445},
        {"bu97530", "1/4", 360}, {"bu97530", "1/3", 270}, {"bu97530", "static", 90}};
    for (const auto& [chip, duty, count] : cases) {
        const bool trades = chip == "lc75853" || chip == "lc75854" || chip == "lc75883";
        Rig rig(parts_of(panel_with(chip, concat(trades ? R"("keys": {"rows": [3, 4, 5, 6]},)" : "",
                                                 R"("settings": {"duty": ")", duty, "\"}"))));
        for (unsigned segment = 1; segment <= count; ++segment) {
            const std::uint64_t before = rig.chip().counters().writes;
            light(rig, {segment});
            ASSERT_EQ(rig.seen().segments, std::vector{segment}) << chip << ' ' << duty;
            ASSERT_EQ(rig.chip().counters().writes, before + 1);
            light(rig, {});
        }
        EXPECT_EQ(light(rig, {}), 0U);
        const unsigned beyond = count + 1;
        EXPECT_REFUSED(light(rig, {beyond}), concat("1 to ", count));
    }
}

TEST(SegmentChips, ReadAllThirtyKeysAlsoInSleep) {
    for (const char* chip : {"lc75853", "lc75854", "lc75883", "bu97530"}) {
        Rig rig(parts_of(panel_with(chip, "", with_do)));
        for (unsigned key = 1; key <= 30; ++key) {
            rig.set_power(key % 2 == 0 ? Power::sleep : Power::on);
            for (const bool down : {true, false}) {
                rig.set_key(key, down);
                rig.run_for(100ms);
            }
            EXPECT_EQ(rig.take_events(), concat("press ", key, ", release ", key)) << chip;
        }
    }
}

TEST(Lc75854, ASegmentOnAKeyRowsPinCannotShowAndIsWarnedOf) {
    const config::Panel panel =
        panel_with("lc75854", R"("indicators": {"x": [156, 160]})", R"(, "inh": 9)");
    EXPECT_PRED2(mentions, join(panel.warnings),
                 "D160 cannot show: its pin S40 serves as key row 1");
    EXPECT_PRED2(mentions, join(panel.warnings), "no INH pin");
    Rig rig(parts_of(panel));
    light(rig, {156, 160});
    EXPECT_EQ(rig.seen().segments, std::vector{156U});
    EXPECT_REFUSED(panel_with("lc75854", R"("keys": {"rows": [4, 5, 6]})", with_do),
                   "only its first 2 rows");
    EXPECT_REFUSED(panel_with("lc75854", R"("keys": {"wake_rows": [4, 5, 6]})", with_do),
                   "the last 1 or 2");
}

TEST(Lc75854, PortsAreSwitchesThatComeInPairsAtFirstAndWorkInSleep) {
    EXPECT_REFUSED(panel_with("lc75854", R"("outputs": {"l": {"port": 1, "mode": "pwm"}})"),
                   "are switches");
    EXPECT_REFUSED(panel_with("lc75854", R"("outputs": {"l": {"port": 1}}, "digits": [{"a": 5}])"),
                   "serves as port 2");
    Rig rig(parts_of(panel_with(
        "lc75854", R"("outputs": {"l": {"port": 1, "level": 100}}, "keys": {"wake_rows": [5, 6]})",
        with_do)));
    rig.set_power(Power::sleep);
    EXPECT_EQ(rig.seen().ports,
              (std::vector<sim::Port>{{"switch", 100}, {"switch", 0}, {"unused"}, {"unused"}}));
    EXPECT_EQ(rig.seen().scanned_rows, 0b110000U);
}

// From light to dark, as the simulated chip gets them. `field` names its highest bit first.
std::string contrast_codes(const config::Panel& panel, std::string_view field) {
    Rig rig(parts_of(panel));
    std::vector<unsigned> codes;
    for (unsigned percent = 0; percent <= 100; ++percent) {
        if (rig.controller().state().capabilities().contrast) {
            rig.apply([&](PanelState& state) { return state.set_contrast(percent); });
        }
        unsigned code = 0;
        for (const std::string& bit : split_words(field)) {
            code = code << 1U | rig.seen().fields.at(bit);
        }
        if (codes.empty() || codes.back() != code) {
            codes.push_back(code);
        }
    }
    return join(codes, " ");
}

TEST(Lc75847, ContrastKeepsToTheStepsThatTheSupplyAllows) {
    for (const auto& [volts, steps] :
         std::map<double, std::string>{{3.9, "0"}, {4, "6 5 4 3 2 1 0"}, {6, "6 5 4 3 2 1 0"}}) {
        const config::Panel panel =
            panel_with("lc75847", concat(R"("settings": {"supply_volts": )", volts, '}'));
        EXPECT_EQ(contrast_codes(panel, "CT2 CT1 CT0"), steps);
    }
}

TEST(Bu97530, SettingsBecomeTheBitsOfItsTables) {
    Rig rig(parts_of(panel_with("bu97530", R"(
        "settings": {"duty": "1/3", "bias": "1/2", "inversion": "frame", "frame_rate_hz": 130, "pwm_hz": 180},
        "outputs": {"l": {"port": 3, "mode": "pwm", "level": 1.2}},
        "keys": {"rows": [2, 3, 4, 5, 6], "wake_rows": [6]})",
                                with_do)));
    EXPECT_EQ(printed(rig, "DT0 DT1 DR FL OC"), "01110");
    EXPECT_EQ(printed(rig, "FC0-FC3"), "0101");  // fosc / 4608
    EXPECT_EQ(printed(rig, "PF0-PF3"), "0011");  // fosc / 3328
    EXPECT_EQ(printed(rig, "P0-P3"), "0011");
    EXPECT_EQ(printed(rig, "KM0-KM2"), "001");
    EXPECT_EQ(printed(rig, "W31-W38"), "00000011");
    rig.set_power(Power::sleep);
    EXPECT_EQ(printed(rig, "BU0-BU2"), "001");
    EXPECT_EQ(rig.seen().scanned_rows, 0b100000U);
}

TEST(Bu97530, APortNeverFlashesOnItsWayToANewLevel) {
    Rig rig(parts_of(panel_with(
        "bu97530", R"("outputs": {"l": {"port": 9, "mode": "pwm"}, "s": {"port": 2}})")));
    double from = 0;
    for (const double to : {25.0, 100.0, 50.0, 0.0, 100.0, 0.0, 75.0}) {
        rig.lines().after_transfer = [&] {
            const double duty = rig.seen().ports[8].duty;
            EXPECT_TRUE(duty == from || std::abs(duty - to) < 0.4)
                << duty << " between " << from << " and " << to;
        };
        rig.apply([&](PanelState& state) { return state.set_level("l", to); });
        EXPECT_EQ(rig.seen().ports[8].duty, to);
        from = to;
    }
    rig.apply([&](PanelState& state) { return state.set_level("s", 100); });
    EXPECT_EQ(rig.seen().ports[1], (sim::Port{"switch", 100, 0}));
    EXPECT_EQ(rig.seen().ports[0].duty, 0);

    rig.lines().after_transfer = [&] { EXPECT_NE(rig.seen().ports[8].duty, 100); };
    rig.set_power(Power::sleep);
    EXPECT_EQ(rig.seen().ports[8], (sim::Port{"switch", 0, 0}));
    EXPECT_EQ(rig.seen().ports[1].duty, 100);
    rig.set_power(Power::on);
    EXPECT_EQ(rig.seen().ports[8].duty, 75);
}

TEST(Bu97530, ContrastKeepsToTheStepsThatTheSupplyAllows) {
    const auto steps_at = [](double volts) {
        const config::Panel panel =
            panel_with("bu97530", concat(R"("settings": {"supply_volts": )", volts, '}'));
        return contrast_codes(panel, "CT0 CT1 CT2 CT3");
    };
    EXPECT_EQ(steps_at(5), "15 14 13 12 11 10 9 8 7 6 5 0");
    EXPECT_EQ(steps_at(4), "15 14 13 12 11 10 9 8 7 0");
    EXPECT_EQ(steps_at(3.3), "9 8 0");
    EXPECT_EQ(steps_at(3), "0");
}

TEST(Bu97530, AGlassOnAPinThatServesSomethingElseIsRefused) {
    EXPECT_REFUSED(panel_with("bu97530", R"("outputs": {"l": {"port": 2}}, "digits": [{"a": 4}])"),
                   "D4 is on pin S1, which serves as port 1");
    EXPECT_REFUSED(panel_with("bu97530", R"("indicators": {"x": [313]})", with_do),
                   "D313 is on pin S79, which serves as key row 1");
    EXPECT_REFUSED(
        panel_with("bu97530", R"("settings": {"duty": "1/5"}, "indicators": {"x": [386]})",
                   with_do),
        "D386 is on pin S79");
    EXPECT_REFUSED(
        panel_with(
            "bu97530",
            R"("settings": {"external_clock": true, "oscillator_khz": 300}, "indicators": {"x": [360]})"),
        "S90, which serves as the external clock");
    EXPECT_REFUSED(panel_with("bu97530", R"("keys": {"rows": [1, 2]})", with_do),
                   "must run up to 6");

    Rig traded(parts_of(panel_with("bu97530", R"("keys": {"rows": [6]})", with_do)));
    light(traded, {313, 332});
    EXPECT_EQ(traded.seen().segments, (std::vector<unsigned>{313, 332}));
    EXPECT_REFUSED(light(traded, {333}), "serves keys");
}

}  // namespace
}  // namespace ccb::test
