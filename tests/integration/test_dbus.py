"""The D-Bus contract, mostly through busctl."""

import math
import time
import xml.etree.ElementTree as ElementTree

import jeepney
import pytest

from harness import SET, SOURCE, eventually, panel


@pytest.mark.parametrize("call", [
    ("Panel.SetText", "s", "Съешь же ещё"), (SET, "ssv", "io.ccbd1.Panel", "Contrast", ("u", 1))],
    ids=["method", "property"])
def test_the_reply_comes_when_the_chip_has_the_change(daemon, call):
    daemon.call("Simulator.SetCallCost", "u", 100_000)
    called = time.monotonic_ns()
    daemon.call(*call)
    replied = time.monotonic_ns()
    daemon.call("Panel.Sync")
    assert called < daemon.snapshot()["last_write_ns"] < replied


def test_text_from_busctl_reaches_the_chip(daemon):
    daemon.busctl("call", "Panel", "SetText", "s", "Hello, world!")
    assert daemon.text() == "Hello, world!"
    assert daemon.busctl("get-property", "Panel", "Text") == 's "Hello, world!"\n'


def test_contrast_power_and_pwm_reach_the_chip(daemon):
    daemon.busctl("set-property", "Panel", "Contrast", "u", 100)
    daemon.busctl("call", "Outputs", "SetLevel", "sd", "backlight", 25)
    seen = daemon.snapshot()
    assert (seen["fields"]["CT"], seen["ports"][0]["duty"]) == (0, 25)
    daemon.busctl("set-property", "Panel", "Power", "s", "sleep")
    daemon.busctl("call", "Panel", "SetText", "s", "Awake")
    assert daemon.snapshot()["power"] == "sleep"
    daemon.busctl("set-property", "Panel", "Power", "s", "on")
    assert daemon.text() == "Awake"


@pytest.mark.parametrize("signature", "ynqiuxt")
def test_any_integer_type_sets_the_contrast(daemon, signature):
    daemon.busctl("set-property", "Panel", "Contrast", signature, 100)
    assert daemon.snapshot()["fields"]["CT"] == 0


def test_keys_become_signals_with_name_number_and_time(daemon):
    key = daemon.signals("Key")
    daemon.press(11)
    daemon.tap(35)
    daemon.release(11)
    events = [key() for _ in range(4)]
    assert [event[:3] for event in events] == [
        ("KEY_PLAYPAUSE", "press", 11), ("KD35", "press", 35),
        ("KD35", "release", 35), ("KEY_PLAYPAUSE", "release", 11)]
    assert 0 < events[0][3] < events[1][3] < events[2][3] < events[3][3]


def test_a_held_key_repeats_and_is_long(world):
    daemon = world.start(front=panel(keys={"repeat_after_ms": 50, "long_after_ms": 50}))
    key = daemon.signals("Key")
    daemon.press(1)
    assert [key()[1] for _ in range(4)] == ["press", "long", "repeat", "repeat"]


@pytest.mark.parametrize("wiring", ["polled", "three-wire", "idle-high"])
def test_text_and_keys_work_on_other_wirings(world, wiring):
    front = panel(keys={"poll": wiring == "polled"})
    front["bus"] = {"clock_idle": "high" if wiring == "idle-high" else "low", "clock_khz": 500}
    if wiring == "three-wire":
        front["bus"]["three_wire"] = {"start": "A5H", "stop": "0x3C"}
        front["gpio"]["do"] = front["gpio"]["di"]
    daemon = world.start(front=front)
    daemon.press(33)
    daemon.ctl("text", wiring)
    assert (daemon.text(), daemon.get("Keys.Pressed")) == (wiring, ["KD33"])


def test_every_changing_property_is_announced(daemon):
    changed = daemon.signals("PropertiesChanged")
    for act, name, value in [
        (lambda: daemon.ctl("show", "x", "pop"), "Text", "pop"),
        (lambda: daemon.ctl("show", "x", "pop", "--timeout-ms", 1), "Text", ""),
        (lambda: daemon.ctl("contrast", 7), "Contrast", 7),
        (lambda: daemon.ctl("output", "backlight", "off"), "Levels", {"backlight": 0}),
        (lambda: daemon.ctl("indicator", "mute", "on"), "Indicators", {"mute": True}),
        (lambda: daemon.ctl("power", "off"), "Power", "off"),
        (lambda: daemon.press(11), "Pressed", ["KEY_PLAYPAUSE"]),
    ]:
        act()
        assert {key: variant[1] for key, variant in changed()[1].items()} == {name: value}


def test_a_pop_up_gives_the_title_back(daemon):
    daemon.busctl("call", "Panel", "SetText", "s", "Title")
    daemon.busctl("call", "Panel", "Show", "ssa{sv}", "volume", "Vol 7", 2,
                  "align", "s", "right", "priority", "y", 3)
    daemon.busctl("call", "Panel", "Show", "ssa{sv}", "under", "Under", 1, "priority", "x", -1)
    assert daemon.text() == "        Vol 7"
    daemon.busctl("call", "Panel", "Show", "ssa{sv}", "volume", "Vol 8", 1, "timeout_ms", "q", 50)
    eventually(lambda: daemon.text() == "Under")
    daemon.busctl("call", "Panel", "Hide", "s", "under")
    assert daemon.text() == "Title"


def test_a_message_can_leave_with_its_client(daemon, world):
    options = {"while_connected": ("b", True)}
    client = world.connect()
    daemon.call("Panel.Show", "ssa{sv}", "tied", "Tied", options, via=client)
    daemon.busctl("call", "Panel", "Show", "ssa{sv}", "gone", "Gone", 1, "while_connected", "b", 1)
    eventually(lambda: daemon.text() == "Tied")
    client.close()
    eventually(lambda: daemon.text() == "")


def test_only_the_bus_can_say_that_a_client_has_left(daemon, world):
    client = world.connect()
    daemon.call("Panel.Show", "ssa{sv}", "t", "Tied", {"while_connected": ("b", True)}, via=client)
    rumour = jeepney.new_signal(jeepney.message_bus, "NameOwnerChanged", "sss",
                                (client.unique_name, client.unique_name, ""))
    rumour.header.fields[jeepney.HeaderFields.destination] = "io.ccbd1"
    daemon.connection.send(rumour)
    daemon.call("Panel.Sync")
    assert daemon.text() == "Tied"


@pytest.mark.parametrize("call, error, cause", [
    (("Panel.SetText", "s", "x" * 4097), "LimitsExceeded", "4096 bytes"),
    (("Panel.Show", "ssa{sv}", "a", "b", {"prio": ("i", 1)}), "InvalidArgs", "priority, "),
    (("Panel.Show", "ssa{sv}", "a", "b", {"align": ("s", "top")}), "InvalidArgs", "left, center"),
    (("Panel.Show", "ssa{sv}", "a", "b", {"align": ("i", 1)}), "InvalidArgs", "a string"),
    (("Panel.Show", "ssa{sv}", "a", "b", {"timeout_ms": ("i", -1)}), "InvalidArgs", "0 to 4294"),
    (("Panel.Show", "ssa{sv}", "a", "b", {"priority": ("t", 2**63)}), "InvalidArgs", "2147483647"),
    (("Panel.Show", "ssa{sv}", "a", "b", {"step_ms": ("d", math.nan)}), "InvalidArgs", "whole"),
    (("Panel.Show", "ssa{sv}", "a", "b", {"blink_ms": ("u", 1)}), "InvalidArgs", "10 to"),
    (("Panel.SetIndicator", "sb", "\x1b[2J", True), "InvalidArgs", r'"\x1B[2J"; this panel has m'),
    (("Panel.DefineGlyph", "uay", 65, bytes(8)), "InvalidArgs", "at most 7 rows"),
    (("Panel.DefineGlyph", "uay", 65, bytes(1 << 20)), "LimitsExceeded", "limited to"),
    (("Outputs.SetLevel", "sd", "backlight", math.nan), "InvalidArgs", "0 to 100"),
    (("Outputs.SetLevel", "sd", "backlight", math.inf), "InvalidArgs", "0 to 100"),
    (("Outputs.Fade", "sdu", "backlight", 5, 2**32 - 1), "InvalidArgs", "0 to 3600000"),
    (("Simulator.PressKey", "u", 36), "InvalidArgs", "1 to 35"),
    ((SET, "ssv", "io.ccbd1.Panel", "Contrast", ("u", 101)), "InvalidArgs", "0 to 100"),
    ((SET, "ssv", "io.ccbd1.Panel", "Contrast", ("i", -1)), "InvalidArgs", "0 to 100, not -1"),
    ((SET, "ssv", "io.ccbd1.Panel", "Contrast", ("s", "5")), "InvalidArgs", "an integer"),
    ((SET, "ssv", "io.ccbd1.Panel", "Power", ("s", "dim")), "InvalidArgs", "on, off, sleep"),
    ((SET, "ssv", "io.ccbd1.Panel", "Power", ("b", True)), "InvalidArgs", "a string"),
    ((SET, "ssv", "io.ccbd1.Panel", "Text", ("s", "x")), "PropertyReadOnly", "Text"),
    ((SET, "ssv", "io.ccbd1.Panel", "Colour", ("u", 1)), "UnknownProperty", "Colour"),
    ((SET, "ssv", "io.ccbd1.Keys", "Contrast", ("u", 1)), "UnknownProperty", "Contrast"),
    ((SET, "ssv", "io.ccbd1.Graphics", "Inverted", ("b", True)), "UnknownProperty", "Graphics"),
], ids=lambda value: value if isinstance(value, str) else value[0])
def test_a_refusal_names_the_cause_and_changes_nothing(daemon, call, error, cause):
    daemon.call("Panel.SetText", "s", "Before")
    before = daemon.objects(), daemon.snapshot()
    with pytest.raises(jeepney.DBusErrorResponse) as raised:
        daemon.call(*call)
    assert raised.value.name == f"org.freedesktop.DBus.Error.{error}"
    assert cause in raised.value.data[0]
    assert (daemon.objects(), daemon.snapshot()) == before


@pytest.fixture
def three_panels(world):
    return world.start(front=panel(outputs={"lamp": {"port": 1}}), dots=panel("lc450210", 10),
                       radio=panel("lc75823", 20))


def test_each_panel_has_only_the_interfaces_that_it_supports(three_panels):
    own = {path: {name[9:] for name in interfaces if name.startswith("io.ccbd1.")}
           for path, interfaces in three_panels.objects().items()}
    assert own == {"/io/ccbd1/panels/front": {"Panel", "Keys", "Outputs", "Simulator"},
                   "/io/ccbd1/panels/dots": {"Panel", "Graphics", "Simulator"},
                   "/io/ccbd1/panels/radio": {"Panel", "Segments", "Simulator"}}
    three_panels.busctl("call", "Segments", "SetSegments", "au", 2, 156, 1, name="radio")
    three_panels.busctl("call", "Graphics", "ShowImage", "suuaya{sv}", "", 3, 1, 1, 0xA0, 0,
                        name="dots")
    assert three_panels.snapshot("radio")["segments"] == [1, 156]
    assert three_panels.snapshot("dots")["dots"][0][:4] == "#.#."
    assert three_panels.text() == ""


def test_every_method_refuses_too_few_or_too_many_arguments(three_panels):
    values = {"i": 1, "s": "x", "u": 1, "b": True, "d": 1.0, "ay": b"", "au": [], "a{sv}": {}}
    calls = [("front", SET, ["s", "s", "v"], ["io.ccbd1.Panel", "Contrast", ("u", 7)])]
    for name in "front", "dots", "radio":
        xml = three_panels.call("org.freedesktop.DBus.Introspectable.Introspect", name=name)[0]
        for interface in ElementTree.fromstring(xml):
            for method in interface.findall("method") if "ccbd1" in interface.get("name") else []:
                types = [arg.get("type") for arg in method.findall("arg[@direction='in']")]
                calls.append((name, f"{interface.get('name')}.{method.get('name')}", types,
                              [values[kind] for kind in types]))
    assert len(calls) > 30
    for name, method, types, body in calls:
        for count in {max(len(types) - 1, 0), len(types) + 1} - {len(types)}:
            with pytest.raises(jeepney.DBusErrorResponse, match="InvalidArgs"):
                three_panels.call(method, "".join([*types, "s"][:count]), *[*body, "x"][:count],
                                  name=name)


def test_the_interface_file_is_what_the_daemon_offers(three_panels):
    def members(xml):
        return {(interface.get("name"), member.tag, *sorted(member.items()),
                 *(tuple(sorted(part.items())) for part in member))
                for interface in ElementTree.fromstring(xml) for member in interface
                if interface.get("name").startswith("io.ccbd1")}

    offered = set()
    for name in "front", "dots", "radio":
        offered |= members(
            three_panels.call("org.freedesktop.DBus.Introspectable.Introspect", name=name)[0])
    assert offered == members((SOURCE / "dbus/io.ccbd1.xml").read_text())
