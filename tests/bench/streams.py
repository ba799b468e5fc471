"""How well ccbctl keeps up with a pipe."""

import pathlib
import random
import resource
import statistics
import subprocess
import time

from harness import World, panel

PI_ZERO_CALL_NS = 17_000
LEVELS = "▁▂▃▄▅▆▇█"


def lag(world: World) -> str:
    """Three seconds of a spectrum at 60 frames a second. A line is on the glass when the daemon
    has replied to it, which the bus's monitor is told."""
    daemon = world.start(front=panel("lc450210", refresh_s=0))
    daemon.call("Panel.Sync")
    daemon.call("Simulator.SetCallCost", "u", PI_ZERO_CALL_NS)
    monitor = world.spawn("dbus-monitor", "--system", stdout=(world.directory / "log").open("w"))
    time.sleep(0.5)
    ccbctl = world.spawn("ccbctl", "text", stdin=subprocess.PIPE)
    written = {}
    start = time.monotonic() + 0.2
    for number in range(180):
        time.sleep(max(start + number / 60 - time.monotonic(), 0))
        line = "".join(random.choices(LEVELS, k=40))
        written[line] = time.time()
        ccbctl.stdin.write(f"{line}\n".encode())
    ccbctl.communicate()
    time.sleep(0.2)
    monitor.terminate()
    monitor.wait()
    shown = times_shown((world.directory / "log").read_text())
    frame = statistics.median(b[1] - a[1] for a, b in zip(shown, shown[1:]))
    behind = max(at - written[line] for line, at in shown)
    return f"{len(shown)} | {1000 * frame:.0f} | {1000 * behind:.0f} | {behind / frame:.2f}"


def times_shown(log: str) -> list[tuple[str, float]]:
    shown = []
    line = None
    for entry in log.splitlines():
        words = entry.split()
        if words[:1] == ["string"] and entry.strip()[8:9] in tuple(LEVELS):
            line = line or entry.strip()[8:-1]
        elif words[:2] == ["method", "return"] and line:
            shown.append((line, float(words[2].removeprefix("time="))))
            line = None
    return shown


def meter_cpu_ms(world: World, script: str) -> float:
    """Of the shell, ccbctl, the bus and the daemon, for each of 150 values at 30 a second."""
    daemon = world.start(front=panel(refresh_s=0))

    def seconds() -> float:
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        servers = (pathlib.Path(f"/proc/{each.pid}/schedstat").read_text().split()[0]
                   for each in (daemon.process, world.bus))
        return children.ru_utime + children.ru_stime + sum(map(int, servers)) / 1e9

    before = seconds()
    shell = world.spawn("sh", "-c", script, stdin=subprocess.PIPE)
    for _ in range(150):
        shell.stdin.write(f"{random.randrange(101)}\n".encode())
        time.sleep(1 / 30)
    shell.communicate()
    return (seconds() - before) * 1000 / 150
