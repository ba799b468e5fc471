#include "chips/lc450210/block_planner.hpp"

#include <gtest/gtest.h>

#include "tests/support/rig.hpp"

namespace ccb::test {
namespace {

// The cheapest cover of a few dots, by every block at every place.
unsigned cheapest_cover(const std::vector<std::pair<unsigned, unsigned>>& dots) {
    std::vector<unsigned> best(std::size_t{1} << dots.size(), 1'000'000);
    best[0] = 0;
    for (unsigned covered = 0; covered < best.size(); ++covered) {
        for (unsigned place = 0; place < 3 * 200; ++place) {
            const unsigned column = place / 3;
            const unsigned page = place % 3;  // 2 is both.
            unsigned then = covered;
            for (std::size_t i = 0; i < dots.size(); ++i) {
                const auto [x, y] = dots[i];
                const bool inside =
                    x - column < (page == 2 ? 16U : 15U) && (page == 2 || y / 8 == page);
                then |= (inside ? 1U : 0U) << i;
            }
            best[then] = std::min(best[then], best[covered] + (page == 2 ? 280 : 152));
        }
    }
    return best.back();
}

TEST(BlockPlanner, FindsTheFewestClocksThatAnExhaustiveSearchDoes) {
    Dice dice(7);
    for (int round = 0; round < 300; ++round) {
        std::vector<std::pair<unsigned, unsigned>> dots(1 + dice.below(7));
        DisplayRam wrong{};
        const unsigned left = dice.one_in(2) ? 150 : dice.below(150);
        for (auto& [x, y] : dots) {
            x = left + dice.below(50);
            y = dice.below(16);
            wrong.at(x) |= static_cast<std::uint16_t>(1U << y);
        }
        ASSERT_EQ(clocks_of(cover_with_blocks(wrong, wrong)), cheapest_cover(dots));
    }
}

}  // namespace
}  // namespace ccb::test
