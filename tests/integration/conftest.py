import pathlib
import tempfile

import pytest

pytest.register_assert_rewrite("harness")

from harness import World, panel  # noqa: E402


@pytest.fixture
def world():
    # Not tmp_path: the path of a socket must be short.
    with tempfile.TemporaryDirectory(prefix="ccbd-") as directory:
        made = World(pathlib.Path(directory))
        yield made
        made.close()


@pytest.fixture
def daemon(world):
    """An LC75812 with a bit of everything. Keys do not repeat, so a slow test sees no more."""
    return world.start(front=panel(
        outputs={"backlight": {"port": 1, "mode": "pwm", "level": 75}},
        keys={"names": {"11": "KEY_PLAYPAUSE"}, "repeat_after_ms": 0, "long_after_ms": 0},
        indicators={"mute": {"digit": 1, "dot": 3}},
        refresh_s=0))
