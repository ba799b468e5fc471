"""Debian's LCDd with the packaged driver, on the system bus."""

import socket
from pathlib import Path

import service
from hardware import panel
from system import output, run, wait_for


def test_lcdd_keeps_its_screen_and_keys_across_a_restart_of_ccbd(board):
    (package,) = Path("/ccbd-scratch").glob("ccbd-lcdproc_*.deb")
    run("dpkg", "--install", package)
    (drivers,) = Path("/usr/lib").glob("*/lcdproc")
    Path("/etc/LCDd.conf").write_text(
        f"[server]\nDriverPath={drivers}/\nDriver=ccbd\nBind=127.0.0.1\nHeartbeat=off\n")
    service.configure(front=panel(startup_text="Base", keys={"names": {"3": "KEY_UP"}}))
    service.systemctl("start")
    run("systemctl", "start", "lcdproc")
    try:
        with socket.socket() as client, client.makefile("r") as replies:
            wait_for(lambda: client.connect_ex(("127.0.0.1", 13666)), 0)
            client.sendall(b"hello\nscreen_add s\nwidget_add s w string\n"
                           b"widget_set s w 1 1 M\xe4rz\nclient_add_key Up\n")
            assert "wid 13 hgt 1 cellwid 5" in replies.readline()
            wait_for(lambda: board.look()["text"][:1], "M")
            lcdd = output("systemctl", "show", "--value", "--property", "MainPID", "lcdproc")
            assert "Uid:\t65534" in Path(f"/proc/{lcdd}/status").read_text()

            service.systemctl("stop")
            service.start_online(front=panel(startup_text="Base", keys={"names": {"3": "KEY_UP"}}))
            wait_for(board.text, "März")
            board.press(3)
            client.settimeout(120)
            assert "key Up\n" in iter(replies.readline, "")
            board.release(3)

            # The driver connects anew, and LCDd is no longer root.
            invocation = service.unit("InvocationID")
            run("systemctl", "restart", "dbus.service")
            service.wait_for_restart(invocation)
            client.sendall(b"widget_set s w 1 1 April\n")
            wait_for(board.text, "April")
            assert "ccbd.service" in output("systemctl", "show", "--property", "After", "lcdproc")
    finally:
        run("systemctl", "stop", "lcdproc")
        run("dpkg", "--remove", "ccbd-lcdproc")
    wait_for(board.text, "Base")
