"""ccbctl as a black box."""

import fcntl
import json
import os
import pty
import signal
import struct
import subprocess
import termios

import pytest

from harness import PATIENCE, eventually, panel, read_until


@pytest.mark.parametrize("words", [
    ["Größe 25°C"], ["two", "words"], ["[PAUSE]"], ["[a,b]"], ["{}"], ["C", "++"], ["show"],
    ["-5"], ["--", "--json"], ["--", "-"], ["--:--"], ["->", "text"],
    ["%s $(x) \\n"], [""]], ids=" ".join)
def test_text_stays_text(daemon, words):
    daemon.ctl("text", "before")
    daemon.ctl("text", *words)
    assert daemon.text() == " ".join(word for word in words if word != "--")


def test_each_line_of_input_shows_as_it_comes(daemon, world):
    stream = world.spawn("ccbctl", "text", stdin=subprocess.PIPE, env={"LC_ALL": "C"})
    for sent, shown in [(b"\xef\xbb\xbfeins\r\n", "eins"),
                        (b"bad \xff\x00!\n", "bad ÿ!"),
                        ("é".encode() * 9000 + b"\n", "é" * 2048), (b"50%\r", "50%"),
                        (b"\x1b[K", "")]:
        stream.stdin.write(sent)
        eventually(lambda: daemon.get("Panel.Text") == shown)
    stream.communicate("zwölf".encode(), PATIENCE)
    assert (stream.returncode, daemon.text()) == (0, "zwölf")


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_input_may_be_utf_16(daemon, encoding):
    daemon.ctl("text", input="\ufeffone\r\nĊЖ\r\n".encode(encoding))
    assert daemon.get("Panel.Text") == "ĊЖ"


def test_a_stream_outlives_a_restart_of_the_daemon(world):
    first = world.start("--simulate", "lc75812")
    stream = world.spawn("ccbctl", "text", stdin=subprocess.PIPE, stderr=subprocess.PIPE)
    stream.stdin.write(b"one\n")
    eventually(lambda: first.text() == "one")
    first.check_and_stop()
    stream.stdin.write(b"lost\n")
    assert "not running" in read_until(stream.stderr)
    second = world.start("--simulate", "lc75812")
    stream.communicate(b"two\n", PATIENCE)
    assert (stream.returncode, second.text()) == (1, "two")


def test_controls_set_and_print(daemon):
    for setting, value, printed in [(["contrast"], "08", "8\n"), (["power"], "off", "off\n"),
                                    (["output", "backlight"], "12.5%", "12.5\n"),
                                    (["indicator", "mute"], "on", "on\n")]:
        daemon.ctl(*setting, value)
        assert daemon.ctl(*setting) == printed
    assert json.loads(daemon.ctl("output", "--json")) == {"backlight": 12.5}
    daemon.ctl("output", "backlight", 50, "--fade-ms", 100)
    eventually(lambda: daemon.snapshot()["ports"][0]["duty"] == 50)


def test_show_hide_and_clear(daemon, world):
    daemon.ctl("text", "base")
    daemon.ctl("show", "a", "high", "--priority", 2, "--align", "center")
    daemon.ctl("show", "b", "low", "--priority", -1)
    assert daemon.text() == "    high"
    daemon.ctl("hide", "a")
    holder = world.spawn("ccbctl", "show", "c", "held", "--while-connected")
    eventually(lambda: daemon.text() == "held")
    holder.kill()
    eventually(lambda: daemon.text() == "low")
    daemon.ctl("clear")
    assert daemon.text() == ""


def test_status_escapes_what_a_client_wrote(daemon):
    daemon.call("Panel.SetText", "s", 'a"\x1b[2J\u009b')
    assert r'a"\x1B[2J\xC2\x9B' in daemon.ctl("status")
    printed = daemon.ctl("--json", "status")
    assert printed.isascii() and "\x1b" not in printed
    assert json.loads(printed)["front"]["text"] == 'a"\x1b[2J\u009b'


def test_keys_prints_each_event_at_once(daemon, world):
    plain = world.spawn("ccbctl", "keys", "--count", "2", stdout=subprocess.PIPE)
    daemon.wait_for_key_listener()
    daemon.press(11)
    assert read_until(plain.stdout) == "KEY_PLAYPAUSE press\n"
    daemon.release(11)
    assert plain.communicate(timeout=PATIENCE)[0] == b"KEY_PLAYPAUSE release\n"


@pytest.mark.parametrize("end", ["kill", "check_and_stop"])
def test_keys_releases_a_held_key_once_however_the_daemon_ends(daemon, world, end):
    events = world.spawn("ccbctl", "keys", "--count", "5", stdout=subprocess.PIPE)
    daemon.wait_for_key_listener()
    daemon.tap(21)
    daemon.press(22)
    getattr(daemon, end)()
    world.start("--simulate", "lc75812").press(23)
    assert events.communicate(timeout=PATIENCE)[0].decode().splitlines() == [
        "KD21 press", "KD21 release", "KD22 press", "KD22 release", "KD23 press"]


def test_keys_prints_json(daemon, world):
    events = world.spawn("ccbctl", "keys", "--json", stdout=subprocess.PIPE)
    daemon.wait_for_key_listener()
    daemon.press(7)
    event = json.loads(read_until(events.stdout))
    assert event.pop("monotonic_us") > 0
    assert event == {"panel": "front", "name": "KD7", "action": "press", "number": 7}


@pytest.mark.parametrize("chip, width", [("lc75812", 65), ("lc75818", 80), ("lc450210", 200)])
def test_a_bar_is_right_to_the_dot(world, chip, width):
    daemon = world.start("--simulate", chip)
    for percent in 0, 2, 3, 37, 39, 41, 100:
        daemon.ctl("bar", percent)
        dots = int(percent * width / 100 + 0.5)
        assert set(daemon.snapshot()["dots"]) == {"#" * dots + "." * (width - dots)}


def test_a_bar_on_digits_has_two_strokes_a_digit_and_stands_still(world):
    daemon = world.start("--simulate", "lc75823")
    daemon.ctl("bar", 25, "--id", "show", "--label", "[]")
    assert daemon.get("Panel.Text") == "[]‖|"
    assert [{name for name, lit in digit.items() if lit}
            for digit in daemon.snapshot()["digits"][2:5]] == [set("bcef"), set("ef"), set()]


@pytest.mark.parametrize("arguments, status, cause", [
    ([], 2, "Usage"), (["frobnicate"], 2, "frobnicate"), (["contrast", "101"], 2, "0 to 100"),
    (["show"], 2, "needs an ID"), (["text", "x", "--algin", "left"], 2, "--algin"),
    (["bar", "nan"], 2, "0 to 100"), (["power", "dim"], 2, "sleep"),
    (["text", "x", "--timeout-ms", "-1"], 2, "timeout-ms"), (["glyph", "ab"], 2, "one character"),
    (["output", "fan", "5"], 1, "this panel has backlight"), (["segments"], 1, "no segment panel"),
    (["--panel", "back", "clear"], 1, "ccbd has front"), (["--session", "clear"], 1, "session bus"),
], ids=str)
def test_mistakes_get_a_status_and_a_cause(daemon, arguments, status, cause):
    assert cause in daemon.ctl(*arguments, status=status)


def test_with_several_panels_one_must_be_named(world):
    daemon = world.start(front=panel(), back=panel(first_line=10))
    assert "--panel: back, front" in daemon.ctl("text", "x", status=1)
    daemon.ctl("text", "x", "--panel", "back")
    assert (daemon.text("front"), daemon.text("back")) == ("", "x")


def test_view_prints_the_dots_where_there_is_no_terminal(daemon):
    daemon.ctl("text", "T")
    assert [line[1:6] for line in daemon.ctl("view").splitlines()[2:6]] == [
        "▀▀█▀▀", "  █  ", "  █  ", "  ▀  "]


@pytest.mark.parametrize("escape", [True, False])
def test_view_follows_the_panel_and_presses_its_keys_in_a_terminal(daemon, world, escape):
    key = daemon.signals("Key")
    ours, theirs = pty.openpty()
    fcntl.ioctl(ours, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    before = termios.tcgetattr(theirs)
    view = world.spawn("ccbctl", "view", stdin=theirs, stdout=theirs)
    with os.fdopen(ours, "r+b", buffering=0) as terminal:
        read_until(terminal, b"stand-ins")
        terminal.write("\rTö\x7f\r".encode())
        read_until(terminal, "▀▀█▀▀".encode())
        assert daemon.text() == "T"
        terminal.write(b"q ")
        assert key()[:2] == ("KEY_PLAYPAUSE", "press")
        read_until(terminal, b"KEY_PLAYPAUSE press")
        if escape:
            terminal.write(b"\x1b")
        else:
            view.send_signal(signal.SIGQUIT)
        assert key()[:2] == ("KEY_PLAYPAUSE", "release")
        read_until(terminal, b"\x1b[?1049l")
        assert view.wait(PATIENCE) == 0
        assert termios.tcgetattr(theirs) == before
    os.close(theirs)
