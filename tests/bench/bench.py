"""The figures of docs/performance.md that need the running daemon. Prints Markdown."""

import contextlib
import json
import os
import pathlib
import pty
import random
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator

from harness import BIN, Daemon, World, eventually, panel
from player import SCRIPT, measure_player
from readers import print_reader_times
from stalls import measure_stalls
from streams import lag, meter_cpu_ms

WIRE_MS = {"lc75812": 0.041, "lc75818": 0.673}  # The minima that ccb-bench prints for a line.
USUAL_OSCILLATOR = {"oscillator_khz": 300}
LCDD_CONFIG = """[server]
DriverPath={drivers}/
Driver=text
Bind=127.0.0.1
Port={port}
ServerScreen=no
Heartbeat=off
{frame_interval}
[text]
Size=16x1
"""


@contextlib.contextmanager
def new_world(programs: pathlib.Path = BIN) -> Iterator[World]:
    # In memory, as the service's saved state is.
    with tempfile.TemporaryDirectory(prefix="ccbd-", dir="/dev/shm") as directory:
        world = World(pathlib.Path(directory))
        world.env["PATH"] = f"{programs}:{world.env['PATH']}"
        try:
            yield world
        finally:
            world.close()


def row(name: str, milliseconds: list[float]) -> None:
    print(f"| {name} | {len(milliseconds)} | {statistics.median(milliseconds):.3f} "
          f"| {statistics.quantiles(milliseconds, n=100, method='inclusive')[98]:.3f} |")


def timed(action: Callable[[], object]) -> float:
    start = time.monotonic_ns()
    action()
    return (time.monotonic_ns() - start) / 1e6


def wakeups_and_memory(pid: int) -> str:
    def field(file: str, *keys: str) -> int:
        lines = pathlib.Path(f"/proc/{pid}/{file}").read_text().splitlines()
        return sum(int(line.split()[1]) for line in lines if line.startswith(keys))

    time.sleep(1)
    before = field("status", "voluntary_ctxt")
    time.sleep(5)
    return (f"{(field('status', 'voluntary_ctxt') - before) / 5:.0f} "
            f"| {field('smaps_rollup', 'Anonymous')}")


def ccbd_latency(chip: str) -> None:
    with new_world() as world:
        daemon = world.start(front=panel(chip, refresh_s=0, settings=USUAL_OSCILLATOR))
        columns = daemon.get("Panel.Columns")
        samples = []
        for _ in range(1000):
            text = "".join(random.choices("ABCDEFGHIJKLMNOPQRSTUVWXYZ", k=columns))
            time.sleep(random.uniform(0.002, 0.006))
            start = time.monotonic_ns()
            daemon.call("Panel.SetText", "s", text)
            samples.append((daemon.snapshot()["last_write_ns"] - start) / 1e6)
        row(f"ccbd, a whole line on the {chip.upper()}", samples)


def lcdd_latency(root: pathlib.Path, name: str, frame_interval: str) -> str:
    with new_world() as world, socket.socket() as client:
        port = world.reserve_port()
        (world.directory / "LCDd.conf").write_text(LCDD_CONFIG.format(
            drivers=next(root.rglob("text.so")).parent, port=port, frame_interval=frame_interval))
        ours, theirs = pty.openpty()  # So that its output is not held back in a buffer.
        lcdd = world.spawn(str(root / "usr/sbin/LCDd"), "-f", "-c", "LCDd.conf", stdout=theirs,
                           stderr=subprocess.DEVNULL)
        eventually(lambda: client.connect_ex(("127.0.0.1", port)) == 0)
        client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        client.sendall(b"hello\nscreen_add s\nwidget_add s w string\n")

        def show(text: bytes) -> None:
            client.sendall(b"widget_set s w 1 1 " + text + b"\n")
            seen = b""
            while text not in seen:
                seen = seen[-32:] + os.read(ours, 65536)

        show(b"first")
        samples = []
        for number in range(200):
            pause = time.monotonic() + random.uniform(0, 0.125)
            while frame_interval and time.monotonic() < pause:
                os.read(ours, 65536)
            time.sleep(max(pause - time.monotonic(), 0))
            samples.append(timed(lambda: show(b"sample%010d" % number)))
        row(name, samples)
        return wakeups_and_memory(lcdd.pid)


def key_latency(name: str, *, busy: bool) -> None:
    # A slow scan leaves time to ask when DO fell, before it falls again.
    slow_scan = {"external_clock": True, "oscillator_khz": 100}
    with new_world() as world:
        daemon = world.start(front=panel(settings=slow_scan, keys={"repeat_after_ms": 0}),
                             dots=panel("lc450210", 10))
        if busy:
            for each in "front", "dots":
                daemon.call("Simulator.SetCallCost", "u", 17_000, name=each)
            daemon.call("Graphics.ShowImage", "suuaya{sv}", "", 200, 16, random.randbytes(400),
                        {"scroll": ("s", "loop"), "step_ms": ("u", 10)}, name="dots")
        key = daemon.signals("Key")
        samples = []
        for _ in range(100):
            daemon.call("Simulator.PressKey", "u", 1)
            key()
            received = time.monotonic_ns()
            samples.append((received - daemon.snapshot()["last_request_ns"]) / 1e6)
            daemon.call("Simulator.ReleaseKey", "u", 1)
            key()
        assert min(samples) > 0
        row(name, samples)


def start_and_processes() -> None:
    with new_world() as world:
        world.write_config(front=panel(startup_text="Größe 25°C Ж"))
        samples = []
        for _ in range(50):
            start = time.monotonic_ns()
            daemon = world.start("--config", "ccbd.json", "--simulate")
            daemon.call("Panel.Sync")
            samples.append((daemon.snapshot()["last_write_ns"] - start) / 1e6)
            daemon.check_and_stop()
        row("ccbd's start to its first text", samples)
        world.start("--simulate", "lc75812")
        for name, command in [
                ("a `ccbctl text` process", "ccbctl text"),
                ("a `busctl call` process",
                 "busctl call io.ccbd1 /io/ccbd1/panels/front io.ccbd1.Panel SetText s")]:
            row(name, [timed(lambda: subprocess.run([*command.split(), f"text {number}"],
                                                    env=world.env, check=True))
                       for number in range(300)])


def ccbd_at_rest(programs: pathlib.Path) -> str:
    with new_world(programs) as world:
        daemon = world.start(front=panel(refresh_s=0))
        daemon.call("Panel.SetText", "s", "Größe 25°C Ж")
        return wakeups_and_memory(daemon.process.pid)


def cpu_us(daemon: Daemon) -> float:
    schedstat = pathlib.Path(f"/proc/{daemon.process.pid}/schedstat").read_text()
    return int(schedstat.split()[0]) / 1e3


def over_an_empty_call(programs: pathlib.Path, chip: str, wire_ms: float) -> float:
    """A SetText's round trip, over that of a Ping plus the least time on the wire."""
    with new_world(programs) as world:
        daemon = world.start(front=panel(chip, refresh_s=0, settings=USUAL_OSCILLATOR))
        columns = daemon.get("Panel.Columns")
        texts, pings = [], []
        for _ in range(600):
            text = "".join(random.choices("ABCDEFGHIJKLMNOPQRSTUVWXYZ", k=columns))
            time.sleep(random.uniform(0.002, 0.006))
            texts.append(timed(lambda: daemon.call("Panel.SetText", "s", text)))
            time.sleep(random.uniform(0.002, 0.006))
            pings.append(timed(lambda: daemon.call("org.freedesktop.DBus.Peer.Ping")))
        return statistics.median(texts) / (statistics.median(pings) + wire_ms)


def scrolling(programs: pathlib.Path, call_ns: int, *, spi: bool = False) -> str:
    config = panel("lc450210", refresh_s=0)
    if spi:
        config |= {"gpio": {"chip": "none", "ce": 0}, "spi": {"device": "/dev/spidev0.0"}}
    with new_world(programs) as world:
        daemon = world.start(front=config)
        daemon.call("Simulator.SetCallCost", "u", call_ns)
        daemon.call("Panel.Show", "ssa{sv}", "", "The quick brown fox jumps over a lazy dog. " * 4,
                    {"scroll": ("s", "loop")})
        time.sleep(2)
        writes, start, before = daemon.snapshot()["writes"], time.monotonic(), cpu_us(daemon)
        time.sleep(8)
        spent, seconds = cpu_us(daemon) - before, time.monotonic() - start
        writes = daemon.snapshot()["writes"] - writes
        return f"{writes / seconds:.0f} | {spent / seconds / 1e4:.1f}"


def cpu_per_call(programs: pathlib.Path, length: int = 400, messages: int = 25,
                 clients: int = 8) -> float:
    with new_world(programs) as world:
        daemon = world.start(front=panel(refresh_s=0))
        connections = [world.connect() for _ in range(clients)]
        before = 0.0
        for number in range(-messages, 1000):
            if number == 0:
                before = cpu_us(daemon)
            text = json.dumps([random.random() for _ in range(length // 10)])[:length]
            daemon.call("Panel.Show", "ssa{sv}", f"m{number % messages}", text, {},
                        via=connections[number % clients])
        return (cpu_us(daemon) - before) / 1000


def streams(baseline: pathlib.Path) -> None:
    print("\n| a piped spectrum, modelled | frames shown of 180 | ms a frame | most ms behind "
          "| in frames |\n|---|--:|--:|--:|--:|")
    for name, programs in ("baseline", baseline), ("now", BIN):
        with new_world(programs) as world:
            print(f"| {name} | {lag(world)} |")
    print("\n| a meter | CPU ms a value |\n|---|--:|")
    for script in 'while read -r value; do ccbctl bar "$value"; done', "ccbctl bar":
        with new_world() as world:
            print(f"| `{script}` | {meter_cpu_ms(world, script):.2f} |")


def players() -> None:
    print("\n| a player's screen | CPU ms a second | volume: median ms | worst ms "
          "| idle wake-ups a minute | private memory KiB |\n|---|--:|--:|--:|--:|--:|")
    for name, program in ("a shell script", SCRIPT), ("ccbd-player", "ccbd-player"):
        with new_world() as world:
            print(f"| {name} | {measure_player(world, program)} |")


def longest_waits() -> None:
    runs = []
    for _ in range(3):
        with new_world() as world:
            runs.append(measure_stalls(world))
    print("\n| longest wait, with every limit filled | median of 3 runs, ms | worst, ms |")
    print("|---|--:|--:|")
    for name in runs[0]:
        waits = [run[name] for run in runs]
        print(f"| {name} | {statistics.median(waits):.1f} | {max(waits):.1f} |")


def main(lcdproc: pathlib.Path, baseline: pathlib.Path) -> None:
    random.seed(1)
    header = "| samples | median ms | 99th percentile ms |\n|---|--:|--:|--:|"
    print("\n| from a call to the display " + header)
    ccbd_latency("lc75812")
    ccbd_latency("lc75818")
    lcdd_at_rest = lcdd_latency(lcdproc, "LCDd, default settings", "")
    lcdd_latency(lcdproc, "LCDd, a frame every millisecond", "FrameInterval=1000")
    print("\n| SetText over an empty call and the wire | baseline | now |\n|---|--:|--:|")
    for chip, wire_ms in WIRE_MS.items():
        print(f"| {chip.upper()} | {over_an_empty_call(baseline, chip, wire_ms):.2f} "
              f"| {over_an_empty_call(BIN, chip, wire_ms):.2f} |")
    print("\n| a scrolling row, modelled | transfers a second | % of a core |\n|---|--:|--:|")
    print(f"| Pi Zero, GPIO, baseline | {scrolling(baseline, call_ns=17_000)} |")
    print(f"| Pi Zero, GPIO | {scrolling(BIN, call_ns=17_000)} |")
    print(f"| Pi Zero, SPI | {scrolling(BIN, call_ns=(17_000 + 70_000) // 2, spi=True)} |")
    print(f"| Pi 4, GPIO, baseline | {scrolling(baseline, call_ns=1200)} |")
    print(f"| Pi 4, GPIO | {scrolling(BIN, call_ns=1200)} |")
    print("\n| other times " + header)
    key_latency("DO falls to the client's signal, at rest", busy=False)
    key_latency("the same with 17 µs calls and an animation", busy=True)
    start_and_processes()
    print("\n| at rest | wake-ups a second | private memory KiB |\n|---|--:|--:|")
    print(f"| ccbd, refresh off, baseline | {ccbd_at_rest(baseline)} |")
    print(f"| ccbd, refresh off | {ccbd_at_rest(BIN)} |")
    print(f"| LCDd, default settings | {lcdd_at_rest} |")
    print("\n| daemon's CPU µs a call | baseline | now |\n|---|--:|--:|")
    for name, load in [("400 bytes, 25 messages, 8 clients", {}),
                       ("4000 bytes", {"length": 4000}), ("250 messages", {"messages": 250}),
                       ("80 clients", {"clients": 80})]:
        print(f"| {name} | {cpu_per_call(baseline, **load):.0f} "
              f"| {cpu_per_call(BIN, **load):.0f} |")
    streams(baseline)
    players()
    with new_world() as world:
        print_reader_times(world)
    longest_waits()


if __name__ == "__main__":
    main(*(pathlib.Path(path).resolve() for path in sys.argv[1:]))
