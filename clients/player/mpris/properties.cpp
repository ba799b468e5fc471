#include "clients/player/mpris/properties.hpp"

#include <cmath>

#include "clients/player/tags.hpp"
#include "lib/util/strings.hpp"

namespace ccb::player {
namespace {

using client::Value;
using client::Values;

constexpr double most_microseconds = 1e15;  // 30 years, which a Duration holds with ease.

// Players differ from the specification, and from each other, in the types of their numbers.
std::optional<double> number_within(const Value& value, double least, double most) {
    const auto as_number = []<typename Type>(const Type& held) -> std::optional<double> {
        if constexpr (std::is_arithmetic_v<Type>) {
            return static_cast<double>(held);
        } else {
            return std::nullopt;
        }
    };
    const std::optional<double> number = std::visit(as_number, value);
    return number && *number >= least && *number <= most ? number : std::nullopt;
}

std::optional<Duration> duration_from(const Value& value, double least_microseconds) {
    const auto count = number_within(value, least_microseconds, most_microseconds);
    if (!count) {
        return std::nullopt;
    }
    return std::chrono::microseconds(std::llround(*count));
}

std::string text_of(const Value& value) {
    if (const auto* list = std::get_if<std::vector<std::string>>(&value)) {
        return join(*list);
    }
    if (const auto number = number_within(value, 1, 99'999)) {
        return concat(*number);
    }
    const auto* text = std::get_if<std::string>(&value);
    return text == nullptr ? "" : *text;
}

// The entries of Metadata come out beside the properties. Their names all have a colon.
Values read_flat(const client::Message& reply) {
    Values values;
    reply.enter('a');
    while (!reply.at_end()) {
        reply.enter('e');
        const auto name = reply.next<std::string>();
        if (name == "Metadata" && sd_bus_message_verify_type(reply.get(), 'v', "a{sv}") > 0) {
            reply.enter('v');
            values.merge(reply.next<Values>());
            reply.leave();
        } else {
            values[name] = reply.next<Value>();
        }
        reply.leave();
    }
    reply.leave();
    return values;
}

Tags tags_from(Values& values) {
    Tags tags;
    // VLC has a stream's title there, and the station's name as the title.
    add_tag(tags, "title", text_of(values["vlc:nowplaying"]));
    add_tag(tags, tags.empty() ? "title" : "name", text_of(values["xesam:title"]));
    add_tag(tags, "artist", text_of(values["xesam:artist"]));
    add_tag(tags, "artist", text_of(values["xesam:albumArtist"]));
    add_tag(tags, "album", text_of(values["xesam:album"]));
    add_tag(tags, "track", text_of(values["xesam:trackNumber"]));
    add_tag(tags, "file", name_of_file(text_of(values["xesam:url"])));
    return tags;
}

}  // namespace

Status read_mpris_status(const client::Message& reply, Time now) {
    Values values = read_flat(reply);
    const std::string loop = text_of(values["LoopStatus"]);
    Status status{.tags = tags_from(values),
                  .length = duration_from(values["mpris:length"], 1),
                  .position = duration_from(values["Position"], 0),
                  .taken = now,
                  .rate = number_within(values["Rate"], 0.01, 100).value_or(1),
                  .repeat = loop == "Track" || loop == "Playlist",
                  .shuffle = values["Shuffle"] == Value(true)};
    const std::string state = text_of(values["PlaybackStatus"]);
    if (state == "Playing") {
        status.state = State::playing;
    } else if (state == "Paused") {
        status.state = State::paused;
    }
    if (const auto volume = number_within(values["Volume"], 0, 9.99)) {
        status.volume = static_cast<int>(std::lround(*volume * 100));
    }
    // shairport-sync has a Position, and never sets it.
    if (status.position == Duration::zero() && values["CanSeek"] != Value(true)) {
        status.position.reset();
    }
    return status;
}

}  // namespace ccb::player
