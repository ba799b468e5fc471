"""Floods, crowds and clients that misbehave."""

import concurrent.futures
import resource

import jeepney
import pytest

from harness import PATIENCE, SANITIZED, SET, eventually, panel

REPLY = jeepney.MessageType.method_return


def cap_memory_and_time():
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
    if not SANITIZED:  # The sanitizer reserves terabytes.
        resource.setrlimit(resource.RLIMIT_AS, (128 << 20, 128 << 20))


@pytest.fixture
def capped(world):
    return world.start(front=panel(), preexec_fn=cap_memory_and_time)


def stream(client, messages, flags=0):
    """Sends as the manual says: without replies, or with at most 128 of them outstanding."""
    def take_reply():
        kind = None
        while kind != REPLY:
            kind = client.receive(timeout=PATIENCE).header.message_type
            assert kind != jeepney.MessageType.error

    waiting = 0
    for message in messages:
        if waiting == 128:
            take_reply()
            waiting -= 1
        message.header.flags = flags
        client.send(message)
        waiting += not flags
    for _ in range(waiting):
        take_reply()


def test_the_bus_refuses_a_clients_129th_waiting_call(daemon):
    replies = daemon.burst(*(daemon.message("Panel.SetText", "s", str(n)) for n in range(129)))
    assert [n for n, reply in replies.items() if reply.header.message_type != REPLY] == [128]
    assert daemon.text() == "127"


def flood(daemon, numbers, flags):
    stream(daemon.world.connect(),
           (daemon.message("Panel.SetText", "s", f"call {n}") for n in numbers), flags)
    eventually(lambda: daemon.text() == f"call {numbers[-1]}")


@pytest.mark.parametrize("flags", [0, jeepney.MessageFlag.no_reply_expected])
def test_20000_calls_end_on_the_last_text_with_flat_memory(capped, flags):
    # The heap grows by about 1 KiB for each reply that waits. The burst has as many waiting as a
    # flood ever can, whatever the machine's load, and the first flood lets the heap settle.
    capped.burst(*(capped.message("Panel.SetText", "s", f"call {n}") for n in range(128)))
    start_kib = capped.status("RssAnon")
    flood(capped, range(8000), flags)
    settled_kib = capped.status("RssAnon")
    flood(capped, range(8000, 28000), flags)
    end_kib = capped.status("RssAnon")
    if SANITIZED:
        capped.check_and_stop()
        pytest.skip("the flood passed, but ASan holds freed memory back, so its size says nothing")
    assert end_kib - settled_kib < 256, "a leak; the smallest block for each call makes 625 KiB"
    assert end_kib - start_kib < 1024, "a queue without a limit"


def test_eight_clients_at_once_never_mix_their_text(capped, world):
    def write(letter):
        client = world.connect()
        for _ in range(60):
            capped.call("Panel.SetText", "s", letter * 13, via=client)

    with concurrent.futures.ThreadPoolExecutor(8) as pool:
        writers = [pool.submit(write, letter) for letter in "ABCDEFGH"]
        seen = set()
        while not all(writer.done() for writer in writers):
            seen.add(capped.text())
        for writer in writers:
            writer.result(PATIENCE)
    assert {len(set(text)) for text in (seen | {capped.text()}) - {""}} == {1}


def test_clients_that_stall_or_die_harm_no_one(capped, world):
    capped.signals("PropertiesChanged")  # Subscribed, and never read.
    for number in range(300):
        client = world.connect()
        client.send(capped.message("Panel.SetText", "s", f"{number} " + "x" * 4000))
        client.close()
    eventually(lambda: capped.get("Panel.Text").startswith("299"))
    capped.ctl("text", "Fine")
    capped.tap(2)
    assert capped.text() == "Fine"


def test_every_limit_can_be_reached_and_not_passed_under_the_cap(capped):
    for number in range(256):
        capped.call("Panel.Show", "ssa{sv}", f"m{number}", chr(0x400 + number) * 2048, {})
    for call in [("Panel.Show", "ssa{sv}", "one more", "", {}),
                 ("Panel.SetText", "s", "x" * (8 << 20)),
                 ("Panel.DefineGlyph", "uay", 65, bytes(8 << 20))]:
        with pytest.raises(jeepney.DBusErrorResponse, match="LimitsExceeded"):
            capped.call(*call)


@pytest.mark.parametrize("text, cause", [
    ("[" * 1_000_000, "deeper than 16"), ("[" + "0," * 400_000 + "0]", "more than 100000 values"),
    (" " * 5_000_000, "limit of 1024 KiB")], ids=["deep", "wide", "large"])
def test_an_outsized_file_is_refused_under_the_cap(world, text, cause):
    (world.directory / "big.json").write_text(text)
    assert cause in world.run("ccbd", "--check", "--config", "big.json", status=78,
                              preexec_fn=cap_memory_and_time)


def test_a_held_key_on_a_slow_and_busy_panel_does_not_shut_out_another(world):
    daemon = world.start(front=panel(bus={"clock_khz": 5}), other=panel(first_line=10))
    daemon.ctl("--panel", "front", "text", "Съешь же ещё этих мягких булок", "--step-ms", 10)
    daemon.press(27)
    for number in range(5):
        daemon.ctl("--panel", "other", "text", number)
    assert daemon.text("other") == "4"


def test_keys_and_calls_are_served_while_a_property_is_being_set(world):
    daemon = world.start(front=panel(), dots=panel("lc450210", 10))
    daemon.ctl("--panel", "dots", "power", "sleep")
    daemon.call("Simulator.SetCallCost", "u", 100_000, name="dots")
    key = daemon.signals("Key")
    replies = daemon.burst(
        daemon.message("Panel.SetText", "s", "#" * 40 + "\n" + "#" * 40, name="dots"),
        daemon.message(SET, "ssv", "io.ccbd1.Panel", "Power", ("s", "on"), name="dots"),
        daemon.message("Simulator.PressKey", "u", 1),
        daemon.message("Panel.SetText", "s", "Meanwhile"))
    seen = daemon.snapshot("dots")
    assert (list(replies)[-1], seen["power"]) == (1, "on")
    assert key()[3] * 1000 < seen["last_write_ns"]


def test_a_flood_on_slow_lines_is_answered_in_full(world):
    daemon = world.start(front=panel("lc450210"))
    daemon.call("Panel.Sync")
    daemon.call("Simulator.SetCallCost", "u", 17_000)
    texts = ["\n".join([f"{number:04}" * 10] * 2) for number in range(375)]
    with concurrent.futures.ThreadPoolExecutor(8) as pool:
        for client in [pool.submit(stream, world.connect(),
                                   [daemon.message("Panel.SetText", "s", text) for text in texts])
                       for _ in range(8)]:
            client.result()
