"""Odd digits, meters and knobs."""

import io
import json
import subprocess

import pytest
from PIL import Image

from harness import PATIENCE, SOURCE, eventually, panel, read_jsonc

HONDA = SOURCE / "config/examples/honda-accord.json"
KNOB = {"a": 20, "b": 21, "keys": ["down", "up"]}


@pytest.fixture
def honda(world):
    return world.start("--simulate", "--config", HONDA)


def test_the_honda_example_has_every_segment_of_its_map():
    def numbers(value):
        items = value.values() if isinstance(value, dict) else value
        return {value} if isinstance(value, int) else set().union(*map(numbers, items))

    front = read_jsonc(HONDA)["panels"]["front"]
    own = [front["areas"][name] for name in ("clock", "small", "ring")]
    assert numbers([front["digits"], front["indicators"], own]) == set(range(1, 157)) - {
        142, 148, 151}


def test_the_honda_shows_a_clock_text_and_a_ring_at_once(honda):
    honda.ctl("text", "FM  N")
    honda.ctl("show", "time", "--area", "clock", "11:17")
    honda.ctl("bar", 25, "--id", "volume", "--area", "ring")
    labels = ([9, 5, 4, 0, 152, 151, 146, 143, 142]  # As on Roger Cheng's map.
              + [21, 15, 16, 17] + [28, 29, 30, 33, 37] + [88, 89, 94, 97]
              + [68, 65, 64, 67, 70, 73])
    assert honda.snapshot()["segments"] == sorted(label + 1 for label in labels)


def test_a_message_without_a_place_leaves_the_other_areas_alone(honda):
    honda.ctl("show", "time", "--area", "clock", "09:05")
    before = honda.snapshot()["areas"]
    honda.ctl("show", "pop-up", "--priority", 9, "88888888")
    assert honda.snapshot()["areas"] == before
    assert before["clock"]["digits"][0] == {"b": False, "c": False}


def test_the_hondas_clock_has_no_tens_of_2_and_says_so(honda):
    honda.ctl("show", "time", "--area", "clock", "23:15")
    lit = [[name for name, on in digit.items() if on]
           for digit in honda.snapshot()["areas"]["clock"]["digits"]]
    assert lit == [[], ["g"], ["g"], ["g"]]


def test_a_meter_takes_bars_alone_and_areas_say_what_they_are(honda):
    assert "is a meter" in honda.ctl("text", "--area", "ring", "x", status=1)
    areas = honda.get("Panel.Areas")
    assert (areas["ring"], areas["clock"]) == ({"steps": 24}, {"digits": 4})


def test_several_bits_light_for_one_stroke_or_step(world):
    daemon = world.start(front=panel("lc75823", digits=[{"b": [1, 2], "c": 3}],
                                     areas={"m": {"steps": [[4, 5], 6]}}))
    daemon.ctl("text", "1")
    daemon.ctl("bar", 50, "--id", "m", "--area", "m")
    assert daemon.snapshot()["segments"] == [1, 2, 3, 4, 5]


def test_view_and_screenshot_draw_areas_and_name_lit_indicators(honda, world):
    def ink():
        honda.ctl("screenshot", "s.png")
        image = Image.open(io.BytesIO((world.directory / "s.png").read_bytes())).convert("L")
        return sum(image.histogram()[:80])

    inks = [ink()]
    for command in (["bar", 25, "--area", "ring", "--id", "a"], ["indicator", "TRACK", "on"],
                    ["show", "b", "--area", "clock", "1"]):
        honda.ctl(*command)
        inks.append(ink())
    assert inks == sorted(set(inks))
    view = honda.ctl("view")
    assert "│ring " in view and "│█ █ █ █ █ █  " in view and "[TRACK]" in view


@pytest.mark.parametrize("chip, steps", [("lc75812", 4), ("lc450210", 2), ("lc75823", 1)])
def test_a_knob_gives_a_press_and_a_release_for_each_detent(world, chip, steps):
    daemon = world.start(front=panel(chip, knobs={"volume": {**KNOB, "steps": steps}},
                                     keys={"wake_on_key": True}))
    daemon.ctl("power", "sleep")
    events = world.spawn("ccbctl", "--json", "keys", "--count", "6", stdout=subprocess.PIPE)
    daemon.wait_for_key_listener()
    for detents in 2, -1:
        daemon.busctl("call", "Simulator", "TurnKnob", "si", "volume", detents)
    assert [(event["name"], event["action"], event["number"]) for event in map(
        json.loads, events.communicate(timeout=PATIENCE)[0].splitlines())] == [
        (name, action, 0) for name in ("up", "up", "down") for action in ("press", "release")]
    assert daemon.get("Panel.Power") == "on"
    assert daemon.get("Keys.Knobs") == {"volume": ["down", "up"]}


def test_a_knob_without_its_lines_is_logged_once(world):
    device = world.directory / "gpiochip"
    front = panel(knobs={"volume": KNOB})
    front["gpio"]["chip"] = str(device)
    daemon = world.start(front=front, simulate=False)
    # The knob tries again just before its panel, whose fault tells what the last attempt found.
    device.touch()
    eventually(lambda: "cannot open" in daemon.get("Panel.Fault"))
    device.unlink()
    eventually(lambda: "found no GPIO chip" in daemon.get("Panel.Fault"))
    assert daemon.log().count("the knob volume") == 1
    assert "the knob volume is not read: found no GPIO chip" in daemon.log()
