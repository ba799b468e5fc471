"""Debian's LCDd and its clients on loopback, with the driver."""

import os
import pty
import signal
import subprocess

import jeepney
import pytest

from harness import LCDPROC_ROOT, PATIENCE, Lcdd, eventually, panel, read_until

pytestmark = pytest.mark.skipif(not LCDPROC_ROOT and not os.environ.get("CCB_REQUIRE_LCDD"),
                                reason="no LCDd; see scripts/unpack-lcdproc")
KEYS = {"names": {"16": "KEY_ESC", "17": "KEY_ENTER", "18": "KEY_UP", "19": "KEY_DOWN",
                  "20": "KEY_PLAYPAUSE"}, "repeat_after_ms": 0, "long_after_ms": 0}
ESCAPE, ENTER, UP, DOWN, PLAY = range(16, 21)


@pytest.fixture
def front(world):
    return world.start(front=panel(
        "lc75818", keys=KEYS, startup_text="Base", refresh_s=0,
        outputs={"backlight": {"port": 1, "mode": "switch", "level": 100}}))


def sample(world, chip):
    return world.start("--simulate", chip)


def forge_signal(world, *signal_parts):
    """A stranger sends it to every other client of the test's bus."""
    stranger = world.connect()
    for name in stranger.send_and_get_reply(jeepney.message_bus.ListNames()).body[0]:
        forged = jeepney.new_signal(*signal_parts)
        forged.header.fields[jeepney.HeaderFields.destination] = name
        if name.startswith(":") and name != stranger.unique_name:
            stranger.send(forged)
    stranger.send_and_get_reply(jeepney.message_bus.GetId())


def shows(daemon, text):
    eventually(lambda: daemon.text() == text)


@pytest.mark.parametrize("chip", ["lc75812", "lc75818", "lc450210", "lc75853"])
def test_the_same_letters_are_in_the_same_cells_as_with_the_text_driver(world, chip):
    daemon = sample(world, chip)
    ours = Lcdd(world)
    width, height = daemon.get("Panel.Columns"), daemon.get("Panel.Rows")
    assert f"wid {width} hgt {height} " in ours.greeting
    terminal, its_end = pty.openpty()
    theirs = Lcdd(world, f"Size={width}x{height}", "text", stdout=its_end)
    for lcdd in ours, theirs:
        lcdd.screen(a="string 2 1 {1.5:Wm}", b=f"string {width} 1 xyz", c="string 4 2 {Row two}",
                    d="string 99 1 no", e="string 5 1 E")
    rows = []
    with os.fdopen(terminal, "rb", buffering=0) as frames:
        while len(rows) < height or "E" not in rows[-height]:
            line = read_until(frames).strip()
            rows = rows + [line[1:-1]] if line.startswith("|") else []
        eventually(lambda: daemon.get("Panel.Text") == "\n".join(rows))
    theirs.process.kill()
    daemon.call("Panel.Sync")
    whole = daemon.snapshot()
    # The same glass comes of putting each letter into its cell by itself.
    daemon.call("Panel.Show", "ssa{sv}", "blank", "", {})
    for y, row in enumerate(rows, 1):
        for x, letter in enumerate(row, 1):
            daemon.call("Panel.Show", "ssa{sv}", f"{x},{y}", letter, {
                "column": ("u", x), "row": ("u", y), "width": ("u", 1), "priority": ("i", 1),
                "scroll": ("s", "none")})
    assert [whole.get(key) for key in ("dots", "segments")] == [
        daemon.snapshot().get(key) for key in ("dots", "segments")]


@pytest.mark.parametrize("config", [panel("lc75812"), panel("lc75818"), panel("lc450210"),
                                    panel("lc450210", settings={"text_rows": 1})])
def test_bars_are_right_to_the_dot(world, config):
    daemon = world.start(front=config)
    lcdd = Lcdd(world, frame_ms=30)
    width, height, rows = (daemon.get(f"Panel.{name}")
                           for name in ("CellWidth", "CellHeight", "Rows"))
    assert lcdd.greeting.endswith(f"cellwid {width} cellhgt {height}")
    for length in 1, width - 1, 3 * width + 2:
        lcdd.screen(h=f"hbar 1 1 {length}")
        eventually(lambda: {x for x, y in daemon.dark_dots()} == set(range(length)))
    for start in range(0, height * rows, 8):
        lengths = range(start + 1, min(start + 8, height * rows) + 1)
        lcdd.screen(**{f"v{x}": f"vbar {x} {rows} {n}" for x, n in enumerate(lengths, 1)})
        eventually(lambda: [sum(x == width * cell for x, y in daemon.dark_dots())
                            for cell in range(len(lengths))] == list(lengths))


@pytest.mark.parametrize("chip", ["lc75812", "lc450210"])
def test_every_icon_and_big_number_has_a_picture_of_its_own(world, chip):
    daemon = sample(world, chip)
    lcdd = Lcdd(world, frame_ms=30)
    icons = ("BLOCK_FILLED HEART_OPEN HEART_FILLED ARROW_UP ARROW_DOWN ARROW_LEFT ARROW_RIGHT "
             "CHECKBOX_OFF CHECKBOX_ON CHECKBOX_GRAY SELECTOR_AT_LEFT SELECTOR_AT_RIGHT ELLIPSIS "
             "STOP PAUSE FF FR NEXT PREV REC").split()
    daemon.ctl("show", "box", "\ufffd")
    seen = [set(), daemon.dark_dots()]
    daemon.ctl("hide", "box")
    lcdd.screen(i="icon 1 1 PLAY", n="num 99 0")
    for change in [f"i 1 1 {icon}" for icon in icons] + [f"n 1 {number}" for number in range(11)]:
        lcdd.send("widget_set s i 99 1 PLAY", "widget_set s n 99 0")
        eventually(lambda: not daemon.dark_dots())
        lcdd.send(f"widget_set s {change}")
        eventually(lambda: daemon.get("Panel.Text").strip())
        daemon.call("Panel.Sync")
        assert daemon.dark_dots() not in seen, change
        seen.append(daemon.dark_dots())


def test_text_is_latin_1_or_as_configured_and_the_cursor_blinks(front, world):
    lcdd = Lcdd(world)
    lcdd.screen(a="string 1 1 März")
    shows(front, "März")
    lcdd.send("screen_set s -cursor under -cursor_x 2 -cursor_y 1")
    shows(front, "M_rz")
    shows(front, "März")
    lcdd.process.kill()
    Lcdd(world, "Charset=KOI8-R").screen(a="string 1 1 " + "Жук".encode("koi8-r").decode("latin-1"))
    shows(front, "Жук")


def test_contrast_backlight_and_outputs_follow_lcdd(world):
    daemon = world.start(front=panel(
        outputs={"backlight": {"port": 1, "mode": "pwm", "level": 75}},
        indicators={name: {"digit": 1, "dot": dot} for dot, name in enumerate("abc", 1)}))
    daemon.ctl("indicator", "a", "on")
    lcdd = Lcdd(world, "Contrast=900\nOffBrightness=100\nIndicators=c,a,b")
    eventually(lambda: daemon.get("Panel.Contrast") == 90)
    lcdd.screen(a="string 1 1 x")
    for state, level in [("off", 10), ("on", 75)]:
        lcdd.send(f"screen_set s -backlight {state}")
        eventually(lambda: daemon.get("Outputs.Levels") == {"backlight": level})
    for bits, lit in [(5, "abc"), (4, "ab"), ("on", "abc"), ("off", "")]:
        lcdd.send(f"output {bits}")
        eventually(lambda: daemon.get("Panel.Indicators") == {name: name in lit for name in "abc"})


def test_a_switched_backlight_is_on_at_any_brightness(front, world):
    front.ctl("output", "backlight", "off")
    Lcdd(world, "Brightness=400")
    eventually(lambda: front.get("Outputs.Levels") == {"backlight": 100})


def test_keys_knobs_and_repeats_come_under_lcdds_names_and_only_from_ccbd(world):
    daemon = world.start(front=panel(keys=KEYS | {"repeat_after_ms": 200}, knobs={
        "dial": {"a": 8, "b": 9, "keys": ["KEY_LEFT", "KEY_RIGHT"]}}))
    lcdd = Lcdd(world)
    lcdd.screen(a="string 1 1 x")
    shows(daemon, "x")
    lcdd.send("client_add_key Up Left Right KEY_PLAYPAUSE")
    forge_signal(world, jeepney.DBusAddress("/io/ccbd1/panels/front", interface="io.ccbd1.Keys"),
                 "Key", "ssut", ("KEY_UP", "press", 1, 0))
    for detents in 1, -1:
        daemon.call("Simulator.TurnKnob", "si", "dial", detents)
    daemon.press(PLAY)
    assert [lcdd.next_line("key") for _ in range(5)] == [
        "key Right", "key Left"] + ["key KEY_PLAYPAUSE"] * 3


def test_no_client_can_make_lcdd_believe_that_ccbd_has_left(front, world):
    lcdd = Lcdd(world)
    lcdd.screen(a="string 1 1 One")
    shows(front, "One")
    forge_signal(world, jeepney.message_bus, "NameOwnerChanged", "sss", ("io.ccbd1", ":1.1", ""))
    lcdd.send("widget_set s a 1 1 Two")
    shows(front, "Two")


def test_big_numbers_are_plain_where_the_panel_has_one_of_two_rows(front, world):
    Lcdd(world, "Size=16x2").screen(a="num 1 4", b="num 4 10", c="num 5 2")
    shows(front, " 4 : 2")


def test_a_number_that_the_edge_cuts_is_not_shown_as_another(front, world):
    Lcdd(world).screen(a="string 1 1 {Temperature 12345}")
    shows(front, "Temperature ----")


def test_a_time_finds_the_colon_of_four_digits(world):
    digits = [{name: 8 * digit + bit for bit, name in enumerate([*"abcdefg", "colon"], 1)}
              for digit in range(4)]
    daemon = world.start(front=panel("lc75823", digits=digits))
    daemon.ctl("text", "12:34")
    right = daemon.snapshot()["segments"]
    Lcdd(world).screen(a="string 1 1 12:34")
    daemon.ctl("hide", "")
    eventually(lambda: daemon.snapshot()["segments"] == right)


def test_a_title_on_digits_has_no_blocks_and_no_heartbeat(world):
    daemon = sample(world, "bu97530")
    lcdd = Lcdd(world)
    lcdd.screen(t="title Hi", h="icon 8 1 HEART_FILLED")
    eventually(lambda: daemon.get("Panel.Text") == "   Hi   ")


def test_the_section_has_the_name_that_the_driver_is_given(front, world):
    assert "wid 9 hgt 2" in Lcdd(world, "File=ccbd.so\nSize=9x2", driver="faceplate").greeting
    wrong = Lcdd(world, "File=ccbd.so\nSize=big", driver="faceplate", wait=False)
    eventually(lambda: "Size in [faceplate] must be" in wrong.log())


def test_lcdds_screen_lies_below_a_pop_up_and_leaves_with_it(front, world):
    lcdd = Lcdd(world)
    lcdd.screen(a="string 1 1 One")
    shows(front, "One")
    front.ctl("show", "pop", "Volume")
    lcdd.send("widget_set s a 1 1 Two", "screen_set s -backlight off")
    eventually(lambda: front.get("Outputs.Levels") == {"backlight": 0})
    assert front.text() == "Volume"
    front.ctl("hide", "pop")
    shows(front, "Two")
    lcdd.process.terminate()
    assert lcdd.process.wait(PATIENCE) == 0
    shows(front, "Base")


def test_an_unchanged_frame_sends_nothing_and_a_stuck_ccbd_does_not_block_lcdd(front, world):
    lcdd = Lcdd(world)
    lcdd.screen(a="string 1 1 0")
    shows(front, "0")
    monitor = world.connect()
    monitor.send_and_get_reply(jeepney.Monitoring().BecomeMonitor(["member='Show'"]))
    front.process.send_signal(signal.SIGSTOP)
    try:
        for number in range(1, 21):  # LCDd answers 32 times a second, so this is several frames.
            lcdd.send(f"widget_set s a 1 1 {number}")
    finally:
        front.process.send_signal(signal.SIGCONT)
    shows(front, "20")
    for _ in range(20):
        lcdd.send("widget_set s a 1 1 20")
    front.ctl("show", "end", "end")
    texts = []
    while "end" not in texts:
        message = monitor.receive(timeout=PATIENCE)
        if message.header.fields.get(jeepney.HeaderFields.member) == "Show":
            texts.append(message.body[1].strip())
    assert texts[-2:] == ["20", "end"] and len(set(texts)) == len(texts)


def test_the_screen_returns_when_ccbd_starts_late_restarts_or_comes_back_online(world):
    lcdd = Lcdd(world)
    lcdd.screen(a="string 1 1 Here")
    for _ in range(2):
        daemon = sample(world, "lc75818")
        shows(daemon, "Here")
        eventually(lambda: "restart LCDd, or set Size" in lcdd.log())
        daemon.kill()
    assert "waiting for ccbd" in lcdd.log()
    daemon = sample(world, "lc75818")
    shows(daemon, "Here")
    daemon.call("Simulator.SetFault", "s", "dead")
    lcdd.send("widget_set s a 1 1 Back")
    eventually(lambda: "offline" in lcdd.log())
    daemon.call("Simulator.SetFault", "s", "none")
    shows(daemon, "Back")


def test_a_ccbd_that_stops_is_not_called_by_a_name_that_would_start_it_again(front, world):
    lcdd = Lcdd(world)
    lcdd.screen(a="string 1 1 Here")
    shows(front, "Here")
    monitor = world.spawn("dbus-monitor", "--system", "--profile", "member=GetManagedObjects",
                          stdout=subprocess.PIPE)
    read_until(monitor.stdout, b"NameLost\n")
    front.process.terminate()
    front.process.wait(PATIENCE)
    shows(world.start("--config", "ccbd.json", "--simulate"), "Here")
    assert "\tio.ccbd1\t" not in read_until(monitor.stdout, b"GetManagedObjects\n")


def test_the_screen_and_the_keys_return_after_a_restart_of_the_bus(front, world):
    lcdd = Lcdd(world, keep_user=True)
    lcdd.screen(a="string 1 1 Here")
    lcdd.send("client_add_key KEY_PLAYPAUSE")
    shows(front, "Here")
    world.bus.kill()
    front.process.wait(PATIENCE)
    eventually(lambda: "cannot reach the bus" in lcdd.log())
    world.start_bus()
    daemon = world.start("--config", "ccbd.json", "--simulate")
    shows(daemon, "Here")
    daemon.tap(PLAY)
    assert lcdd.next_line("key") == "key KEY_PLAYPAUSE"


@pytest.mark.parametrize("setting, line", [
    ("Size=big", "Size in [ccbd] must be like 16x1"), ("Charset=%s%n", 'not "%s%n"'),
    ("Contrast=2000", "must be 0 to 1000"), ("Bus=tram", "system or session"),
    ("Panel=back", "but ccbd has only front")])
def test_a_wrong_setting_gets_a_line_in_lcdds_log(front, world, setting, line):
    lcdd = Lcdd(world, setting, wait=False)
    eventually(lambda: line in lcdd.log())
    assert front.text() == "Base"


@pytest.mark.parametrize("chip", ["lc75818", "lc450210", "lc75853"])
def test_the_lcdproc_client_shows_on_every_family(world, chip):
    daemon = sample(world, chip)
    lcdd = Lcdd(world)
    (world.directory / "lcdproc.conf").write_text("")
    lcdd.client("lcdproc", "-s", "127.0.0.1", "-c", "lcdproc.conf", "!M", "!L", "!T", "!A")
    eventually(lambda: "%" in daemon.get("Panel.Text"))
    daemon.call("Panel.Sync")
    seen = daemon.snapshot()
    assert seen.get("segments") or "#" in "".join(seen["dots"])


def test_a_menu_of_lcdexec_is_walked_with_the_keys_and_runs_its_command(world):
    daemon = world.start(front=panel("lc75818", keys=KEYS))
    lcdd = Lcdd(world, "Size=16x2")
    (world.directory / "lcdexec.conf").write_text(
        "[lcdexec]\nShell=/bin/sh\nDisplayName=Jobs\n[MainMenu]\nEntry=Other\nEntry=Touch\n"
        f'[Other]\nExec="exit 1"\n[Touch]\nExec=": >{world.directory}/done"\n')
    lcdd.client("lcdexec", "-a", "127.0.0.1", "-c", "lcdexec.conf")

    def press(key):
        before = daemon.text()
        daemon.tap(key)
        return eventually(daemon.text, lambda now: now != before and now.startswith("▶"))

    press(ESCAPE)
    eventually(lambda: "Jobs" in press(DOWN))
    assert "Other" in press(ENTER)
    assert "Touch" in press(DOWN)
    daemon.tap(ENTER)
    eventually((world.directory / "done").exists)
