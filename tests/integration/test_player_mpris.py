"""ccbd-player with the real VLC and mpDris2, and stand-ins for players that cannot run here."""

import signal

import pytest

from harness import (CcbdPlayer, Mpd, StandIn, eventually, make_track, start_mpdris2,
                     start_session_bus, start_vlc)
from harness.screens import CLOCK, HOLDING, KEYS, lit, player_panel, shows


@pytest.fixture
def daemon(world):
    return world.start(front=player_panel())


@pytest.fixture
def player(world, daemon):
    start_session_bus(world)
    made = CcbdPlayer(world)
    made.wait_for("showing on the panel")
    yield made
    made.stop()


def playing(title, **metadata):
    return {"PlaybackStatus": ("s", "Playing"),
            "Metadata": ("a{sv}", {"xesam:title": ("s", title), **metadata})}


def test_vlc_and_its_keys(world, daemon, player):
    vlc = start_vlc(world, make_track(world, "a.wav", "One", "Me"),
                    make_track(world, "50% of ü.wav"))
    shows(daemon, r"Me - One +0:\d\d")
    daemon.tap(KEYS["NEXTSONG"])
    shows(daemon, r"50% of ü +0:\d\d")
    for key, indicators in [("PLAYPAUSE", {"pause"}), ("SHUFFLE", {"pause", "shuffle"}),
                            ("MEDIA_REPEAT", {"pause", "shuffle", "repeat"})]:
        daemon.tap(KEYS[key])
        eventually(lambda: lit(daemon) - {"mute"} == indicators)  # Its dummy output has no volume.
    vlc.kill()
    shows(daemon, CLOCK)


def test_mpdris2_has_the_right_time_after_a_seek_and_takes_the_keys(world):
    daemon = world.start(front=player_panel(keys=HOLDING))
    start_session_bus(world)
    mpd = Mpd(world)
    mpd.mpc("volume", 50)
    mpd.play("a.wav", "Song")
    start_mpdris2(world, world.env["MPD_HOST"])
    CcbdPlayer(world, "--mpd", str(world.directory / "no-mpd"))
    shows(daemon, r"Song +0:\d\d")
    mpd.mpc("seek", "3:00")
    shows(daemon, r"Song +3:\d\d")
    mpd.mpc("pause")
    eventually(lambda: lit(daemon) == {"pause"})
    mpd.mpc("seek", "1:11")
    shows(daemon, r"Song +1:11")
    daemon.press(KEYS["NEXTSONG"])
    shows(daemon, r"Song +1:[2-5]\d")
    daemon.release(KEYS["NEXTSONG"])
    daemon.call("Simulator.TurnKnob", "si", "dial", 4)
    eventually(lambda: mpd.status("%volume%") == "58%")


def test_a_bridge_to_mpd_counts_only_while_mpd_itself_is_away(world, daemon, player):
    mpd = Mpd(world)
    mpd.play("MPD.wav")
    shows(daemon, r"MPD +0:\d\d")
    bridge = StandIn(world, "mpd", **playing("Bridge"))
    eventually(lambda: bridge.readings > 1)
    assert daemon.text().startswith("MPD")
    mpd.stop()
    shows(daemon, "Bridge")


def test_the_key_that_paused_a_player_resumes_it_though_another_plays(world, daemon, player):
    StandIn(world, "phone", **playing("Phone"))
    shows(daemon, "Phone")
    Mpd(world).play("MPD.wav")
    shows(daemon, r"MPD +0:\d\d")
    for indicator in "pause", "play":
        daemon.tap(KEYS["PLAYPAUSE"])
        eventually(lambda: lit(daemon) == {indicator})
        assert daemon.text().startswith("MPD")


def test_it_follows_whichever_began_last_and_none_that_hangs(world, daemon, player):
    mpd = Mpd(world)
    mpd.play("MPD.wav")
    shows(daemon, r"MPD +0:\d\d")
    vlc = start_vlc(world, make_track(world, "VLC.wav"))
    shows(daemon, r"VLC +0:\d\d")
    mpd.mpc("pause")
    mpd.process.send_signal(signal.SIGSTOP)
    phone = StandIn(world, "phone", **playing("Phone"))
    shows(daemon, "Phone")
    phone.release_name()
    shows(daemon, r"VLC +0:\d\d")
    mpd.process.send_signal(signal.SIGCONT)

    vlc.send_signal(signal.SIGSTOP)
    shows(daemon, r"MPD +0:\d\d")
    assert "does not answer" in player.log()
    vlc.send_signal(signal.SIGCONT)
    shows(daemon, r"VLC +0:\d\d")
    mpd.mpc("play")
    shows(daemon, r"MPD +0:\d\d")


def test_an_mpd_that_hangs_gives_way(world, daemon, player):
    StandIn(world, "phone", **playing("Phone"))
    shows(daemon, "Phone")
    mpd = Mpd(world)
    mpd.play("MPD.wav")
    shows(daemon, r"MPD +0:\d\d")
    mpd.process.send_signal(signal.SIGSTOP)
    daemon.tap(KEYS["NEXTSONG"])
    shows(daemon, "Phone")
    assert "Timeout" in player.log()


def test_the_session_bus_may_restart(world, daemon):
    bus = start_session_bus(world)
    CcbdPlayer(world)
    start_vlc(world, make_track(world, "One.wav"))
    shows(daemon, r"One +0:\d\d")
    bus.kill()
    shows(daemon, CLOCK)
    start_session_bus(world)
    start_vlc(world, make_track(world, "Two.wav"))
    shows(daemon, r"Two +0:\d\d")


def test_the_habits_of_shairport_sync(world, daemon, player):
    shairport = StandIn(world, "ShairportSync", PlaybackStatus=("s", "Not Available"),
                        LoopStatus=("s", "Not Available"), Position=("x", 0), Rate=("d", 0.0),
                        Volume=("d", 0.5), CanSeek=("b", False), Metadata=("a{sv}", {}))
    eventually(lambda: shairport.readings)
    shairport.change(**playing("Air", **{"mpris:length": ("x", 200_000_000)}))
    shows(daemon, "Air")  # With no time, where a count from 0 would be wrong.
    eventually(lambda: lit(daemon) == {"play"})
    daemon.tap(KEYS["VOLUMEUP"])
    eventually(lambda: ("SetVolume", pytest.approx(0.52)) in shairport.calls)


def test_a_position_that_stands_between_reports_is_counted_on(world, daemon, player):
    proxy = StandIn(world, "Phone", **playing("Blue"), Position=("x", 60_000_000))
    shows(daemon, r"Blue +1:0[4-9]")
    proxy.properties["Position"] = ("x", 120_000_000)  # With no signal.
    shows(daemon, r"Blue +2:0[3-9]")
    proxy.change(PlaybackStatus=("s", "Paused"))
    eventually(lambda: lit(daemon) == {"pause"})
    assert not daemon.text().endswith("2:00")
    proxy.seeked()
    shows(daemon, r"Blue +2:00")


def test_a_receiver_that_has_stopped_gives_the_keys_back(world, daemon, player):
    mpd = Mpd(world)
    mpd.add("MPD.wav")
    player.wait_for("connected to MPD")
    phone = StandIn(world, "phone", **playing("Phone"))
    shows(daemon, "Phone")
    phone.change(PlaybackStatus=("s", "Stopped"))
    shows(daemon, CLOCK)
    daemon.tap(KEYS["PLAYPAUSE"])
    shows(daemon, r"MPD +0:\d\d")


def test_a_player_that_a_key_has_stopped_keeps_the_keys(world, daemon, player):
    Mpd(world)
    player.wait_for("connected to MPD")
    start_vlc(world, make_track(world, "VLC.wav"))
    for key, screen in ("STOP", r"VLC +0:\d\d"), ("PLAY", CLOCK):
        shows(daemon, screen)
        daemon.tap(KEYS[key])
    shows(daemon, r"VLC +0:\d\d")


def test_a_reading_that_fails_is_repeated_and_is_no_new_start(world, daemon, player):
    older = StandIn(world, "older", **playing("Older"))
    shows(daemon, "Older")
    StandIn(world, "newer", failures=2, **playing("Newer"))
    shows(daemon, "Newer")
    older.failures = 1
    seen = older.readings
    eventually(lambda: older.readings > seen + 2)
    assert daemon.text() == "Newer"


def test_properties_of_other_types_do_no_harm(world, daemon, player):
    odd = StandIn(world, "spotifyd.instance7", Position=("t", 61_000_000), Volume=("d", 1e300),
                  Rate=("d", float("nan")), Shuffle=("s", "yes"), LoopStatus=("(ii)", (1, 2)),
                  **playing("A\nB", **{"xesam:artist": ("s", "Me"), "mpris:length": ("x", -1)}))
    shows(daemon, r"Me - A B +1:\d\d")
    eventually(lambda: lit(daemon) == {"play"})
    odd.change(**playing("Long " + "x" * 5000))
    shows(daemon, r"Long xxxxx +1:\d\d")
    odd.change(Metadata=("s", "none"), Position=("x", 2**63 - 1))
    shows(daemon, "▶")
