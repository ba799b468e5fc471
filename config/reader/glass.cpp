#include "config/reader/glass.hpp"

#include "config/reader/fonts.hpp"
#include "config/reader/matrix.hpp"
#include "config/reader/segment_map.hpp"
#include "lib/layout/cell_glass.hpp"
#include "lib/layout/dot_glass.hpp"
#include "lib/util/refusal.hpp"

namespace ccb::config {
namespace {

CellGlass::Options cell_options(const CellDrive& cells, const Node& panel, Remarks& remarks) {
    return {.digits = cells.digits,
            .cell_height = cells.cell_height,
            .rom = cells.rom,
            .glyph_slots = cells.glyph_slots,
            .fonts = read_cell_fonts(panel["settings"]["fonts"], remarks)};
}

struct TextRows {
    unsigned count = 0;
    Fonts fonts;
    std::map<unsigned, DotGlass::LargeFonts> large;
};

TextRows read_text_rows(unsigned height, const Node& settings, Remarks& remarks) {
    const unsigned count = settings["text_rows"].integer(1, height / 5, height >= 14 ? 2 : 1);
    TextRows rows{.count = count,
                  .fonts = read_row_fonts(settings["fonts"], height / count, remarks)};
    for (unsigned tall = 2; tall <= count; ++tall) {
        const unsigned dots = tall == count ? height : tall * (height / count);
        const DotGlass::LargeFonts fonts = find_large_fonts(dots, remarks);
        if (!fonts.letters.empty()) {
            rows.large[tall] = fonts;
        }
    }
    return rows;
}

PanelGlass glass_for(const CellDrive& cells, const Node& panel, Remarks& remarks) {
    const CellGlass::Options options = cell_options(cells, panel, remarks);
    return {.for_layout = std::make_shared<CellGlass>(options),
            .artwork = {.fonts = options.fonts, .legend = options.legend}};
}

PanelGlass glass_for(const DotDrive& dots, const Node& panel, Remarks& remarks) {
    const TextRows rows = read_text_rows(dots.height, panel["settings"], remarks);
    return {.for_layout = std::make_shared<DotGlass>(dots.width, dots.height, rows.count,
                                                     rows.fonts, rows.large)};
}

PanelGlass glass_for(const Matrix& matrix, const Node& panel, Remarks& remarks) {
    if (matrix.cell_width == 0) {
        const TextRows rows = read_text_rows(matrix.height, panel["settings"], remarks);
        return {.for_layout = std::make_shared<MatrixGlass<DotGlass>>(
                    matrix, matrix.width, matrix.height, rows.count, rows.fonts, rows.large),
                .artwork = {.matrix = matrix}};
    }
    CellDrive cells{.digits = matrix.width / matrix.cell_width, .cell_height = matrix.height};
    cells.rom.add_range(Cell::space, ' ', ' ');  // A blank needs no font.
    const CellGlass::Options options = cell_options(cells, panel, remarks);
    return {.for_layout = std::make_shared<MatrixGlass<CellGlass>>(matrix, options),
            .artwork = {.legend = options.legend, .matrix = matrix}};
}

PanelGlass glass_for(const SegmentDrive& segments, const Node& panel, Remarks& remarks) {
    if (panel["matrix"]) {
        return glass_for(read_matrix(panel, segments, remarks), panel, remarks);
    }
    const std::vector<SegmentGroup> groups = read_segment_groups(panel, segments, remarks);
    const auto glass = std::make_shared<SegmentGlass>(groups, read_shapes(panel["shapes"]));
    note_odd_digits(*glass, remarks);
    return {.for_layout = glass, .artwork = {.groups = groups}};
}

// Refuses the keys that describe another kind of glass.
void check_kind(const Node& panel, const Drive& drive) {
    const bool on_segments = std::holds_alternative<SegmentDrive>(drive);
    if (panel["matrix"] && !on_segments) {
        panel["matrix"].fail(
            "only segment chips have a matrix; this chip knows where its dots are");
    }
    if (panel["shapes"] && !on_segments) {
        panel["shapes"].fail("these are for segment digits; on dots, ccbctl glyph draws a shape");
    }
    for (const Node& of_digits : {panel["digits"], panel["shapes"]}) {
        if (of_digits && !on_segments) {
            of_digits.fail("only segment chips have a map of digits");
        }
        if (of_digits && panel["matrix"]) {
            of_digits.fail(R"(a glass has segment digits or a "matrix", not both)");
        }
    }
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
    check_kind(panel, drive);
    PanelGlass glass =
        std::visit([&](const auto& kind) { return glass_for(kind, panel, remarks); }, drive);
    read_areas(panel["areas"], *glass.for_layout);
    return glass;
}

}  // namespace ccb::config
