"""A running ccbd, as its clients and its log show it."""

import json
import pathlib
import re
import select
import signal
import socket

import jeepney

from .waiting import PATIENCE, eventually

SET = "org.freedesktop.DBus.Properties.Set"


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

    def dark_dots(self):
        return {(x, y) for y, row in enumerate(self.snapshot()["dots"])
                for x, dot in enumerate(row) if dot == "#"}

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

    def wait_for_attempts(self, count):
        """Waits until the daemon has gone back to the simulated lines at least so many times."""
        for _ in range(count):
            before = self.snapshot()["calls"]
            eventually(lambda: self.snapshot()["calls"] > before)

    def is_pressed(self, number):
        return self.get("Keys.Names")[number - 1] in self.get("Keys.Pressed")

    def press(self, number):
        self.call("Simulator.PressKey", "u", number)
        eventually(lambda: self.is_pressed(number))

    def release(self, number):
        self.call("Simulator.ReleaseKey", "u", number)
        eventually(lambda: not self.is_pressed(number))

    def tap(self, number):
        self.press(number)
        self.release(number)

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
