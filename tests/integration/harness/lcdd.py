"""Debian's LCDd on loopback, with a client's connection to it."""

import getpass
import pathlib
import socket
import subprocess

from .programs import BIN, COUNTS_COVERAGE, SANITIZED
from .waiting import eventually, read_until

LCDPROC_ROOT = next((root for root in (BIN.parent / "lcdproc-root", pathlib.Path("/"))
                     if (root / "usr/sbin/LCDd").exists()), None)


class Lcdd:
    def __init__(self, world, settings="", driver="ccbd", *, wait=True, stdout=None,
                 frame_ms=125, keep_user=COUNTS_COVERAGE):
        assert LCDPROC_ROOT, "no LCDd; see scripts/unpack-lcdproc"
        self.world = world
        self.port = world.reserve_port()
        drivers = BIN.parent / "lcdproc" if driver != "text" else next(
            LCDPROC_ROOT.glob("usr/lib/*/lcdproc"))
        stem = world.directory / f"LCDd{len(world.processes)}"
        # LCDd gives up root for a user who could neither reach a new bus, nor write the
        # driver's counts of coverage.
        user = f"User={getpass.getuser()}\n" if keep_user else ""
        stem.write_text(f"[server]\n{user}DriverPath={drivers}/\nDriver={driver}\nBind=127.0.0.1\n"
                        f"Port={self.port}\nHeartbeat=off\nServerScreen=no\n"
                        f"FrameInterval={frame_ms * 1000}\n[menu]\n"
                        "MenuKey=Escape\nEnterKey=Enter\nUpKey=Up\nDownKey=Down\n"
                        f"[{driver}]\n{settings}\n")
        self.log_file = stem.with_suffix(".log")
        # A module that is built with sanitizers needs their library first. One that counts
        # coverage must be unloaded to write its counts, which a later libstdc++ would prevent.
        libraries = world.run("ccbd", env={"LD_TRACE_LOADED_OBJECTS": "1"}).split()
        preload = [word for word in libraries if "/libasan" in word or "/libstdc++" in word]
        env = {"LD_PRELOAD": ":".join(preload), "ASAN_OPTIONS": "detect_leaks=0"}
        with self.log_file.open("w") as log:
            self.process = world.spawn(str(LCDPROC_ROOT / "usr/sbin/LCDd"), "-f", "-s", "0", "-c",
                                       str(stem), stderr=log, stdout=stdout or log,
                                       env=env if SANITIZED or COUNTS_COVERAGE else {})
        if wait:
            self.socket = socket.socket()
            eventually(lambda: self.socket.connect_ex(("127.0.0.1", self.port)) == 0)
            world.connections.append(self.socket)
            self.greeting = self.ask("hello")

    def log(self):
        return self.log_file.read_text(errors="replace")

    def next_line(self, start=""):
        while True:
            line = read_until(self.socket).strip()
            if line.startswith(start) and not line.startswith(("listen", "ignore")):
                return line

    def ask(self, command):
        self.socket.sendall(command.encode("latin-1") + b"\n")
        return self.next_line()

    def send(self, *commands):
        for command in commands:
            assert self.ask(command) == "success", command

    def screen(self, **widgets):
        """Each is its type and its parameters."""
        self.ask("screen_del s")
        self.send("screen_add s", "screen_set s -priority foreground")
        for name, words in widgets.items():
            kind, parameters = words.split(" ", 1)
            self.send(f"widget_add s {name} {kind}", f"widget_set s {name} {parameters}")

    def client(self, program, *arguments):
        return self.world.spawn(str(LCDPROC_ROOT / "usr/bin" / program), "-f", "-p", str(self.port),
                                *arguments, stderr=subprocess.DEVNULL)
