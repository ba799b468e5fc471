#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

namespace ccb::player {

/// Where a message goes: an area, or cells of the main glass, counted from 1.
struct Place {
    enum class Kind { cells, own_digits, meter };

    std::string area;
    Kind kind = Kind::cells;
    unsigned column = 1;
    unsigned row = 1;
    unsigned width = 0;
    unsigned height = 1;

    bool operator==(const Place&) const = default;
};

/// What a panel has to show things on.
struct Faceplate {
    Place whole;  ///< Its width is 0 where all digits are in areas.
    bool has_dots = false;
    std::map<std::string, Place> areas;
    std::set<std::string> indicators;
};

/// Where each thing goes. What has no place does not show.
struct Places {
    std::optional<Place> title;
    std::optional<Place> artist;
    std::optional<Place> state;
    std::optional<Place> elapsed;
    std::optional<Place> progress;
    /// State, elapsed time and progress in one. It takes turns with a title in the same place.
    std::optional<Place> time_line;
    std::optional<Place> volume;
    std::optional<Place> clock;
    /// For a word on a key that has no other sign.
    std::optional<Place> note;
    /// Hides the base message between what was shared out.
    std::optional<Place> backdrop;
    /// Whether they have their places to themselves, and so show all the time.
    bool volume_stays = false;
    bool clock_stays = false;
};

/// A large title is one that only the fonts for all rows together can show.
enum class TitleSize { normal, large };

/// Takes the areas that have the player's names, and shares out the rest if none is for the title.
Places find_places(const Faceplate& faceplate, TitleSize size);

}  // namespace ccb::player
