"""The real daemon on a private bus, and real clients for it."""

from .configs import panel, read_jsonc, schema
from .daemon import SET, Daemon
from .lcdd import LCDPROC_ROOT, Lcdd
from .programs import BIN, SANITIZED, SOURCE
from .traces import decoded, sigrok_spi
from .waiting import PATIENCE, eventually, read_until
from .world import World

__all__ = ["BIN", "LCDPROC_ROOT", "PATIENCE", "SANITIZED", "SET", "SOURCE", "Daemon", "Lcdd",
           "World", "decoded", "eventually", "panel", "read_jsonc", "read_until", "schema",
           "sigrok_spi"]
