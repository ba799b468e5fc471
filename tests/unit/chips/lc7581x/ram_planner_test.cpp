#include "chips/lc7581x/ram_planner.hpp"

#include <queue>

#include <gtest/gtest.h>

#include "tests/support/rig.hpp"

namespace ccb::test {
namespace {

// A RAM of seven cells that hold 0 or 1, as a bit set, under a window of four.
constexpr unsigned small_ram = 7;
constexpr unsigned small_window = 4;

unsigned cheapest_write(unsigned cells, bool super_increment) {
    using namespace lc758xx;
    if (cells == 1) {
        return ram_write(Ram::dcram, 0, 0).clocks();
    }
    std::vector<Transfer> run(cells - 2, increment_next(Ram::dcram, 0));
    run.insert(run.end(), {increment_first(Ram::dcram, 0, 0), increment_last(Ram::dcram, 0)});
    const Transfer whole =
        lc75812::super_increment(Ram::dcram, 0, std::vector<std::uint8_t>(cells));
    return std::min(clocks_of(run), super_increment ? whole.clocks() : ~0U);
}

// Dijkstra's search over every instruction with every operand.
unsigned fewest_clocks(unsigned ram, unsigned origin, unsigned wanted, bool super_increment) {
    std::array<unsigned, small_ram + 1> write_clocks{};
    for (unsigned cells = 1; cells <= small_ram; ++cells) {
        write_clocks.at(cells) = cheapest_write(cells, super_increment);
    }
    using Entry = std::tuple<unsigned, unsigned, unsigned>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    std::set<std::pair<unsigned, unsigned>> done;
    for (open.emplace(0, ram, origin);;) {
        const auto [clocks, cells, at] = open.top();
        open.pop();
        if (((cells | cells << small_ram) >> at) % (1U << small_window) == wanted) {
            return clocks;
        }
        if (!done.emplace(cells, at).second) {
            continue;
        }
        for (unsigned first = 0; first < small_ram; ++first) {
            const bool next_door = (first + 1) % small_ram == at || (at + 1) % small_ram == first;
            const Transfer move =
                next_door ? lc758xx::display_shift({}) : lc758xx::set_ac_address(0, 0);
            open.emplace(clocks + move.clocks(), cells, first);
            for (unsigned count = 1; first + count <= small_ram; ++count) {
                for (unsigned data = 0; data < 1U << count; ++data) {
                    const unsigned kept = cells & ~(((1U << count) - 1) << first);
                    open.emplace(clocks + write_clocks.at(count), kept | data << first, at);
                }
            }
        }
    }
}

RamImage small_image(unsigned bits, unsigned count) {
    RamImage image(small_ram);
    for (unsigned cell = 0; cell < count; ++cell) {
        image[cell] = (bits >> cell) & 1U;
    }
    return image;
}

TEST(RamPlanner, FindsTheFewestClocksThatAnExhaustiveSearchDoes) {
    Dice dice(6);
    for (int round = 0; round < 600; ++round) {
        const bool super_increment = round % 2 == 0;
        const unsigned ram = dice.below(1U << small_ram);
        const unsigned origin = dice.below(small_ram);
        const unsigned wanted = dice.below(1U << small_window);

        RamPlanner planner(lc758xx::Ram::dcram, small_ram,
                           super_increment ? RunMode::super_increment : RunMode::increment);
        Plan plan;
        planner.write(plan, small_image(ram, small_ram), 0);
        plan.clear();
        const RamImage window = small_image(wanted, small_window);
        const unsigned to = planner.best_origin(window, origin, small_ram - 1);
        planner.write(plan, window, to);
        unsigned clocks = to == origin ? 0 : planner.move(origin, to).clocks();
        for (const Step& step : plan) {
            clocks += clocks_of(step.transfers);
        }
        ASSERT_EQ(clocks, fewest_clocks(ram, origin, wanted, super_increment))
            << ram << ' ' << origin << ' ' << wanted;
    }
}

}  // namespace
}  // namespace ccb::test
