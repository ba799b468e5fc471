"""spidev, and panels that share their wires."""

import random
from pathlib import Path

import pytest

import service
from hardware import LINES, QUIET_KEYS, SECOND_CE, by_spi, panel, tap
from system import may_open, run, wait_for

SPIDEV = Path("/dev/spidev0.0")


@pytest.mark.parametrize("idle", ["low", "high"])
def test_text_and_keys_go_through_spi(plug, keys, idle):
    config = by_spi(panel(keys=QUIET_KEYS, bus={"clock_idle": idle}))
    board = plug(config=config)
    service.start_online(front=config)
    service.call("SetText", "s", "Hello, spidev")
    assert board.text() == "Hello, spidev"
    for key in 1, 8, 35:
        tap(board, keys, key)
    assert (SPIDEV.owner(), SPIDEV.group()) == ("root", "root")
    assert (may_open("ccbd", SPIDEV), may_open("member", SPIDEV)) == (True, False)


def test_keys_are_read_through_a_controller_with_amlogics_slowest_clock(plug, keys):
    config = by_spi(panel(keys=QUIET_KEYS))
    board = plug(config=config, slowest_spi_hz=325_000)
    service.start_online(front=config)
    tap(board, keys, 8)
    assert not [line for _, line in service.journal() if "offline" in line]


@pytest.mark.parametrize("slowest_hz, bus, remedy", [
    (325_000, {"clock_khz": 100}, 'below 325 kHz; raise "clock_khz"'),
    (400_000, {}, "below 400 kHz, which DO cannot follow")])
def test_a_controller_that_is_too_quick_is_named(plug, slowest_hz, bus, remedy):
    config = by_spi(panel(bus=bus))
    plug(config=config, slowest_spi_hz=slowest_hz)
    service.start(front=config)
    assert remedy in service.get("Fault")


def test_a_picture_goes_through_spi(plug):
    config = by_spi(panel(chip="lc450210", gpio={"chip": "test-gpio", "ce": LINES["ce"]}))
    board = plug(config=config)
    service.start_online(front=config)
    dots = random.Random(1).randbytes(400)
    service.call("ShowImage", "suuaya{sv}", "", 200, 16, dots, {}, interface="Graphics")
    shown = [dot == "#" for row in board.look()["dots"] for dot in row]
    assert shown == [bit == "1" for byte in dots for bit in f"{byte:08b}"]


def test_a_missing_or_forbidden_spi_device_gives_the_fix_and_comes_back(plug):
    config = by_spi(panel(startup_text="Back again"))
    board = plug()
    service.start(front=config)
    assert "dtparam=spi=on" in service.get("Fault")
    assert board.look()["gpio_calls"] == 0
    board.unplug()

    board = plug(config=config)
    wait_for(board.text, "Back again")
    service.configure()
    service.systemctl("reload")
    run("setfacl", "--remove-all", SPIDEV)
    service.configure(front=config)
    service.systemctl("reload")
    assert f"cannot open {SPIDEV}: Permission denied" in service.get("Fault")
    assert "systemctl restart ccbd" in service.get("Fault")
    board.unplug()
    wait_for(plug(config=config).text, "Back again")


@pytest.mark.parametrize("wired", [dict, by_spi])
@pytest.mark.parametrize("second_ce", [LINES["ce"], SECOND_CE])
def test_two_panels_share_wires_and_a_reload_of_one_leaves_the_other(plug, keys, wired, second_ce):
    front = wired(panel(keys=QUIET_KEYS))
    second = wired(panel(chip="lc75823", gpio={"chip": "test-gpio", "ce": second_ce,
                                               "cl": LINES["cl"], "di": LINES["di"]}))
    board = plug(config=front, second=second)
    service.start_online(front=front, second=second)

    def use_both(text, segments):
        service.call("SetText", "s", text)
        service.call("SetSegments", "au", segments, name="second", interface="Segments")
        tap(board, keys, 9)
        seen = board.look()
        assert (seen["text"].rstrip(), seen["second"]["segments"]) == (text, segments)
        assert seen["second"]["violations"] == []

    use_both("Before", [1, 156])
    for panels in {"second": second}, {"front": front, "second": second}:
        service.configure(**panels)
        service.systemctl("reload")
        service.call("SetSegments", "au", [len(panels)], name="second", interface="Segments")
        assert board.look()["second"]["segments"] == [len(panels)]
    use_both("After", [77])
