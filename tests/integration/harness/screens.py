"""A panel on which each of the player's fields can be read."""

import re

from .configs import panel
from .waiting import eventually

CLOCK = r" *\d\d:\d\d"
HOLDING = {"long_after_ms": 1000, "repeat_after_ms": 500}  # The defaults.
KEYS = {"PLAYPAUSE": 1, "STOP": 2, "PREVIOUSSONG": 3, "NEXTSONG": 4, "MUTE": 5, "SHUFFLE": 6,
        "VOLUMEUP": 7, "VOLUMEDOWN": 8, "MEDIA_REPEAT": 9, "PLAY": 10, "PAUSE": 11}


def player_panel(areas=True, keys=None, **rest):
    """Ten cells for the title and five for the time. No key is held unless `keys` says so."""
    if areas:
        rest["areas"] = {"title": {"width": 10}, "elapsed": {"column": 12}}
    names = ["play", "pause", "repeat", "shuffle", "mute"]
    return panel(
        "lc75818",
        keys={"names": {str(number): f"KEY_{name}" for name, number in KEYS.items()},
              "long_after_ms": 0, "repeat_after_ms": 0, **(keys or {})},
        knobs={"dial": {"a": 8, "b": 9, "keys": ["KEY_VOLUMEDOWN", "KEY_VOLUMEUP"]}},
        indicators={name: {"digit": digit, "dot": 1} for digit, name in enumerate(names, 1)},
        **rest)


def shows(daemon, pattern, name="front"):
    """Waits for the glass to match."""
    return re.fullmatch(pattern, eventually(lambda: daemon.text(name),
                                            lambda text: re.fullmatch(pattern, text)))


def lit(daemon):
    return {name for name, on in daemon.snapshot()["indicators"].items() if on}
