"""ccbctl map, answered by a user who looks at the simulated glass."""

import json
import os
import pty
import signal
import subprocess

import pytest

from harness import PATIENCE, eventually, panel, read_until

GLASS = {3: "1b", 4: "1 C", 5: "2dp", 9: "DISC IN", 10: "DISC IN"}


def begin(world):
    return world.spawn("ccbctl", "map", "--config", "ccbd.json", stdin=subprocess.PIPE,
                       stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def answer(session, prompt, text):
    said = read_until(session.stderr, prompt.encode())
    session.stdin.write(text.encode() + b"\r\n")
    return said


def describe(daemon, session, segments):
    for segment in segments:
        read_until(session.stderr, f"D{segment} of 126: ".encode())
        named = {each for each in GLASS if each < segment}
        eventually(lambda: set(daemon.snapshot()["segments"]) == named | {segment})
        session.stdin.write(GLASS.get(segment, "").encode() + b"\n")


def test_a_map_survives_a_kill_and_ends_in_a_working_configuration(world):
    daemon = world.start(front=panel("lc75853", digits=[{"a": 1}], indicators={"old": 2}))
    daemon.ctl("text", "8")
    daemon.ctl("indicator", "old", "on")
    session = begin(world)
    describe(daemon, session, range(1, 5))
    read_until(session.stderr, b"D5 of 126: ")
    session.kill()

    session = begin(world)
    said = answer(session, "D5 of 126: ", "1b")
    assert "Skipping D121 to D123: pin S41 serves as key row 1" in said
    assert "1b is already D3" in answer(session, "D5 of 126: ", "typo")
    answer(session, "D6 of 126: ", "/back")
    describe(daemon, session, range(5, 121))
    for key, name in (25, "KEY_POWER"), (7, "band"):
        read_until(session.stderr, b"Enter here to finish.\n")
        daemon.tap(key)
        answer(session, f"KD{key} (Enter to skip): ", "two words")
        assert "one word" in answer(session, "skip): ", name)
    answer(session, "to finish.\n", "")
    printed = session.communicate(timeout=PATIENCE)[0]

    assert json.loads(printed)["panels"]["front"] == panel(
        "lc75853", digits=[{"b": 3, "c": 4}, {"dp": 5}], indicators={"DISC IN": [9, 10]},
        keys={"names": {"7": "band", "25": "KEY_POWER"}})
    daemon.check_and_stop()
    (world.directory / "new.json").write_bytes(printed)
    world.run("ccbd", "--check", "--config", "new.json")
    mapped = world.start("--config", "new.json", "--simulate")
    mapped.ctl("text", "1 .")
    assert mapped.snapshot()["segments"] == [3, 4, 5]


def test_an_interrupted_map_puts_the_panel_back_and_prints_what_it_has(world):
    daemon = world.start("--simulate", "bu97530")
    daemon.ctl("indicator", "mute", "on")
    before = daemon.snapshot()["segments"]
    session = begin(world)
    assert "D4 of" not in answer(session, "D5 of 360: ", "1a"), "pin S1 is a port"
    read_until(session.stderr, b"D6 of 360: ")
    session.send_signal(signal.SIGINT)
    (world.directory / "new.json").write_bytes(session.stdout.read())
    assert daemon.snapshot()["segments"] == before
    assert '{"a": 5}' in (world.directory / "new.json").read_text()
    world.run("ccbd", "--check", "--simulate", "--config", "new.json")


def test_a_partial_map_keeps_the_rest_of_the_glass_and_wakes_the_panel(world):
    daemon = world.start(front=panel("lc75823", digits=[{"a": 1, "b": 7, "c": 8}],
                                     indicators={"x": 9}))
    daemon.ctl("power", "sleep")
    printed = daemon.ctl("map", "--config", "ccbd.json", input=b"\n1b\n")
    front = json.loads(printed)["panels"]["front"]
    assert (front["digits"], front["indicators"]) == ([{"b": 2, "c": 8}], {"x": [9]})
    assert daemon.snapshot()["power"] == "on"


def test_tied_strokes_areas_and_steps_and_answers_that_are_taken_back(world):
    world.start(front=panel("lc75823"))
    session = begin(world)
    answer(session, "D1 of 156: ", "1i 2l")
    assert "of one digit" in answer(session, "D1 of 156: ", "1i 1l")
    assert "i and l of digit 1" in answer(session, "D2 of 156: ", "1a")
    for segment, text in enumerate(["+1a", "@clock 2b c", "@ring 2", "@ring 1", "@ring +1"], 3):
        answer(session, f"D{segment} of 156: ", text)
    assert "[4% answered]" in answer(session, "D8 of 156: ", "/back 2")
    answer(session, "D2 of 156: ", "1a")
    answer(session, "D8 of 156: ", "typo")
    session.communicate(b"/quit\n", PATIENCE)
    printed = world.run("ccbctl", "map", "--config", "ccbd.json", "--again", 8, input=b"FM\n")
    assert json.loads(printed)["panels"]["front"] == panel(
        "lc75823", digits=[{"i": 1, "l": 1, "a": [2, 3]}], indicators={"FM": [8]},
        areas={"clock": {"digits": [{}, {"b": 4, "c": 4}]}, "ring": {"steps": [[6, 7], 5]}})


@pytest.mark.parametrize("slip, hint", [
    ("2hh", "as in 2h"), ("2il", "2i 2l"), ("2abcd", "as in 2h"), ("33a", "far from any"),
    ("@vol", "@volume 7"), ("help", "/help"), ("3colo", "as in 2h"),
    ("\033[A", "Arrow keys"), ("2a\033[D1", "Arrow keys")])
def test_a_near_miss_is_queried_and_not_stored(world, slip, hint):
    world.start(front=panel("lc75823"))
    session = begin(world)
    answer(session, "D1 of 156: ", slip)
    assert hint in answer(session, "D1 of 156: ", "1a")
    front = json.loads(session.communicate(timeout=PATIENCE)[0])["panels"]["front"]
    assert (front["digits"], front["indicators"]) == ([{"a": 1}], {})


def test_a_script_is_not_queried_about_what_real_glass_has(world):
    daemon = world.start(front=panel("lc75823"))
    printed = daemon.ctl("map", "--config", "ccbd.json", input=b"2ch\nA\n5.1\n11a\nDISC 1\n")
    front = json.loads(printed)["panels"]["front"]
    assert front["indicators"] == {"2ch": [1], "A": [2], "5.1": [3], "DISC 1": [5]}
    assert front["digits"][10] == {"a": 4}


def test_at_a_terminal_any_doubt_is_queried_and_a_guess_takes_only_yes_or_no(world):
    world.start(front=panel("lc75823"))
    keyboard, terminal = pty.openpty()
    session = world.spawn("ccbctl", "map", "--config", "ccbd.json", stdin=terminal,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    typed = ["A", "A", "vol 7", "@volume 1", "@volme 2", *(f"1{each}" for each in "abcdefg"), "2a",
             "yse", "", "n", "/back", "2a", "y", "/quit"]
    os.write(keyboard, "".join(f"{line}\n" for line in typed).encode())
    printed, said = session.communicate(timeout=PATIENCE)
    for fd in keyboard, terminal:
        os.close(fd)
    assert (said.count(b"type it again"), said.count(b"Answer y or n")) == (3, 2)
    assert json.loads(printed)["panels"]["front"] == panel(
        "lc75823", indicators={"A": [1]}, areas={"volume": {"steps": [2]}},
        digits=[dict(zip("abcdefg", range(first, 99))) for first in (3, 10)])


def test_it_ends_with_what_is_incomplete_and_a_script_passes_through_its_guesses(world):
    world.start(front=panel("lc75823"))
    answers = [f"1{stroke}" for stroke in "abcdefg"] + ["2a", "", "", "2d", "2e", "2f", "2g"]
    printed, said = begin(world).communicate("\n".join([*answers, "@vu 2\n"]).encode(), PATIENCE)
    assert json.loads(printed)["panels"]["front"]["digits"][1] == dict(a=8, d=11, e=12, f=13, g=14)
    assert b"[y/n]" in said and said.decode().splitlines()[-3:] == [
        "  digit 2 lacks b and c", '  "vu" lacks step 1',
        "  bits without an answer: 141, from D16 on"]


def test_beside_a_matrix_only_the_icons_are_asked_about(world):
    matrix = {"first": 1, "width": 60, "height": 7, "across": 8, "down": 1, "cell_width": 5}
    daemon = world.start(front=panel("lc75808", matrix=matrix))
    printed = daemon.ctl("map", "--config", "ccbd.json", input=b"CD\n\nFM\n")
    assert json.loads(printed)["panels"]["front"] == panel(
        "lc75808", matrix=matrix, indicators={"CD": [8], "FM": [24]})
