#include "clients/player/screen/places.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace ccb::player {
namespace {

constexpr std::array<std::pair<const char*, std::optional<Place> Places::*>, 7> fields{{
    {"title", &Places::title},
    {"artist", &Places::artist},
    {"state", &Places::state},
    {"elapsed", &Places::elapsed},
    {"progress", &Places::progress},
    {"volume", &Places::volume},
    {"clock", &Places::clock},
}};

constexpr unsigned narrowest_title = 4;

bool overlap(const Place& a, const Place& b) {
    const bool on_main_glass = a.kind == Place::Kind::cells && b.kind == Place::Kind::cells;
    return on_main_glass && a.column < b.column + b.width && b.column < a.column + a.width &&
           a.row < b.row + b.height && b.row < a.row + a.height;
}

// Whether it overlaps no field but itself.
bool is_apart(const Place& place, const Places& places) {
    return std::ranges::none_of(fields, [&](const auto& field) {
        const std::optional<Place>& other = places.*field.second;
        return other && *other != place && overlap(place, *other);
    });
}

// The largest rectangle that no field has, or the whole glass if that is too narrow for a title.
Place free_part(const Place& whole, const Places& places) {
    Place best{.width = 0};
    for (unsigned row = 1; row <= whole.height; ++row) {
        for (unsigned height = 1; row + height - 1 <= whole.height; ++height) {
            Place run{.row = row, .height = height};
            for (unsigned column = 1; column <= whole.width; ++column) {
                ++run.width;
                if (!is_apart(run, places)) {
                    run = {.column = column + 1, .row = row, .height = height};
                }
                best = run.width * run.height > best.width * best.height ? run : best;
            }
        }
    }
    return best.width < narrowest_title ? whole : best;
}

// A blank cell parts it from its neighbours.
Place with_margins(Place place, const Place& whole) {
    const unsigned left = place.column > 1 ? 1 : 0;
    const unsigned right = place.column + place.width <= whole.width ? 1 : 0;
    if (place.width >= narrowest_title + left + right) {
        place.column += left;
        place.width -= left + right;
    }
    return place;
}

Place row_of(Place place, unsigned index) {
    place.row += index;
    place.height = 1;
    return place;
}

void share_out(const Place& free, TitleSize size, Places& places) {
    places.title = free;
    if (places.elapsed) {
        return;
    }
    places.time_line = free;
    if (free.height == 1 || size == TitleSize::large) {
        return;
    }
    places.title = row_of(free, 0);
    places.time_line = row_of(free, free.height - 1);
    if (free.height > 2 && !places.artist) {
        places.artist = row_of(free, 1);
    }
}

bool has_foreign_areas(const Faceplate& faceplate) {
    return std::ranges::any_of(faceplate.areas, [](const auto& area) {
        const auto is_ours = [&](const auto& field) { return area.first == field.first; };
        return area.second.kind == Place::Kind::cells && std::ranges::none_of(fields, is_ours);
    });
}

}  // namespace

Places find_places(const Faceplate& faceplate, TitleSize size) {
    const auto title = faceplate.areas.find("title");
    const bool title_area_is_tall = title != faceplate.areas.end() && title->second.height > 1;
    const bool needs_whole_glass = size == TitleSize::large && !title_area_is_tall;
    Places places;
    for (const auto& [name, field] : fields) {
        const auto area = faceplate.areas.find(name);
        if (area != faceplate.areas.end() && !needs_whole_glass) {
            places.*field = area->second;
        }
    }
    const std::optional<Place> title_area = places.title;
    const bool has_main_glass = faceplate.whole.width > 0;
    const Place free = free_part(faceplate.whole, places);
    if (!title_area && has_main_glass) {
        places.title = free;
    }
    places.volume_stays = places.volume && is_apart(*places.volume, places);
    places.clock_stays = places.clock && is_apart(*places.clock, places);

    // A clock must not lie under other clients' fields, nor under a volume that stays.
    const bool glass_is_shared = has_foreign_areas(faceplate) || places.volume_stays;
    const std::optional<Place> largest = has_main_glass ? faceplate.whole : title_area;
    if (!places.clock) {
        places.clock = glass_is_shared ? places.title : largest;
    }
    if (!places.volume) {
        places.volume = largest;
    }
    places.note = largest;
    if (!title_area && has_main_glass) {
        places.backdrop = faceplate.whole;
        share_out(with_margins(free, faceplate.whole), size, places);
    }
    return places;
}

}  // namespace ccb::player
