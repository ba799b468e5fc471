"""Who may do what: on the bus, with devices, and inside the sandbox."""

import json
import re
from pathlib import Path

import pytest

import service
from hardware import panel
from service import FRONT
from system import may_open, output, run, udev_rule

PANEL = [*FRONT, "io.ccbd1.Panel"]


def test_a_member_of_the_group_may_control(board):
    service.start(front=panel())
    run("ccbctl", "text", "Member", user="member")
    run("busctl", "set-property", *PANEL, "Contrast", "u", "90", user="member")
    assert (board.text(), service.get("Contrast")) == ("Member", 90)


def test_another_user_may_look_but_neither_call_nor_set(board):
    service.start_online(front=panel(startup_text="Mine", contrast=50))
    assert ".SetText" in output("busctl", "introspect", *FRONT, user="stranger")
    assert output("busctl", "get-property", *PANEL, "Text", user="stranger") == 's "Mine"'
    assert "online" in output("ccbctl", "status", user="stranger")

    for command, message in [
        (["busctl", "call", *PANEL, "SetText", "s", "Theirs"], "Access denied"),
        (["busctl", "set-property", *PANEL, "Contrast", "u", "90"], "Access denied"),
        (["ccbctl", "power", "off"], "only root and members of the group ccbd"),
    ]:
        refused = run(*command, user="stranger", check=False)
        assert refused.returncode == 1 and message in refused.stdout
    assert (board.text(), board.look()["power"], service.get("Contrast")) == ("Mine", "on", 50)


@pytest.mark.parametrize("user", ["member", "stranger"])
def test_an_ordinary_user_cannot_take_the_name(user):
    refused = run("ccbd", "--simulate", "lc75812", user=user, check=False)
    assert refused.returncode == 1 and "cannot own io.ccbd1" in refused.stdout


def test_every_user_can_see_key_signals(board):
    service.start_online(front=panel())
    board.press(5)  # It repeats until the listener is there.
    event = json.loads(output("ccbctl", "--json", "keys", "--count", "1", user="stranger"))
    assert event["name"] == "KD5"


def test_without_a_gpio_group_only_the_daemon_gains_the_devices(board):
    assert run("getent", "group", "gpio", check=False).returncode != 0
    service.start_online(front=panel(startup_text="No group"))
    assert board.text() == "No group"
    for device in (board.device, Path("/dev/uinput")):
        assert (device.owner(), device.group()) == ("root", "root")
        assert (may_open("ccbd", device), may_open("member", device)) == (True, False)


@pytest.fixture
def gpio_group():
    """A group and a rule like those of Raspberry Pi OS."""
    run("groupadd", "--system", "gpio")
    run("useradd", "--user-group", "--groups", "gpio", "pi")
    with udev_rule("99-com.rules", 'SUBSYSTEM=="gpio", GROUP="gpio", MODE="0660"'):
        yield
    run("userdel", "pi")
    run("groupdel", "gpio")


def test_a_gpio_group_keeps_its_devices(gpio_group, board):
    service.start_online(front=panel(startup_text="Shared"))
    assert board.text() == "Shared"
    assert board.device.group() == "gpio"
    assert (may_open("pi", board.device), may_open("stranger", board.device)) == (True, False)


def test_the_daemon_has_its_own_user_and_no_capabilities():
    service.start()
    lines = Path(f"/proc/{service.unit('MainPID')}/status").read_text().splitlines()
    status = {name: value.split() for name, value in (line.split(":", 1) for line in lines)}
    assert set(status["Uid"]) == {output("id", "-u", "ccbd")}
    assert [int(status[name][0], 16) for name in ("CapEff", "CapPrm", "CapBnd")] == [0, 0, 0]
    assert sorted(service.unit("DeviceAllow").splitlines()) == [
        "/dev/uinput rw", "char-gpiochip rw", "char-spi rw"]


def test_systemd_rates_the_exposure_at_most_1():
    report = output("systemd-analyze", "security", "ccbd")
    Path("/mnt/security.txt").write_text(report)
    assert float(re.search(r"exposure level for ccbd.service: ([\d.]+)", report)[1]) <= 1.0
    assert output("systemd-analyze", "verify", "--man=no", "ccbd.service") == ""
