#pragma once

#include "clients/player/screen/places.hpp"
#include "clients/player/screen/screen.hpp"
#include "clients/player/status.hpp"

namespace ccb::player {

/// The ids of all items begin with this and a dot.
inline constexpr const char* id_namespace = "player";

/// The options that say where.
client::Values options_for(const Place& place);

Item text_item(const std::string& name, const Place& place, std::string text);
Item bar_item(const std::string& name, const Place& place, std::string label, double percent);
/// Lifts an item above the player's others. It stays below other clients' messages.
Item as_popup(Item item);

/// Blanks that lie below the player's other items.
Item backdrop_item(const Place& place);
/// In the middle of its place.
Item note_item(const Place& place, std::string text);

/// As 3:07 or 1:03:07; where that would scroll, as 1h03 or 13m.
std::string time_text(Duration time, const Place& place, const Faceplate& faceplate);
/// A symbol, or on digits a word.
std::string state_text(State state, const Faceplate& faceplate);
/// Empty for a stream.
std::optional<double> percent_played(const Status& status, Time now);

/// As much of the state, the elapsed time and the progress as the place has room for.
Item time_line_item(const std::string& name, const Place& place, const Faceplate& faceplate,
                    const Status& status, Time now);
Item volume_item(const Place& place, const Faceplate& faceplate, int volume);
Item clock_item(const Place& place, std::string time);

}  // namespace ccb::player
