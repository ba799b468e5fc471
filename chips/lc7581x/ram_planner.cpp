#include "chips/lc7581x/ram_planner.hpp"

#include <algorithm>
#include <limits>

#include "ccb/lc75812.hpp"

namespace ccb {

RamPlanner::RamPlanner(lc758xx::Ram ram, unsigned size, RunMode run_mode)
    : ram_(ram), run_mode_(run_mode), held_(size) {}

unsigned RamPlanner::run_clocks(unsigned count) const {
    const unsigned per_cell = run_mode_ == RunMode::super_increment ? 8 : 16;
    return count == 1 ? 32 : 24 + count * per_cell;
}

// A display shift takes 16 clocks, and a new address 24.
unsigned RamPlanner::move_clocks(unsigned from, unsigned to) const {
    const unsigned distance = (to + size() - from) % size();
    if (distance == 0) {
        return 0;
    }
    return distance == 1 || distance == size() - 1 ? 16 : 24;
}

Transfer RamPlanner::move(std::optional<unsigned> from, unsigned to) const {
    if (!from || move_clocks(*from, to) != 16) {
        return lc758xx::set_ac_address(to, 0);
    }
    const bool left = (*from + 1) % size() == to;
    return lc758xx::display_shift(
        {.m = true, .rl = left ? lc758xx::Shift::left : lc758xx::Shift::right});
}

std::vector<unsigned> RamPlanner::wrong_cells(const RamImage& wanted, unsigned origin) const {
    std::vector<unsigned> wrong;
    for (unsigned address = 0; address < size(); ++address) {
        const auto& cell = wanted[address >= origin ? address - origin : address + size() - origin];
        if (cell && cell != held_[address]) {
            wrong.push_back(address);
        }
    }
    return wrong;
}

// An increment-mode run shuts out key reads, so it is kept to the length of a line. The window
// wraps at the end of RAM, but no datasheet says that a run does.
unsigned RamPlanner::longest_run(unsigned address) const {
    const unsigned line = run_mode_ == RunMode::super_increment ? 13 : 16;
    return runs_ ? std::min(line, size() - address) : 1;
}

// best[i] is the cheapest way to write the wrong cells from the i-th on. A run may pass over right
// ones.
RamPlanner::Cover RamPlanner::cover(const std::vector<unsigned>& wrong) const {
    struct Choice {
        unsigned clocks = 0;
        std::size_t next = 0;
    };
    std::vector<Choice> best(wrong.size() + 1);
    for (std::size_t left = wrong.size(); left > 0; --left) {
        const std::size_t i = left - 1;
        const unsigned longest = longest_run(wrong[i]);
        best[i].clocks = std::numeric_limits<unsigned>::max();
        for (std::size_t last = i; last < wrong.size() && wrong[last] - wrong[i] < longest;
             ++last) {
            const unsigned clocks = run_clocks(wrong[last] - wrong[i] + 1) + best[last + 1].clocks;
            if (clocks < best[i].clocks) {
                best[i] = {.clocks = clocks, .next = last + 1};
            }
        }
    }
    Cover result{.clocks = best.front().clocks};
    for (std::size_t i = 0; i < wrong.size(); i = best[i].next) {
        result.runs.push_back({.first = wrong[i], .count = wrong[best[i].next - 1] - wrong[i] + 1});
    }
    return result;
}

// As if the wrong cells were neighbours. That is quick to tell, and no cover takes fewer.
unsigned RamPlanner::least_clocks(std::span<const RamCell> wanted, unsigned origin) const {
    unsigned wrong = 0;
    unsigned address = origin;
    for (const RamCell& cell : wanted) {
        wrong += cell && cell != held_[address] ? 1 : 0;
        address = address + 1 == size() ? 0 : address + 1;
    }
    return wrong == 0 ? 0 : run_clocks(wrong);
}

unsigned RamPlanner::best_origin(const RamImage& wanted, unsigned current, unsigned highest) const {
    unsigned best = 0;
    unsigned fewest = std::numeric_limits<unsigned>::max();
    std::span used(wanted);
    while (!used.empty() && !used.back()) {
        used = used.first(used.size() - 1);
    }
    // Staying comes first and a left shift second, so the usual cases end the search at once.
    for (unsigned distance = 0; distance < size(); ++distance) {
        const unsigned origin = (current + distance) % size();
        const unsigned moving = move_clocks(current, origin);
        if (origin > highest || moving >= fewest || moving + least_clocks(used, origin) >= fewest) {
            continue;
        }
        const unsigned clocks = moving + cover(wrong_cells(wanted, origin)).clocks;
        if (clocks < fewest) {
            fewest = clocks;
            best = origin;
        }
    }
    return best;
}

void RamPlanner::write(Plan& plan, const RamImage& wanted, unsigned origin) {
    for (const Run run : cover(wrong_cells(wanted, origin)).runs) {
        std::vector<std::uint8_t> data;
        for (unsigned address = run.first; address < run.first + run.count; ++address) {
            const auto& cell = wanted[(address + size() - origin) % size()];
            data.push_back(cell.value_or(held_[address].value_or(0)));
            held_[address] = data.back();
        }
        plan.push_back(run_step(run.first, data));
    }
}

Step RamPlanner::run_step(unsigned first, const std::vector<std::uint8_t>& data) const {
    if (data.size() == 1) {
        return {.transfers = {lc758xx::ram_write(ram_, first, data.front())}};
    }
    if (run_mode_ == RunMode::super_increment) {
        return {.transfers = {lc75812::super_increment(ram_, first, data)}};
    }
    Step step{.transfers = {lc758xx::increment_first(ram_, first, data.front())}};
    for (std::size_t i = 1; i + 1 < data.size(); ++i) {
        step.transfers.push_back(lc758xx::increment_next(ram_, data[i]));
    }
    step.transfers.push_back(lc758xx::increment_last(ram_, data.back()));
    return step;
}

}  // namespace ccb
