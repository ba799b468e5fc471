#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace ccb {

/// The levels of a segment digit in a horizontal bar: its left upright stroke, then both.
inline constexpr std::u32string_view upright_levels = U"|‖";

/// The cells of a bar that is so many steps long, from its base on. `levels` has the character for
/// a cell with one step lit, with two, and so on up to a full cell.
inline std::u32string bar_cells(std::size_t steps, std::u32string_view levels) {
    std::u32string cells;
    while (steps > 0) {
        const std::size_t lit = std::min(steps, levels.size());
        cells += levels.at(lit - 1);
        steps -= lit;
    }
    return cells;
}

}  // namespace ccb
