"""Files that were written for an earlier release. Saved state has its test among the unit tests."""

import json
import shutil

from harness import SOURCE, panel, read_jsonc, schema

DATA = SOURCE / "tests/data"


def test_a_version_1_configuration_and_description_open_whole(world):
    schema("ccbd").validate(read_jsonc(DATA / "config-v1.json"))
    schema("chip").validate(read_jsonc(DATA / "chip-v1.json"))
    daemon = world.start("--simulate", "--config", DATA / "config-v1.json")
    for name in "character", "graphic", "segment":
        daemon.call("Panel.Sync", name=name)
    assert daemon.snapshot("character")["text"] == "Hello     "
    assert daemon.snapshot("graphic")["fields"]["CT"] == 63 - 5
    segment = daemon.snapshot("segment")
    assert segment["segments"] == [1, 3, 4]
    assert {name for name, value in segment["fields"].items() if value} == {
        "DUTY", "K", "B", "EXT", "F", "PORTS", "SW", "PR"}


def test_a_version_2_description_opens_whole(world):
    schema("chip").validate(read_jsonc(DATA / "chip-v2.json"))
    daemon = world.start(front=panel(str(DATA / "chip-v2.json"), do=True, keys={"rows": [2]},
                                     outputs={"lamp": {"port": 4, "level": 100}}, contrast=0))
    daemon.call("Segments.SetSegments", "au", [480])
    seen = daemon.snapshot()
    assert seen["segments"] == [480]
    assert {name for name, value in seen["fields"].items() if value} == {
        "KC2", "PC4", "CT1", "CT3", "CTC"}


def test_version_1_answers_open_whole(world):
    shutil.copy(DATA / "answers-v1.json", world.directory / "front.map.json")
    daemon = world.start("--simulate", "lc75853")
    front = json.loads(daemon.ctl("map", "--config", "none.json"))["panels"]["front"]
    assert (front["digits"], front["indicators"], front["keys"]) == (
        [{"a": 2}], {"FM": [3]}, {"names": {"25": "power"}})


def test_saved_places_and_bars_open_whole(world):
    shutil.copy(DATA / "state-v1-places.json", world.directory / "front.state.json")
    daemon = world.start(front=panel("lc75818", areas={"clock": {"column": 12}}),
                         env=world.keep_state)
    daemon.call("Panel.Sync")
    assert daemon.text() == "base V██▍  12:00"


def test_a_configuration_with_spi_shared_wires_areas_and_a_knob_opens_whole(world):
    schema("ccbd").validate(read_jsonc(DATA / "config-v1-wires.json"))
    daemon = world.start("--simulate", "--config", DATA / "config-v1-wires.json")
    daemon.ctl("--panel", "front", "show", "time", "--area", "clock", "12:00")
    daemon.ctl("--panel", "side", "segments", 204)
    assert (daemon.text(), daemon.snapshot("side")["segments"]) == ("Hello      12:00", [204])
    assert daemon.get("Keys.Knobs") == {"volume": ["down", "up"]}
