"""Gestures, as ccbctl prints them."""

import subprocess

import pytest

from harness import PATIENCE, eventually, panel, read_until

NAMES = {"1": "KEY_POWER", "2": "KEY_VOLUMEUP", "7": "KEY_PLAYPAUSE"}
KNOBS = {"volume": {"a": 12, "b": 13, "keys": ["KEY_VOLUMEDOWN", "KEY_VOLUMEUP"]}}


@pytest.fixture
def front(world):
    """No time runs out here, however slow the test is."""
    return world.start(front=panel(knobs=KNOBS, keys={
        "names": NAMES, "double": ["KEY_PLAYPAUSE"], "double_within_ms": 60000, "long_after_ms": 0,
        "wake_on_key": True}))


def listen(daemon, *options):
    keys = daemon.world.spawn("ccbctl", "keys", "--gestures", *options, stdout=subprocess.PIPE)
    daemon.wait_for_key_listener()
    return keys


def turn(daemon, detents):
    daemon.call("Simulator.TurnKnob", "si", "volume", detents)


def test_a_chord_a_double_click_and_a_push_and_turn_are_one_line_each(front):
    keys = listen(front, "--count", "4")
    front.press(7)
    front.press(1)
    front.release(7)
    front.release(1)
    front.tap(7)
    front.tap(7)
    front.press(1)
    turn(front, -1)
    front.release(1)
    front.tap(2)
    assert keys.communicate(timeout=PATIENCE)[0].decode().splitlines() == [
        "KEY_POWER+KEY_PLAYPAUSE chord", "KEY_PLAYPAUSE double", "KEY_POWER+volume turn -1",
        "KEY_VOLUMEUP click"]


def test_a_spin_is_its_first_detent_and_then_a_count(front):
    keys = listen(front)
    turn(front, 40)
    counts = []
    while sum(counts) < 40:
        counts.append(int(read_until(keys.stdout).removeprefix("volume turn ")))
    assert counts[0] == 1 and sum(counts) == 40 and len(counts) < 40


@pytest.mark.parametrize("use, name", [(lambda daemon: daemon.tap(1), "KEY_POWER"),
                                       (lambda daemon: turn(daemon, 1), "volume")])
def test_what_wakes_the_panel_does_nothing_else(front, use, name):
    keys = listen(front, "--count", "2")
    front.ctl("power", "sleep")
    use(front)
    eventually(lambda: front.snapshot()["power"] == "on")
    front.tap(2)
    assert keys.communicate(timeout=PATIENCE)[0].decode() == f"{name} wake\nKEY_VOLUMEUP click\n"


def test_a_key_that_is_held_through_a_fault_does_not_click(front):
    gesture = front.signals("Gesture")
    front.press(1)
    front.call("Simulator.SetFault", "s", "dead")
    eventually(lambda: not front.get("Panel.Online"))
    turn(front, 1)
    assert gesture() == ("volume", "turn", 1)


def test_a_double_click_for_an_unknown_key_is_refused(world):
    world.write_config(front=panel(keys={"names": NAMES, "double": ["KEY_PLAY"]}))
    assert 'no key is named "KEY_PLAY"' in world.run("ccbd", "--check", "--config", "ccbd.json",
                                                     status=78)


def test_a_knob_whose_name_would_garble_its_gestures_is_warned_of(world):
    world.write_config(front=panel(knobs={"main volume": KNOBS["volume"]}))
    assert "scripts will misread its gestures" in world.check_config()
