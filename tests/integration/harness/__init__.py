"""The real daemon on a private bus, and real clients for it."""

from .configs import example, panel, read_jsonc, schema
from .daemon import SET, Daemon
from .lcdd import LCDPROC_ROOT, Lcdd
from .players import (CcbdPlayer, Mpd, StandIn, make_track, start_mpdris2, start_session_bus,
                      start_vlc)
from .programs import BIN, SANITIZED, SOURCE
from .traces import decoded, sigrok_spi
from .waiting import PATIENCE, eventually, read_until
from .world import World

__all__ = ["BIN", "LCDPROC_ROOT", "PATIENCE", "SANITIZED", "SET", "SOURCE", "CcbdPlayer", "Daemon",
           "Lcdd", "Mpd", "StandIn", "World", "decoded", "eventually", "example", "make_track",
           "panel", "read_jsonc", "read_until", "schema", "sigrok_spi", "start_mpdris2",
           "start_session_bus", "start_vlc"]
