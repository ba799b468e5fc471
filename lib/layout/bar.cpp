#include "lib/layout/bar.hpp"

#include "lib/layout/fit.hpp"
#include "lib/text/bar_cells.hpp"
#include "lib/util/refusal.hpp"

namespace ccb {
namespace {

// For each number of dots, the block that is nearest in eighths of a cell.
std::u32string block_levels(unsigned cell_width) {
    constexpr std::u32string_view blocks = U"▏▎▍▌▋▊▉█";
    std::u32string levels;
    for (unsigned dots = 1; dots <= cell_width; ++dots) {
        const unsigned eighths = (16 * dots + cell_width) / (2 * cell_width);
        levels += blocks[std::max(eighths, 1U) - 1];
    }
    return levels;
}

std::size_t cells_of(std::string_view label, const Region& region, const Glass& glass,
                     const UserGlyphs& glyphs) {
    if (is_far_too_long(label, region, glass, glyphs)) {
        return region.width;
    }
    const std::size_t units = glass.unpadded(label, region, glyphs).size();
    const std::size_t per_cell = glass.geometry().units_in_cell();
    return (units + per_cell - 1) / per_cell;
}

}  // namespace

std::string bar_as_text(const Bar& bar, const Region& region, const Glass& glass,
                        const UserGlyphs& glyphs) {
    if (glass.geometry().is_meter(region)) {
        std::string steps(bar.share_of(region.width), '|');
        return steps;
    }
    std::string label(split_rows(bar.label, 1).front());
    std::ranges::replace(label, '\n', ' ');
    const std::size_t taken = region.height > 1 ? 0 : cells_of(label, region, glass, glyphs);
    if (taken >= region.width) {
        refuse("the bar has ", region.width, " columns, of which its label leaves none");
    }
    const std::size_t cells = region.width - taken;
    const unsigned cell_width = glass.geometry().cell_width;
    const std::u32string levels =
        cell_width == 0 ? std::u32string(upright_levels) : block_levels(cell_width);
    const std::string line = to_utf8(bar_cells(bar.share_of(levels.size() * cells), levels));
    std::vector<std::string> lines(region.height, line);
    if (!label.empty()) {
        lines.front() = region.height > 1 ? label : label + line;
    }
    return join(lines, "\n");
}

}  // namespace ccb
