"""ccbctl decode, on files as analysers and simulators write them."""

import json
import os
import pty
import re
import resource

import pytest

from harness import PATIENCE, SANITIZED, read_until

WRITE = [1] + [0] * 55
READ = [number == 25 for number in range(33)]


def samples(*transfers, hold=4):
    """Rows of CE, CL, DI and DO, with each level held for so many samples."""
    rows = [(0, 0, 0, 1)] * 2
    for address, bits in transfers:
        for bit in range(8):
            rows += [(0, cl, address >> bit & 1, 1) for cl in (0, 1)]
        rows += [(0, 0, 0, 1), (1, 0, 0, 1)]
        for bit in map(int, bits):
            rows += [(1, cl, 0, bit) if address == 0x43 else (1, cl, bit, 1) for cl in (0, 1)]
        rows += [(1, 0, 0, 1), (0, 0, 0, 1), (0, 0, 0, 1)]
    return [row for row in rows for _ in range(hold)]


BOTH = samples((0x42, WRITE), (0x43, READ))


def vcd(rows, names=("CE", "CL", "DI", "DO"), header="", extra=lambda time: ""):
    lines = ["$timescale 1 us $end", header]
    lines += [f"$var wire 1 {code} {name} $end" for code, name in zip("abcd", names)]
    lines += ["$enddefinitions $end"]
    lines += [f"#{time} {extra(time)} " + " ".join(f"{v}{code}" for v, code in zip(row, "abcd"))
              for time, row in enumerate(rows)]
    return "\n".join(lines) + "\n"


def csv(heading, time, separator=",", row=None):
    return "\r\n".join([heading] + [
        separator.join([time(at), *(row(levels) if row else map(str, levels))])
        for at, levels in enumerate(BOTH)])


def decode(world, content, *arguments, name="capture"):
    if content is not None:
        (world.directory / name).write_bytes(
            content if isinstance(content, bytes) else content.encode())
    frames = world.run("sh", "-c", 'ccbctl --json decode "$@" 2>said', "-", name, *arguments)
    return ([json.loads(line) for line in frames.splitlines()],
            (world.directory / "said").read_text())


def is_right(frames):
    return [(f["address"], f["bytes"][:8], f.get("keys")) for f in frames] == [
        ("42", "01 00 00", None), ("43", "00 00 00", [25])]


CHANNELS = "Channel 0,Channel 1,Channel 2,Channel 3"
COUNTER = "".join(f"$var wire 1 n{bit} count{bit} $end " for bit in range(300))
FILES = {
    "logic 2": csv("Time [s]," + CHANNELS, lambda at: f"{at / 1e6 - 1e-4:.9f}"),
    "logic 2 by the clock": csv("Time [s]," + CHANNELS,
                                lambda at: f"2026-01-31T23:59:59.{at:06}000+00:00"),
    "logic 1": csv("Time[s], " + CHANNELS.replace(",", ", "), lambda at: f"{at / 1e6:.15f}", ", "),
    "logic 1 samples": csv("Sample\t" + CHANNELS.replace(",", "\t"), str, "\t"),
    "logic 1 packed": csv("Time[s], Data[Hex]", lambda at: f"{at}e-6", ", ", lambda levels: [
        f"{sum(level << bit for bit, level in enumerate(levels)):X}"]),
    "with analogue": csv("Time [s],A," + CHANNELS, lambda at: f"{at}e-6,3.3"),
    "spreadsheet": csv("Time [s];" + CHANNELS.replace(",", ";"), lambda at: f"0,{at:06}",
                       ";").encode("utf-16"),
    "host's names": vcd(BOTH, ["CS", "SCK", "SDO", "SDI"]),
    "wrong names": vcd(BOTH, ["DI", "CE", "DO", "CL"]),
    "simulator": vcd(BOTH, ["lcd_ce", "lcd_cl", "lcd_di", "dout"],
                     "$var wire 1 ! clk $end $var string 1 % s $end $var wire 9000 & v $end "
                     "$var real 1 * r $end $var wire 1 + u $end $var wire 1 a inner_ce $end",
                     lambda time: f"{time % 2}! sidle % r1.5 * U+ "
                     + f"b{'1' * 9000} &" * (time == 9)),
    "hundreds": vcd(BOTH, "wxyz", COUNTER,
                    lambda time: " ".join(f"{time >> bit % 12 & 1}n{bit}" for bit in range(300))),
}


@pytest.mark.parametrize("kind", FILES)
def test_every_kind_of_file_gives_the_same_transfers(world, kind):
    frames, said = decode(world, FILES[kind])
    assert is_right(frames) and "warning" not in said
    assert len(set(re.fullmatch(r'ccbctl: CE is "(.*)", CL "(.*)", DI "(.*)", DO "(.*)"\n',
                                said).groups())) == 4


@pytest.mark.parametrize("form", ["srzip", "csv", "csv:time=true", "csv:label=channel",
                                  "csv:header=false:label=off", "csv:time=true:dedup=true"])
def test_sigroks_own_files_are_read(world, form):
    (world.directory / "in.vcd").write_text(vcd(BOTH))
    world.run("sigrok-cli", "-i", "in.vcd", "-o", "it's a.sr")
    world.run("sigrok-cli", "-i", "it's a.sr", "-O", form, "-o", "$out")
    assert is_right(decode(world, None, name="$out")[0])


def test_a_file_that_cannot_be_read_gets_the_export_to_make(world):
    for content, advice in [(b"PK\3\4....meta.json", "Export Raw Data"),
                            (b"<SALEAE>\0\0", "Export Raw Data"),
                            (b"PK\3\4..version2PK..metadata", "install sigrok-cli"),
                            (b"Time [s],Packet ID,MOSI,MISO\n0,0,0x42,0\n", "Export Raw Data")]:
        (world.directory / "c").write_bytes(content)
        assert advice in world.run("ccbctl", "decode", "c", status=1,
                                   env={"PATH": world.env["PATH"].split(":")[0]})


def test_a_duty_chooses_the_transfers(world):
    (world.directory / "c").write_text(vcd(samples((0x85, [1] + [0] * 125 + [1, 0]))))
    for duty, first_of_third_transfer in ("1/4", 213), ("1/3", 214):
        frames, _ = decode(world, None, "--chip", "lc75847", "--duty", duty, name="c")
        assert frames[0]["segments"] == [first_of_third_transfer]


@pytest.mark.parametrize("arguments, status, reason", [
    (["--chip", "lc75847", "--duty", "1/2"], 2, "--duty must be one of 1/4, 1/3"),
    (["--chip", "lc75813"], 2, 'there is no chip "lc75813"'),
    (["--ce", "SEL"], 1, 'there is no channel "SEL" among CE, CL, DI, DO')])
def test_a_wrong_option_of_decode_gets_the_choices(world, arguments, status, reason):
    (world.directory / "c").write_text(vcd(BOTH))
    assert reason in world.run("ccbctl", "decode", "c", *arguments, status=status)


@pytest.mark.parametrize("row, reason", [
    ("soon,0,0,0,1", '"soon" is no time'), ("9,0,x,0,1", '"x" is no level'),
    ("9,0,0", "lacks some channels")])
def test_a_damaged_row_of_a_csv_file_is_named(world, row, reason):
    (world.directory / "c").write_text(csv("Time [s],CE,CL,DI,DO", lambda at: f"{at}e-6")
                                       + f"\r\n{row}\r\n10,0,0,0,1\r\n")
    assert reason in world.run("ccbctl", "decode", "c", status=1)


def test_a_channel_serves_twice_only_on_request(world):
    joined = vcd([(ce, cl, do if ce and at >= len(samples((0x42, WRITE))) else di)
                  for at, (ce, cl, di, do) in enumerate(BOTH)], ["CE", "CLK", "DO"])
    frames, said = decode(world, joined)
    assert 'DI "DO", DO not found' in said and "keys" not in frames[1]
    frames, said = decode(world, joined, "--di", "DO", "--do", "DO")
    assert 'DI "DO", DO "DO"' in said and frames[1]["keys"] == [25]


@pytest.mark.parametrize("line, name", [(0, "CE"), (1, "CL")])
def test_a_spike_is_named_and_its_transfer_gets_no_fields(world, line, name):
    rows = samples((0x42, WRITE), (0x42, WRITE), hold=20)
    rows[810] = tuple(level ^ (index == line) for index, level in enumerate(rows[810]))
    frames, said = decode(world, vcd(rows), "--chip", "lc75853")
    assert f"on {name}, 1000 ns at 0.000810 s" in said
    assert ("fields" in frames[0], "fields" in frames[-1]) == (False, True)


def test_too_low_a_sample_rate_is_named_and_gives_no_keys(world):
    frames, said = decode(world, vcd(samples(*[(0x43, READ)] * 30, hold=20)[::21]))
    assert "sample rate is too low" in said
    assert frames and not any("keys" in frame for frame in frames)


def decode_long_capture(world, thousands, **options):
    """So many thousand writes, and then a read, which is the first time that DO shows."""
    def as_csv(*transfers):
        return "".join("%d,%d,%d,%d\n" % row for row in samples(*transfers, hold=1))

    writes = as_csv(*[(0x42, [0, 1] * 28)] * 1000)
    (world.directory / "long.csv").write_text(
        "A,B,C,D\n" + writes * thousands + as_csv((0x43, READ)))
    with (world.directory / "out").open("w") as out:
        process = world.spawn("ccbctl", "decode", "long.csv", stdout=out, **options)
    assert process.wait(4 * PATIENCE) == 0
    assert (world.directory / "out").read_text().endswith(
        f"keys: KD25\n{thousands * 1000} writes, 1 reads\n")


def test_a_long_capture_shows_progress(world):
    ours, theirs = pty.openpty()
    with os.fdopen(ours, "rb", buffering=0) as terminal:
        decode_long_capture(world, 2, stderr=theirs)
        read_until(terminal, b"% read")
    os.close(theirs)


@pytest.mark.skipif(SANITIZED, reason="ASan reserves terabytes, so no limit on memory can be set")
def test_a_long_capture_takes_no_more_memory(world):
    limit = 60_000 << 10  # Its edges alone would take 100 MB.
    decode_long_capture(
        world, 24, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit)))
