#include "config/reader/areas.hpp"

#include "chips/settings.hpp"
#include "lib/util/refusal.hpp"

namespace ccb::config {

Place read_place(const Node& node) {
    Place place;
    if (const Node area = node["area"]) {
        place.area = area.string();
    }
    for (const auto& [key, field] : place_numbers) {
        if (const Node number = node[key]) {
            place.*field = number.wide_integer(INT32_MIN, INT32_MAX);
        }
    }
    return place;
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
        try {
            glass.add_area(area.key(), read_place(area));
        } catch (const Refusal& refusal) {
            area.fail(refusal.what());
        }
    }
}

}  // namespace ccb::config
