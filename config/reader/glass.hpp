#pragma once

#include "chips/configured_chip.hpp"
#include "lib/layout/matrix.hpp"
#include "lib/layout/segment_glass.hpp"
#include "lib/text/cell_dots.hpp"

namespace ccb::config {

/// What is printed on a glass, as far as someone who looks at a simulated one must know.
struct Artwork {
    Fonts fonts;  ///< Of cells: these stand in for the ROM.
    std::shared_ptr<GlyphLegend> legend;
    std::vector<SegmentGroup> groups;
    std::optional<Matrix> matrix;
};

struct PanelGlass {
    std::shared_ptr<Glass> for_layout;
    Artwork artwork;
};

/// Chooses the glass by what the chip can light. Reads a panel's "digits", "shapes", "matrix" and
/// "areas", and "fonts" and "text_rows" in its "settings".
PanelGlass read_glass(const Node& panel, const Drive& drive, Remarks& remarks);

}  // namespace ccb::config
