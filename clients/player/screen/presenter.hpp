#pragma once

#include "clients/player/player.hpp"
#include "clients/player/screen/items.hpp"
#include "clients/player/title_format.hpp"
#include "lib/util/deadline.hpp"

namespace ccb::player {

/// Decides what shows, from what the followed player does over time. It does no I/O.
class Presenter {
public:
    /// Without a format, the title has the artist before it unless that has a place of its own.
    explicit Presenter(std::optional<TitleFormat> format) : format_(std::move(format)) {}

    /// Called before each screen(), with null if there is no player. Returns whether a new title
    /// has come.
    bool observe(const Player* player, Time now);
    /// For a key that may change nothing, as at full volume.
    void pop_up_volume(Time now) { pop_up(Popup::volume, now); }

    /// The title with its artist; empty while the clock has its turn.
    [[nodiscard]] std::string full_title() const;
    [[nodiscard]] Screen screen(const Faceplate& faceplate, const Places& places,
                                const std::string& clock) const;
    /// When the screen changes by itself, apart from the clock.
    [[nodiscard]] Deadline next_change() const;

private:
    enum class Popup { volume, time, shuffle, repeat };

    void pop_up(Popup popup, Time now);
    [[nodiscard]] std::optional<Item> popup_item(const Faceplate& faceplate,
                                                 const Places& places) const;
    [[nodiscard]] std::string note_text(const Faceplate& faceplate) const;
    void note_changes(const Status& status);
    [[nodiscard]] bool shows_track() const;
    void add_title(const Faceplate& faceplate, const Places& places, Screen& screen) const;
    void add_times(const Faceplate& faceplate, const Places& places, Screen& screen) const;
    [[nodiscard]] std::string of_edition(const char* name) const;
    [[nodiscard]] bool has_pages(const Places& places) const;

    std::optional<TitleFormat> format_;
    Time now_;
    std::string player_;
    Status status_;
    std::string title_;
    unsigned edition_ = 0;  ///< Counts the titles.
    Time pause_ends_;
    Popup popup_ = Popup::volume;
    Time popup_ends_;
};

}  // namespace ccb::player
