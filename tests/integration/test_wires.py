"""SPI, panels that share wires, and what slow lines may cost."""

import json

import pytest

from harness import SET, decoded, eventually, panel, sigrok_spi


def on_wires(chip, ce, spi=False, do=None, **rest):
    gpio = {"chip": "c", "ce": ce} | ({} if spi else {"cl": 20, "di": 21})
    gpio |= {} if do is None else {"do": do}
    return {"chip": chip, "gpio": gpio, **({"spi": {"device": spi}} if spi else {}), **rest}


SPI = "/dev/spidev0.0"


@pytest.mark.parametrize("idle, mode", [("low", "cpol=0:cpha=0"), ("high", "cpol=1:cpha=1")])
def test_a_trace_of_spi_is_read_by_sigrok_and_by_decode(world, idle, mode):
    daemon = world.start("--trace", "t.vcd", front=on_wires(
        "lc75812", 1, SPI, do=2, bus={"clock_idle": idle}, refresh_s=0))
    daemon.ctl("text", "SANYO LSI LC7")
    daemon.tap(23)
    daemon.check_and_stop()
    assert "53 41 4E 59 4F 20 4C 53 49 20 4C 43 37 00 A2" in sigrok_spi(
        world, f"{mode}:cs_polarity=active-high")
    reads = [frame for frame in decoded(world, "t.vcd", "--chip", "lc75812")
             if frame["kind"] == "read"]
    assert [23] in [frame["keys"] for frame in reads]


@pytest.mark.parametrize("spi", [False, SPI])
def test_a_faceplates_two_chips_share_all_three_wires(world, spi):
    daemon = world.start(front=on_wires("lc75854", 1, spi, do=2), side=on_wires("lc75824", 1, spi))
    for number in range(1, 30):
        daemon.call("Segments.SetSegments", "au", [number, 156])
        daemon.call("Segments.SetSegments", "au", [number + 1, 204], name="side")
        assert daemon.snapshot()["segments"] == [number, 156]
        assert daemon.snapshot("side")["segments"] == [number + 1, 204]
    daemon.tap(17)


@pytest.mark.parametrize("spi", [False, SPI])
@pytest.mark.parametrize("bus", [{}, {"clock_khz": 3125}])
def test_a_vfd_slows_every_panel_on_its_wires_also_when_a_reload_brings_it(world, spi, bus):
    """The simulated VFD notes any pulse below 500 ns, whichever chip it is for."""
    lcd = on_wires("lc75812", 1, spi, do=2, bus=bus)
    daemon = world.start(front=lcd)
    world.write_config(front=lcd, vfd=on_wires("lc75711", 3, spi))
    daemon.reload()
    for name in "front", "vfd":
        daemon.call("Panel.SetText", "s", f"On the {name}", name=name)
        assert daemon.text(name) == f"On the {name}"
    daemon.tap(5)
    assert daemon.snapshot("vfd")["violations"] == []


@pytest.mark.parametrize("spi", [False, SPI])
def test_a_wait_a_fault_or_a_reload_of_one_panel_leaves_the_others_right(world, spi):
    panels = {"front": on_wires("lc75812", 1, spi, do=2), "twin": on_wires("lc75812", 3, spi),
              "dots": on_wires("lc450210", 4, spi)}
    daemon = world.start(**panels)

    def front_works(text):
        daemon.call("Panel.SetText", "s", text)
        assert daemon.text() == text
        daemon.tap(5)

    def power(state):
        return SET, "ssv", "io.ccbd1.Panel", "Power", ("s", state)

    daemon.call("Panel.SetText", "s", "Twin", name="twin")
    daemon.call(*power("sleep"), name="dots")
    daemon.call("Panel.Sync", name="dots")
    replies = daemon.burst(daemon.message(*power("on"), name="dots"),
                           daemon.message("Panel.SetText", "s", "Meanwhile"))
    assert list(replies) == [1, 0], "the LC450210's booster held up its neighbour"

    daemon.call("Simulator.SetFault", "s", "dead", name="twin")
    daemon.ctl("--panel", "twin", "text", "Lost", status=1)
    front_works("In a fault")
    daemon.call("Simulator.SetFault", "s", "none", name="twin")
    eventually(lambda: daemon.get("Panel.Online", name="twin"))
    daemon.call("Panel.Sync", name="twin")
    assert daemon.text("twin") == "Twin"

    world.write_config(**panels | {"twin": on_wires("lc75818", 3, spi)})
    daemon.reload()
    front_works("Reloaded")
    daemon.call("Panel.SetText", "s", "Another chip", name="twin")
    assert (daemon.text(), daemon.text("twin")) == ("Reloaded", "Another chip")


@pytest.mark.parametrize("first, second, reason", [
    (on_wires("lc75812", 1), on_wires("lc75818", 1), "both chips have the address 42H"),
    (on_wires("lc75812", 1, do=2), on_wires("lc75854", 1, do=2), "only CE, CL and DI"),
    (on_wires("lc75812", 1), on_wires("lc75812", 2, bus={"clock_idle": "high"}), "the same CL"),
    (on_wires("lc75812", 1), on_wires("lc75812", 20), "already used"),
    (on_wires("lc75812", 1), on_wires("lc75823", 1, SPI), "whose CL and DI are others"),
    (on_wires("lc75812", 1, SPI, do=2), on_wires("lc75853", 3, "/dev/spidev0.1", do=4), "MISO"),
    (on_wires("lc75812", 1, bus={"three_wire": {"start": 1, "stop": 2}}), on_wires("lc75812", 2),
     "three-wire"),
    (on_wires("lc75812", 1), {"chip": "lc75812", "gpio": {"chip": "c", "ce": 2, "cl": 20, "di": 3}},
     "share both or neither"),
    (on_wires("lc75812", 1), panel(spi={"device": SPI}), "CL is on SCLK"),
])
def test_a_clash_is_refused_with_the_reason(world, first, second, reason):
    (world.directory / "c.json").write_text(
        json.dumps({"version": 1, "panels": {"first": first, "second": second}}))
    assert reason in world.run("ccbd", "--check", "--config", "c.json", status=78)


def test_panels_in_motion_share_one_quarter(world):
    # A picture is so short that a busy machine seldom interrupts it, which would make them fewer.
    call_ns, calls_a_picture, lifetime_ms = 10_000, 400, 1500
    digits = [{name: 7 * digit + bit for bit, name in enumerate("abcdefg", 1)}
              for digit in range(4)]
    daemon = world.start(front=panel("lc75823", digits=digits, refresh_s=0),
                         side=panel("lc75823", 10, digits=digits, refresh_s=0))
    for name in "front", "side":
        daemon.call("Panel.Sync", name=name)
        daemon.call("Simulator.SetCallCost", "u", call_ns, name=name)
    scrolling = {"scroll": ("s", "loop"), "step_ms": ("u", 10)}
    daemon.call("Panel.Show", "ssa{sv}", "", "0123456789", scrolling, name="side")

    changed = daemon.signals("PropertiesChanged")
    before = daemon.snapshot()["calls"]
    daemon.call("Panel.Show", "ssa{sv}", "", "0123456789",
                scrolling | {"timeout_ms": ("u", lifetime_ms)})
    eventually(changed, lambda arguments: arguments[1].get("Text") == ("s", ""))
    # The first picture and the blank one are no motion, and the last step is paid for afterwards.
    calls_for_motion = daemon.snapshot()["calls"] - before - 3 * calls_a_picture
    calls_in_an_eighth = lifetime_ms * 1_000_000 / 8 / call_ns
    assert calls_for_motion <= calls_in_an_eighth
