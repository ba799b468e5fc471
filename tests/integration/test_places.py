"""Places, areas and bars, from busctl and ccbctl."""

import io
import json
import subprocess

import jeepney
import pytest
from PIL import Image

from harness import PATIENCE, eventually, example, panel

AREAS = {"clock": {"column": 12, "width": 5}, "title": {"width": 10}}


@pytest.fixture
def shared(world):
    return world.start(front=panel("lc75818", areas=AREAS))


def test_busctl_places_text_and_bars(shared):
    shared.busctl("call", "Panel", "Show", "ssa{sv}", "c", "12:34", 1, "area", "s", "clock")
    shared.busctl("call", "Panel", "ShowBar", "ssda{sv}", "b", "Ж", 50, 2,
                  "column", "y", 2, "width", "x", 6)
    assert shared.text() == " Ж██▋      12:34"


def test_the_areas_are_a_property_and_in_the_status(shared):
    clock = {"column": 12, "row": 1, "width": 5, "height": 1}
    assert shared.get("Panel.Areas")["clock"] == clock
    assert json.loads(shared.ctl("--json", "status"))["front"]["areas"]["clock"] == clock
    assert "title: column 1, row 1, width 10, height 1" in shared.ctl("status")


@pytest.mark.parametrize("words", [["text", "x"], ["text"], ["bar", "5"]], ids=" ".join)
@pytest.mark.parametrize("place, cause", [
    (["--area", "clok"], "this panel has clock, title"), (["--area", ""], 'no area ""'),
    (["--column", 17], "1 to 16"), (["--row", 2], "must be 1, not 2")], ids=str)
def test_a_wrong_place_is_refused_with_what_is_valid(shared, words, place, cause):
    assert cause in shared.ctl(*words, *place, status=1)


def test_an_area_off_the_glass_is_refused_at_its_line(world):
    world.write_config(front=panel(areas=AREAS))
    assert ("panels.front.areas.clock: from column 12, the width must be 1 to 2, not 5"
            in world.run("ccbd", "--check", "--config", "ccbd.json", status=78))


def test_each_place_times_out_on_its_own(shared):
    shared.ctl("text", "0123456789abcdef")
    shared.ctl("show", "a", "stays", "--area", "clock")
    shared.ctl("show", "b", "goes", "--area", "title", "--timeout-ms", 50)
    eventually(lambda: shared.text() == "0123456789astays")


def test_a_picture_is_fitted_to_its_place(world):
    daemon = world.start(front=panel("lc450210", areas={"icon": {"column": 3, "row": 2}}))
    square = io.BytesIO()
    Image.new("L", (32, 32)).save(square, "PNG")
    arguments = ["image", "--area", "icon"]
    assert "its place 190x8" in daemon.ctl(*arguments, input=square.getvalue(), status=1)
    daemon.ctl(*arguments, "--fit", input=square.getvalue())
    assert daemon.snapshot()["dots"] == ["." * 200] * 8 + ["." * 10 + "#" * 8 + "." * 182] * 8


def test_a_bar_reaches_the_last_dot_after_a_label_of_any_width(world):
    daemon = world.start(front=panel("lc450210", settings={"text_rows": 1}))
    daemon.ctl("bar", 50, "--label", "音量")
    assert daemon.snapshot()["dots"][15][32:] == "#" * 84 + "." * 84


def test_a_screen_from_a_pipe_has_a_line_for_each_row(world):
    daemon = world.start(front=panel("lc450210"))
    stream = world.spawn("ccbctl", "text", "--screen", stdin=subprocess.PIPE)
    for sent, shown in [(b"a\r\nb\r\n", "a\nb"), (b"\nd\n", "\nd"), (b"e\n\f", "e"),
                        (b"\ff\ng\n", "f\ng"), (b"h\f", "h")]:
        stream.stdin.write(sent)
        eventually(lambda: daemon.get("Panel.Text") == shown)
    stream.communicate(b"last", PATIENCE)
    assert daemon.get("Panel.Text") == "last"
    daemon.ctl("text", input=b"one\ntwo\n")
    assert daemon.get("Panel.Text") == "two"


def test_places_and_bars_survive_a_restart_and_follow_their_area(world):
    def start(**areas):
        daemon = world.start(front=panel("lc75818", areas=areas), env=world.keep_state)
        daemon.call("Panel.Sync")
        return daemon

    first = start(bar={"width": 2}, gone={"column": 10, "width": 1})
    first.ctl("bar", 50, "--id", "b", "--area", "bar")
    first.ctl("show", "c", "12", "--column", 13, "--align", "right")
    first.ctl("show", "d", "x", "--area", "gone")
    assert first.text() == "█        x    12"
    first.check_and_stop()
    assert start(bar={"column": 2, "width": 6}).text() == " ███          12"


def test_measure_tells_what_fits_and_what_is_large(world):
    honda = example("honda-accord")
    daemon = world.start(front=panel(first_line=40), dots=panel("lc450210", 50), honda=honda)

    def findings(name, text, **options):
        typed = {key: ("s", value) for key, value in options.items()}
        found = daemon.call("Panel.Measure", "sa{sv}", text, typed, name=name)[0]
        return {key for key, holds in found.items() if holds}

    assert findings("front", "x" * 13) == {"fits"}
    assert findings("front", "x" * 14) == findings("front", "夜" * 14, size="auto") == set()
    assert findings("honda", "12:59", area="clock") == {"fits"}
    assert findings("honda", "20:00", area="clock") == set()
    assert findings("dots", "Größe", size="auto") == findings("dots", "夜曲") == {"fits"}
    assert findings("dots", "夜曲", size="auto") == {"fits", "large"}
    assert findings("dots", "x" * 30, size="large") == {"large"}
    assert daemon.text() == ""
    with pytest.raises(jeepney.DBusErrorResponse, match="limited to 512 bytes"):
        findings("front", "x" * 513)
