"""ccbctl map's guesses, put to an honest user. The daemon has no map, and the user knows no D
number: a table stands for the glass, and turns the chip's outputs into things to see."""

import json
import os
import random
import re
import select
import subprocess

from harness import PATIENCE, SOURCE, eventually, panel, read_jsonc

FOURTEEN = "a b c d e f g1 g2 h i j k l m".split()
HALVES = {bar: {f"{bar}1", f"{bar}2"} for bar in "adg"}
# A place in a drawn shape, by row and column, that only this stroke has.
INK = {"a1": (0, 1), "a2": (0, 5), "f": (1, 0), "h": (1, 1), "i": (1, 3), "j": (1, 5), "b": (1, 6),
       "g1": (3, 1), "g2": (3, 5), "colon": (3, 7), "e": (5, 0), "k": (5, 1), "l": (5, 3),
       "m": (5, 5), "c": (5, 6), "d1": (6, 1), "d2": (6, 5), "dp": (6, 7)}


def things_by_bit(front):
    """(area, number, stroke) for digits, (area, number, "") for steps, and indicators' names."""
    things = {}

    def add(bits, thing):
        for bit in [bits] if isinstance(bits, int) else bits:
            things.setdefault(bit, set()).add(thing)

    for area, group in [("", front), *front.get("areas", {}).items()]:
        for number, digit in enumerate(group.get("digits", []), 1):
            for stroke, bits in digit.items():
                add(bits, (area, number, stroke))
        for number, bits in enumerate(group.get("steps", []), 1):
            add(bits, (area, number, ""))
    for name, bits in front.get("indicators", {}).items():
        add(bits, (name, 0, ""))
    return things


class User:
    def __init__(self, world, chip, glass):
        self.daemon = world.start(front=panel(chip))
        self.glass = things_by_bit(glass)
        self.named = set()
        self.answers = []
        self.session = world.spawn("ccbctl", "map", "--config", "ccbd.json", stdin=subprocess.PIPE,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    def outputs(self):
        def between_transfers():  # An eye does not see the middle of a change.
            before = self.daemon.snapshot()
            self.daemon.call("Panel.Sync")
            return before["writes"] == self.daemon.snapshot()["writes"] and [before["segments"]]

        return eventually(between_transfers)[0]

    def frames(self):
        """What there is to see, now and after each change."""
        outputs = self.outputs()
        while True:
            yield frozenset().union(*(self.glass.get(bit, ()) for bit in outputs))
            before = outputs
            outputs = eventually(lambda: [self.outputs()], lambda now: now[0] != before)[0]

    def name_what_blinks(self):
        frames = self.frames()
        seen = next(frames)
        assert seen >= self.named, "what is mapped stays lit"
        new = seen - self.named or next(frames) - self.named
        self.named |= new
        words = [f"{number or area}{stroke}" for area, number, stroke in sorted(new)]
        return " ".join([*{f"@{area}" for area, number, _ in new if area and number}, *words])

    def watch(self, is_about, to_shape, expected):
        """Whether the things that the question is about show just these shapes."""
        missing, seen = set(expected), set()
        for _, frame in zip(range(4 * len(expected)), self.frames()):
            own = set(filter(is_about, frame))
            shape = to_shape(own)
            if shape not in expected or frame - own != {t for t in self.named if not is_about(t)}:
                return "n"
            missing.discard(shape)
            seen |= own
            if not missing:
                self.named |= seen
                return "y"
        return "n"

    def judge_digit(self, said):
        *_, number, area = re.findall(r'Does digit (\d+)(?: of "(\w+)")?', said)[-1]
        lines = [line.ljust(200) for line in said.splitlines()[-8:-1]]
        shapes = {frozenset(stroke for stroke, (y, x) in INK.items() if lines[y][left + x] != " ")
                  for left in range(2, 190, 10)} - {frozenset()}
        return self.watch(
            lambda thing: thing[:2] == (area, int(number)),
            lambda own: frozenset().union(*(HALVES.get(s, {s}) for *_, s in own)), shapes)

    def judge_steps(self, said):
        first, last, area = re.findall(r'steps (\d+) to (\d+) of "(\w+)"', said)[-1]
        way = 1 if int(last) > int(first) else -1
        steps = range(int(first), int(last) + way, way)
        return self.watch(lambda thing: thing[0] == area and thing[1] in steps,
                          lambda own: frozenset(number for _, number, _ in own),
                          {frozenset(steps[:lit]) for lit in range(len(steps) + 1)})

    def question(self):
        said = b""
        while not re.search(rb"(of \d+: |\[y/n\] |to finish.\n)$", said):
            assert select.select([self.session.stderr], [], [], PATIENCE)[0], said
            more = os.read(self.session.stderr.fileno(), 4096)
            if not more:
                return ""
            said += more
        return said.decode()

    def map(self):
        """Stops once all that is printed on the glass has a name."""
        while self.named != set().union(*self.glass.values()):
            said = self.question()
            if "type it again" in said:
                answer = self.answers[-1]
            elif said.endswith("[y/n] "):
                answer = self.judge_steps(said) if "Do steps" in said else self.judge_digit(said)
            else:
                answer = self.name_what_blinks()
            self.answers.append(answer)
            self.session.stdin.write(f"{answer}\n".encode())
        printed = self.session.communicate(b"/quit\n", PATIENCE)[0]
        assert things_by_bit(json.loads(printed)["panels"]["front"]) == self.glass
        return self.answers


def digits(count, strokes, stride):
    return [dict(zip(strokes, range(1 + n * stride, 999))) for n in range(count)]


def test_eight_regular_digits_of_14_segments_take_at_most_40_answers(world):
    assert len(User(world, "lc75823", {"digits": digits(8, FOURTEEN, 14)}).map()) <= 40


def test_a_swapped_stroke_is_seen(world):
    glass = digits(4, [*"abcdefg", "dp"], 9)[::-1]
    glass[1]["c"], glass[1]["e"] = glass[1]["e"], glass[1]["c"]
    answers = User(world, "lc75823", {"digits": glass}).map()
    assert "n" in answers and len(answers) < 4 * 8


def test_a_meter_is_guessed_up_to_its_end(world):
    glass = {"areas": {"vu": {"steps": list(range(1, 15))}}, "indicators": {"FM": 15}}
    assert len(User(world, "lc75823", glass).map()) <= 9


def test_the_honda_comes_out_exactly_right(world):
    honda = read_jsonc(SOURCE / "config/examples/honda-accord.json")["panels"]["front"]
    assert User(world, "lc75883", honda).map().count("n") <= 10


def test_a_glass_in_random_order_comes_out_exactly_right(world):
    bits = iter(random.Random(21).sample(range(1, 81), 80))
    glass = {"digits": [dict(zip(FOURTEEN, bits)) for _ in range(5)],
             "areas": {"vu": {"steps": list(bits)}}}
    assert User(world, "lc75823", glass).map().count("n") <= 4
