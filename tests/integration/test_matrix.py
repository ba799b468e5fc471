"""Dot matrices on segment chips, and shapes of a user's own on segment digits."""

import json

import pytest

from harness import SOURCE, decoded, panel

CELLS = {"first": 1, "width": 60, "height": 7, "across": 8, "down": 1, "cell_width": 5}
DOTS = {"first": 1, "width": 75, "height": 8, "across": 8, "down": 1}
SEVEN = [dict(zip("abcdefg", range(first, first + 7))) for first in (1, 8)]


def refusal(world, front):
    config = {"version": 1, "panels": {"front": front}}
    (world.directory / "ccbd.json").write_text(json.dumps(config))
    return world.run("ccbd", "--check", "--config", "ccbd.json", status=78)


def test_an_h_on_the_kenwood_has_the_bytes_that_its_driver_sends(world):
    """Kestutis Bivainis's font has FE 10 10 10 FE, most significant bit first."""
    daemon = world.start("--simulate", "--trace", "t.vcd", "--config",
                         SOURCE / "config/examples/kenwood-kdc-mp6090r.json")
    daemon.ctl("text", " H")
    daemon.tap(30)
    daemon.check_and_stop()
    written = [each["bytes"] for each in decoded(world, "t.vcd", "--chip", "lc75808")]
    assert "00 00 00 00 00 7F 08 08 08 7F 00 00 00 00 00 00" in written


def test_a_matrix_of_cells_has_text_glyphs_bars_and_indicators_but_no_pictures(world):
    daemon = world.start(front=panel("lc75808", matrix=CELLS, indicators={"cd": [8, 16]}))
    assert [daemon.get(f"Panel.{each}") for each in ("Columns", "CellWidth")] == [12, 5]
    daemon.ctl("indicator", "cd", "on")
    daemon.ctl("text", "Жук naïve 12")
    assert (daemon.text(), daemon.snapshot()["indicators"]) == ("Жук naïve 12", {"cd": True})
    daemon.call("Panel.DefineGlyph", "uay", 0xE000, bytes([16, 0, 1]))
    daemon.ctl("text", " \ue000")
    assert daemon.snapshot()["segments"] == [8, 16, 41, 75]
    daemon.ctl("bar", 20)
    assert daemon.snapshot()["dots"] == ["#" * 12 + "." * 48] * 7
    assert "graphic" in daemon.ctl("image", "-", input=b"P1 1 1 1", status=1)


@pytest.mark.parametrize("steps, first, corner", [
    ({}, 1, 1 + 2 * 8 + 1), ({"across": -8, "down": -1}, 600, 600 - 2 * 8 - 1),
    ({"across": 1, "down": 75}, 1, 1 + 2 + 75)])
def test_a_matrix_without_gaps_takes_pictures_whichever_way_its_bits_run(
        world, steps, first, corner):
    daemon = world.start(front=panel("lp6578", matrix={**DOTS, **steps, "first": first}))
    daemon.call("Graphics.ShowImage", "suuaya{sv}", "", 75, 8,
                bytes([0x80] + [0] * 9 + [0x20] + [0] * 69), {})
    assert daemon.snapshot()["segments"] == sorted([first, corner])
    assert daemon.dark_dots() == {(0, 0), (2, 1)}


def test_inverting_a_matrix_leaves_its_indicators(world):
    daemon = world.start(front=panel("lp6578", matrix={**DOTS, "height": 7}, indicators={"x": 8}))
    daemon.ctl("text", "Hi")
    upright = daemon.dark_dots()
    daemon.busctl("set-property", "Graphics", "Inverted", "b", "true")
    assert upright and daemon.dark_dots() == {(x, y) for x in range(75) for y in range(7)} - upright
    assert daemon.snapshot()["indicators"] == {"x": False}


@pytest.mark.parametrize("front, said", [
    (panel("lc75808", matrix={**CELLS, "first": 9}), "column 59 and row 0 would be D481"),
    (panel("lc75808", matrix={**CELLS, "across": 6}), "D7 would be both"),
    (panel("lc75808", matrix={**CELLS, "width": 59}), "whole cells"),
    (panel("lc75808", matrix=CELLS, indicators={"x": 9}), "D9 is the dot at column 1 and row 0"),
    (panel("lc75808", matrix=CELLS, digits=[]), "not both"),
    (panel("lc75812", matrix=CELLS), "only segment chips"),
    (panel("lc75847", matrix={**CELLS, "width": 10}, outputs={"a": {"port": 1}}), "as port 1"),
    (panel("lc75823", shapes={"K": "e f z"}), 'no stroke "z"'),
    (panel("lc75823", shapes={"ab": "e"}), "for one character"),
])
def test_a_wrong_glass_is_refused_with_the_cause(world, front, said):
    assert said in refusal(world, front)


def test_a_users_shape_goes_before_the_built_in_one_where_a_digit_can_draw_it(world):
    shapes = {"7": "a b c f", "♪": "a b c d e", "1": "i l"}
    daemon = world.start(front=panel("lc75823", digits=SEVEN, shapes=shapes))
    daemon.ctl("text", "7♪")
    assert daemon.snapshot()["segments"] == [1, 2, 3, 6, 8, 9, 10, 11, 12]
    daemon.ctl("text", "1")
    assert daemon.snapshot()["segments"] == [2, 3]


def test_areas_are_drawn_in_the_order_of_the_configuration(world):
    daemon = world.start(front=panel("lc75823", areas={
        "zeta": {"digits": SEVEN}, "alpha": {"steps": [20, 21]}}))
    drawn = daemon.ctl("view", "--once")
    assert 0 < drawn.index("zeta") < drawn.index("alpha")


def test_decode_finds_the_description_that_ccbd_finds(world):
    (world.directory / "chips").mkdir()
    (world.directory / "chips/mine.json").write_text(
        (SOURCE / "tests/data/chip-v2.json").read_text())
    world.start("--trace", "t.vcd", front=panel("MINE")).check_and_stop()
    last = decoded(world, "t.vcd", "--chip", "MINE", "--config", "ccbd.json")[-1]
    assert (last["name"], last["fields"]["CTC"]) == ("transfer 5", 1)
