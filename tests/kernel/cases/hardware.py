"""The devices at both ends: a GPIO chip with a simulated panel, and an input device."""

import fcntl
import json
import os
import select
import struct
import subprocess
from pathlib import Path

from system import PATIENCE_S, run, wait_for

# As in ccb_test_chip.h.
LINES = {"di": 1, "inh": 2, "ce": 4, "do": 5, "cl": 7}
SECOND_CE = 6
KNOB = {"a": 3, "b": 0}
THREE_WIRE = {"three_wire": {"start": 0xA5, "stop": 0x5A}}
QUIET_KEYS = {"repeat_after_ms": 0, "long_after_ms": 0}


def mask(*roles):
    return sum(1 << LINES[role] for role in roles)


def panel(label="test-gpio", **options):
    """A panel's configuration. It has no refresh, so that the lines rest when the tests do."""
    config = {"chip": "lc75812", "gpio": {"chip": label, **LINES}, "refresh_s": 0, **options}
    if config["chip"] == "lc75812":  # Or the journal would say what is assumed.
        config["settings"] = {"lcd_supply_volts": 9, **config.get("settings", {})}
    return config


def by_spi(config):
    gpio = {role: line for role, line in config["gpio"].items() if role not in ("cl", "di")}
    return {**config, "gpio": gpio, "spi": {"device": "/dev/spidev0.0"}}


def gpio_devices():
    return {node for node in Path("/dev").glob("gpiochip*") if not node.is_symlink()}


class Board:
    """A GPIO chip that is there from now until unplug(), with the panel that `config` names."""

    def __init__(self, label="test-gpio", interrupts=True, config=None, second=None,
                 slowest_spi_hz=0):
        before = gpio_devices()
        panels = {"front": config or panel()} | ({"second": second} if second else {})
        text = json.dumps({"version": 1, "panels": panels})
        self._bridge = subprocess.Popen(
            ["/ccbd-scratch/ccb-test-bridge", label, "irq" if interrupts else "no-irq",
             str(slowest_spi_hz), text],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.look()
        (self.device,) = gpio_devices() - before
        run("udevadm", "settle")

    def _ask(self, line):
        print(line, file=self._bridge.stdin, flush=True)
        assert select.select([self._bridge.stdout], [], [], PATIENCE_S)[0], "the bridge hangs"
        return json.loads(self._bridge.stdout.readline())

    def look(self):
        """What the panel shows and the lines do. Fails on a broken rule or a cut transfer."""
        seen = self._ask("look")
        assert (seen["violations"], seen["cut_transfers"]) == ([], 0)
        return seen

    def text(self):
        return self.look()["text"].rstrip()

    def press(self, key):
        self._ask(f"press {key}")

    def release(self, key):
        self._ask(f"release {key}")

    def turn(self, detents):
        self._ask(f"turn {detents}")

    def glitch(self):
        """An edge on DO that the panel did not make."""
        self._ask("glitch")

    def unplug(self):
        if self._bridge.returncode is None:
            self._bridge.communicate(timeout=PATIENCE_S)
            assert self._bridge.returncode == 0

    def hold(self, role, consumer):
        """Takes a line as an input, as another program would, until the result is closed."""
        # struct gpio_v2_line_request: offsets, consumer, flags, num_lines and fd.
        request = bytearray(struct.pack("I252x32sQ264xI24xi", LINES[role], consumer.encode(),
                                        1 << 2, 1, 0))
        with self.device.open() as chip:
            fcntl.ioctl(chip, 0xC000B407 | len(request) << 16, request)
        return os.fdopen(struct.unpack("i", request[-4:])[0])


def tap(board, keys, number):
    """Presses and releases a key, and checks the signal for each."""
    board.press(number)
    assert keys.next() == (f"KD{number}", "press")
    board.release(number)
    assert keys.next() == (f"KD{number}", "release")


class Keyboard:
    """The input device of this name, as any program would read it."""

    EVENT = struct.Struct("16xHHi")
    EV_KEY = 1
    EV_REP = 0x14

    def __init__(self, name):
        def find():
            return [node for node in Path("/sys/class/input").glob("event*")
                    if (node / "device/name").read_text().strip() == name]

        wait_for(lambda: len(find()), 1)
        run("udevadm", "settle")
        (node,) = find()
        self.event_types = int((node / "device/capabilities/ev").read_text(), 16)
        self._fd = os.open(f"/dev/input/{node.name}", os.O_RDONLY)

    def next_key(self):
        """The next (code, value), or None once the device is gone."""
        while True:
            assert select.select([self._fd], [], [], PATIENCE_S)[0], "no input event came"
            try:
                kind, code, value = self.EVENT.unpack(os.read(self._fd, self.EVENT.size))
            except OSError:
                os.close(self._fd)
                return None
            if kind == self.EV_KEY:
                return code, value
