"""A private bus, and the processes that a test starts."""

import contextlib
import json
import os
import signal
import socket
import subprocess

import jeepney.io.blocking

from .configs import schema
from .daemon import Daemon
from .programs import BIN, COUNTS_COVERAGE
from .waiting import PATIENCE, read_until

BUS_CONFIG = """<busconfig>
  <listen>unix:path={}</listen>
  <policy context="default">
    <allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
    <allow user="*"/>
  </policy>
</busconfig>"""


class World:
    """A bus that stands in for the system bus, and every process on it."""

    def __init__(self, directory):
        self.directory = directory
        self.processes = []
        self.connections = []
        self.daemons = []
        self.address = f"unix:path={directory}/bus"
        self.env = {
            **{k: v for k, v in os.environ.items() if k.endswith("SAN_OPTIONS")},
            "PATH": f"{BIN}:{os.environ['PATH']}",
            "DBUS_SYSTEM_BUS_ADDRESS": self.address,
            "DBUS_SESSION_BUS_ADDRESS": f"unix:path={directory}/no-bus",
            "MPD_HOST": f"{directory}/mpd.socket",
        }
        self.keep_state = {"RUNTIME_DIRECTORY": str(directory)}  # An environment for ccbd.
        (directory / "bus.conf").write_text(BUS_CONFIG.format(directory / "bus"))
        self.start_bus()

    def start_bus(self):
        self.bus = self.spawn("dbus-daemon", "--config-file=bus.conf", "--print-address",
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        read_until(self.bus.stdout)

    def spawn(self, *command, env=None, **options):
        options.setdefault("stdin", subprocess.DEVNULL)
        process = subprocess.Popen(command, cwd=self.directory, env={**self.env, **(env or {})},
                                   start_new_session=True, bufsize=0, **options)
        self.processes.append(process)
        return process

    def run(self, *command, status=0, input=b"", env=None, **options):
        """Returns standard output, or standard error where a failure is expected."""
        done = subprocess.run([c if isinstance(c, bytes) else str(c) for c in command],
                              cwd=self.directory, env={**self.env, **(env or {})}, input=input,
                              capture_output=True, timeout=4 * PATIENCE, **options)
        assert done.returncode == status, done.stderr.decode(errors="replace")
        return (done.stderr if status else done.stdout).decode()

    def connect(self):
        self.connections.append(
            jeepney.io.blocking.open_dbus_connection(self.address, auth_timeout=PATIENCE))
        return self.connections[-1]

    def reserve_port(self):
        """A port on loopback that no other test is given. A server needs SO_REUSEADDR for it."""
        holder = socket.socket()
        self.connections.append(holder)
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind(("127.0.0.1", 0))
        return holder.getsockname()[1]

    def write_config(self, **panels):
        config = {"version": 1, "panels": panels}
        schema("ccbd").validate(config)
        (self.directory / "ccbd.json").write_text(json.dumps(config, indent=1))

    def check_config(self):
        """All that --check says of a valid configuration, warnings included."""
        return self.run("sh", "-c", "ccbd --check --config ccbd.json 2>&1")

    def start(self, *arguments, simulate=True, env=None, preexec_fn=None, **panels):
        """With panels by name, or on the command line's own terms."""
        if panels:
            self.write_config(**panels)
            arguments += ("--config", "ccbd.json")
            if simulate:
                arguments += ("--simulate",)
        self.daemons.append(Daemon(self, arguments, env or {}, preexec_fn))
        return self.daemons[-1]

    def close(self):
        try:
            for daemon in self.daemons:
                daemon.check_and_stop()
        finally:
            for connection in self.connections:
                connection.close()
            for process in reversed(self.processes):
                if COUNTS_COVERAGE:  # A process that is killed writes no counts.
                    process.terminate()
                    with contextlib.suppress(subprocess.TimeoutExpired):
                        process.wait(2)
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
                process.wait()
