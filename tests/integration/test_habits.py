"""Pages, notices, the greeting, large text, slim bars, moving indicators and the light."""

import shutil
import subprocess

import pytest

from harness import PATIENCE, SOURCE, decoded, eventually, panel

HOUR = 3_600_000
CLOCK = [{**dict(zip("abcdefg", range(first, first + 7))), **marks}
         for first, marks in [(1, {}), (8, {"colon": 40}), (15, {}), (22, {})]]


def page(daemon, name):
    daemon.ctl("show", name, "--turn-ms", HOUR, name.title())


def test_pages_a_notice_and_whose_turn_it_is_survive_a_restart(world):
    daemon = world.start(front=panel(), env=world.keep_state)
    for name in "one", "two", "three":
        page(daemon, name)
    daemon.ctl("next")
    daemon.ctl("power", "off")
    daemon.ctl("show", "door", "--passes", 1, "Door")
    daemon.check_and_stop()

    daemon = world.start(front=panel(), env=world.keep_state)
    hidden = daemon.signals("Hidden")
    assert daemon.get("Panel.Text") == "Door"
    daemon.ctl("power", "on")
    assert hidden() == ("door", "passes")
    eventually(lambda: daemon.text() == "Two")
    daemon.ctl("next")
    assert daemon.text() == "Three"


def test_saved_pages_and_notices_open_whole(world):
    shutil.copy(SOURCE / "tests/data/state-v1-pages.json", world.directory / "front.state.json")
    daemon = world.start(front=panel("lc450210", greeting="Hello"), env=world.keep_state)
    hidden = daemon.signals("Hidden")
    assert daemon.get("Panel.Text") == "Door"
    daemon.ctl("power", "on")
    assert hidden() == ("door", "passes")
    daemon.call("Panel.Sync")
    assert daemon.get("Panel.Text") == "12:34" and len({y for _, y in daemon.dark_dots()}) > 8
    daemon.ctl("next")
    assert {y for _, y in daemon.dark_dots()} == {11, 12, 13}


def test_hidden_says_why_each_message_went(world):
    daemon = world.start(front=panel("lc75818"))
    hidden = daemon.signals("Hidden")
    daemon.ctl("show", "a", "Replaced")
    daemon.ctl("show", "a", "--timeout-ms", 10, "Brief")
    assert hidden() == ("a", "timeout")
    daemon.ctl("hide", "never shown")
    daemon.ctl("show", "b", "Hidden")
    daemon.ctl("hide", "b")
    assert hidden() == ("b", "hide")
    daemon.ctl("show", "c", "--while-connected", input=b"Tied\n")
    assert hidden() == ("c", "disconnect")
    daemon.ctl("text", "Base")
    daemon.ctl("clear")
    assert hidden() == ("", "clear")
    daemon.ctl("show", "d", "--column", 15, "Far")
    world.write_config(front=panel("lc75812"))
    daemon.reload()
    assert hidden() == ("d", "reload")


def test_wait_ends_with_the_reason_or_fails_when_ccbd_stops(daemon, world):
    assert daemon.ctl("show", "a", "--timeout-ms", 1, "--wait", "Brief") == "timeout\n"
    assert daemon.ctl("bar", "--id", "a", "--passes", 1, "--wait", input=b"5\n") == "passes\n"
    waiter = world.spawn("ccbctl", "show", "b", "--wait", "Stays", stderr=subprocess.PIPE)
    eventually(lambda: daemon.text() == "Stays")
    daemon.ctl("show", "c", "--timeout-ms", 1, "--wait", "Another")
    assert waiter.poll() is None
    daemon.check_and_stop()
    assert b"ccbd has stopped" in waiter.communicate(timeout=PATIENCE)[1]


def test_a_greeting_outlives_a_restart_but_not_the_first_message(world):
    def restarted():
        for earlier in world.daemons:
            earlier.check_and_stop()
        daemon = world.start(front=panel(greeting="Starting"), env=world.keep_state)
        daemon.call("Panel.Sync")
        return daemon

    assert restarted().text() == "Starting"
    daemon = restarted()
    daemon.ctl("show", "late", "--column", 99, "Refused", status=1)
    assert daemon.text() == "Starting"
    daemon.ctl("show", "clock", "--column", 9, "12:34")
    assert daemon.text() == "        12:34"
    daemon.ctl("hide", "clock")
    assert restarted().text() == ""


def rows_with_ink(daemon, *arguments):
    daemon.ctl("text", "--scroll", "none", *arguments)
    return {y for _, y in daemon.dark_dots()}


def test_a_large_clock_stands_across_both_rows_and_only_in_its_place(world):
    daemon = world.start(front=panel("lc450210"))
    assert rows_with_ink(daemon, "--size", "large", "--column", 21, "12:34") == set(range(1, 14))
    assert min(x for x, _ in daemon.dark_dots()) >= 100
    assert max(rows_with_ink(daemon, "--size", "large", "--row", 1, "12:34")) < 8


@pytest.mark.parametrize("title", ["周杰倫 – 晴天", "방탄소년단", "สวัสดี", "أم كلثوم"])
def test_auto_shows_a_title_as_a_tall_row_does_where_the_small_fonts_lack_it(world, title):
    daemon = world.start(front=panel("lc450210"),
                         tall=panel("lc450210", 10, settings={"text_rows": 1}))
    daemon.call("Panel.SetText", "s", title, name="tall")
    daemon.call("Panel.Show", "ssa{sv}", "", title, {"size": ("s", "auto")})
    assert daemon.snapshot()["dots"] == daemon.snapshot("tall")["dots"]
    daemon.call("Panel.Show", "ssa{sv}", "", "Dvořák, Ёлка", {"size": ("s", "auto")})
    assert max(y for _, y in daemon.dark_dots()) < 8


@pytest.mark.parametrize("chip, width, top", [("lc450210", 200, 11), ("lc75711", 80, 2)])
def test_a_slim_bar_lies_on_a_track_of_its_whole_length(world, chip, width, top):
    daemon = world.start(front=panel(chip))
    daemon.ctl("bar", 15, "--bar-style", "slim", "--size", "large")
    assert daemon.dark_dots() == {(x, top + 1) for x in range(width)} | {
        (x, y) for x in range(width * 15 // 100) for y in (top, top + 2)}


def test_an_indicator_runs_through_its_frames_and_stands_at_the_exit(world):
    disc = {"frames": [[], [8, 9], [16], 24], "step_ms": 10}
    daemon = world.start("--trace", "t.vcd", front=panel("lc75823", indicators={"disc": disc}))
    assert daemon.get("Panel.Indicators") == {"disc": False}
    daemon.ctl("indicator", "disc", "on")
    for frame in [8, 9], [16], [24], []:
        eventually(lambda: daemon.snapshot()["segments"] == frame)
    daemon.check_and_stop()
    assert decoded(world, "t.vcd", "--chip", "lc75823")[-1]["segments"] == [8, 9]


@pytest.mark.parametrize("chip", ["lc75812", "lc75710"])
def test_an_indicator_of_a_character_chip_blinks(world, chip):
    daemon = world.start(front=panel(chip, indicators={
        "rec": {"frames": [{"digit": 2, "dot": 1}, []], "step_ms": 30}}))
    daemon.ctl("indicator", "rec", "on")
    for lit in True, False, True:
        eventually(lambda: daemon.snapshot()["indicators"] == {"rec": lit})


def test_the_hours_of_a_segment_clock_blink_without_their_colon(world):
    daemon = world.start(front=panel("lc75823", digits=CLOCK))
    daemon.ctl("text", "11:11")
    daemon.ctl("show", "hours", "--width", 2, "--blink-ms", 30, "--steady-marks", "11:")
    eventually(lambda: daemon.snapshot()["segments"] == [16, 17, 23, 24, 40])
    eventually(lambda: daemon.snapshot()["segments"] == [2, 3, 9, 10, 16, 17, 23, 24, 40])


def test_a_light_takes_its_exit_level_and_comes_back_as_it_was(world):
    front = panel("lc75824", outputs={"light": {"port": 1, "exit_level": 0}})
    daemon = world.start("--trace", "t.vcd", front=front, env=world.keep_state)
    daemon.ctl("output", "light", "on")
    daemon.check_and_stop()
    levels = [1 in each["segments"] for each in decoded(world, "t.vcd", "--chip", "lc75824")]
    assert levels[-2:] == [True, False]
    assert world.start(front=front, env=world.keep_state).get("Outputs.Levels") == {"light": 100}


def test_a_message_with_wake_counts_as_use(world):
    light = {"port": 1, "level": 100, "idle": {"after_s": 1, "level": 0}}
    daemon = world.start("--trace", "t.vcd", front=panel(
        "lc75824", digits=[{"g": 20}], outputs={"light": light}, keys={"wake_on_key": True}))
    daemon.call("Panel.Sync")
    eventually(lambda: daemon.snapshot()["ports"][0]["duty"] == 0)
    daemon.ctl("power", "sleep")
    daemon.ctl("show", "plain", "")
    assert daemon.get("Panel.Power") == "sleep"
    daemon.call("Panel.Show", "ssa{sv}", "bell", "-", {"wake": ("b", True)})
    assert daemon.snapshot()["power"] == "on"
    daemon.check_and_stop()
    assert [1, 20] in [each["segments"] for each in decoded(world, "t.vcd", "--chip", "lc75824")]
