"""Waiting for what another process does."""

import os
import select
import time

PATIENCE = 30  # Seconds. Only a failing test waits this long.


def eventually(probe, accept=bool):
    """Returns the probe's first value that is accepted."""
    deadline = time.monotonic() + PATIENCE
    while True:
        value = probe()
        if accept(value):
            return value
        assert time.monotonic() < deadline, f"waited in vain, and last saw {value!r}"
        time.sleep(0.01)


def read_until(stream, ending=b"\n"):
    text = b""
    while not text.endswith(ending):
        assert select.select([stream], [], [], PATIENCE)[0], f"stuck after {text}"
        byte = os.read(stream.fileno(), 1)
        assert byte, f"ended after {text}"
        text += byte
    return text.decode()
