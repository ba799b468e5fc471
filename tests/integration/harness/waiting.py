"""Waiting for what another process does."""

import os
import select
import time

PATIENCE = 30  # Seconds. Only a failing test waits this long.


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
