#include "lib/layout/geometry.hpp"

#include "lib/util/refusal.hpp"

namespace ccb {
namespace {

unsigned checked(std::int64_t value, unsigned most, const std::string& what) {
    if (value < 1 || value > most) {
        refuse(what, " must be ", most == 1 ? "1" : concat("1 to ", most), ", not ", value);
    }
    return static_cast<unsigned>(value);
}

}  // namespace

Region Geometry::find(const Place& place) const {
    if (!place.given()) {
        return {.width = columns, .height = rows};
    }
    if (place.area) {
        if (place != Place{.area = place.area}) {
            refuse("a message has an area or column, row, width and height, but not both");
        }
        const auto found = areas.find(*place.area);
        if (found == areas.end()) {
            refuse_name("area", *place.area, keys_of(areas));
        }
        return found->second;
    }
    if (columns == 0) {
        refuse("this panel has no \"digits\" in its configuration, so it has no columns");
    }
    Region region{.column = checked(place.column.value_or(1), columns, "the column") - 1,
                  .row = checked(place.row.value_or(1), rows, "the row") - 1};
    const unsigned across = columns - region.column;
    region.width = checked(place.width.value_or(across), across,
                           concat("from column ", region.column + 1, ", the width"));
    region.height = checked(place.height.value_or(place.row ? 1 : rows), rows - region.row,
                            concat("from row ", region.row + 1, ", the height"));
    return region;
}

}  // namespace ccb
