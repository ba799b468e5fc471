"""--trace, as sigrok and ccbctl decode read it."""

import os
import re

import pytest

from harness import decoded, panel, sigrok_spi

CAPTURE = os.environ.get("CCB_CAPTURE", "")


@pytest.mark.parametrize("idle, mode", [("low", "cpol=0:cpha=0"), ("high", "cpol=1:cpha=1")])
def test_sigrok_reads_back_the_bytes_that_were_meant(world, idle, mode):
    daemon = world.start("--trace", "t.vcd", front=panel(bus={"clock_idle": idle}, refresh_s=0))
    daemon.ctl("text", "SANYO LSI LC7")
    daemon.ctl("contrast", 0)
    daemon.check_and_stop()
    data = sigrok_spi(world, f"{mode}:cs_polarity=active-high")
    assert data[0] == "80"
    assert data[-2:] == ["53 41 4E 59 4F 20 4C 53 49 20 4C 43 37 00 A2", "0A 11"]
    assert set(sigrok_spi(world, f"{mode}:cs_polarity=active-low")) - {""} == {"42"}


def test_sigrok_sees_an_address_that_is_no_palindrome(world):
    world.start("--simulate", "lc450210", "--trace", "t.vcd").check_and_stop()
    assert set(sigrok_spi(world, "cs_polarity=active-low")) - {""} == {"B2"}


@pytest.mark.parametrize("chip, name, field, value", [
    ("lc75812", "set display contrast", "CT", 5), ("lc75818", "CGRAM data write", "CA", 0),
    ("lc75710", "intensity adjustment", "DC", 121),
    ("lc450210", "set display contrast", "CT", 31), ("bu97530", "transfer 1", "DT0", 1),
    ("lc75823", "transfer 1", "DR", 1), ("lc75824", "transfer 1", "SC", 0),
    ("lc75853", "transfer 1", "SC", 0), ("lc75854", "transfer 1", "S0", 0)])
def test_decode_names_every_transfer_of_every_chip(world, chip, name, field, value):
    daemon = world.start("--simulate", chip, "--trace", "t.vcd")
    daemon.ctl("text", "Ж 42")
    has_keys = "io.ccbd1.Keys" in daemon.objects()["/io/ccbd1/panels/front"]
    if has_keys:
        daemon.tap(23)
    seen = daemon.snapshot()
    daemon.check_and_stop()
    frames = decoded(world, "t.vcd", "--chip", chip)
    writes = [frame for frame in frames if frame["kind"] == "write"]
    assert len(writes) >= seen["writes"] and all("this chip" not in w["name"] for w in writes)
    assert [w["fields"][field] for w in writes if w["name"] == name][-1] == value
    port_levels = [1] if chip == "bu97530" else []
    assert writes[-1].get("segments", []) == port_levels + seen.get("segments", [])
    assert {tuple(f["keys"]) for f in frames if f["kind"] == "read"} == (
        {(23,)} if has_keys else set())


def test_decode_finds_the_lines_in_sigroks_own_file_whatever_they_are_called(world):
    daemon = world.start("--simulate", "lc75853", "--trace", "t.vcd")
    daemon.tap(4)
    daemon.check_and_stop()
    world.run("sigrok-cli", "-i", "t.vcd", "-I", "vcd:compress=100", "-O", "vcd", "-o", "s.vcd")
    names = iter(["D3", "D0", "D7", "D1", "D2"])
    (world.directory / "s.vcd").write_text(re.sub(
        r" (CE|CL|DI|INH|DO) ", lambda _: f" {next(names)} ",
        (world.directory / "s.vcd").read_text()))
    ours, theirs = ([(f["address"], f["bytes"]) for f in decoded(world, file)]
                    for file in ("t.vcd", "s.vcd"))
    assert theirs == ours and ("43", "10 00 00 00") in ours


def test_a_trace_of_two_panels_is_decoded_one_at_a_time(world):
    world.start("--trace", "t.vcd", front=panel(), radio=panel("lc75823", 10)).check_and_stop()
    assert "--panel" in world.run("ccbctl", "decode", "t.vcd", status=1)
    assert {f["address"] for f in decoded(world, "t.vcd", "--panel", "radio")} == {"41"}


def test_decode_says_what_is_wrong_with_a_file(world):
    assert "none.vcd: No such file" in world.run("ccbctl", "decode", "none.vcd", status=1)
    assert "VCD" in world.run("ccbctl", "decode", "-", input=b"PK\3\4", status=1)


@pytest.mark.skipif(not os.path.isfile(CAPTURE), reason="CCB_CAPTURE does not name the capture")
def test_decode_reads_the_real_capture(world):
    assert world.run("ccbctl", "decode", CAPTURE).endswith("\n633 writes, 4 reads\n")
    frames = decoded(world, CAPTURE, "--chip", "LC75853N")
    assert [frame["keys"] for frame in frames if frame["kind"] == "read"] == [[25]] * 4
    assert frames[-1]["segments"] == [29, 31, 32, 33, 35, 36, 37, 39, 40, 42, 47, 48, 49, 51, 53,
                                      55, 57, 86, 87, 95, 101, 102, 104]


@pytest.mark.parametrize("chip, line",
                         [("lc75812", "INH"), ("lc450210", "RES"), ("lc75712", "RES"),
                          ("lc75823", "INH")])
def test_inh_or_res_is_low_from_the_start_and_rises_once(world, chip, line):
    world.start("--simulate", chip, "--trace", "t.vcd").check_and_stop()
    trace = (world.directory / "t.vcd").read_text()
    code = re.search(rf"(\w+) {line} ", trace)[1]
    assert re.findall(rf"^([01]){code}$", trace, re.M) == ["0", "1"]
