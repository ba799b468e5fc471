"""The packaged ccbd-player in its unit, with Debian's MPD as that is configured."""

import wave
from pathlib import Path

import pytest
from jeepney import MessageType, message_bus, new_method_return
from jeepney.io.blocking import open_dbus_connection

import service
from hardware import panel
from system import PATIENCE_S, output, run, wait_for

SPOTIFYD = "org.mpris.MediaPlayer2.spotifyd.instance1"
POLICY = Path("/usr/share/dbus-1/system.d/spotifyd.conf")


@pytest.fixture
def player_package():
    POLICY.write_text(f'<busconfig><policy user="root"><allow own="{SPOTIFYD}"/></policy>'
                      "</busconfig>")
    Path("/etc/default/ccbd-player").write_text("""OPTIONS='--format "On: %title%"'\n""")
    yield next(Path("/ccbd-scratch").glob("ccbd-player_*.deb"))
    run("dpkg", "--purge", "ccbd-player")
    run("systemctl", "stop", "mpd.socket", "mpd")
    POLICY.unlink()


def test_the_player_shows_mpd_and_a_player_on_the_system_bus(board, player_package):
    with wave.open("/var/lib/mpd/music/Silence.wav", "wb") as track:
        track.setparams((1, 1, 8000, 0, "NONE", ""))
        track.writeframes(bytes(8000 * 600))
    with Path("/etc/mpd.conf").open("a") as config:
        config.write('audio_output {\ntype "null"\nname "nowhere"\n}\n')
    service.start_online(front=panel(keys={"names": {"3": "KEY_PLAYPAUSE"}, "long_after_ms": 0},
                                     areas={"title": {"width": 13}}))
    run("systemctl", "start", "mpd")
    run("dpkg", "--install", player_package)
    run("mpc", "--wait", "update")
    run("mpc", "add", "Silence.wav")
    wait_for(lambda: board.text().strip()[2:3], ":")

    board.press(3)
    wait_for(lambda: service.get("Pressed", interface="Keys"), ["KEY_PLAYPAUSE"])
    board.release(3)
    wait_for(board.text, "On: Silence")
    assert "[playing]" in output("mpc")
    assert not list(Path("/etc/systemd/user").rglob("ccbd-player.service"))

    # No policy of its own lets anyone call this one.
    with open_dbus_connection("SYSTEM", auth_timeout=PATIENCE_S) as bus:
        bus.send(message_bus.RequestName(SPOTIFYD))
        playing = {"PlaybackStatus": ("s", "Playing"),
                   "Metadata": ("a{sv}", {"xesam:title": ("s", "Connect")})}
        while board.text() != "On: Connect":
            call = bus.receive(timeout=PATIENCE_S)
            if call.header.message_type == MessageType.method_call:
                bus.send(new_method_return(call, "a{sv}", (playing,)))
    wait_for(board.text, "On: Silence")

    rating = output("systemd-analyze", "security", "ccbd-player").splitlines()[-1]
    assert float(rating.split(":")[1].split()[0]) < 1.5, rating
    run("systemctl", "stop", "ccbd-player")
    wait_for(board.text, "")
