// The datasheets' own examples, as literal bytes in wire order.

#include <gtest/gtest.h>

#include "ccb/lc75812.hpp"
#include "ccb/lc75818.hpp"
#include "chips/lc7581x/simulator.hpp"
#include "tests/support/wire.hpp"

namespace ccb::test {
namespace {

using namespace lc758xx;

struct ExampleStep {
    Transfer encoded;
    std::string bytes;
    std::string display;  // As far as the example has defined the RAM.
};
using Example = std::vector<ExampleStep>;

// Steps 3 to 21.
void add_increment_run(Example& steps, std::string_view text,
                       const std::vector<std::string>& bytes) {
    steps.push_back({increment_first(Ram::dcram, 0, ' '), "20 00 A1"});
    for (std::size_t i = 0; i < text.size(); ++i) {
        steps.push_back(
            {increment_next(Ram::dcram, static_cast<std::uint8_t>(text[i])), bytes.at(i)});
    }
    steps.push_back({increment_last(Ram::dcram, ' '), "20 A0"});
}

// Steps 22 to 32.
void add_showing(Example& steps, std::uint16_t digits, const std::string& on,
                 const std::array<std::string, 7>& displays) {
    steps.push_back({set_ac_address(0, 0), "00 20"});
    steps.push_back({display_on_off({.dg = digits, .m = true}), on, displays[0]});
    for (std::size_t shifts = 1; shifts <= 6; ++shifts) {
        steps.push_back({display_shift({.m = true}), "C1", displays.at(shifts)});
    }
    steps.push_back({display_on_off({.sp = true}), "00 00 48"});
    steps.push_back({display_on_off({.dg = digits, .m = true}), on, displays[6]});
    steps.push_back({set_ac_address(0, 0), "00 20", displays[0]});
}

void add_lc75812_showing(Example& steps) {
    add_showing(steps, 0x1FFF, "FF 1F 41",
                {" SANYO LSI LC", "SANYO LSI LC7", "ANYO LSI LC75", "NYO LSI LC758",
                 "YO LSI LC7581", "O LSI LC75812", " LSI LC75812 "});
}

std::string play(const Example& steps, sim::Lc7581x::Model model) {
    sim::Lc7581x chip(model);
    Wire wire(chip);
    for (const ExampleStep& step : steps) {
        EXPECT_EQ(hex(step.encoded), step.bytes);
        EXPECT_EQ(step.encoded.address, 0x42);
        wire.send(0x42, step.bytes);
        const std::string expected = step.display.empty() ? std::string(13, ' ') : step.display;
        EXPECT_EQ(text_of(chip.snapshot()).substr(0, expected.size()), expected) << step.bytes;
    }
    return broken_rules(chip);
}

TEST(WorkedExample, Lc75812Steps1To32) {
    Example steps{{lc75812::set_display_technique({}), "80"}};
    add_increment_run(steps, "SANYO LSI LC75812",
                      {"53", "41", "4E", "59", "4F", "20", "4C", "53", "49", "20", "4C", "43", "37",
                       "35", "38", "31", "32"});
    add_lc75812_showing(steps);
    EXPECT_EQ(steps.size(), 31U);  // Step 1 is power-on.
    EXPECT_EQ(play(steps, sim::Lc7581x::Model::lc75812), "");
}

TEST(WorkedExample, Lc75812InSuperIncrementMode) {
    const auto run = [](unsigned first, std::string_view text) {
        return lc75812::super_increment(Ram::dcram, first,
                                        std::vector<std::uint8_t>(text.begin(), text.end()));
    };
    Example steps{{lc75812::set_display_technique({}), "80"},
                  {run(0, " SANYO LSI LC"), "20 53 41 4E 59 4F 20 4C 53 49 20 4C 43 00 A2"},
                  {run(13, "75812 "), "37 35 38 31 32 20 0D A2"}};
    add_lc75812_showing(steps);
    EXPECT_EQ(play(steps, sim::Lc7581x::Model::lc75812), "");
}

TEST(WorkedExample, Lc75818Steps1To32) {
    Example steps{{lc75818::set_display_technique({}), "80"}};
    add_increment_run(steps, "SANYO LSI LC75818",
                      {"53", "41", "4E", "59", "4F", "20", "4C", "53", "49", "20", "4C", "43", "37",
                       "35", "38", "31", "38"});
    add_showing(steps, 0xFFFF, "FF FF 41",
                {" SANYO LSI LC758", "SANYO LSI LC7581", "ANYO LSI LC75818", "NYO LSI LC75818 ",
                 "YO LSI LC75818 ", "O LSI LC75818 ", " LSI LC75818 "});
    // From step 27 on, the example itself shifts cells into view that it never wrote.
    EXPECT_EQ(play(steps, sim::Lc7581x::Model::lc75818), "undefined-ram");
}

}  // namespace
}  // namespace ccb::test
