"""What a reload keeps, drops and leaves undisturbed."""

import signal

import jeepney

from harness import PATIENCE, SET, eventually, panel


def with_state(world, **panels):
    return world.start(env=world.keep_state, **panels)


def slow_to_leave(first_line):
    """Its last picture takes two waits of 200 ms and a second on the wire."""
    return panel("lc450210", first_line, on_exit={"text": "Bye"}, bus={"clock_khz": 3})


def test_stating_the_supply_does_not_raise_the_voltage(world):
    daemon = world.start(front=panel("lc450210", settings={"booster": False}))
    daemon.ctl("contrast", 100)
    assert daemon.snapshot()["fields"]["CT"] == 63
    world.write_config(front=panel("lc450210",
                                   settings={"booster": False, "lcd_supply_volts": 16.5}))
    daemon.reload()
    daemon.call("Panel.Sync")
    assert (daemon.get("Panel.Contrast"), daemon.snapshot()["fields"]["CT"]) == (50, 31)
    assert "the contrast of 100 was set under other settings" in daemon.log()


def test_a_contrast_outlasts_a_change_that_leaves_its_range_alone(world):
    daemon = world.start(front=panel())
    daemon.ctl("contrast", 95)
    world.write_config(front=panel(refresh_s=5))
    daemon.reload()
    assert daemon.get("Panel.Contrast") == 95


def test_each_message_that_is_dropped_is_logged(world):
    daemon = world.start(front=panel("lc75818", areas={"clock": {"column": 12}}))
    daemon.ctl("text", "Base")
    for name, *place in ["time", "--area", "clock"], ["far", "--column", 16], ["near"]:
        daemon.ctl("show", name, *place, "x")
    world.write_config(front=panel(startup_text="New"))
    daemon.reload()
    lines = daemon.log().splitlines()
    assert [line.split("front: ")[1] for line in lines if "dropped" in line] == [
        'the base message is dropped: the new "startup_text" takes its place',
        'the message "time" is dropped: there is no area "clock"; this panel has none',
        'the message "far" is dropped: the column must be 1 to 13, not 16']


def test_the_state_of_a_removed_panel_does_not_come_back(world):
    daemon = with_state(world, front=panel())
    daemon.ctl("text", "Old")
    eventually((world.directory / "front.state.json").exists)
    world.write_config()
    daemon.reload()
    assert "front is removed; messages dropped with it: 1" in daemon.log()
    assert not list(world.directory.glob("front.state*"))
    world.write_config(front=panel("lc75818"))
    daemon.reload()
    assert daemon.get("Panel.Text") == ""


def test_nor_does_that_of_one_that_a_restart_removed(world):
    daemon = with_state(world, front=panel())
    daemon.ctl("text", "Old")
    daemon.check_and_stop()
    with_state(world, other=panel()).check_and_stop()
    assert with_state(world, front=panel("lc75818")).get("Panel.Text") == ""


def test_an_untouched_panel_is_served_while_another_leaves(world):
    daemon = world.start(front=panel(), dots=slow_to_leave(10))
    world.write_config(front=panel())
    daemon.process.send_signal(signal.SIGHUP)
    eventually(lambda: "dots is removed" in daemon.log())
    daemon.call("Panel.SetText", "s", "Meanwhile")
    assert "reloaded" not in daemon.log() and daemon.text() == "Meanwhile"
    eventually(lambda: "reloaded" in daemon.log())


def test_signals_that_come_during_a_reload_are_obeyed_after_it(world):
    daemon = world.start(front=panel(), dots=slow_to_leave(10), more=slow_to_leave(20))
    world.write_config(front=panel(), more=slow_to_leave(20))
    daemon.process.send_signal(signal.SIGHUP)
    eventually(lambda: "dots is removed" in daemon.log())
    world.write_config(front=panel("lc75818"))
    daemon.process.send_signal(signal.SIGHUP)
    eventually(lambda: "more is removed" in daemon.log())
    daemon.process.terminate()
    assert daemon.process.wait(PATIENCE) == 0
    assert daemon.log().count("reloaded") == 2


def test_a_call_that_waits_is_answered_by_the_panels_successor(world):
    daemon = world.start(front=panel("lc450210", bus={"clock_khz": 1}))
    client = world.connect()
    client.send(daemon.message(SET, "ssv", "io.ccbd1.Graphics", "Inverted", ("b", True)),
                serial=77)
    eventually(lambda: daemon.get("Graphics.Inverted"))
    world.write_config(front=panel("lc450210"))
    daemon.reload()
    reply = eventually(lambda: client.receive(timeout=PATIENCE),
                       lambda got: got.header.fields.get(jeepney.HeaderFields.reply_serial) == 77)
    assert reply.header.message_type == jeepney.MessageType.method_return
    assert set("".join(daemon.snapshot()["dots"])) == {"#"}
