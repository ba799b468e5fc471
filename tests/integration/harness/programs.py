"""Where the sources and the programs under test are."""

import os
import pathlib

SOURCE = pathlib.Path(__file__).resolve().parents[3]
BIN = pathlib.Path(os.environ.get("CCB_BIN", SOURCE / "build/bin"))
SANITIZED = b"__asan_init" in (BIN / "ccbd").read_bytes()
COUNTS_COVERAGE = b"GCOV_PREFIX" in (BIN / "ccbd").read_bytes()
