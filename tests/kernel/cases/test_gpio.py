"""The libgpiod backend against a real kernel."""

import os
import signal
import time
from pathlib import Path

import pytest

import service
from hardware import LINES, QUIET_KEYS, SECOND_CE, THREE_WIRE, mask, panel, tap
from system import output, run, wait_for, wait_for_opens


def interrupt_counts():
    lines = Path("/proc/interrupts").read_text().splitlines()
    return [int(line.split()[1]) for line in lines if line.endswith(" ccbd")]


@pytest.mark.parametrize("idle", ["low", "high"])
def test_text_from_busctl_is_on_the_glass_when_the_call_returns(board, idle):
    service.start(front=panel(bus={"clock_idle": idle}))
    run("busctl", "call", *service.FRONT, "io.ccbd1.Panel", "SetText", "s", "Hello, kernel")
    seen = board.look()
    assert (seen["text"], seen["power"]) == ("Hello, kernel", "on")
    assert seen["driven"] == mask("ce", "cl", "di", "inh")
    assert seen["pulled_up"] == mask("do")


def test_a_key_interrupt_becomes_a_signal_and_nothing_is_polled(board, keys):
    service.start_online(front=panel(keys=QUIET_KEYS))
    (before,) = interrupt_counts()
    tap(board, keys, 35)
    assert interrupt_counts()[0] > before

    def rests():
        calls = board.look()["gpio_calls"]
        time.sleep(1)
        return board.look()["gpio_calls"] == calls

    wait_for(rests)
    tap(board, keys, 1)


def test_a_key_whose_edge_a_full_queue_has_dropped_is_read(board, keys):
    service.start_online(front=panel(keys=QUIET_KEYS))
    daemon = int(service.unit("MainPID"))
    os.kill(daemon, signal.SIGSTOP)
    try:
        full = interrupt_counts()[0] + 40  # The kernel keeps 16 edges.
        while interrupt_counts()[0] < full:
            board.glitch()
        before = interrupt_counts()
        board.press(9)
        wait_for(lambda: interrupt_counts() > before)
    finally:
        os.kill(daemon, signal.SIGCONT)
    assert keys.next() == ("KD9", "press")
    board.release(9)
    assert keys.next() == ("KD9", "release")
    tap(board, keys, 10)


def test_an_lc75818_takes_text_and_keys(plug, keys):
    config = panel(chip="lc75818", keys=QUIET_KEYS)
    board = plug(config=config)
    service.start(front=config)
    service.call("SetText", "s", "Sixteen letters!")
    assert board.text() == "Sixteen letters!"
    tap(board, keys, 30)


def test_an_lc450210_is_reset_and_takes_a_picture(plug):
    config = panel(chip="lc450210")
    del config["gpio"]["do"]
    config["gpio"]["res"] = config["gpio"].pop("inh")
    board = plug(config=config)
    service.start(front=config)
    service.call("ShowImage", "suuaya{sv}", "", 4, 2, b"\xb0\x40", {}, interface="Graphics")
    seen = board.look()
    assert seen["power"] == "on"
    assert [row.rstrip(".") for row in seen["dots"]] == ["#.##", ".#"] + [""] * 14


def test_an_lc75853_takes_segments_and_keys(plug, keys):
    config = panel(chip="lc75853", keys=QUIET_KEYS)
    del config["gpio"]["inh"]
    board = plug(config=config)
    service.start(front=config)
    service.call("SetSegments", "au", [1, 43, 120], interface="Segments")
    assert board.look()["segments"] == [1, 43, 120]
    tap(board, keys, 25)


def test_keys_are_polled_on_a_chip_without_interrupts(plug, keys):
    board = plug(interrupts=False)
    service.start_online(front=panel(keys=QUIET_KEYS))
    assert interrupt_counts() == []
    tap(board, keys, 17)
    assert board.look()["reads"] > 0


def test_three_wires_carry_text_and_keys_on_a_line_that_is_never_driven_high(plug, keys):
    config = panel(bus=THREE_WIRE, keys=QUIET_KEYS)
    config["gpio"]["do"] = LINES["di"]
    board = plug(config=config)
    service.start(front=config)
    service.call("SetText", "s", "Three wires")
    tap(board, keys, 8)
    assert board.text() == "Three wires"
    assert board.look()["ever_driven_high"] == mask("ce", "cl", "inh")


def test_chips_go_by_label_name_or_path_and_lines_by_offset_or_name(plug):
    boards = {name: plug(f"gpio-{name}") for name in ("spare", "label", "name", "path")}
    named_lines = {role: f"LCD_{role.upper()}" for role in LINES}
    service.start_online(
        label=panel(gpio={"chip": "gpio-label", **named_lines}, startup_text="label"),
        name=panel(boards["name"].device.name, startup_text="name"),
        path=panel(str(boards["path"].device), startup_text="path"))
    assert boards.pop("spare").look()["gpio_calls"] == 0
    assert [board.text() for board in boards.values()] == list(boards)


def test_a_missing_chip_or_line_is_named_with_what_there_is(board):
    service.start(
        front=panel("absent"),
        offset=panel(gpio={"chip": "test-gpio", "ce": 8, "cl": 0, "di": 3}),
        name=panel(gpio={"chip": "test-gpio", "ce": "LCD_CEE", "cl": 6, "di": 7}))
    assert not service.get("Online")
    assert service.get("Fault") == f'found no GPIO chip "absent": {board.device} is "test-gpio"'
    assert service.get("Fault", "offset") == "ce: test-gpio has lines 0 to 7, not 8"
    assert service.get("Fault", "name").endswith('the nearest is "LCD_CE"')
    assert board.look()["gpio_calls"] == 0


def test_a_busy_line_names_its_holder_and_is_taken_once_it_is_free(board):
    with board.hold("inh", "doorbell"):
        calls = board.look()["gpio_calls"]
        service.start(front=panel(startup_text="At last"))
        assert service.get("Fault").endswith('line 2 of test-gpio is held by "doorbell"')
        assert board.look()["gpio_calls"] == calls
    wait_for(board.text, "At last")


@pytest.mark.parametrize("group", ["root", "dialout"])
def test_a_permission_error_names_the_device_and_the_fix(board, group):
    service.start()
    run("setfacl", "--remove-all", board.device)
    run("chgrp", group, board.device)
    board.device.chmod(0o660)
    service.configure(front=panel(startup_text="Allowed"))
    service.systemctl("reload")
    wait_for(lambda: "front is offline" in str(service.journal()))
    fault = service.get("Fault")
    assert f"cannot open {board.device}: Permission denied" in fault
    assert "systemctl restart ccbd" in fault
    service.systemctl("restart")
    wait_for(board.text, "Allowed")


def test_a_user_who_runs_ccbd_by_hand_is_told_which_group_to_join(board):
    run("chgrp", "dialout", board.device)
    board.device.chmod(0o660)
    service.configure(front=panel())
    assert "add the user who runs ccbd to the group dialout" in status_of_own_daemon("stranger")


def status_of_own_daemon(user):
    script = """ccbd --session & trap "kill $!" EXIT
        until ccbctl --session status; do sleep 0.2; done"""
    return output("dbus-run-session", "sh", "-c", script, user=user)


def test_a_second_daemon_touches_no_line(board):
    service.start_online(front=panel(startup_text="First"))
    second = run("ccbd", check=False)
    assert second.returncode == 1
    assert "another ccbd is already running" in second.stdout
    calls = board.look()["gpio_calls"]
    assert 'is held by "ccbd"' in status_of_own_daemon("root")
    run("ccbd", check=False)
    assert (board.text(), board.look()["gpio_calls"]) == ("First", calls)


def test_a_chip_that_appears_late_is_picked_up(plug):
    service.start(front=panel(startup_text="Late"))
    assert service.get("Fault") == 'found no GPIO chip "test-gpio": this machine has none'
    wait_for(plug().text, "Late")
    assert (service.get("Online"), service.get("Fault")) == (True, "")


def test_a_vanished_chip_releases_keys_logs_once_and_returns_with_the_newest_state(plug, keys):
    board, other = plug(), plug("other-gpio")
    service.start_online(front=panel(keys=QUIET_KEYS), other=panel("other-gpio"))
    service.call("SetText", "s", "Newest")
    board.press(3)
    assert keys.next() == ("KD3", "press")
    board.unplug()
    assert keys.next() == ("KD3", "release")
    assert not service.get("Online")
    wait_for(lambda: service.get("Fault").startswith("found no GPIO chip"))

    refused = run("ccbctl", "--panel", "front", "text", "Refused", check=False)
    assert refused.returncode == 1 and "offline" in refused.stdout
    service.call("SetText", "s", "Carries on", name="other")
    assert other.text() == "Carries on"
    # Each retry opens the other chip to read its label. Two have ended when a third begins.
    wait_for_opens(other.device, 3)
    (error,) = [text for priority, text in service.journal() if priority < 6]
    assert error.startswith("front is offline: the GPIO chip test-gpio failed")

    board = plug()
    wait_for(board.text, "Newest")
    tap(board, keys, 4)
    assert service.unit("NRestarts") == "0"


def test_the_refresh_notices_a_chip_that_vanishes_at_rest(board):
    config = panel(refresh_s=1)
    del config["gpio"]["do"]
    service.start_online(front=config)
    board.unplug()
    wait_for(lambda: service.get("Online"), False)


def test_a_line_is_found_by_its_bcm_name_or_the_fault_says_what_would_do(plug):
    gpio = {"chip": "test-gpio", "cl": str(LINES["cl"]), "di": LINES["di"]}
    board = plug(second=panel(chip="lc75823", gpio={**gpio, "ce": SECOND_CE}))
    service.start(front=panel(chip="lc75823", gpio={**gpio, "ce": "BCM17"}),
                  other=panel(gpio={**gpio, "ce": "BCM4"}))
    service.call("SetSegments", "au", [7], interface="Segments")
    assert board.look()["second"]["segments"] == [7]
    assert service.get("Fault", "other").endswith("for its line 4, write 4")
