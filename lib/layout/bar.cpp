#include "lib/layout/bar.hpp"

#include "lib/layout/fit.hpp"
#include "lib/util/refusal.hpp"

namespace ccb {
namespace {

// U+2588 is a full block, and each of the next seven is an eighth narrower.
std::string blocks(std::size_t dots, std::size_t cell_width) {
    std::string text;
    for (; dots > 0; dots -= std::min(dots, cell_width)) {
        const std::size_t eighths =
            (16 * std::min(dots, cell_width) + cell_width) / (2 * cell_width);
        text += to_utf8(static_cast<char32_t>(0x2590 - std::max<std::size_t>(eighths, 1)));
    }
    return text;
}

// A digit has two upright strokes: "|" is the left one and U+2016 both.
std::string uprights(std::size_t strokes) {
    std::string text;
    for (std::size_t digit = 0; digit < strokes / 2; ++digit) {
        text += "‖";
    }
    return strokes % 2 == 0 ? text : text + '|';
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
    const std::string line = cell_width == 0 ? uprights(bar.share_of(2 * cells))
                                             : blocks(bar.share_of(cell_width * cells), cell_width);
    std::vector<std::string> lines(region.height, line);
    if (!label.empty()) {
        lines.front() = region.height > 1 ? label : label + line;
    }
    return join(lines, "\n");
}

}  // namespace ccb
