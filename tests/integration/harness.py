"""The real daemon on a private bus, and real clients for it."""

import json
import os
import pathlib
import re
import select
import signal
import socket
import subprocess
import time

import jeepney
import jeepney.io.blocking
import jsonschema

SOURCE = pathlib.Path(__file__).resolve().parents[2]
BIN = pathlib.Path(os.environ.get("CCB_BIN", SOURCE / "build/bin"))
SANITIZED = b"__asan_init" in (BIN / "ccbd").read_bytes()
SET = "org.freedesktop.DBus.Properties.Set"
PATIENCE = 30  # Seconds. Only a failing test waits this long.

BUS_CONFIG = """<busconfig>
  <listen>unix:path={}</listen>
  <policy context="default">
    <allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
  </policy>
</busconfig>"""


def read_jsonc(path):
    text = re.sub(r'("(?:\\.|[^"\\])*")|//.*', lambda m: m[1] or "", path.read_text())
    return json.loads(text)


def schema(name):
    return jsonschema.Draft202012Validator(read_jsonc(SOURCE / f"config/schema/{name}.schema.json"))


def panel(chip="lc75812", first_line=0, do=None, **rest):
    lines = dict(zip(["ce", "cl", "di", "do"], range(first_line, first_line + 4)))
    if not (chip in ("lc75812", "lc75818", "lc75853", "bu97530") if do is None else do):
        del lines["do"]
    return {"chip": chip, "gpio": {"chip": "no-such-gpio-chip", **lines}, **rest}


def eventually(condition):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)
    return value


def read_until(stream, ending=b"\n"):
    text = b""
    while not text.endswith(ending):
        assert select.select([stream], [], [], PATIENCE)[0], f"stuck after {text}"
        byte = os.read(stream.fileno(), 1)
        assert byte, f"ended after {text}"
        text += byte
    return text.decode()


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
        }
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

    def write_config(self, **panels):
        config = {"version": 1, "panels": panels}
        schema("ccbd").validate(config)
        (self.directory / "ccbd.json").write_text(json.dumps(config, indent=1))

    def start(self, *arguments, simulate=True, env=None, preexec_fn=None, **panels):
        """With panels by name, or on the command line's own terms."""
        if panels:
            self.write_config(**panels)
            arguments += ("--config", "ccbd.json") + (("--simulate",) if simulate else ())
        self.daemons.append(Daemon(self, arguments, env or {}, preexec_fn))
        return self.daemons[-1]

    def close(self):
        try:
            for daemon in self.daemons:
                daemon.check_and_stop()
        finally:
            for connection in self.connections:
                connection.close()
            for process in self.processes:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
                process.wait()


class Daemon:
    def __init__(self, world, arguments, env, preexec_fn):
        self.world = world
        self.excuse_broken_rules = False
        stem = world.directory / f"daemon{len(world.daemons)}"
        self.log_file = stem.with_suffix(".log")
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as notify, \
                self.log_file.open("w") as log:
            notify.bind(str(stem))
            self.process = world.spawn("ccbd", *arguments, stderr=log, preexec_fn=preexec_fn,
                                       env={**env, "NOTIFY_SOCKET": str(stem)})
            eventually(lambda: select.select([notify], [], [], 0.1)[0]
                       or self.process.poll() is not None)
            assert self.process.poll() is None, self.log()
            assert b"READY=1" in notify.recv(4096)
        self.connection = world.connect()

    def log(self):
        return self.log_file.read_text()

    def ctl(self, *arguments, **options):
        return self.world.run("ccbctl", *arguments, **options)

    def busctl(self, verb, interface, *arguments, name="front", **options):
        return self.world.run("busctl", "--", verb, "io.ccbd1", f"/io/ccbd1/panels/{name}",
                              f"io.ccbd1.{interface}", *arguments, **options)

    @staticmethod
    def message(method, signature=None, *body, name="front"):
        interface, member = method.rsplit(".", 1)
        interface = interface if "." in interface else f"io.ccbd1.{interface}"
        path = "/io/ccbd1" + (f"/panels/{name}" if name else "")
        return jeepney.new_method_call(jeepney.DBusAddress(path, "io.ccbd1", interface),
                                       member, signature, body)

    def call(self, *arguments, via=None, **options):
        reply = (via or self.connection).send_and_get_reply(self.message(*arguments, **options),
                                                            timeout=PATIENCE)
        return jeepney.wrappers.unwrap_msg(reply)

    def burst(self, *messages):
        """The daemon finds these calls all waiting. Returns their replies by index, in order."""
        client = self.world.connect()
        first = 1000
        self.process.send_signal(signal.SIGSTOP)
        for serial, message in enumerate(messages, first):
            client.send(message, serial=serial)
        client.send(jeepney.message_bus.GetId(), serial=first - 1)
        replies = {}
        while len(replies) < len(messages):
            reply = client.receive(timeout=PATIENCE)
            serial = reply.header.fields.get(jeepney.HeaderFields.reply_serial)
            if serial == first - 1:  # The bus has passed them all on.
                self.process.send_signal(signal.SIGCONT)
            elif serial:
                replies[serial - first] = reply
        return replies

    def get(self, name_in_interface, **options):
        interface, member = name_in_interface.split(".")
        return self.call("org.freedesktop.DBus.Properties.Get", "ss", f"io.ccbd1.{interface}",
                         member, **options)[0][1]

    def objects(self):
        return self.call("org.freedesktop.DBus.ObjectManager.GetManagedObjects", name=None)[0]

    def snapshot(self, name="front"):
        return json.loads(self.call("Simulator.Snapshot", name=name)[0])

    def text(self, name="front"):
        return self.snapshot(name)["text"].rstrip()

    def signals(self, member):
        """Subscribes, and returns a function that waits for the next one's arguments."""
        listener = self.world.connect()
        rule = jeepney.MatchRule(type="signal", member=member)
        listener.send_and_get_reply(jeepney.message_bus.AddMatch(rule))
        queue = listener.filter(rule, bufsize=1000).queue
        return lambda: listener.recv_until_filtered(queue, timeout=PATIENCE).body

    def wait_for_key_listener(self):
        stats = jeepney.DBusAddress("/org/freedesktop/DBus", "org.freedesktop.DBus",
                                    "org.freedesktop.DBus.Debug.Stats")
        eventually(lambda: "io.ccbd1.Keys" in str(self.connection.send_and_get_reply(
            jeepney.new_method_call(stats, "GetAllMatchRules")).body))

    def set_key(self, number, down):
        name = self.get("Keys.Names")[number - 1]
        self.call(f"Simulator.{'Press' if down else 'Release'}Key", "u", number)
        eventually(lambda: (name in self.get("Keys.Pressed")) == down)

    def tap(self, number):
        self.set_key(number, True)
        self.set_key(number, False)

    def status(self, key):
        text = pathlib.Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.search(rf"^{key}:\s*(\d+)", text, re.M)[1])

    def reload(self):
        """Returns once the new configuration is in force, or was refused."""
        def endings():
            return len(re.findall("reloaded the configuration|keeping the old", self.log()))

        before = endings()
        self.process.send_signal(signal.SIGHUP)
        eventually(lambda: endings() > before)

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.wait_until_gone()

    def wait_until_gone(self):
        eventually(lambda: self.connection.send_and_get_reply(
            jeepney.message_bus.NameHasOwner("io.ccbd1")).body == (False,))

    def check_and_stop(self):
        if self.process.returncode is not None:
            return
        assert self.process.poll() is None, self.log()
        for path, interfaces in self.objects().items():
            if "io.ccbd1.Simulator" in interfaces and not self.excuse_broken_rules:
                assert self.snapshot(path.rsplit("/")[-1])["violations"] == []
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log()
        self.wait_until_gone()
