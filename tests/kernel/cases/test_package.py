"""Installing, upgrading and removing the package."""

from pathlib import Path

import pytest

import service
from hardware import panel
from system import install_package, output, run, udev_rule, wait_for


def test_a_fresh_install_runs_at_once_and_drives_no_pin(installation):
    assert (installation.state, installation.restarts) == ("active", "0")
    assert installation.enabled == "enabled"
    assert installation.log == [(4, "/etc/ccbd/ccbd.json has no panels, so no line is driven")]
    assert installation.gpio_calls == 0
    assert "user:ccbd:rw-" in installation.acl.splitlines()


def trigger_gpio():
    run("udevadm", "trigger", "--settle", "--subsystem-match=gpio")


@pytest.fixture
def old_name(board):
    """A link that any further event for its chip removes, like Raspberry Pi OS's gpiochip4."""
    link = Path("/dev/gpiochip40")
    with udev_rule("60-old-name.rules",
                   f'KERNEL=="gpiochip*", TEST!="{link}", SYMLINK+="{link.name}"'):
        trigger_gpio()  # As at boot.
        assert link.resolve() == board.device
        yield link


def test_installing_leaves_the_links_of_the_system_alone(old_name, board):
    service.configure()
    install_package()
    run("udevadm", "settle")
    service.systemctl("stop")
    service.start_online(front=panel(old_name.name, startup_text="By its link"))
    assert board.text() == "By its link"
    trigger_gpio()
    assert not old_name.exists(), "the rule is not like the one that it stands for"


@pytest.fixture
def earlier_release():
    run("dpkg", "--install", *Path("/ccbd-earlier").glob("ccbd_*.deb"))
    service.systemctl("stop")
    yield
    if output("ccbd", "--version") == "ccbd 1.0.0":
        install_package()


def test_an_upgrade_keeps_the_configuration_and_the_picture(earlier_release, board):
    service.start(front=panel())
    service.call("SetText", "s", "Upgraded")
    run("ccbctl", "contrast", "90")
    config, invocation = service.CONFIG.read_text(), service.unit("InvocationID")
    assert output("ccbd", "--version") == "ccbd 1.0.0"
    install_package()
    assert output("ccbd", "--version") != "ccbd 1.0.0"
    assert service.CONFIG.read_text() == config
    service.wait_for_restart(invocation)
    service.call("Sync")
    assert (board.text(), service.get("Contrast")) == ("Upgraded", 90)


def test_the_driver_for_lcdd_does_not_accept_an_earlier_daemon(earlier_release):
    try:
        refused = run("dpkg", "--install", *Path("/ccbd-scratch").glob("ccbd-lcdproc_*.deb"),
                      check=False)
        assert refused.returncode != 0 and "Version of ccbd on system is 1.0.0" in refused.stdout
    finally:
        run("dpkg", "--remove", "ccbd-lcdproc")


@pytest.mark.parametrize("chip, status", [("lc75812", 0), ("lc450210", 78)])
def test_without_the_fonts_their_package_is_named(chip, status):
    checked = run("unshare", "--mount", "sh", "-c",
                  f"mount -t tmpfs none /usr/share/fonts && ccbd --check --simulate {chip}",
                  check=False)
    assert checked.returncode == status
    assert ".pcf.gz is missing" in checked.stdout and "install xfonts-base" in checked.stdout


def test_a_purge_frees_the_lines_and_takes_access_back(board):
    service.start_online(front=panel())
    try:
        run("dpkg", "--purge", "ccbd")
        wait_for(lambda: board.look()["driven"], 0)
        assert "ccbd" not in output("getfacl", board.device, "/dev/uinput")
        assert not service.CONFIG.parent.exists()
    finally:
        install_package()
