"""The guest's commands, and waiting for what they do."""

import contextlib
import ctypes
import os
import select
import subprocess
import time
from pathlib import Path

PATIENCE_S = 120


def run(*command, user=None, check=True):
    """Returns the finished process, with standard error merged into its output."""
    result = subprocess.run(as_user(user, *command), stdin=subprocess.DEVNULL, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=PATIENCE_S)
    assert not check or result.returncode == 0, f"{command}: {result.stdout}"
    return result


def output(*command, user=None):
    return run(*command, user=user).stdout.strip()


def as_user(user, *command):
    switch = ["setpriv", "--reuid", user, "--regid", user, "--init-groups"] if user else []
    return [*switch, *command]


def may_open(user, device):
    return run("sh", "-c", f": <>{device}", user=user, check=False).returncode == 0


def install_package():
    run("dpkg", "--install", *Path("/ccbd-scratch").glob("ccbd_*.deb"))


@contextlib.contextmanager
def udev_rule(name, rule):
    file = Path("/etc/udev/rules.d", name)
    file.write_text(rule + "\n")
    run("udevadm", "control", "--reload")
    try:
        yield
    finally:
        file.unlink()
        run("udevadm", "control", "--reload")


def wait_for(probe, wanted=True):
    """Waits until `probe()` returns `wanted`."""
    deadline = time.monotonic() + PATIENCE_S
    while True:
        seen = probe()
        if seen == wanted:
            return
        assert time.monotonic() < deadline, f"waited for {wanted!r}, but still see {seen!r}"
        time.sleep(0.1)


def wait_for_opens(path, count):
    """Waits until `path` has been opened at least so many more times, by any process."""
    in_open = 0x20
    libc = ctypes.CDLL(None)
    with os.fdopen(libc.inotify_init(), "rb", buffering=0) as events:
        watch = libc.inotify_add_watch(events.fileno(), bytes(path), in_open)
        assert watch >= 0, f"cannot watch {path}"
        for _ in range(count):
            assert select.select([events], [], [], PATIENCE_S)[0], f"nothing opens {path}"
            events.read(4096)
