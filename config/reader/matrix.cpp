#include "config/reader/matrix.hpp"

#include "chips/indicators.hpp"

namespace ccb::config {
namespace {

// What each display bit is, in a user's words.
using DotNames = std::map<unsigned, std::string>;

Matrix read_measures(const Node& node, unsigned segments) {
    node.only({"first", "width", "height", "across", "down", "cell_width"});
    const std::int64_t longest_step = segments;
    Matrix matrix{.first = node["first"].integer(1, segments),
                  .width = node["width"].integer(5, 200),
                  .height = node["height"].integer(5, 16),
                  .across = node["across"].wide_integer(-longest_step, longest_step),
                  .down = node["down"].wide_integer(-longest_step, longest_step)};
    if (!node["cell_width"]) {
        return matrix;
    }
    matrix.cell_width = node["cell_width"].integer(1, matrix.width);
    if (matrix.cell_width != 5) {
        node["cell_width"].fail(
            "ccbd's cells are 5 dots wide; without this key, text runs across the gaps");
    }
    if (matrix.width % matrix.cell_width != 0) {
        node["width"].fail("must be whole cells of 5 dots; the gaps do not count");
    }
    if (matrix.height < 7 || matrix.height > 9) {
        node["height"].fail("a cell is 7 to 9 dots high, not ", matrix.height);
    }
    return matrix;
}

DotNames check_dots(const Node& node, const Matrix& matrix, const SegmentDrive& segments) {
    DotNames dots;
    for (unsigned x = 0; x < matrix.width; ++x) {
        for (unsigned y = 0; y < matrix.height; ++y) {
            const std::string dot = concat("the dot at column ", x, " and row ", y);
            const std::int64_t wanted = matrix.segment(x, y);
            if (wanted < 1 || wanted > segments.count) {
                node.fail(dot, " would be D", wanted, ", but the chip has D1 to D", segments.count);
            }
            const auto number = static_cast<unsigned>(wanted);
            if (dots.contains(number)) {
                node.fail("D", number, " would be both ", dots.at(number), " and ", dot);
            }
            for (const auto* problems : {&segments.errors, &segments.warnings}) {
                if (problems->contains(number)) {
                    node.fail(dot, ": ", problems->at(number));
                }
            }
            dots[number] = dot;
        }
    }
    return dots;
}

void check_indicators(const Node& indicators, const DotNames& dots, unsigned segments) {
    for (const auto& [name, indicator] : indicator_parts(indicators)) {
        for (const Node& item : one_or_several(indicator)) {
            if (const unsigned number = item.integer(1, segments); dots.contains(number)) {
                item.fail("D", number, " is ", dots.at(number), " of the matrix");
            }
        }
    }
}

}  // namespace

Matrix read_matrix(const Node& panel, const SegmentDrive& segments, Remarks& remarks) {
    const Node node = panel["matrix"];
    const Matrix matrix = read_measures(node, segments.count);
    const DotNames dots = check_dots(node, matrix, segments);
    check_indicators(panel["indicators"], dots, segments.count);
    remarks.settings["matrix"] = concat(matrix.width, 'x', matrix.height);
    return matrix;
}

}  // namespace ccb::config
