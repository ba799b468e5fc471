"""What ccbd-player costs, beside a shell script that shows the same."""

import pathlib
import random
import statistics
import subprocess
import time
from collections.abc import Callable

from harness import SOURCE, Mpd, World, eventually, example

SCRIPT = str(SOURCE / "tests/bench/player-script")


def cpu_ms(pid: int) -> float:
    """Of all its threads, and of the children that it has waited for."""
    threads = pathlib.Path(f"/proc/{pid}/task").glob("*/schedstat")
    own_ns = sum(int(thread.read_text().split()[0]) for thread in threads)
    child_ticks = pathlib.Path(f"/proc/{pid}/stat").read_text().rsplit(")")[-1].split()[13:15]
    return own_ns / 1e6 + 10 * sum(map(int, child_ticks))


def wakeups(pid: int) -> int:
    lines = (line for status in pathlib.Path(f"/proc/{pid}/task").glob("*/status")
             for line in status.read_text().splitlines())
    return sum(int(line.split()[1]) for line in lines if line.startswith("voluntary_ctxt"))


def growth(count: Callable[[], float], seconds: int) -> float:
    before = count()
    time.sleep(seconds)
    return count() - before


def measure_player(world: World, program: str) -> str:
    del world.env["DBUS_SESSION_BUS_ADDRESS"]  # As in the system's unit.
    daemon = world.start(front=example("now-playing") | {"refresh_s": 0})
    mpd = Mpd(world)
    mpd.play("a.wav", "Jóga", "Björk", seconds=3000)
    pid = world.spawn(program, stderr=subprocess.DEVNULL).pid
    time.sleep(2)
    cpu = growth(lambda: cpu_ms(pid), 30) / 30

    delays = []
    with mpd.connect() as protocol:
        for volume in range(20, 60):
            time.sleep(random.uniform(0.1, 1.1))
            start = time.monotonic_ns()
            protocol.sendall(b"setvol %d\n" % volume)
            time.sleep(0.03)  # Asking the daemon sooner would get in the way.
            eventually(lambda: f" {volume}" in daemon.get("Panel.Text"))
            daemon.call("Panel.Sync")
            delays.append((daemon.snapshot()["last_write_ns"] - start) / 1e6)

    mpd.mpc("stop")
    time.sleep(3)
    idle = growth(lambda: wakeups(pid), 120) / 2
    rollup = pathlib.Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
    memory = next(line.split()[1] for line in rollup if line.startswith("Anonymous"))
    return (f"{cpu:.2f} | {statistics.median(delays):.1f} | {max(delays):.1f} | {idle:.0f} "
            f"| {memory}")
