"""The daemon's life under systemd."""

import os
import signal
from pathlib import Path

import pytest

import service
from hardware import panel
from system import output, run, wait_for

WRONG = panel(contrats=50)


def test_a_call_starts_the_service(board):
    service.configure(front=panel())
    assert service.unit("ActiveState") == "inactive"
    run("ccbctl", "text", "Activated", user="member")
    assert board.text() == "Activated"
    wait_for(lambda: service.unit("ActiveState"), "active")


def test_a_call_does_not_start_a_disabled_service():
    service.systemctl("disable")
    refused = run("ccbctl", "status", check=False)
    state = service.unit("ActiveState")
    service.systemctl("enable")
    assert (refused.returncode, state) == (1, "inactive")
    assert "ccbd is not running" in refused.stdout


def test_the_name_is_owned_once_the_service_is_ready():
    service.start()
    assert f"PID={service.unit('MainPID')}" in output("busctl", "status", "io.ccbd1").split()


def test_reload_moves_a_panel_to_other_lines_in_the_same_process(plug):
    old, new = plug(), plug("new-gpio")
    service.start(front=panel())
    service.call("SetText", "s", "Moved")
    invocation = service.unit("InvocationID")
    service.configure(front=panel("new-gpio"))
    service.systemctl("reload")
    wait_for(new.text, "Moved")
    assert old.look()["driven"] == 0
    wait_for(lambda: service.unit("ActiveState"), "active")
    assert service.unit("InvocationID") == invocation


def test_reload_returns_once_a_removed_panel_has_its_last_picture(plug):
    slow = panel(bus={"clock_khz": 1}, startup_text="Hello", on_exit={"text": "Довиждане, Ж!"})
    board = plug(config=slow)
    service.start_online(front=slow)
    service.configure()
    service.systemctl("reload")
    seen = board.look()
    assert seen["driven"] == 0 and seen["text"].endswith("!")


def test_reload_fails_on_a_wrong_configuration_and_keeps_the_old(board):
    service.start(front=panel())
    service.configure(front=WRONG)
    assert service.systemctl("reload", check=False).returncode != 0
    wait_for(lambda: any(priority == 3 and "contrats" in text
                         for priority, text in service.journal()))
    os.kill(int(service.unit("MainPID")), signal.SIGHUP)
    wait_for(lambda: any("keeping the old configuration" in text for _, text in service.journal()))
    service.call("SetText", "s", "Still here")
    assert (board.text(), service.unit("NRestarts")) == ("Still here", "0")


def test_a_wrong_configuration_is_not_retried():
    service.configure(front=WRONG)
    assert service.systemctl("start", check=False).returncode != 0
    # A unit that is going to be restarted is "auto-restart" instead.
    assert service.unit("SubState") == "failed"
    assert (service.unit("ExecMainStatus"), service.unit("NRestarts")) == ("78", "0")


def test_the_watchdog_is_fed_at_rest_and_restarts_a_frozen_daemon():
    service.start()
    assert service.unit("WatchdogUSec") == "30s"
    service.override("WatchdogSec=8\nLimitCORE=0")
    service.systemctl("restart")

    # The first feed comes with the start, so it takes two more to show one from the loop.
    feeds = {}

    def fed():
        facts = output("systemctl", "show", "-p", "InvocationID,WatchdogTimestampMonotonic", "ccbd")
        invocation, time = sorted(facts.splitlines())
        feeds.setdefault(invocation, set()).add(time)
        return len(feeds[invocation] - {"WatchdogTimestampMonotonic=0"}) >= 3

    wait_for(fed)
    invocation = service.unit("InvocationID")
    os.kill(int(service.unit("MainPID")), signal.SIGSTOP)
    service.wait_for_restart(invocation)
    assert "Watchdog timeout" in output("journalctl", f"INVOCATION_ID={invocation}")


def test_the_journal_has_priorities_and_no_second_time_stamp(board):
    service.start(front=panel(), lost=panel("absent"))
    service.call("Sync")
    assert sorted(service.journal()) == [
        (3, f'lost is offline: {service.get("Fault", "lost")}; trying again every second'),
        (6, "front is online")]


@pytest.mark.parametrize("on_exit, power, text", [
    ("keep", "on", "Starting"), ("clear", "on", ""), ("sleep", "sleep", ""),
    ({"text": "Goodbye"}, "on", "Goodbye")], ids=["keep", "clear", "sleep", "text"])
def test_the_startup_text_shows_and_the_glass_is_left_as_configured(board, on_exit, power, text):
    service.start_online(front=panel(startup_text="Starting", on_exit=on_exit))
    assert board.text() == "Starting"
    service.systemctl("stop")
    assert service.unit("Result") == "success"
    assert (board.look()["power"], board.text(), board.look()["driven"]) == (power, text, 0)


def test_stopping_on_a_busy_bus_cuts_no_transfer(board):
    # At 1 kHz, transfers follow each other without a pause.
    service.start_online(front=panel(bus={"clock_khz": 1}))
    run("ccbctl", "text", "--step-ms", "10", "The quick brown fox jumps over the lazy dog")
    writes = board.look()["writes"]
    wait_for(lambda: board.look()["writes"] > writes + 3)
    service.systemctl("stop")
    assert (service.unit("Result"), board.look()["driven"]) == ("success", 0)


def test_state_survives_a_kill_and_a_restart_but_not_a_stop(plug):
    board = plug()
    service.start(front=panel(startup_text="Starting", on_exit="clear"))
    service.call("SetText", "s", "Precious")
    saved = Path("/run/ccbd/front.state.json")
    wait_for(lambda: saved.exists() and "Precious" in saved.read_text())
    invocation, writes = service.unit("InvocationID"), board.look()["writes"]
    os.kill(int(service.unit("MainPID")), signal.SIGKILL)
    service.wait_for_restart(invocation)
    service.call("Sync")
    assert board.look()["writes"] > writes
    assert (service.get("Text"), board.text()) == ("Precious", "Precious")

    service.systemctl("restart")
    wait_for(board.text, "Precious")
    service.systemctl("stop")
    service.systemctl("start")
    wait_for(board.text, "Starting")


def test_losing_the_bus_ends_in_a_clean_restart(board):
    service.start(front=panel(on_exit="clear"))
    service.call("SetText", "s", "Unshaken")
    invocation = service.unit("InvocationID")
    run("systemctl", "restart", "dbus.service")
    service.wait_for_restart(invocation)
    priority, text = service.journal(invocation)[-1]
    assert priority == 3 and text.startswith("lost the bus connection")
    assert "code=exited, status=1" in output("journalctl", f"INVOCATION_ID={invocation}")
    service.call("Sync")
    assert (service.get("Text"), board.text()) == ("Unshaken", "Unshaken")


def test_the_goodbye_is_said_when_the_bus_stops_too_as_at_shutdown(board):
    service.start_online(front=panel(on_exit={"text": "Goodbye"}))
    # Like shutdown.target, it stops both in one transaction.
    Path("/run/systemd/system/no-bus.target").write_text(
        "[Unit]\nConflicts=dbus.service dbus.socket ccbd.service\nAfter=dbus.service\n")
    run("systemctl", "start", "no-bus.target")
    run("systemctl", "start", "dbus.service")
    assert board.text() == "Goodbye"
