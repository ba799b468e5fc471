#include "clients/player/screen/presenter.hpp"

#include "lib/util/strings.hpp"

namespace ccb::player {
namespace {

using namespace std::chrono_literals;

constexpr Duration popup_time = 2s;
// A phone that has left the room leaves its player paused for good.
constexpr Duration longest_pause = 5min;
constexpr Duration smallest_seek = 1500ms;
constexpr std::uint32_t time_turn_ms = 4000;

// One round of ccbd's scroll through cells: a step of 300 ms for each letter, and six for the gap
// and the rest. A long title goes on at its next turn.
std::uint32_t title_turn_ms(const std::string& title) {
    return std::clamp(static_cast<std::uint32_t>(to_utf32(title).size() + 6) * 300, 6000U, 15000U);
}

}  // namespace

bool Presenter::observe(const Player* player, Time now) {
    now_ = now;
    const std::string name = player == nullptr ? "" : player->name();
    const Status status = player == nullptr ? Status() : player->status().value_or(Status());
    if (name == player_) {
        note_changes(status);
    } else {
        pause_ends_ = now + longest_pause;
        popup_ends_ = {};
    }
    player_ = name;
    status_ = status;

    const std::string title = full_title();
    const bool is_new = title != title_ && shows_track();
    title_ = title;
    if (is_new) {
        ++edition_;
    }
    if (is_new && popup_ == Popup::time) {
        popup_ends_ = {};
    }
    return is_new;
}

void Presenter::note_changes(const Status& status) {
    // A player may know its volume only once it has opened its output.
    const bool starts = status_.state == State::stopped && status.state != State::stopped;
    if (status_.volume && status.volume && status.volume != status_.volume && !starts) {
        pop_up(Popup::volume, now_);
    }
    if (status.shuffle != status_.shuffle) {
        pop_up(Popup::shuffle, now_);
    } else if (status.repeat != status_.repeat) {
        pop_up(Popup::repeat, now_);
    }
    const std::optional<Duration> expected = status_.elapsed(now_);
    const std::optional<Duration> actual = status.elapsed(now_);
    const bool jumps = expected && actual && std::chrono::abs(*actual - *expected) > smallest_seek;
    if (jumps || status.state != status_.state || status.tags != status_.tags) {
        pause_ends_ = now_ + longest_pause;
    }
    if (jumps || status.state != status_.state) {
        pop_up(Popup::time, now_);
    }
}

void Presenter::pop_up(Popup popup, Time now) {
    popup_ = popup;
    popup_ends_ = now + popup_time;
}

bool Presenter::shows_track() const {
    return status_.state == State::playing ||
           (status_.state == State::paused && now_ < pause_ends_);
}

std::string Presenter::full_title() const {
    static const TitleFormat usual("[%artist% - ]%title%");
    return shows_track() ? format_.value_or(usual).apply(status_.tags) : "";
}

Screen Presenter::screen(const Faceplate& faceplate, const Places& places,
                         const std::string& clock) const {
    Screen screen;
    if (shows_track()) {
        if (places.backdrop) {
            screen.items.push_back(backdrop_item(*places.backdrop));
        }
        add_title(faceplate, places, screen);
        add_times(faceplate, places, screen);
    }
    if (places.clock && (places.clock_stays || !shows_track())) {
        screen.items.push_back(clock_item(*places.clock, clock));
    }
    if (places.volume && places.volume_stays && status_.volume) {
        screen.items.push_back(volume_item(*places.volume, faceplate, *status_.volume));
    }
    if (const std::optional<Item> popup = popup_item(faceplate, places)) {
        screen.items.push_back(as_popup(*popup));
    }
    screen.indicators = {{"play", status_.state == State::playing},
                         {"pause", status_.state == State::paused},
                         {"repeat", status_.repeat},
                         {"shuffle", status_.shuffle},
                         {"mute", status_.volume == 0}};
    std::erase_if(screen.indicators,
                  [&](const auto& entry) { return !faceplate.indicators.contains(entry.first); });
    return screen;
}

// Empty where the screen tells the same anyway.
std::optional<Item> Presenter::popup_item(const Faceplate& faceplate, const Places& places) const {
    if (now_ >= popup_ends_) {
        return std::nullopt;
    }
    if (popup_ == Popup::time && places.time_line && has_pages(places)) {
        return time_line_item("seek", *places.time_line, faceplate, status_, now_);
    }
    if (popup_ == Popup::volume && status_.volume && places.volume && !places.volume_stays) {
        return volume_item(*places.volume, faceplate, *status_.volume);
    }
    const std::string note = note_text(faceplate);
    if (note.empty() || !places.note) {
        return std::nullopt;
    }
    return note_item(*places.note, note);
}

std::string Presenter::note_text(const Faceplate& faceplate) const {
    if (popup_ == Popup::shuffle && !faceplate.indicators.contains("shuffle")) {
        return status_.shuffle ? "Shuffle on" : "Shuffle off";
    }
    if (popup_ == Popup::repeat && !faceplate.indicators.contains("repeat")) {
        return status_.repeat ? "Repeat on" : "Repeat off";
    }
    return popup_ == Popup::volume && !status_.volume ? "No volume" : "";
}

// A message that is updated keeps its scroll and its turn, so each title takes another id.
std::string Presenter::of_edition(const char* name) const {
    return concat(name, edition_ % 4);
}

bool Presenter::has_pages(const Places& places) const {
    return places.time_line && places.time_line == places.title && status_.position &&
           !title_.empty();
}

void Presenter::add_title(const Faceplate& faceplate, const Places& places, Screen& screen) const {
    static const TitleFormat title_alone("%title%");
    std::string title = places.artist && !format_ ? title_alone.apply(status_.tags) : title_;
    if (places.artist) {
        // A stream's station stands in for its artist, unless it already stands in for its title.
        const char* tag = status_.tags.contains("artist") ? "artist" : "name";
        const std::string artist = status_.tags.contains(tag) ? status_.tags.at(tag) : "";
        screen.items.push_back(text_item("artist", *places.artist, artist == title ? "" : artist));
    }
    if (places.state) {
        screen.items.push_back(
            text_item("state", *places.state, state_text(status_.state, faceplate)));
    }
    if (!places.title) {
        return;
    }
    const bool state_shows_elsewhere = places.state || faceplate.indicators.contains("pause") ||
                                       (places.time_line && places.time_line != places.title);
    const std::string state = state_text(status_.state, faceplate);
    if (title.empty()) {
        title = state;
    } else if (status_.state == State::paused && !state_shows_elsewhere) {
        title = concat(state, ' ', title);
    }
    Item item = text_item(of_edition("title"), *places.title, title);
    item.options["size"] = "auto";
    if (has_pages(places)) {
        item.options["turn_ms"] = title_turn_ms(title);
    }
    screen.items.push_back(item);
}

void Presenter::add_times(const Faceplate& faceplate, const Places& places, Screen& screen) const {
    const std::optional<Duration> elapsed = status_.elapsed(now_);
    if (places.elapsed) {
        const std::string time = elapsed ? time_text(*elapsed, *places.elapsed, faceplate) : "";
        Item item = text_item("elapsed", *places.elapsed, time);
        item.options["align"] = "right";
        item.ticks = status_.state == State::playing;
        screen.items.push_back(item);
    }
    if (places.progress) {
        const std::optional<double> percent = percent_played(status_, now_);
        Item item = percent ? bar_item("progress", *places.progress, "", *percent)
                            : text_item("progress", *places.progress, "");
        item.ticks = status_.state == State::playing;
        screen.items.push_back(item);
    }
    if (!places.time_line) {
        return;
    }
    Item line = time_line_item(of_edition("time"), *places.time_line, faceplate, status_, now_);
    if (places.time_line != places.title) {
        screen.items.push_back(line);
    } else if (has_pages(places)) {
        line.options["turn_ms"] = time_turn_ms;
        screen.items.push_back(line);
    }
}

Deadline Presenter::next_change() const {
    const auto if_ahead = [&](Time time) { return time > now_ ? Deadline(time) : std::nullopt; };
    Deadline next = if_ahead(popup_ends_);
    const std::optional<Duration> elapsed = status_.elapsed(now_);
    if (status_.state == State::paused) {
        next = earliest({next, if_ahead(pause_ends_)});
    } else if (status_.state == State::playing && elapsed && elapsed != status_.length) {
        const auto to_next_second = (1s - *elapsed % 1s) / status_.rate;
        next = earliest({next, now_ + std::chrono::ceil<Duration>(to_next_second)});
    }
    return next;
}

}  // namespace ccb::player
