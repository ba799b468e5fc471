#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ccb {

/// A rectangle of cells, counted from 0.
struct Region {
    unsigned column = 0;
    unsigned row = 0;
    unsigned width = 0;
    unsigned height = 1;

    [[nodiscard]] Region line(unsigned number) const { return {column, row + number, width, 1}; }
    bool operator==(const Region&) const = default;
};

/// Where a message goes, as a user says it: an area, or cells counted from 1. It reaches to the
/// right edge unless it has a width, and has all rows unless it names one.
struct Place {
    std::optional<std::string> area;
    std::optional<std::int64_t> column;
    std::optional<std::int64_t> row;
    std::optional<std::int64_t> width;
    std::optional<std::int64_t> height;

    [[nodiscard]] bool given() const { return *this != Place(); }
    bool operator==(const Place&) const = default;
};

/// The measures of a glass. Zero means that there is no such thing.
struct Geometry {
    unsigned columns = 0;
    unsigned rows = 1;
    unsigned cell_width = 0;  ///< In dots.
    unsigned cell_height = 0;
    unsigned width = 0;  ///< Of a graphic glass, in dots.
    unsigned height = 0;
    std::map<std::string, Region> areas;
    /// Rows after the last that only an area leads to: further digits, and meters.
    struct ExtraRow {
        unsigned width = 0;
        bool meter = false;
    };
    std::vector<ExtraRow> extra_rows;

    [[nodiscard]] bool is_meter(const Region& region) const {
        return region.row >= rows && extra_rows.at(region.row - rows).meter;
    }

    /// Throws Refusal, which says what would be valid.
    [[nodiscard]] Region find(const Place& place) const;

    [[nodiscard]] bool graphic() const { return width > 0; }

    /// Text moves by the dot on a graphic glass, and else by the cell.
    [[nodiscard]] unsigned units_in_cell() const { return graphic() ? cell_width : 1; }
    /// The first unit of a column. The last column takes the dots that are left over.
    [[nodiscard]] unsigned left(unsigned column) const {
        return graphic() && column >= columns ? width : column * units_in_cell();
    }
    /// The first line of dots of a row. The last row takes the lines that are left over.
    [[nodiscard]] unsigned top(unsigned row) const {
        return row < rows ? row * cell_height : height;
    }
    [[nodiscard]] unsigned units_across(const Region& region) const {
        return left(region.column + region.width) - left(region.column);
    }
    [[nodiscard]] unsigned dots_down(const Region& region) const {
        return top(region.row + region.height) - top(region.row);
    }
};

}  // namespace ccb
