#include "clients/player/screen/items.hpp"

#include <iomanip>

#include "lib/util/strings.hpp"

namespace ccb::player {
namespace {

// Other clients have 0 unless they ask for less.
constexpr int popup_priority = -1;
constexpr int screen_priority = -2;
constexpr int backdrop_priority = -3;

constexpr std::size_t shortest_bar = 3;  // In cells.

bool has_room(const Place& place, const std::string& text, std::size_t more = 0) {
    return to_utf32(text).size() + more <= place.width;
}

// On digits, a bar beside a number would read as more of its figures.
bool has_room_for_bar(const Place& place, const Faceplate& faceplate, const std::string& label) {
    return faceplate.has_dots && has_room(place, label, place.height > 1 ? 0 : shortest_bar);
}

}  // namespace

client::Values options_for(const Place& place) {
    if (!place.area.empty()) {
        return {{"area", place.area}};
    }
    return {{"column", place.column},
            {"row", place.row},
            {"width", place.width},
            {"height", place.height}};
}

Item text_item(const std::string& name, const Place& place, std::string text) {
    Item item{.id = concat(id_namespace, '.', name),
              .text = std::move(text),
              .options = options_for(place)};
    item.options["priority"] = screen_priority;
    item.options["while_connected"] = true;
    return item;
}

Item bar_item(const std::string& name, const Place& place, std::string label, double percent) {
    Item item = text_item(name, place, std::move(label));
    item.percent = std::clamp(percent, 0.0, 100.0);
    item.options["bar_style"] = "slim";
    return item;
}

Item as_popup(Item item) {
    item.options["priority"] = popup_priority;
    return item;
}

Item backdrop_item(const Place& place) {
    Item item = text_item("backdrop", place, "");
    item.options["priority"] = backdrop_priority;
    return item;
}

Item note_item(const Place& place, std::string text) {
    Item item = text_item("note", place, std::move(text));
    item.options["align"] = "center";
    return item;
}

std::string time_text(Duration time, const Place& place, const Faceplate& faceplate) {
    const std::chrono::hh_mm_ss parts(std::chrono::floor<std::chrono::seconds>(time));
    const auto two_figures = [](auto part) {
        return concat(std::setfill('0'), std::setw(2), part.count());
    };
    // On digits, one colon may fold into the digit before it.
    const std::size_t room = place.width + (faceplate.has_dots ? 0 : 1);
    if (parts.hours().count() == 0) {
        const std::string full = concat(parts.minutes().count(), ':', two_figures(parts.seconds()));
        return full.size() <= room ? full : concat(parts.minutes().count(), 'm');
    }
    const std::string full = concat(parts.hours().count(), ':', two_figures(parts.minutes()), ':',
                                    two_figures(parts.seconds()));
    return full.size() <= place.width
               ? full
               : concat(parts.hours().count(), 'h', two_figures(parts.minutes()));
}

std::string state_text(State state, const Faceplate& faceplate) {
    if (state == State::playing) {
        return faceplate.has_dots ? "▶" : "PLAY";
    }
    return faceplate.has_dots ? "⏸" : "PAUSE";
}

std::optional<double> percent_played(const Status& status, Time now) {
    const std::optional<Duration> elapsed = status.elapsed(now);
    if (!elapsed || !status.length) {
        return std::nullopt;
    }
    // By the whole second, so that the bar changes only when the time does.
    return 100.0 * std::chrono::floor<std::chrono::seconds>(*elapsed) / *status.length;
}

Item time_line_item(const std::string& name, const Place& place, const Faceplate& faceplate,
                    const Status& status, Time now) {
    const std::optional<Duration> elapsed = status.elapsed(now);
    const std::string time = elapsed ? time_text(*elapsed, place, faceplate) : "";
    const std::string with_state = concat(state_text(status.state, faceplate), ' ', time);
    const bool shows_state = !elapsed || (faceplate.has_dots && has_room(place, with_state));
    const std::string text = shows_state ? with_state : time;
    const std::optional<double> percent = percent_played(status, now);

    Item item = text_item(name, place, text);
    if (percent && has_room_for_bar(place, faceplate, text + ' ')) {
        item = bar_item(name, place, text + ' ', *percent);
    } else if (!faceplate.has_dots) {
        // Digits have no symbol for a pause.
        item.options["align"] = "right";
        item.options["blink_ms"] = status.state == State::paused ? 500 : 0;
    }
    item.ticks = status.state == State::playing;
    return item;
}

Item volume_item(const Place& place, const Faceplate& faceplate, int volume) {
    if (place.kind == Place::Kind::meter) {
        return bar_item("volume", place, "", volume);
    }
    const std::string label = concat(faceplate.has_dots ? "Vol" : "VOL", std::setw(4), volume);
    if (has_room_for_bar(place, faceplate, label + ' ')) {
        return bar_item("volume", place, label + ' ', volume);
    }
    Item item = text_item("volume", place, has_room(place, label) ? label : concat(volume));
    item.options["align"] = faceplate.has_dots ? "center" : "right";
    return item;
}

Item clock_item(const Place& place, std::string time) {
    Item item = text_item("clock", place, std::move(time));
    item.options["align"] = place.kind == Place::Kind::own_digits ? "right" : "center";
    item.options["size"] = "large";
    item.ticks = true;
    return item;
}

}  // namespace ccb::player
