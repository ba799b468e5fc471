"""ccbd-player with the real MPD: following it, its keys, and everything starting and ending."""

import http.server
import itertools
import signal
import subprocess
import threading

import pytest

from harness import CcbdPlayer, Mpd, eventually, panel, read_until
from harness.screens import CLOCK, HOLDING, KEYS, lit, player_panel, shows


@pytest.fixture
def daemon(world):
    return world.start(front=player_panel())


@pytest.fixture
def mpd(world):
    made = Mpd(world)
    made.mpc("volume", 50)
    return made


@pytest.fixture
def player(world, daemon, mpd):
    made = CcbdPlayer(world)
    made.wait_for("connected to MPD", "showing on the panel")
    yield made
    made.stop()


def test_it_follows_a_track_from_the_clock_and_back(daemon, mpd, player):
    shows(daemon, CLOCK)
    mpd.play("a.wav", "Jóga", "Bj")
    shows(daemon, r"Bj - Jóga   0:\d\d")
    mpd.mpc("seek", "2:00")
    first = shows(daemon, r"Bj - Jóga   2:\d\d")[0]
    shows(daemon, rf"(?!{first})Bj - Jóga   2:\d\d")
    assert lit(daemon) == {"play"}
    mpd.mpc("pause")
    mpd.mpc("seek", "1:11")
    mpd.mpc("repeat", "on")
    shows(daemon, "Bj - Jóga   1:11")
    eventually(lambda: lit(daemon) == {"pause", "repeat"})
    mpd.mpc("stop")
    shows(daemon, CLOCK)


def test_a_file_without_tags_shows_its_name_and_tags_stay_text(daemon, mpd, player):
    mpd.play("Album/03 Intro.wav")
    shows(daemon, r"03 Intro +0:\d\d")
    mpd.play("b.wav", "%file%\t$(", "")
    shows(daemon, r"%file% \$\( +0:\d\d")


class Radio(http.server.BaseHTTPRequestHandler):
    """Silence without end. Its title is the server's, once that has one."""

    def do_GET(self):
        self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Type: audio/L16;rate=44100;channels=2\r\n"
                         b"icy-name: Radio 3\r\nicy-metaint: 17640\r\n\r\n")
        while not self.server.closing.wait(0.08):
            metadata = f"StreamTitle='{self.server.title}';".encode().ljust(32, b"\0")
            self.wfile.write(bytes(17640) + (b"\2" + metadata if self.server.title else b"\0"))


def test_a_stream_has_its_station_then_its_title_and_no_bar(world, mpd):
    daemon = world.start(front=player_panel(areas=False))
    CcbdPlayer(world)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Radio) as server:
        server.title, server.closing = "", threading.Event()
        threading.Thread(target=server.handle_request, daemon=True).start()
        mpd.mpc("add", f"http://127.0.0.1:{server.server_port}/live")
        mpd.mpc("play")
        try:
            shows(daemon, "Radio 3")
            server.title = "A - B"
            shows(daemon, "A - B")
            daemon.ctl("next")
            shows(daemon, r"▶ 0:\d\d")
        finally:
            server.closing.set()


def test_the_keys(daemon, mpd, player):
    for name in "One", "Two":
        mpd.add(f"{name}.wav")
    for key, status in [("PLAYPAUSE", "playing 1 off off"), ("NEXTSONG", "playing 2 off off"),
                        ("PLAYPAUSE", "paused 2 off off"), ("PLAY", "playing 2 off off"),
                        ("PREVIOUSSONG", "playing 1 off off"), ("PAUSE", "paused 1 off off"),
                        ("SHUFFLE", "paused 1 on off"), ("MEDIA_REPEAT", "paused 1 on on")]:
        daemon.tap(KEYS[key])
        eventually(lambda: mpd.status("%state% %songpos% %random% %repeat%"), status.__eq__)
    eventually(lambda: lit(daemon) == {"pause", "shuffle", "repeat"})
    daemon.tap(KEYS["STOP"])
    shows(daemon, CLOCK)
    daemon.tap(KEYS["NEXTSONG"])
    shows(daemon, r"(One|Two) +0:\d\d")


def test_the_volume_by_keys_and_a_knob_and_its_muting(daemon, mpd, player):
    def becomes(percent):
        eventually(lambda: mpd.status("%volume%"), f"{percent}%".__eq__)

    daemon.tap(KEYS["VOLUMEDOWN"])
    becomes(48)
    daemon.call("Simulator.TurnKnob", "si", "dial", 11)
    becomes(70)
    daemon.tap(KEYS["MUTE"])
    becomes(0)
    eventually(lambda: lit(daemon) == {"mute"})
    daemon.tap(KEYS["MUTE"])
    becomes(70)
    daemon.tap(KEYS["MUTE"])
    daemon.tap(KEYS["VOLUMEDOWN"])
    becomes(0)
    daemon.tap(KEYS["VOLUMEUP"])
    becomes(70)
    daemon.call("Simulator.TurnKnob", "si", "dial", 30)
    becomes(100)
    daemon.call("Simulator.TurnKnob", "si", "dial", -60)
    becomes(0)


def test_a_volume_key_steps_while_it_repeats_but_not_if_it_wakes(world, mpd):
    daemon = world.start(front=player_panel(keys={"repeat_after_ms": 500, "wake_on_key": True}))
    CcbdPlayer(world).wait_for("connected to MPD", "showing on the panel")
    key = daemon.signals("Key")
    daemon.ctl("power", "off")
    daemon.press(KEYS["VOLUMEDOWN"])
    assert [key()[1] for _ in range(3)] == ["press", "repeat", "repeat"]
    daemon.release(KEYS["VOLUMEDOWN"])
    assert mpd.status("%volume%") == "50%"
    daemon.press(KEYS["VOLUMEUP"])
    eventually(lambda: int(mpd.status("%volume%")[:-1]) > 60)


def test_a_new_title_comes_before_the_old_one_goes(world, daemon, mpd, player):
    mpd.play("One.wav")
    shows(daemon, r"One +0:\d\d")
    monitor = world.spawn("dbus-monitor", "--system", "member=Show", "member=Hide",
                          stdout=subprocess.PIPE)
    read_until(monitor.stdout, b"member=NameLost")
    mpd.play("Two.wav")
    assert "member=Hide" not in read_until(monitor.stdout, b'"Two"')


def test_a_held_key_of_another_panel_seeks_and_keeps_the_track(world, mpd):
    daemon = world.start(front=panel("lc450210", 20),
                         keypad=player_panel(keys=HOLDING))
    for name in "One", "Two":
        mpd.add(f"{name}.wav")
    for command in "play", "pause", "seek 4:30":
        mpd.mpc(*command.split())
    CcbdPlayer(world, "--panel", "front").wait_for("connected to MPD", "showing on the panel front")
    daemon.call("Simulator.PressKey", "u", KEYS["NEXTSONG"], name="keypad")
    eventually(lambda: mpd.status("%songpos% %currenttime%") >= "1 4:54")
    daemon.call("Simulator.ReleaseKey", "u", KEYS["NEXTSONG"], name="keypad")
    eventually(lambda: not daemon.get("Keys.Pressed", name="keypad"))
    daemon.call("Simulator.PressKey", "u", KEYS["PREVIOUSSONG"], name="keypad")
    eventually(lambda: mpd.status("%songpos% %currenttime%") < "1 4:30")
    assert mpd.status("%state% %songpos%") == "paused 1" and daemon.text("keypad") == ""


def test_the_volume_pops_up_when_it_changes_and_not_at_the_start(world, daemon, mpd):
    changed = daemon.signals("PropertiesChanged")
    CcbdPlayer(world).wait_for("connected to MPD")
    mpd.play("Song.wav")
    shows(daemon, r"Song +0:\d\d")
    mpd.mpc("volume", 75)
    texts = (changed()[1].get("Text", "  ")[1] for _ in itertools.count())
    assert next(text for text in texts if "Vol" in text) == "Vol  75 ██████"
    shows(daemon, r"Song +0:\d\d")


def test_a_new_title_wakes_and_nothing_else_does(world, mpd):
    daemon = world.start(front=player_panel(keys={"wake_on_key": True}))
    mpd.play("One.wav")
    CcbdPlayer(world)
    shows(daemon, r"One +0:\d\d")
    daemon.ctl("power", "off")
    mpd.mpc("seek", "3:00")
    eventually(lambda: daemon.get("Panel.Text").startswith("3:"))
    assert daemon.get("Panel.Power") == "off"
    mpd.play("Two.wav")
    eventually(lambda: daemon.get("Panel.Power") == "on")


def test_others_cover_it_and_it_comes_back_after_a_clear(daemon, mpd, player):
    mpd.play("Song.wav")
    shows(daemon, r"Song +0:\d\d")
    daemon.ctl("show", "door", "Doorbell")
    mpd.mpc("volume", 0)
    eventually(lambda: "mute" in lit(daemon))
    assert daemon.text() == "Doorbell"
    daemon.ctl("clear")
    shows(daemon, r"Song +0:\d\d")


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_its_messages_leave_with_it(world, daemon, mpd, ending):
    daemon.ctl("text", "Base")
    mpd.play("Song.wav")
    player = CcbdPlayer(world)
    eventually(lambda: lit(daemon) == {"play"})
    player.process.send_signal(ending)
    shows(daemon, "Base")
    if ending == signal.SIGTERM:
        assert player.process.wait() == 0 and lit(daemon) == set()


def test_all_may_start_in_any_order_and_restart(world):
    world.bus.kill()
    world.bus.wait()
    player = CcbdPlayer(world)
    player.wait_for("waiting for the bus", "waiting for MPD at")
    world.start_bus()
    daemon = world.start(front=player_panel())
    shows(daemon, CLOCK)
    mpd = Mpd(world)
    mpd.play("Song.wav")
    shows(daemon, r"Song +0:\d\d")

    mpd.stop()
    shows(daemon, CLOCK)
    eventually(lambda: lit(daemon) == set())
    mpd.start()
    shows(daemon, r"Song +0:\d\d")

    daemon.kill()
    daemon = world.start(front=player_panel())
    shows(daemon, r"Song +0:\d\d")
    world.write_config(front=player_panel(areas=False))
    daemon.reload()
    shows(daemon, r"▶ 0:\d\d [━╸─]+")

    world.bus.kill()
    daemon.process.wait()
    world.start_bus()
    daemon = world.start(front=player_panel())
    shows(daemon, r"Song +0:\d\d")
    daemon.tap(KEYS["STOP"])
    shows(daemon, CLOCK)
    player.stop()


def test_the_screen_is_right_again_after_the_lines_have_failed(daemon, mpd, player):
    daemon.excuse_broken_rules = True
    daemon.call("Simulator.SetFault", "s", "dead")
    mpd.play("Song.wav")
    player.wait_for("the panel refuses")
    daemon.call("Simulator.SetFault", "s", "none")
    shows(daemon, r"Song +0:\d\d")


def test_a_password_works_and_stays_out_of_the_log(world, daemon):
    (world.directory / "mpd.more.conf").write_text('password "s3cret@read"\n')
    Mpd(world)
    socket = world.env["MPD_HOST"]
    for host, line in [(socket, "don't have permission"), (f"wr0ng@{socket}", "incorrect password"),
                       (f"s3cret@{socket}", f"connected to MPD at {socket}\n")]:
        player = CcbdPlayer(world, "--mpd", host, env={"MPD_HOST": f"{socket}-not"})
        player.wait_for(line)
        if "connected" in line:
            player.wait_for("showing on the panel")
            daemon.tap(KEYS["PLAY"])
            player.wait_for('MPD refuses a key: you don\'t have permission for "play"')
        player.stop()
        assert "@" not in player.log()


@pytest.mark.parametrize("arguments, said", [
    (["--format", "%titel%"], 'no tag "titel"; there are artist, title'),
    (["--format", "[%title%"], "do not pair up"), (["--format", "100%"], "not closed"),
    (["--mpd", "pi:6600"], "set MPD_PORT"), (["--mpd"], "requires an argument"),
    (["front"], '"front" is no option')])
def test_wrong_usage_is_named(world, arguments, said):
    assert said in world.run("ccbd-player", *arguments, status=2)


def test_a_panel_that_is_missing_is_awaited(world, daemon):
    player = CcbdPlayer(world, "--panel", "rear")
    player.wait_for('waiting for the panel "rear"; ccbd has only front')
    world.write_config(front=player_panel(), rear=panel(first_line=20))
    daemon.reload()
    shows(daemon, CLOCK, "rear")
    assert daemon.text() == ""


def test_it_stays_on_its_panel_when_another_becomes_the_first(world, mpd):
    daemon = world.start(rear=player_panel())
    CcbdPlayer(world)
    shows(daemon, CLOCK, "rear")
    world.write_config(front=panel(first_line=20), rear=player_panel())
    daemon.reload()
    mpd.play("Song.wav")
    shows(daemon, r"Song +0:\d\d", "rear")
