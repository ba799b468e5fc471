#include "config/reader/glass.hpp"

#include "config/reader/fonts.hpp"
#include "config/reader/segment_map.hpp"
#include "lib/layout/cell_glass.hpp"
#include "lib/layout/dot_glass.hpp"
#include "lib/util/refusal.hpp"

namespace ccb::config {
namespace {

PanelGlass glass_for(const CellDrive& cells, const Node& panel, Remarks& remarks) {
    const CellGlass::Options options{.digits = cells.digits,
                                     .cell_height = cells.cell_height,
                                     .rom = cells.rom,
                                     .glyph_slots = cells.glyph_slots,
                                     .fonts = read_cell_fonts(panel["settings"]["fonts"], remarks)};
    return {.for_layout = std::make_shared<CellGlass>(options),
            .artwork = {.fonts = options.fonts, .legend = options.legend}};
}

PanelGlass glass_for(const DotDrive& dots, const Node& panel, Remarks& remarks) {
    const Node settings = panel["settings"];
    const unsigned usual_rows = dots.height >= 14 ? 2 : 1;
    const unsigned rows = settings["text_rows"].integer(1, dots.height / 5, usual_rows);
    const Fonts fonts = read_row_fonts(settings["fonts"], dots.height / rows, remarks);
    return {.for_layout = std::make_shared<DotGlass>(dots.width, dots.height, rows, fonts)};
}

PanelGlass glass_for(const SegmentDrive& segments, const Node& panel, Remarks& remarks) {
    const std::vector<SegmentGroup> groups = read_segment_groups(panel, segments, remarks);
    const auto glass = std::make_shared<SegmentGlass>(groups);
    note_odd_digits(*glass, remarks);
    return {.for_layout = glass, .artwork = {.groups = groups}};
}

std::optional<std::int64_t> read_cells(const Node& node) {
    return node ? std::optional(node.wide_integer(INT32_MIN, INT32_MAX)) : std::nullopt;
}

void read_areas(const Node& node, Glass& glass) {
    for (const Node& area : named_members(node)) {
        if (glass.geometry().areas.contains(area.key())) {
            continue;  // It has digits or steps of its own.
        }
        if (area["digits"] || area["steps"]) {
            area.fail("only a segment glass has areas with digits or steps of their own");
        }
        area.only({"column", "row", "width", "height"});
        const Place place{.column = read_cells(area["column"]),
                          .row = read_cells(area["row"]),
                          .width = read_cells(area["width"]),
                          .height = read_cells(area["height"])};
        try {
            glass.add_area(area.key(), place);
        } catch (const Refusal& refusal) {
            area.fail(refusal.what());
        }
    }
}

}  // namespace

PanelGlass read_glass(const Node& panel, const Drive& drive, Remarks& remarks) {
    if (panel["digits"] && !std::holds_alternative<SegmentDrive>(drive)) {
        panel["digits"].fail("only segment chips have a map of digits");
    }
    PanelGlass glass =
        std::visit([&](const auto& kind) { return glass_for(kind, panel, remarks); }, drive);
    read_areas(panel["areas"], *glass.for_layout);
    return glass;
}

}  // namespace ccb::config
