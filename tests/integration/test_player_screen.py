"""What ccbd-player shows on each kind of glass."""

import pytest

from harness import CcbdPlayer, Mpd, eventually, example, panel
from harness.screens import shows


@pytest.fixture
def mpd(world):
    """It is paused a quarter of the way through, so that the screen stands still."""
    made = Mpd(world)
    made.mpc("volume", 50)
    made.play("a.wav", "Go", "Moby", "Play")
    made.mpc("pause")
    made.mpc("seek", "1:15")
    return made


@pytest.mark.parametrize("config, time_line, volume", [
    (panel(), "⏸ 1:15 ━╸────", "Vol  80 ━━━━─"),
    (panel("lc75818"), "⏸ 1:15 ━━╸──────", "Vol  80 ━━━━━━╸─"),
    (example("lc75711"), "⏸ 1:15 ╸──", " Vol  80"),
    (example("kenwood-kdc-mp6090r"), "⏸ 1:15 ━╸───", "Vol  80 ━━━╸"),
], ids=["13", "16", "vfd", "matrix"])
def test_in_one_row_the_title_and_the_time_take_turns(world, mpd, config, time_line, volume):
    daemon = world.start(front=config)
    CcbdPlayer(world)
    shows(daemon, "⏸ Moby - G.?")
    daemon.ctl("next")
    shows(daemon, time_line)
    mpd.mpc("volume", 80)
    shows(daemon, volume)


def dots_of(daemon, *messages):
    """What these commands of ccbctl's draw on the panel named model."""
    daemon.ctl("--panel", "model", "clear")
    for number, (command, *arguments) in enumerate(messages):
        name = ["--id", f"m{number}"] if command == "bar" else [f"m{number}"]
        daemon.ctl("--panel", "model", command, *name, *arguments)
    return daemon.snapshot("model")["dots"]


def draws(daemon, *messages):
    wanted = dots_of(daemon, *messages)
    eventually(lambda: daemon.snapshot()["dots"], wanted.__eq__)


@pytest.mark.parametrize("config", [
    panel("lc450210"), example("now-playing"), panel("lc450210", settings={"text_rows": 3}),
], ids=["plain", "areas", "three rows"])
def test_a_title_that_needs_large_letters_takes_all_rows(world, mpd, config):
    daemon = world.start(front=config, model=panel("lc450210", 40))
    CcbdPlayer(world)
    mpd.play("b.wav", "夜曲")
    draws(daemon, ("show", "--size", "large", "夜曲"))


def test_two_rows_have_it_all_at_once(world, mpd):
    daemon = world.start(front=panel("lc450210"), model=panel("lc450210", 40))
    CcbdPlayer(world)
    draws(daemon, ("show", "--row", 1, "Moby - Go"),
          ("bar", "--row", 2, "--bar-style", "slim", "--label", "⏸ 1:15 ", 25))


def test_every_area_is_filled(world, mpd):
    areas = {"state": {"row": 1, "width": 2}, "title": {"row": 1, "column": 3, "width": 10},
             "artist": {"row": 1, "column": 13, "width": 10}, "volume": {"row": 1, "column": 31},
             "elapsed": {"row": 2, "width": 6}, "progress": {"row": 2, "column": 8}}
    daemon = world.start(front=panel("lc450210", areas=areas),
                         model=panel("lc450210", 40, areas=areas))
    CcbdPlayer(world)
    draws(daemon, ("show", "--area", "state", "⏸"), ("show", "--area", "title", "Go"),
          ("show", "--area", "artist", "Moby"),
          ("show", "--area", "volume", "--align", "center", "Vol  50"),
          ("show", "--area", "elapsed", "--align", "right", "1:15"),
          ("bar", "--area", "progress", "--bar-style", "slim", 25))


def test_the_title_keeps_clear_of_a_clock_and_takes_a_format(world, mpd):
    daemon = world.start(front=panel("lc75818", areas={"clock": {"column": 12}},
                                     indicators={"pause": {"digit": 1, "dot": 1}}))
    CcbdPlayer(world, "--format", "[%name%: ]%title% #[%album%#]")
    shows(daemon, r"Go \[Play\]  \d\d:\d\d")


def test_the_hondas_clock_has_twelve_hours_as_its_first_digit_is_a_1(world, mpd):
    honda = example("honda-accord")
    honda["areas"]["volume"] = honda["areas"].pop("ring")
    daemon = world.start(front=honda)
    mpd.mpc("stop")
    hour = int(world.run("date", "-u", "+%H"))
    CcbdPlayer(world, env={"TZ": f"XXX{hour - 22}"})  # It is 22 o'clock there, or soon 23.

    def areas():
        return daemon.snapshot()["areas"]

    eventually(lambda: sum(areas()["volume"]["steps"]) == 12)
    tens, ones = ({name for name, on in digit.items() if on}
                  for digit in areas()["clock"]["digits"][:2])
    assert tens == {"b", "c"} and ones - {"colon"} in (set("abcdef"), set("bc"))
    mpd.mpc("play")
    eventually(lambda: daemon.get("Panel.Text") == "Moby - Go")
