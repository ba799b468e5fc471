#pragma once

#include <span>

#include "ccb/lc758xx.hpp"
#include "chips/ram_image.hpp"
#include "lib/panel/driver.hpp"

namespace ccb {

/// How neighbouring cells are written: a transfer for each, or the LC75812's one for all.
enum class RunMode { increment, super_increment };

/// Keeps track of one RAM and of the address that digit 1 shows, and finds the fewest clocks to a
/// new picture: any mix of single writes and runs, with or without moving the window.
class RamPlanner {
public:
    RamPlanner(lc758xx::Ram ram, unsigned size, RunMode run_mode);

    void forget() { held_.assign(held_.size(), std::nullopt); }

    void allow_runs(bool allowed) { runs_ = allowed; }

    /// The best place for `wanted`, whose first cell is digit 1. It is at most `highest`.
    [[nodiscard]] unsigned best_origin(const RamImage& wanted, unsigned current,
                                       unsigned highest) const;
    /// Plans the writes that put `wanted` at `origin`.
    void write(Plan& plan, const RamImage& wanted, unsigned origin);
    /// The cheapest instruction that moves the DCRAM's window, which may be unknown.
    [[nodiscard]] Transfer move(std::optional<unsigned> from, unsigned to) const;

private:
    struct Run {
        unsigned first;
        unsigned count;
    };
    struct Cover {
        unsigned clocks = 0;
        std::vector<Run> runs;
    };

    [[nodiscard]] unsigned size() const { return static_cast<unsigned>(held_.size()); }
    [[nodiscard]] unsigned run_clocks(unsigned count) const;
    [[nodiscard]] unsigned move_clocks(unsigned from, unsigned to) const;
    [[nodiscard]] unsigned longest_run(unsigned address) const;
    [[nodiscard]] unsigned least_clocks(std::span<const RamCell> wanted, unsigned origin) const;
    [[nodiscard]] std::vector<unsigned> wrong_cells(const RamImage& wanted, unsigned origin) const;
    [[nodiscard]] Cover cover(const std::vector<unsigned>& wrong) const;
    [[nodiscard]] Step run_step(unsigned first, const std::vector<std::uint8_t>& data) const;

    lc758xx::Ram ram_;
    RunMode run_mode_;
    bool runs_ = true;
    RamImage held_;
};

}  // namespace ccb
