"""ccbd-player, and the players that it follows. Each is given the test's own addresses."""

import os
import socket
import subprocess
import threading

import jeepney

from .programs import SOURCE
from .waiting import PATIENCE, eventually, read_until
from .world import BUS_CONFIG

MPRIS_PATH = "/org/mpris/MediaPlayer2"
MPRIS_PLAYER = "org.mpris.MediaPlayer2.Player"
NOBODY = 65534


def make_track(world, name, *tags, seconds=300):
    """The tags are the title, the artist and the album."""
    path = world.directory / "music" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    world.run(SOURCE / "scripts/silent-track", path, seconds, *tags)
    return path


def start_session_bus(world):
    """Every program that is started later has it as its session bus."""
    (world.directory / "session.conf").write_text(BUS_CONFIG.format(world.directory / "session"))
    bus = world.spawn("dbus-daemon", "--config-file=session.conf", "--print-address",
                      stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    read_until(bus.stdout)
    world.env["DBUS_SESSION_BUS_ADDRESS"] = f"unix:path={world.directory}/session"
    return bus


class CcbdPlayer:
    def __init__(self, world, *arguments, env=None):
        self.log_file = world.directory / f"player{len(world.processes)}.log"
        with self.log_file.open("w") as log:
            self.process = world.spawn("ccbd-player", *arguments, stderr=log, env=env)

    def log(self):
        return self.log_file.read_text()

    def wait_for(self, *lines):
        eventually(self.log, lambda log: all(line in log for line in lines))

    def stop(self):
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log()


class Mpd:
    def __init__(self, world):
        self.world = world
        (world.directory / "music").mkdir(exist_ok=True)
        self.start()

    def start(self):
        self.process = self.world.spawn(SOURCE / "scripts/private-mpd", self.world.directory,
                                        stderr=subprocess.DEVNULL)
        self.connect().close()

    def connect(self):
        client = socket.socket(socket.AF_UNIX)
        eventually(lambda: client.connect_ex(self.world.env["MPD_HOST"]) == 0)
        return client

    def stop(self):
        self.process.terminate()
        self.process.wait(PATIENCE)

    def mpc(self, *arguments):
        return self.world.run("mpc", *arguments).strip()

    def status(self, format):
        return self.mpc("status", format)

    def add(self, name, *tags, **options):
        make_track(self.world, name, *tags, **options)
        self.mpc("--wait", "update")
        self.mpc("add", name)

    def play(self, name, *tags, **options):
        self.add(name, *tags, **options)
        self.mpc("play", len(self.mpc("playlist", "--format=%position%").splitlines()))


def start_vlc(world, *tracks):
    """On the session bus. VLC refuses to run as root."""
    world.directory.chmod(0o755)
    return world.spawn("cvlc", "--ignore-config", "--aout=adummy", "--no-plugins-scan",
                       "--no-metadata-network-access", "--quiet", *tracks,
                       "--control=dbus", user=NOBODY if os.geteuid() == 0 else None,
                       env={"HOME": str(world.directory)}, stderr=subprocess.DEVNULL)


def start_mpdris2(world, mpd_socket):
    """On the session bus."""
    (world.directory / "mpDris2.conf").write_text("[Bling]\nnotify = False\nmmkeys = False\n")
    return world.spawn("mpDris2", "--config=mpDris2.conf", f"--host={mpd_socket}",
                       f"--music-dir={world.directory}/music", env={"HOME": str(world.directory)},
                       stderr=subprocess.DEVNULL)


class StandIn:
    """An MPRIS player on the system bus, for the habits of those that need a phone or an account.
    Its properties are pairs of a signature and a value. It notes each call, and refuses Set."""

    def __init__(self, world, name, failures=0, **properties):
        self.failures = failures  # Of the next readings.
        self.properties = properties
        self.calls = []
        self.readings = 0
        self.name = f"org.mpris.MediaPlayer2.{name}"
        self.connection = world.connect()
        self.sending = threading.Lock()
        self.connection.send_and_get_reply(jeepney.message_bus.RequestName(self.name))
        threading.Thread(target=self.serve, daemon=True).start()

    def send(self, message):
        with self.sending:
            self.connection.send(message)

    def serve(self):
        try:
            while True:
                call = self.connection.receive()
                if call.header.message_type == jeepney.MessageType.method_call:
                    self.send(self.answer(call))
        except (OSError, ValueError):
            pass  # The test has closed the connection.

    def answer(self, call):
        member = call.header.fields[jeepney.HeaderFields.member]
        if member == "GetAll":
            self.readings += 1
            if self.failures:
                self.failures -= 1
                return jeepney.new_error(call, "org.freedesktop.DBus.Error.UnknownObject")
            return jeepney.new_method_return(call, "a{sv}", (self.properties,))
        self.calls.append((member, *call.body))
        if member == "Set":
            return jeepney.new_error(call, "org.freedesktop.DBus.Error.InvalidArgs")
        return jeepney.new_method_return(call)

    def change(self, **properties):
        self.properties = self.properties | properties
        sender = jeepney.DBusAddress(MPRIS_PATH, interface="org.freedesktop.DBus.Properties")
        self.send(jeepney.new_signal(sender, "PropertiesChanged", "sa{sv}as",
                                     (MPRIS_PLAYER, properties, [])))

    def seeked(self):
        sender = jeepney.DBusAddress(MPRIS_PATH, interface=MPRIS_PLAYER)
        self.send(jeepney.new_signal(sender, "Seeked", "x", (self.properties["Position"][1],)))

    def release_name(self):
        self.send(jeepney.message_bus.ReleaseName(self.name))
