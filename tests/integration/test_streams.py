"""text, bar and image on a pipe: they skip to the newest, and the last always shows."""

import subprocess

import pytest

from harness import PATIENCE, eventually, panel, read_until

METERS = {"left": {"steps": list(range(1, 11))}, "right": {"steps": list(range(11, 21))}}


def frame(kind, x):
    """Eight by two, with one dark dot in the top row."""
    dark = [column == x for column in range(16)]
    return {
        "P1": b"P1\n# a comment\n8 2\n" + bytes(48 + each for each in dark) + b"\n",
        "P2": b"P2 8 2 9 " + b"".join(b"0 " if each else b"9 " for each in dark),
        "P4": b"P4\n8 2\n" + bytes([0x80 >> x, 0]),
        "P5": b"P5 8 2 65535\n" + b"".join(b"\0\0" if each else b"\xff\xff" for each in dark),
        "P6": b"P6 8 2 255\n" + b"".join(b"\n\n\n" if each else b"\xff\xff\xff" for each in dark),
        "P7": b"P7\nWIDTH 8\nHEIGHT 2\nDEPTH 1\nMAXVAL 1\nTUPLTYPE BLACKANDWHITE\nENDHDR\n"
              + bytes(not each for each in dark)}[kind]


def texts_shown_of(daemon, command, lines, tmp):
    """The whole input is there before the command reads any."""
    changed = daemon.signals("PropertiesChanged")
    (tmp / "input").write_bytes(lines)
    with (tmp / "input").open("rb") as waiting:
        assert daemon.world.spawn("ccbctl", *command, stdin=waiting).wait(PATIENCE) == 0
    return changed()[1]["Text"][1]


@pytest.mark.parametrize("command, last", [(["text"], "999"), (["show", "a"], "999"),
                                           (["bar", "--width", "2"], "██")])
def test_a_backlog_is_skipped(daemon, world, command, last):
    lines = b"".join(b"%d\n" % number for number in range(1000))
    assert texts_shown_of(daemon, command, lines, world.directory) == last


def test_a_backlog_of_screens_is_skipped_whole(world):
    daemon = world.start(front=panel("lc450210"))
    lines = b"".join(b"top %d\nbottom %d\n" % (number, number) for number in range(500))
    assert texts_shown_of(daemon, ["text", "--screen"], lines, world.directory) == (
        "top 499\nbottom 499")


def test_a_bar_follows_whole_lines_and_clamps_them(world):
    daemon = world.start(front=panel("lc75823", areas=METERS))
    bar = world.spawn("ccbctl", "bar", "--areas", "right,left", stdin=subprocess.PIPE,
                      stderr=subprocess.PIPE)
    for line, lit in [(b"10 20%\n\n", [1, 2, 11]), (b"-3;150;\r\n5", list(range(1, 11))),
                      (b"0 0\n", list(range(11, 16)))]:
        bar.stdin.write(line)
        eventually(lambda: daemon.snapshot()["segments"] == lit)
    assert bar.communicate(b"0 10", PATIENCE)[1] == b"" and bar.returncode == 0
    assert daemon.snapshot()["segments"] == [1]


@pytest.mark.parametrize("arguments, line, status, said", [
    ([], b"loud\n", 1, '"loud" is no number'), ([], b"nan\n", 1, "is no number"),
    ([], b"1 2\n", 1, "--areas"), (["--areas", "x"], b"1\n", 1, 'no area "x"'),
    (["--areas", "x", "5"], b"", 2, "standard input")])
def test_what_is_no_level_is_named(daemon, arguments, line, status, said):
    assert said in daemon.ctl("bar", *arguments, input=line, status=status)


@pytest.mark.parametrize("kind", ["P1", "P2", "P4", "P5", "P6", "P7"])
def test_each_netpbm_frame_shows_once_it_is_whole(world, kind):
    daemon = world.start(front=panel("lc450210"))
    image = world.spawn("ccbctl", "image", stdin=subprocess.PIPE)
    image.stdin.write(frame(kind, 1) + frame(kind, 2) + frame(kind, 3)[:-3])
    eventually(lambda: daemon.dark_dots() == {(2, 0)})
    image.stdin.write(frame(kind, 3)[-3:])
    eventually(lambda: daemon.dark_dots() == {(3, 0)})
    image.communicate(frame(kind, 4) * 200 + frame(kind, 5) + frame(kind, 6)[:8], PATIENCE)
    assert image.returncode == 0 and daemon.dark_dots() == {(5, 0)}


def test_a_bad_line_does_not_cost_the_good_one_before_it(daemon):
    daemon.ctl("bar", "--width", 2, input=b"100\nloud\n", status=1)
    assert daemon.text() == "██"


def test_the_end_of_the_input_ends_a_plain_frame(world):
    daemon = world.start(front=panel("lc450210"))
    daemon.ctl("image", input=frame("P2", 1) + frame("P2", 2).rstrip())
    assert daemon.dark_dots() == {(2, 0)}


def test_a_frame_that_fails_is_told_and_stray_bytes_end_the_stream(world):
    daemon = world.start(front=panel("lc450210"))
    image = world.spawn("ccbctl", "image", stdin=subprocess.PIPE, stderr=subprocess.PIPE)
    image.stdin.write(frame("P4", 1))
    eventually(lambda: daemon.dark_dots() == {(1, 0)})
    image.stdin.write(b"P4 8 17\n" + bytes(17))
    assert "--fit shrinks it" in read_until(image.stderr)
    image.stdin.write(frame("P4", 2) + b"oops\n")
    assert "what follows frame 3" in read_until(image.stderr)
    assert image.wait(PATIENCE) == 1 and daemon.dark_dots() == {(2, 0)}
