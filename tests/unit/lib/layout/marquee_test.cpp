#include "lib/layout/marquee.hpp"

#include <gtest/gtest.h>

#include "lib/util/strings.hpp"

namespace ccb::test {
namespace {

std::string offsets(int length, Align align, Scroll scroll, unsigned steps) {
    const Marquee marquee({.length = length, .window = 4, .gap = 1, .hold = 1}, align, scroll);
    std::vector<int> all(steps);
    for (unsigned step = 0; step < steps; ++step) {
        all[step] = marquee.offset(step);
    }
    return join(all, " ");
}

TEST(Marquee, AlignsWhatFitsAndMovesWhatDoesNot) {
    EXPECT_EQ(offsets(2, Align::center, Scroll::automatic, 2), "-1 -1");
    EXPECT_EQ(offsets(2, Align::right, Scroll::bounce, 2), "-2 -2");
    EXPECT_EQ(offsets(6, Align::left, Scroll::none, 2), "0 0");
    EXPECT_EQ(offsets(5, Align::left, Scroll::automatic, 10), "0 0 1 2 3 4 5 0 0 1");
    EXPECT_EQ(offsets(5, Align::left, Scroll::loop, 8), "0 1 2 3 4 5 0 1");
    EXPECT_EQ(offsets(6, Align::left, Scroll::bounce, 8), "0 0 1 2 2 1 0 0");
}

TEST(Marquee, TextThatIsReadFromTheRightStartsThereAndMovesTheOtherWay) {
    const auto shown = [](std::string_view text, Scroll scroll, int steps) {
        const Marquee marquee({.length = static_cast<int>(text.size()),
                               .window = 3,
                               .gap = 1,
                               .hold = 0,
                               .from_right = true},
                              Align::automatic, scroll);
        std::string all;
        for (int step = 0; step < steps; ++step, all += '|') {
            for (int x = 0; x < 3; ++x) {
                const auto place = marquee.at(marquee.offset(step) + x);
                all += place ? text[*place] : ' ';
            }
        }
        return all;
    };
    EXPECT_EQ(shown("ba", Scroll::automatic, 1), " ba|");
    EXPECT_EQ(shown("dcba", Scroll::none, 1), "cba|");
    EXPECT_EQ(shown("dcba", Scroll::loop, 6), "cba|dcb| dc|a d|ba |cba|");
    EXPECT_EQ(shown("edcba", Scroll::bounce, 5), "cba|dcb|edc|dcb|cba|");
}

}  // namespace
}  // namespace ccb::test
