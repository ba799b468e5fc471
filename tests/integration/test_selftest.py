"""ccbctl selftest, answered by a script that looks at a simulated panel as a user would."""

import json
import os
import re
import select
import signal
import subprocess

import pytest

from harness import PATIENCE, SOURCE, eventually, panel, read_jsonc, read_until

TOYOTA = read_jsonc(SOURCE / "config/examples/toyota-86120-08010.json")["panels"]["front"]
PANELS = {
    "lc75812": panel(outputs={"light": {"port": 3, "mode": "pwm", "level": 30}}, refresh_s=0),
    "lc75818": panel("lc75818", refresh_s=0),
    "lc450210": panel("lc450210", refresh_s=0),
    "lc75711": panel("lc75711", refresh_s=0),
    "lc75853": {**TOYOTA, "refresh_s": 0},
}
NUMERALS = dict(zip("bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg abcdef".split(),
                    "1234567890"))
PROMPT_ENDINGS = (b"[y/n] ", b"press Enter. ", b"you read: ")


def prompts_and_lines(stream):
    line = b""
    while select.select([stream], [], [], PATIENCE)[0]:
        byte = os.read(stream.fileno(), 1)
        if not byte:
            return
        line += byte
        if line.endswith((b"\n", *PROMPT_ENDINGS)):
            yield line
            line = b""


class User:
    """`board` holds what is wrong with the glass and its wiring, which the chip cannot know."""

    def __init__(self, daemon, **board):
        self.daemon = daemon
        self.board = board
        self.darkness_before = None
        self.has_seen_anything = False
        self.contrasts = []

    def darkness(self, seen):
        if "brightness" in seen:
            return -seen["brightness"]
        code = seen["fields"]["CT"]
        return code if self.board.get("reversed") else 63 - code

    def note_darkness(self, seen):
        self.darkness_before = self.darkness(seen)

    def reads(self, seen, question=""):
        if "brightness" in seen:
            return self.on_the_vfd(seen).strip()
        if "text" in seen:
            return seen["text"][:self.board.get("digits")].rstrip()
        area = re.search(r'area "(\w+)"', question)
        return "".join(NUMERALS.get("".join(n for n in "abcdefg" if digit.get(n)), "?")
                       for digit in (seen["areas"][area[1]] if area else seen)["digits"])

    def on_the_vfd(self, seen):
        """The snapshot is of the configured glass, and the board may have another."""
        configured = self.daemon.get("Panel.Settings")["first_grid"]
        by_grid = seen["text"][::-1 if configured == "right" else 1][:self.board.get("digits")]
        return by_grid[::-1 if self.board.get("first_grid", "right") == "right" else 1]

    def is_clear_beside_the_digits(self, seen):
        lit = [*seen["indicators"].values(), *seen.get("areas", {}).get("bar", {}).get("steps", [])]
        return not any(lit)

    def all_dark(self, seen):
        if "segments" in seen:
            return len(seen["segments"]) == 120  # The last two pins serve key rows.
        return "." not in "".join(seen["dots"]) and len(seen["dots"]) >= self.board.get("lines", 0)

    def rom_is_right(self, seen):
        codes = seen["codes"][:12:2]
        return not self.board.get("other_rom") or all(c < 16 or 32 <= c < 127 for c in codes)

    def alphabet_runs(self):
        def at_rest():  # An eye does not see the middle of a step.
            before = self.daemon.snapshot()
            self.daemon.call("Panel.Sync")
            return before["writes"] == self.daemon.snapshot()["writes"] and before["text"]

        first = eventually(at_rest)
        second = eventually(at_rest, lambda now: now and now != first)
        loop = "ABCDEFGHIJKLMNOPQRSTUVWXYZ   " * 2
        return first in loop and second in loop

    def judge(self, question):
        seen = self.daemon.snapshot()
        fields = seen["fields"]
        self.has_seen_anything |= seen["power"] == "on"
        self.contrasts.append(fields.get("CT"))
        for pattern, answer in {
            "supply about": lambda: True,
            "Look at": lambda: self.note_darkness(seen),
            "turned darker": lambda: self.darkness(seen) > self.darkness_before,
            "turned dimmer": lambda: self.darkness(seen) > self.darkness_before,
            "1 at the": lambda: self.on_the_vfd(seen)[-1 if "right" in question else 0] == "1",
            "turned paler": lambda: self.darkness(seen) < self.darkness_before,
            "Is every": lambda: self.all_dark(seen),
            "8s dark": lambda: seen["power"] == "on" and int(re.search(r"\d+", question)[0]) in (
                self.board.get("readable", [60])),
            "anything shown": lambda: self.has_seen_anything,
            "line missing": lambda: len(seen["dots"]) < self.board.get("lines", 0),
            "Does it read": lambda: (self.reads(seen, question)
                                     == re.search(r"read (\w+)", question)[1]),
            "Type what": lambda: self.reads(seen),
            "left end": lambda: fields["SDIR"] == self.board.get("sdir", 0),
            "upper half": lambda: fields["CDIR"] == self.board.get("cdir", 0),
            "four edges": lambda: seen["dots"][1] == "#" + "." * 198 + "#",
            "no shadow": lambda: (fields.get("DR") == self.board.get("dr", fields.get("DR"))
                                  and self.is_clear_beside_the_digits(seen)),
            "there twice": lambda: self.rom_is_right(seen),
            "alphabet": self.alphabet_runs,
            "steady": lambda: not (self.board.get("blinks") and self.board["config"]["refresh_s"]),
            "May the output": lambda: True,
            "should now be": lambda: ("be on" in question) == (
                seen["ports"][2]["duty"] == (0 if self.board.get("active_low") else 100)),
            "each key give": lambda: True,
        }.items():
            if pattern in question:
                said = answer()
                return {True: "y", False: "n", None: ""}.get(said, said)
        raise AssertionError(question)

    def press_a_key(self, process):
        self.daemon.call("Simulator.PressKey", "u", 12)
        # Only a key that is not expected to arrive is given up on.
        patience = 0.3 if self.board.get("no_keys") else PATIENCE
        arrived = select.select([process.stderr], [], [], patience)[0]
        self.daemon.call("Simulator.ReleaseKey", "u", 12)
        eventually(lambda: not self.daemon.get("Keys.Pressed"))
        return arrived

    def run(self):
        process = self.daemon.world.spawn("ccbctl", "--json", "selftest", stdin=subprocess.PIPE,
                                          stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        for line in prompts_and_lines(process.stderr):
            if line.endswith(PROMPT_ENDINGS):
                process.stdin.write(f"{self.judge(line.decode())}\n".encode())
            elif line.startswith(b"Press each") and self.board.get("skips_keys"):
                process.stdin.write(b"\n")
            elif line.startswith(b"Press"):
                arrived = self.press_a_key(process)
                if not arrived or b"each" in line:
                    process.stdin.write(b"\n")
        report = json.loads(process.communicate(timeout=PATIENCE)[0])
        assert process.returncode == (1 if report["causes"] else 0)
        return report


def merged(config, additions):
    return {**config, **{key: merged(config.get(key, {}), value) if isinstance(value, dict)
                         else value for key, value in additions.items()}}


def state(daemon):
    daemon.call("Panel.Sync")
    seen = daemon.snapshot()
    return daemon.objects(), [seen.get(key) for key in ("dots", "segments", "ports", "fields")]


@pytest.mark.parametrize("chip", PANELS)
def test_a_healthy_panel_passes_and_is_left_as_it_was(world, chip):
    daemon = world.start(front=PANELS[chip])
    daemon.ctl("text", "12 34")
    daemon.ctl("power", "off")
    before = state(daemon)
    assert User(daemon).run()["causes"] == []
    assert state(daemon) == before


@pytest.mark.parametrize("chip, quirk, board, setting", [
    ("lc75812", "none", {"other_rom": True}, '"rom": "ascii"'),
    ("lc75812", "none", {"digits": 8}, '"digits": 8'),
    ("lc75812", "none", {"active_low": True}, '"light": {"active_low": true}'),
    ("lc75812", "reads-48-clocks", {"no_keys": True}, '"key_read_clocks": 48'),
    ("lc75812", "wakes-slowly", {}, '"wake_ms": 50'),
    ("lc75812", "writes-move-window", {}, '"shifts": false'),
    ("lc75818", "drops-short-runs", {}, '"runs": false'),
    ("lc75818", "none", {"lines": 8}, '"duty": "1/9"'),
    ("lc75818", "none", {"lines": 9, "panel": {"settings": {"digits": 12, "duty": "1/9"}}},
     '"duty": "1/10"'),
    ("lc75818", "none", {"blinks": True}, '"refresh_s": 0'),
    ("lc75711", "none", {"first_grid": "left"}, '"first_grid": "left"'),
    ("lc75711", "none", {"digits": 10}, '"digits": 10'),
    ("lc75711", "none", {"first_grid": "left", "digits": 12,
                         "panel": {"settings": {"first_grid": "left"}}}, '"digits": 12'),
    ("lc75711", "none", {"other_rom": True}, '"rom": "ascii"'),
    ("lc450210", "none", {"reversed": True}, '"contrast_reversed": true'),
    ("lc450210", "none", {"sdir": 1}, '"reverse_segments": true'),
    ("lc450210", "none", {"cdir": 1}, '"reverse_commons": true'),
    ("lc450210", "none", {"sdir": 1, "cdir": 1}, '"upside_down": true'),
    ("lc450210", "none", {"dr": 0}, '"bias": "1/4"'),
    ("lc75853", "none", {"dr": 1}, '"bias": "1/2"'),
    ("lc75853", "needs-all-transfers", {}, '"send_all": true'),
], ids=lambda value: str(value).strip('"'))
def test_a_wrong_panel_gets_the_setting_that_mends_it(world, chip, quirk, board, setting):
    def test(config, **board):
        daemon = world.start(front=config)
        daemon.excuse_broken_rules = quirk in ("wakes-slowly", "writes-move-window")
        daemon.call("Panel.Sync")
        daemon.call("Simulator.SetQuirk", "s", quirk)
        report = User(daemon, config=config, **board).run()
        daemon.check_and_stop()
        return report

    config = {**PANELS[chip], "refresh_s": 3600, **board.get("panel", {})}
    first = test(config, **board)
    assert setting in json.dumps(first["add"]) and first["causes"]
    assert test(merged(config, first["add"]), **{**board, "no_keys": False})["causes"] == []


IN_AREAS = {**PANELS["lc75853"], "digits": [], "areas": {
    "clock": {"digits": [{"b": 1, "c": 1}, *TOYOTA["digits"][:3]]},
    "station": {"digits": TOYOTA["digits"][3:]}, "bar": {"steps": [2, 3]}}}


def test_what_is_lit_beside_the_patterns_is_no_fault_and_comes_back(world):
    daemon = world.start(front={**PANELS["lc75853"], "areas": {"bar": {"steps": [2, 3]}}})
    daemon.ctl("segments", 84, 63)
    daemon.ctl("indicator", "FM", "on")
    daemon.ctl("bar", 100, "--area", "bar")
    before = state(daemon)
    assert User(daemon).run()["causes"] == []
    assert state(daemon) == before and daemon.get("Segments.Lit") == [63, 84]


def test_digits_that_are_all_in_areas_are_each_asked_for(world):
    report = User(world.start(front=IN_AREAS)).run()
    assert report["causes"] == []
    assert [question for question, _ in report["answers"] if "Does it read" in question] == [
        'Does it read 1234 in the area "clock", from the left?',
        'Does it read 12345 in the area "station", from the left?',
        'Does it read 1088 in the area "clock"?']


@pytest.mark.parametrize("config, remedy", [(IN_AREAS, "--area: clock, station"),
                                            (panel("lc75823"), "ccbctl map")])
def test_text_that_has_no_digits_to_go_to_is_told_where_it_can(world, config, remedy):
    assert remedy in world.start(front=config).ctl("text", "12", status=1)


@pytest.mark.parametrize("chip", ["lc75812", "lc450210"])
@pytest.mark.parametrize("readable, best", [(range(101), 50), (range(41), 20), ([60, 80], 70)])
def test_the_contrast_that_is_proposed_is_the_middle_of_the_good_ones(world, chip, readable, best):
    report = User(world.start(front=PANELS[chip]), readable=readable).run()
    assert report["add"] == {"contrast": best}


def test_it_does_not_pass_without_a_key(world):
    report = User(world.start(front=PANELS["lc75818"]), skips_keys=True).run()
    assert "No key was seen" in str(report["causes"])


def test_a_reversed_contrast_is_never_taken_above_where_it_started(world):
    user = User(world.start(front=PANELS["lc450210"]), reversed=True)
    user.run()
    assert max(user.contrasts) == user.contrasts[0]


@pytest.mark.parametrize("fault, cause", [
    ("ce-open", "check CE, CL and DI"), ("do-stuck-low", "DO stays low"),
    ("do-floating", "DO floats"), ("do-open", "DO is not connected")])
def test_a_wiring_fault_is_named(world, fault, cause):
    daemon = world.start(front=PANELS["lc75818"])
    daemon.excuse_broken_rules = True
    daemon.call("Panel.Sync")
    daemon.call("Simulator.SetFault", "s", fault)
    if fault == "ce-open":
        daemon.call("Simulator.PowerCycle")
    assert cause in str(User(daemon, no_keys=True).run()["causes"])


def test_lines_that_are_not_held_end_it_without_a_question(world):
    daemon = world.start(front=panel(), simulate=False)
    assert "found no GPIO chip" in daemon.ctl("selftest", status=1)


def test_an_interrupt_leaves_the_panel_as_it_was_and_still_reports(world):
    daemon = world.start(front=PANELS["lc450210"])
    before = state(daemon)
    process = world.spawn("ccbctl", "selftest", stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE)
    process.stdin.write(b"perhaps\nY\nyes\n\n")
    read_until(process.stderr, b"darker? [y/n] ")
    assert state(daemon) != before
    process.send_signal(signal.SIGINT)
    assert process.wait(PATIENCE) == 1
    assert b"Is every dot dark? yes" in process.stdout.read()
    assert state(daemon) == before
