"""The scripts of docs/recipes.md, as they stand there."""

import re

import pytest

from harness import SOURCE, eventually, panel


def recipe(title):
    page = (SOURCE / "docs/recipes.md").read_text()
    return re.search(rf"## {title}.*?```sh\n(.*?)```", page, re.S)[1]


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


def test_a_players_screen(world, stand_in):
    daemon = world.start("--simulate", "--config", SOURCE / "config/examples/now-playing.json")
    status = world.directory / "status"
    status.write_text("playing 9:59  40%  70%")
    mpc = 'if [ "$1" = status ]; then cat status; else echo "-- $(seq -s " " 40)"; fi'
    world.spawn("sh", "-c", recipe("A player"), env=stand_in("mpc", mpc))
    eventually(lambda: daemon.snapshot()["dots"][15][35:] == "#" * 66 + "." * 99)
    first = daemon.snapshot()["dots"]
    assert [row[:5] for row in first[:4]] == [".#...", ".##..", ".###.", ".####"]
    assert any("#" in row[10:30] for row in first[8:])
    eventually(lambda: daemon.snapshot()["dots"][:8] != first[:8])
    (world.directory / "next").write_text("paused 10:00  41%  75%")
    (world.directory / "next").replace(status)
    eventually(lambda: daemon.snapshot()["dots"][15] == "#" * 150 + "." * 50)
    eventually(lambda: daemon.snapshot()["dots"],
               lambda dots: dots[3][:5] == "##.##" and dots[15][35:] == "#" * 68 + "." * 97)


def test_two_scripts_on_one_glass(world):
    daemon = world.start(front=panel())
    world.spawn("sh", "-c", recipe("Two scripts"))
    first = eventually(lambda: re.fullmatch(r"(?! {7})(.{7}) \d\d:\d\d", daemon.text()))[1]
    eventually(lambda: re.fullmatch(rf"(?!{first}).{{7}} \d\d:\d\d", daemon.text()))


def test_now_playing(daemon, world):
    changed = daemon.signals("PropertiesChanged")
    world.run("sh", "-ec", recipe("Now playing"))
    title, bar, back = (changed()[1]["Text"][1] for _ in range(3))
    assert (bar, back) == ("Vol ███▍", title) and title.startswith("▶ Dvořák")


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


@pytest.mark.parametrize("addresses, shown", [("192.0.2.7 2001:db8::7", "192.0.2.7"), ("", "none")])
def test_the_ip_address(daemon, world, stand_in, addresses, shown):
    world.run("sh", "-ec", recipe("The IP"), env=stand_in("hostname", f"echo {addresses}"))
    assert daemon.text() == f"IP {shown}"


def test_a_symbol_of_your_own(daemon, world):
    world.run("sh", "-ec", recipe("A symbol"))
    assert [row[10:15] for row in daemon.snapshot()["dots"]][1:3] == [".#.#.", "#####"]
