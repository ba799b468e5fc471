"""The scripts of docs/recipes.md, as they stand there."""

import math
import re
import struct
import wave

import pytest

from harness import PATIENCE, SOURCE, Mpd, eventually, panel
from harness.screens import shows


def blocks(title, language):
    page = (SOURCE / "docs/recipes.md").read_text()
    section = re.search(rf"## {title}.*?(\n## |\Z)", page, re.S)[0]
    return re.findall(rf"```{language}\n(.*?)```", section, re.S)


def recipe(title):
    return blocks(title, "sh")[0]


@pytest.fixture
def stand_in(world):
    """Puts a script of the test's own in the place of a program."""
    def install(name, script):
        (world.directory / name).write_text(f"#!/bin/sh\n{script}\n")
        (world.directory / name).chmod(0o755)
        return {"PATH": f"{world.directory}:{world.env['PATH']}"}
    return install


def test_a_clock(daemon, world):
    world.spawn("sh", "-c", recipe("A clock"))
    first = eventually(daemon.text)
    assert re.fullmatch(r"  \d\d:\d\d:\d\d", first)
    eventually(lambda: daemon.text() != first)


def test_a_blinking_colon(world, stand_in):
    daemon = world.start("--simulate", "--config",
                         SOURCE / "config/examples/toyota-86120-08010.json")
    date = 'case $1 in *:*) echo 12:34 ;; *) echo 12 34 ;; esac'
    world.spawn("sh", "-c", recipe("A blinking"), env=stand_in("date", date))

    def segments():
        return set(daemon.snapshot()["segments"])

    lit = eventually(segments, lambda now: 56 in now)
    dark = eventually(segments, lambda now: now and 56 not in now)
    assert lit - {56} == dark


def test_two_scripts_on_one_glass(world):
    daemon = world.start(front=panel())
    world.spawn("sh", "-c", recipe("Two scripts"))
    first = eventually(lambda: re.fullmatch(r"(?! {7})(.{7}) \d\d:\d\d", daemon.text()))[1]
    eventually(lambda: re.fullmatch(rf"(?!{first}).{{7}} \d\d:\d\d", daemon.text()))


def test_a_key_that_runs_a_command(daemon, world, stand_in):
    world.spawn("sh", "-c", recipe("A key"), env=stand_in("mpc", 'ccbctl text "mpc $*"'))
    daemon.wait_for_key_listener()
    daemon.tap(11)
    eventually(lambda: daemon.text() == "mpc toggle")


def test_a_long_press_runs_its_own_command_alone(world, stand_in):
    daemon = world.start(front=panel(keys={"names": {"11": "KEY_PLAYPAUSE", "12": "KEY_VOLUMEUP"}}))
    world.spawn("sh", "-c", recipe("A key"), env=stand_in("mpc", 'echo "$1" >>commands'))
    daemon.wait_for_key_listener()
    daemon.press(11)
    eventually(lambda: daemon.get("Panel.Power") == "sleep")
    daemon.release(11)
    daemon.tap(12)
    commands = world.directory / "commands"
    assert eventually(lambda: commands.exists() and commands.read_text()).startswith("volume")


def test_keys_with_the_real_mpd_across_its_restart(world):
    names = {"11": "KEY_PLAYPAUSE", "12": "KEY_VOLUMEUP", "13": "KEY_VOLUMEDOWN"}
    daemon = world.start(front=panel(keys={"names": names, "repeat_after_ms": 0}))
    mpd = Mpd(world)
    mpd.mpc("volume", 50)
    world.spawn("sh", "-c", recipe("A key"))
    daemon.wait_for_key_listener()
    daemon.tap(13)
    eventually(lambda: mpd.status("%volume%") == "48%")
    daemon.press(11)
    eventually(lambda: daemon.get("Panel.Power") == "sleep")
    daemon.release(11)
    mpd.stop()
    daemon.tap(11)
    eventually(lambda: daemon.get("Panel.Power") == "on")
    mpd.start()
    daemon.tap(12)
    eventually(lambda: mpd.status("%volume%") == "50%")


@pytest.mark.parametrize("addresses, shown", [("192.0.2.7 2001:db8::7", "192.0.2.7"), ("", "none")])
def test_the_ip_address(daemon, world, stand_in, addresses, shown):
    world.run("sh", "-ec", recipe("The IP"), env=stand_in("hostname", f"echo {addresses}"))
    assert daemon.text() == f"IP {shown}"


def test_a_symbol_of_your_own(daemon, world):
    world.run("sh", "-ec", recipe("A symbol"))
    assert [row[10:15] for row in daemon.snapshot()["dots"]][1:3] == [".#.#.", "#####"]


def test_a_big_clock(world):
    daemon = world.start(front=panel("lc450210"))
    world.spawn("sh", "-c", recipe("A big clock"))
    eventually(lambda: {y for _, y in daemon.dark_dots()} == set(range(1, 14)))


def test_pages_with_a_key(daemon, world):
    world.spawn("sh", "-c", recipe("Pages with a key").replace("5000", "3600000"))
    daemon.wait_for_key_listener()
    first_is_load = eventually(daemon.text).startswith("Load")

    def turned():  # The second page may not be there yet.
        daemon.tap(11)
        return daemon.text().startswith("Load") != first_is_load

    eventually(turned)
    assert re.fullmatch(r"Load [\d.]+|\d\d:\d\d:\d\d", eventually(daemon.text))


def test_a_doorbell(world):
    daemon = world.start(front=panel("lc75818", indicators={"bell": {"digit": 1, "dot": 1}}))
    script = world.spawn("sh", "-ec", recipe("A doorbell"))
    seen = eventually(daemon.snapshot, lambda now: now["text"] == "dy's at the door")
    assert seen["indicators"] == {"bell": True}
    assert script.wait(PATIENCE) == 0
    assert (daemon.text(), daemon.get("Panel.Indicators")) == ("", {"bell": False})


def test_a_spectrum_from_the_real_cava_across_a_restart_of_mpd(daemon, world):
    fifo = world.directory / "sound"
    (world.directory / "mpd.more.conf").write_text(
        f'audio_output {{\ntype "fifo"\nname "cava"\npath "{fifo}"\nformat "44100:16:2"\n}}\n')
    mpd = Mpd(world)
    for name, period in ("high", 9), ("low", 441):  # 4900 and 100 Hz.
        samples = (round(20000 * math.sin(2 * math.pi * n / period)) for n in range(441))
        with wave.open(str(world.directory / f"music/{name}.wav"), "wb") as tone:
            tone.setparams((1, 2, 44100, 0, "NONE", ""))
            tone.writeframes(struct.pack("<441h", *samples) * 6000)
    for command in "--wait update", "add high.wav low.wav", "play 2":
        mpd.mpc(*command.split())
    world.spawn("sh", "-c", recipe("A spectrum"),
                env={"FIFO": str(fifo), "HOME": str(world.directory), "TERM": "dumb"})
    shows(daemon, "(?=.{0,3}[▅▆▇█])[▁-█]{8}▁{4}")
    mpd.stop()
    mpd.start()
    mpd.mpc("play", 1)
    shows(daemon, "▁{4}(?=.*[▅▆▇█])[▁-█]{8}")


def test_a_knob_and_a_key_for_the_power(world):
    daemon = world.start(front=panel(
        keys={"names": {"1": "KEY_POWER"}, "wake_on_key": True, "long_after_ms": 0},
        knobs={"volume": {"a": 8, "b": 9, "keys": ["KEY_VOLUMEDOWN", "KEY_VOLUMEUP"]}}))
    mpd = Mpd(world)
    mpd.mpc("volume", 50)
    world.spawn("sh", "-c", recipe("A knob"))
    daemon.wait_for_key_listener()
    daemon.tap(1)
    eventually(lambda: daemon.snapshot()["power"] == "sleep")
    daemon.tap(1)
    daemon.call("Simulator.TurnKnob", "si", "volume", -1)
    eventually(lambda: mpd.status("%volume%") == "48%")
    assert daemon.get("Panel.Power") == "on"
    mpd.stop()
    mpd.start()
    daemon.call("Simulator.TurnKnob", "si", "volume", 2)
    eventually(lambda: mpd.status("%volume%") == "52%")


@pytest.mark.parametrize("hour, level", [(6, 10), (7, 75), (21, 75), (22, 10)])
def test_night_dimming(daemon, world, stand_in, hour, level):
    daemon.ctl("output", "backlight", 50)
    world.run("sh", "-ec", recipe("Night"), env=stand_in("date", f"echo {hour}"))
    assert daemon.get("Outputs.Levels") == {"backlight": level}


def test_night_dimmings_units(world):
    service, timer = blocks("Night", "ini")
    (world.directory / "light.service").write_text(
        service.replace("/usr/local/bin/panel-light", "/bin/true"))
    (world.directory / "light.timer").write_text(timer)
    said = world.run("sh", "-c", "systemd-analyze verify ./light.service ./light.timer 2>&1")
    assert "light." not in said
    times = world.run("systemd-analyze", "calendar", re.search("OnCalendar=(.*)", timer)[1])
    assert "*-*-* 07,22:00:00" in times


def test_python_survives_a_restart_of_ccbd(world):
    front = panel(keys={"long_after_ms": 0})
    daemon = world.start(front=front)
    world.spawn("/usr/bin/python3", "-c", blocks("Python", "python")[0])
    daemon.wait_for_key_listener()
    for key in 3, 4:
        daemon.tap(key)
        eventually(lambda: daemon.text() == f"KD{key} click")
        daemon.check_and_stop()
        daemon = world.start(front=front)
