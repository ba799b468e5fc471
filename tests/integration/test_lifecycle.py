"""Starting, reloading, failing, restarting and stopping."""

import pathlib
import re
import shutil
import time

import jeepney
import pytest

from harness import PATIENCE, SET, SOURCE, decoded, eventually, panel


def test_the_session_bus_is_used_on_request(world):
    swapped = {"DBUS_SESSION_BUS_ADDRESS": world.address, "DBUS_SYSTEM_BUS_ADDRESS": "unix:path=no"}
    daemon = world.start("--session", "--simulate", "lc75818", env=swapped)
    daemon.ctl("--session", "text", "session", env=swapped)
    assert daemon.text() == "session"


def test_a_second_daemon_fails_and_touches_nothing(daemon, world):
    assert "already running" in world.run("ccbd", "--simulate", "lc75812", "--trace", "t.vcd",
                                          status=1)
    assert not (world.directory / "t.vcd").exists()


def test_a_bad_configuration_exits_78_and_bad_usage_2(world):
    assert "none.json: No such file" in world.run("ccbd", "--config", "none.json", status=78)
    assert 'nearest is "lc75812"' in world.run("ccbd", "--simulate", "lc7581z2", status=78)
    assert "--log-level" in world.run("ccbd", "--log-level", "loud", status=2)
    assert world.run("ccbd", "--version").startswith("ccbd 1.")


@pytest.mark.parametrize("program", ["ccbd", "ccbctl"])
def test_a_program_has_the_version_of_the_packages(world, program):
    version = (SOURCE / "debian/changelog").read_text().split()[1].strip("()")
    assert world.run(program, "--version").split()[-1] == version


def test_without_its_gpio_chip_a_panel_is_offline_and_says_why(world):
    daemon = world.start(front=panel(), simulate=False)
    assert daemon.get("Panel.Online") is False
    assert 'no GPIO chip "no-such-gpio-chip"' in daemon.ctl("text", "x", status=1)
    assert "cannot be read back" in daemon.ctl("view", status=1)


def test_in_the_journal_lines_have_a_priority_and_no_time(world):
    log = world.directory / "daemon0.log"
    log.touch()
    daemon = world.start(front=panel(), simulate=False,
                         env={"JOURNAL_STREAM": f"{log.stat().st_dev}:{log.stat().st_ino}"})
    assert daemon.log().startswith("<3>front is offline")


def test_dead_lines_release_keys_log_once_and_come_back(world):
    daemon = world.start(front=panel(keys={"repeat_after_ms": 0, "long_after_ms": 0}),
                         back=panel(first_line=10))
    key = daemon.signals("Key")
    daemon.call("Panel.SetText", "s", "Kept")
    daemon.press(3)
    daemon.call("Simulator.SetFault", "s", "dead")
    assert [key()[1], key()[1]] == ["press", "release"]
    with pytest.raises(jeepney.DBusErrorResponse, match="io.ccbd1.Error.Offline"):
        daemon.call("Panel.SetText", "s", "Refused")
    daemon.call("Panel.SetText", "s", "Other", name="back")
    daemon.call("Simulator.PowerCycle")
    daemon.wait_for_attempts(2)
    assert daemon.log().count("offline") == 1 and daemon.text("back") == "Other"
    daemon.call("Simulator.SetFault", "s", "none")
    eventually(lambda: daemon.get("Panel.Online") and daemon.text() == "Kept")
    daemon.excuse_broken_rules = True  # The lines may have died inside a read.


def test_an_outage_refuses_a_waiting_property_and_keeps_an_accepted_one(world):
    daemon = world.start("--simulate", "lc450210")
    daemon.excuse_broken_rules = True  # The outage cuts the power sequence.
    daemon.ctl("power", "sleep")
    replies = daemon.burst(daemon.message(SET, "ssv", "io.ccbd1.Panel", "Contrast", ("u", 100)),
                           daemon.message(SET, "ssv", "io.ccbd1.Panel", "Power", ("s", "on")),
                           daemon.message("Simulator.SetFault", "s", "dead"))
    errors = [replies[call].header.fields.get(jeepney.HeaderFields.error_name) for call in range(3)]
    assert errors == [None, "io.ccbd1.Error.Offline", None]
    daemon.call("Simulator.SetFault", "s", "none")
    eventually(lambda: daemon.get("Panel.Online"))
    daemon.call("Panel.Sync")
    seen = daemon.snapshot()
    assert (daemon.get("Panel.Power"), seen["power"], seen["fields"]["CT"]) == ("sleep", "sleep", 0)


def test_ccbctl_waits_until_a_sleeping_lc450210_has_discharged(world):
    daemon = world.start("--simulate", "lc450210")
    daemon.ctl("power", "sleep")
    assert time.monotonic_ns() >= daemon.snapshot()["last_write_ns"] + 200_000_000


def test_a_font_may_be_overwritten_and_a_reload_takes_it_up(world):
    mine = world.directory / "mine"
    shutil.copy("/usr/share/fonts/opentype/unifont/unifont.otf", mine)
    daemon = world.start(front=panel("lc450210", settings={"text_rows": 1, "fonts": ["mine"]}))
    shutil.copy("/usr/share/fonts/X11/misc/4x6.pcf.gz", mine)
    daemon.ctl("text", "日本語")
    daemon.reload()
    assert daemon.get("Panel.Columns") == 40


@pytest.mark.parametrize("fault", ["do-stuck-low", "do-floating"])
def test_a_bad_do_line_is_logged_once_and_presses_no_key(daemon, fault):
    key = daemon.signals("Key")
    daemon.excuse_broken_rules = True  # A line that lies leads to reads without a request.
    daemon.call("Simulator.SetFault", "s", fault)
    eventually(lambda: "DO is stuck" in daemon.log())
    daemon.wait_for_attempts(4)
    daemon.ctl("text", "Still here")
    daemon.call("Simulator.SetFault", "s", "none")
    daemon.press(9)
    assert key()[:2] == ("KD9", "press")
    assert daemon.log().count("DO is stuck") == 1 and daemon.snapshot()["reads"] < 100


def test_the_refresh_heals_a_power_cycle(world):
    daemon = world.start(front=panel(refresh_s=0.1))
    daemon.excuse_broken_rules = True  # The power may go in the middle of a refresh.
    daemon.ctl("text", "Жук")
    daemon.call("Simulator.PowerCycle")
    eventually(lambda: daemon.text() == "Жук")
    daemon.tap(1)


def test_a_reload_applies_changes_keeps_state_and_leaves_other_panels_alone(world):
    quiet = panel(first_line=10, refresh_s=0)
    daemon = world.start(front=panel(), quiet=quiet, gone=panel(first_line=20))
    for name in "front", "quiet":
        daemon.call("Panel.SetText", "s", "Kept", name=name)
    before = daemon.snapshot("quiet")
    world.write_config(front=panel("lc75818", contrast=100), quiet=quiet, new=panel(first_line=20))
    daemon.reload()
    daemon.call("Panel.Sync")
    assert (daemon.text(), daemon.get("Panel.Columns"), daemon.get("Panel.Contrast")) == (
        "Kept", 16, 100)
    assert daemon.snapshot("quiet") == before
    assert sorted(path.split("/")[-1] for path in daemon.objects()) == ["front", "new", "quiet"]


def test_a_wrong_configuration_is_not_reloaded(daemon, world):
    (world.directory / "ccbd.json").write_text('{"version": 1,\n"panls": {}}')
    daemon.reload()
    daemon.ctl("text", "Alive")
    assert "ccbd.json:2: panls" in daemon.log() and daemon.text() == "Alive"


@pytest.mark.parametrize("on_exit, lit, asleep", [
    ("keep", [1, 3], 0), ("clear", [], 0), ("sleep", [1, 3], 1), ({"text": "-"}, [2], 0)])
def test_the_glass_is_left_as_configured(world, on_exit, lit, asleep):
    daemon = world.start("--trace", "t.vcd", front=panel(
        "lc75823", digits=[{"b": 1, "g": 2}], indicators={"x": 3}, startup_text="1",
        on_exit=on_exit))
    daemon.ctl("indicator", "x", "on")
    daemon.check_and_stop()
    last = decoded(world, "t.vcd", "--chip", "lc75823")[-1]
    assert (last["segments"], last["fields"]["BU"]) == (lit, asleep)


@pytest.mark.parametrize("on_exit", ["clear", {"text": "Bye"}])
def test_an_inverted_glass_is_not_left_black(world, on_exit):
    daemon = world.start("--trace", "t.vcd", front=panel("lc450210", on_exit=on_exit))
    daemon.busctl("set-property", "Graphics", "Inverted", "b", "true")
    daemon.check_and_stop()
    controls = [each["fields"] for each in decoded(world, "t.vcd", "--chip", "lc450210")
                if "PNC" in each.get("fields", {})]
    assert [fields["PNC"] for fields in controls[-2:]] == [1, 0]


def test_a_message_that_has_blinked_off_is_kept_lit(world):
    daemon = world.start("--trace", "t.vcd", front=panel("lc75823", digits=[{"b": 1, "c": 2}]))
    daemon.ctl("text", "1", "--blink-ms", 1000)
    eventually(lambda: daemon.snapshot()["segments"] == [])
    daemon.check_and_stop()
    assert decoded(world, "t.vcd", "--chip", "lc75823")[-1]["segments"] == [1, 2]


@pytest.mark.parametrize("chip, fits, too_long", [
    ("lc75812", "Größe 25°C ok", "Größe 25°C ok!"),
    ("lc450210", "a\n" + "b" * 40, "a\n" + "b" * 41),
    ("lc75823", "1.", "11"), ("lc75823", "1", "2"), ("lc75823", "1", "H")])
def test_a_goodbye_that_does_not_fit_is_warned_of(world, chip, fits, too_long):
    digits = {"digits": [{"b": 1, "c": 2, "dp": 3}]} if chip == "lc75823" else {}
    for text in fits, too_long:
        world.write_config(front=panel(chip, on_exit={"text": text}, **digits))
        printed = world.check_config()
        assert ("does not fit the glass" in printed) == (text == too_long), text


def test_sigterm_never_cuts_a_transfer(world):
    daemon = world.start("--simulate", "lc450210", "--trace", "t.vcd")
    daemon.call("Simulator.SetCallCost", "u", 20_000)
    daemon.ctl("text", "#" * 39 + "\n" + "%" * 39, "--scroll", "loop", "--step-ms", 10)
    daemon.check_and_stop()
    printed = world.run("ccbctl", "decode", "t.vcd", "--chip", "lc450210")
    assert "no instruction" not in printed
    assert (world.directory / "t.vcd").read_text().split()[-2] == "0aa", "CE fell last"


def test_losing_the_bus_is_a_failure_that_keeps_the_state(world):
    daemon = world.start(front=panel(), env=world.keep_state)
    daemon.ctl("text", "Last words")
    world.bus.kill()
    assert daemon.process.wait(PATIENCE) == 1
    assert "lost the bus" in daemon.log()
    assert "Last words" in (world.directory / "front.state.json").read_text()


def test_state_survives_a_kill(world):
    def start():
        return world.start("--simulate", "lc75812", env=world.keep_state)

    def picture(daemon):
        daemon.call("Panel.Sync")
        return [daemon.snapshot()[key] for key in ("dots", "accessories", "ports", "fields")]

    first = start()
    for command in (["glyph", "A", "#.#.#"], ["text", "base"], ["indicator", "mute", "on"],
                    ["contrast", 90], ["output", "backlight", 30], ["show", "top", "ABC"]):
        first.ctl(*command)
    before = picture(first)
    client = world.connect()
    first.call("Panel.Show", "ssa{sv}", "t", "Tied", {"while_connected": ("b", True)}, via=client)
    saved = world.directory / "front.state.json"
    eventually(lambda: saved.exists() and "Tied" in saved.read_text())
    first.kill()
    client.close()
    assert picture(start()) == before


def test_a_tied_message_does_not_pass_to_a_client_of_the_next_bus(world):
    first = world.start(front=panel(), env=world.keep_state)
    first.ctl("text", "Base")
    first.call("Panel.Show", "ssa{sv}", "t", "Tied", {"while_connected": ("b", True)})
    world.bus.kill()
    assert first.process.wait(PATIENCE) == 1
    world.start_bus()
    assert first.connection.unique_name in [world.connect().unique_name for _ in range(5)]
    assert world.start(front=panel(), env=world.keep_state).get("Panel.Text") == "Base"


def test_the_largest_state_comes_back_whole(world):
    saved = world.directory / "front.state.json"
    first = world.start(front=panel("lc450210"), env=world.keep_state)
    first.ctl("power", "off")
    for number in range(256):
        first.call("Panel.ShowBar", "ssda{sv}", f"{number:\1>128}", "\1" * 4096, 100.0, {})
    first.check_and_stop()
    before = saved.read_bytes()
    assert len(before) > 12 << 20
    world.start(front=panel("lc450210"), env=world.keep_state).check_and_stop()
    assert saved.read_bytes() == before


def test_damaged_state_is_set_aside(world):
    (world.directory / "front.state.json").write_text('{"version": 1, "mess')
    daemon = world.start(front=panel(startup_text="Fresh"), env=world.keep_state)
    assert daemon.get("Panel.Text") == "Fresh" and "set aside" in daemon.log()
    assert (world.directory / "front.state.json.damaged").read_text() == '{"version": 1, "mess'


def test_at_rest_the_daemon_does_not_wake(daemon):
    process = pathlib.Path(f"/proc/{daemon.process.pid}")

    def sleeps_with_no_timer_set():
        if "poll" not in (process / "wchan").read_text():
            return False
        descriptors = "".join(file.read_text() for file in (process / "fdinfo").iterdir())
        return set(re.findall("it_value: (.*)", descriptors)) == {"(0, 0)"}

    daemon.ctl("text", "At rest")
    daemon.tap(7)
    eventually(sleeps_with_no_timer_set)
    # A timer that has only just run out reads as not set. This turn of the loop serves it.
    daemon.call("org.freedesktop.DBus.Peer.Ping")
    eventually(sleeps_with_no_timer_set)
    wakeups = daemon.status("voluntary_ctxt_switches")
    time.sleep(1.5)  # For a wake-up that no timer shows.
    assert daemon.status("voluntary_ctxt_switches") == wakeups
    assert len(list((process / "task").iterdir())) == 1
