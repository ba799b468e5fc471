"""The longest that the daemon keeps another client waiting, with every limit filled."""

import gc
import json
import multiprocessing
import multiprocessing.connection
import random
import signal
import statistics
import time
from collections.abc import Callable
from typing import Any

import jeepney

from harness import SET, Daemon, World, panel

PING = "org.freedesktop.DBus.Peer.Ping"
DIGITS = [{name: 8 * digit + bit for bit, name in enumerate([*"abcdefg", "dp"], 1)}
          for digit in range(50)]
DIGITS[::10] = [{"b": digit["b"], "c": digit["c"]} for digit in DIGITS[::10]]  # Half digits.
# Each kind of glass, with the code points that cost it most.
KINDS: dict[str, tuple[dict[str, Any], range]] = {
    "dots": ({"chip": "lc450210"}, range(0x100, 0x800)),
    "tall": ({"chip": "lc450210", "settings": {"text_rows": 1}}, range(0x4E00, 0x9FA0)),
    "cells": ({"chip": "lc75812", "outputs": {"light": {"port": 1, "mode": "pwm"}},
               "indicators": {"x": {"digit": 1, "dot": 1}}}, range(0x100, 0x800)),
    "digits": ({"chip": "lc75847", "digits": DIGITS, "indicators": {"x": 420}},
               range(0x100, 0x800)),
}
PANELS = [f"{kind}{number}" for number in range(8) for kind in KINDS]
FIRSTS = PANELS[:len(KINDS)]


def write_config(world: World, names: list[str], refresh_s: int, more_values: int = 0) -> None:
    """A comment fills it up to 1 MiB."""
    panels = {name: panel(first_line=4 * PANELS.index(name), refresh_s=refresh_s, on_exit="clear",
                          **KINDS[name[:-1]][0]) for name in names}
    panels["digits0"]["indicators"] = {"x": [420] * (1 + more_values)}
    text = json.dumps({"version": 1, "panels": panels})
    (world.directory / "ccbd.json").write_text((text + "\n//").ljust(1 << 20, "-"))


def longest_text(name: str) -> str:
    letters = KINDS[name[:-1]][1]
    return "".join(map(chr, random.choices(letters, k=4096 // len(chr(letters[0]).encode()))))


class Pinger:
    """A process of its own that pings the daemon every millisecond."""

    def __init__(self, world: World) -> None:
        self.pipe, theirs = multiprocessing.Pipe()
        self.process = multiprocessing.get_context("fork").Process(
            target=self.run, args=(world, theirs), daemon=True)
        self.process.start()

    @staticmethod
    def run(world: World, pipe: multiprocessing.connection.Connection) -> None:
        gc.disable()
        bus = world.connect()
        times: list[float] = []
        while True:
            start = time.monotonic_ns()
            bus.send_and_get_reply(Daemon.message(PING, name=None))
            times.append((time.monotonic_ns() - start) / 1e6)
            if pipe.poll(0.001):
                pipe.recv()
                pipe.send(times)
                times = []

    def take(self) -> list[float]:
        """The round trips since the last call, in milliseconds."""
        self.pipe.send(None)
        return list(self.pipe.recv())


class FullDaemon:
    def __init__(self, world: World) -> None:
        self.world = world
        write_config(world, PANELS, 10)
        self.daemon = world.start("--simulate", "--config", "ccbd.json", env=world.keep_state)
        self.crowd = [world.connect() for _ in range(8)]

    def call(self, name: str, *arguments: Any) -> None:
        message = self.daemon.message(*arguments, name=name)
        jeepney.wrappers.unwrap_msg(self.daemon.connection.send_and_get_reply(message))

    def on_each(self, *arguments: Any, names: list[str] = FIRSTS) -> None:
        for name in names:
            self.call(name, *arguments)

    def fill(self, name: str) -> None:
        """Under a cover, 255 of the longest messages, of which one shows in every cell."""
        self.call(name, "Panel.Show", "ssa{sv}", "cover", "", {"priority": ("i", 1)})
        columns, rows = (self.daemon.get(f"Panel.{key}", name=name) for key in ("Columns", "Rows"))
        for number in range(255):
            self.show(name, number, {"column": ("u", 1 + number % columns), "width": ("u", 1),
                                     "row": ("u", 1 + number // columns % rows),
                                     "scroll": ("s", "none")})
        for number in range(0 if name.startswith("digits") else 1023):
            self.send(name, "Panel.DefineGlyph", "uay", 0xE000 + number, b"\x15" * 7)
        self.call(name, "Panel.Sync")

    def show(self, name: str, number: int, options: dict[str, Any]) -> None:
        # Control characters are the longest in the saved state.
        text = "\1" * 4096 if number < 128 else longest_text(name)
        self.call(name, "Panel.Show", "ssa{sv}", f"{number:0128}", text,
                  options | {"cells": ("b", number % 2 == 0)})

    def send(self, name: str, *arguments: Any) -> None:
        message = self.daemon.message(*arguments, name=name)
        message.header.flags = jeepney.MessageFlag.no_reply_expected
        self.daemon.connection.send(message)

    def show_each(self, *, cells: bool) -> None:
        for name in FIRSTS:
            self.show(name, 254 if cells else 253, {"column": ("u", 1), "width": ("u", 1),
                                                    "scroll": ("s", "none")})

    def show_numbers(self) -> None:
        number = "-" + "0" * 19 + "." + "8" * 24
        for text in number, number + "1" * 2000 + " x" * 1000, "8 " * 2048:
            self.on_each("Panel.Show", "ssa{sv}", f"{0:0128}", text,
                         {"scroll": ("s", "none"), "align": ("s", "center")})
        self.on_each("Panel.Hide", "s", f"{0:0128}")

    def show_large(self) -> None:
        for size in "auto", "large":
            for name in "dots0", "tall0":
                self.call("dots0", "Panel.Show", "ssa{sv}", f"{0:0128}", longest_text(name),
                          {"size": ("s", size)})
        self.call("dots0", "Panel.Hide", "s", f"{0:0128}")

    def measure(self) -> None:
        for name in "dots0", "tall0":
            text = longest_text(name).encode()[:512].decode(errors="ignore")
            self.call("dots0", "Panel.Measure", "sa{sv}", text, {"size": ("s", "auto")})

    def show_bars(self) -> None:
        for name in "dots0", "tall0":
            try:
                self.call(name, "Panel.ShowBar", "ssda{sv}", "", longest_text(name), 50.0, {})
            except jeepney.DBusErrorResponse:
                assert name == "tall0", "only one row refuses such a label"

    def crowd_of_replies(self) -> None:
        """They wait while the panel lays its messages out anew."""
        self.send("tall0", "Panel.DefineGlyph", "uay", 65, b"\x11")
        for client in self.crowd:
            for _ in range(128):
                client.send(self.daemon.message("Panel.Sync", name="tall0"))
                time.sleep(0.0003)  # A queue at the bus is no stall.
        for client in self.crowd:
            for _ in range(128):
                while client.receive().header.message_type == jeepney.MessageType.signal:
                    pass

    def reload(self, names: list[str], refresh_s: int, more_values: int = 0) -> None:
        write_config(self.world, names, refresh_s, more_values)
        before = self.daemon.log().count("reloaded")
        self.daemon.process.send_signal(signal.SIGHUP)
        while self.daemon.log().count("reloaded") == before:
            time.sleep(0.1)
        self.on_each("Panel.Sync", names=names)

    def hide_all_covers(self) -> None:
        for name in PANELS:
            self.send(name, "Panel.Hide", "s", "cover")
        self.on_each("Panel.Sync", names=PANELS)

    def controls(self) -> None:
        self.on_each("Panel.SetIndicator", "sb", "x", True, names=["cells0", "digits0"])
        self.on_each(SET, "ssv", "io.ccbd1.Panel", "Contrast", ("u", 90), names=FIRSTS[:3])
        self.call("dots0", SET, "ssv", "io.ccbd1.Graphics", "Inverted", ("b", True))
        self.call("digits0", "Segments.SetSegments", "au", list(range(1, 421)))
        self.call("cells0", "Outputs.SetLevel", "sd", "light", 100.0)
        self.call("cells0", "Outputs.Fade", "sdu", "light", 0.0, 300)
        self.call("cells0", "Keys.CheckLine")
        for power in "sleep", "on":
            self.on_each(SET, "ssv", "io.ccbd1.Panel", "Power", ("s", power))

    def cases(self) -> dict[str, Callable[[], object]]:
        return {
            "`Hide`, which uncovers a message in every cell of every panel": self.hide_all_covers,
            "`Show`": lambda: self.show_each(cells=False),
            "`Show` with `cells`": lambda: self.show_each(cells=True),
            "`Show` of numbers that do not fit": self.show_numbers,
            "`Show` with `size`": self.show_large,
            "`SetText`": lambda: self.on_each("Panel.SetText", "s", "é" * 2048),
            "`Measure`": self.measure,
            "`ShowBar`": self.show_bars,
            "`ShowImage`": lambda: self.call("dots0", "Graphics.ShowImage", "suuaya{sv}", "", 200,
                                             16, random.randbytes(400), {}),
            "`DefineGlyph` of a letter": lambda: self.on_each("Panel.DefineGlyph", "uay", 65,
                                                              b"\x1F", names=FIRSTS[:3]),
            "1024 calls that wait": self.crowd_of_replies,
            "indicators, segments, outputs, properties": self.controls,
            "`GetManagedObjects`": self.daemon.objects,
            "a reload that changes nothing": lambda: self.reload(PANELS, 10),
            "a reload that changes every panel": lambda: self.reload(PANELS, 20),
            "a reload that removes 28": lambda: self.reload(FIRSTS, 20),
            "a reload of a file with 99,000 values": lambda: self.reload(FIRSTS, 20, 98_500),
            "`Clear`": lambda: self.on_each("Panel.Clear"),
        }


def measure_stalls(world: World) -> dict[str, float]:
    full = FullDaemon(world)
    pinger = Pinger(world)
    try:
        time.sleep(2)
        waits = {"an empty call's median, for comparison": statistics.median(pinger.take())}
        for name in PANELS:
            full.fill(name)
        time.sleep(3)
        for name, action in full.cases().items():
            pinger.take()
            action()
            time.sleep(1.5)  # The state is saved.
            waits[name] = max(pinger.take())
        return waits
    finally:
        pinger.process.kill()
