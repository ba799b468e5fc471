#include "clients/player/screen/presenter.hpp"

#include <random>

#include <gtest/gtest.h>

#include "clients/player/tags.hpp"

namespace ccb::player {
namespace {

using namespace std::chrono_literals;

struct ToldPlayer final : Player {
    ToldPlayer() : Player("told") {}
    void transmit(const Command& /*command*/) override {}
    using Player::report;
};

struct PresenterTest : testing::Test {
    /// The texts by their ids, less any number at the end.
    std::map<std::string, std::string> shown_after(Duration time) {
        now += time;
        presenter.observe(&player, now);
        const Places places = find_places(faceplate, TitleSize::normal);
        std::map<std::string, std::string> texts;
        for (const Item& item : presenter.screen(faceplate, places, "12:00").items) {
            texts[item.id.substr(0, item.id.find_first_of("0123456789"))] = item.text;
        }
        return texts;
    }

    Time now = Time() + 1h;
    ToldPlayer player;
    Presenter presenter{std::nullopt};
    Faceplate faceplate{.whole = {.width = 40, .height = 2}, .has_dots = true};
};

TEST_F(PresenterTest, ALongPauseGivesWayToTheClockAndThenNoTimerRuns) {
    player.report(Status{.state = State::paused, .tags = {{"title", "Song"}}, .position = 5s});
    EXPECT_EQ(shown_after(0s)["player.title"], "Song");
    EXPECT_EQ(presenter.next_change(), now + 5min);
    EXPECT_EQ(shown_after(5min), (std::map<std::string, std::string>{{"player.clock", "12:00"}}));
    EXPECT_EQ(presenter.next_change(), std::nullopt);
}

TEST_F(PresenterTest, TheTimeGoesAtThePlayersRateAndStopsAtTheEnd) {
    player.report(Status{
        .state = State::playing, .length = 3610s, .position = 3598500ms, .taken = now, .rate = 2});
    EXPECT_EQ(shown_after(0s)["player.time"], "▶ 59:58 ");
    EXPECT_EQ(presenter.next_change(), now + 250ms);
    EXPECT_EQ(shown_after(1s)["player.time"], "▶ 1:00:00 ");
    EXPECT_EQ(shown_after(1min)["player.time"], "▶ 1:00:10 ");
    EXPECT_EQ(presenter.next_change(), std::nullopt);
}

TEST_F(PresenterTest, ATimeThatWouldScrollLosesItsSeconds) {
    EXPECT_EQ(time_text(1h + 5min + 1s, {.width = 7}, faceplate), "1:05:01");
    EXPECT_EQ(time_text(1h + 5min + 1s, {.width = 6}, faceplate), "1h05");
    EXPECT_EQ(time_text(25min + 4s, {.width = 4}, faceplate), "25m");
    EXPECT_EQ(time_text(25min + 4s, {.width = 4}, {.has_dots = false}), "25:04");
}

TEST_F(PresenterTest, AModeWithoutAnIndicatorAndAMissingVolumeAreToldForTwoSeconds) {
    faceplate.indicators = {"repeat"};
    player.report(Status{.shuffle = true});
    EXPECT_FALSE(shown_after(0s).contains("player.note"));
    player.report(Status());
    EXPECT_EQ(shown_after(0s)["player.note"], "Shuffle off");
    EXPECT_FALSE(shown_after(2s).contains("player.note"));
    player.report(Status{.repeat = true});
    EXPECT_FALSE(shown_after(0s).contains("player.note"));
    presenter.pop_up_volume(now);
    EXPECT_EQ(shown_after(0s)["player.note"], "No volume");
}

TEST(PlayerPlaces, WhatIsSharedOutLiesOnTheGlassAndClearOfTheAreas) {
    std::seed_seq seed{1};
    std::mt19937 random(seed);
    const auto between = [&](unsigned least, unsigned most) {
        return std::uniform_int_distribution(least, most)(random);
    };
    for (int round = 0; round < 500; ++round) {
        const Place whole{.width = between(13, 40), .height = between(1, 3)};
        const Place clock{.area = "clock",
                          .column = between(1, whole.width - 4),
                          .row = between(1, whole.height),
                          .width = 5};
        const Places places =
            find_places({.whole = whole, .areas = {{"clock", clock}}}, TitleSize::normal);
        EXPECT_TRUE(places.clock_stays);
        for (const auto& found : {places.title, places.time_line}) {
            const Place place = found.value_or(clock);
            EXPECT_LE(place.column + place.width - 1, whole.width);
            EXPECT_LE(place.row + place.height - 1, whole.height);
            EXPECT_TRUE(place.row != clock.row || place.column >= clock.column + clock.width ||
                        place.column + place.width <= clock.column);
        }
    }
}

TEST(PlayerTags, ATrackWithoutATitleIsNamedWithoutSecrets) {
    EXPECT_EQ(name_of_file("Vol. 2/100%25 No. 1.flac"), "100%25 No. 1");
    EXPECT_EQ(name_of_file("file:///music/100%25%20J%C3%B3ga%.flac"), "100% Jóga%");
    EXPECT_EQ(name_of_file("https://me:p@ss@radio.example/a@b?token=1"), "radio.example/a@b");
}

TEST(PlayerTags, AFormatLeavesOutGroupsThatLackATag) {
    const TitleFormat format("[%track%. ][%artist%[ (%album%)]: ]%title% 100#%");
    EXPECT_EQ(format.apply({{"artist", "[A"}, {"title", "%album%"}}), "[A: %album% 100%");
    EXPECT_EQ(format.apply({{"album", "B"}, {"track", "3"}, {"file", "f"}}), "3. f 100%");
    EXPECT_EQ(TitleFormat("%album%").apply({{"name", "Radio"}, {"file", "f"}}), "Radio");
}

}  // namespace
}  // namespace ccb::player
