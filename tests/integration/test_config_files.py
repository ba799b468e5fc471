"""--check, the schemas, and chip descriptions that users write."""

import json
import re

import pytest

from harness import SOURCE, panel, read_jsonc, schema

EXAMPLES = [SOURCE / "config/ccbd.json", *sorted((SOURCE / "config/examples").glob("*.json"))]
CHIPS = sorted((SOURCE / "config/chips").glob("*.json"))


def without_a_key(value):
    if isinstance(value, dict):
        for key in value:
            yield {other: value[other] for other in value if other != key}
            yield from ({**value, key: changed} for changed in without_a_key(value[key]))


def check(world, config, status):
    (world.directory / "ccbd.json").write_text(json.dumps(config))
    return world.run("ccbd", "--check", "--simulate", "--config", "ccbd.json", status=status)


def mutations(value):
    """Copies with one value of a wrong type or range, or with one key too many."""
    if isinstance(value, dict):
        yield {**value, "": None}
        for key in value:
            yield from ({**value, key: changed} for changed in mutations(value[key]))
    elif isinstance(value, list):
        yield from ([changed, *value[1:]] for changed in mutations(value[0]))
    else:
        yield None if isinstance(value, str) else -1


@pytest.mark.parametrize("file", EXAMPLES, ids=lambda file: file.name)
def test_check_and_the_schema_agree_on_an_example_and_on_its_spoilt_copies(world, file):
    world.run("ccbd", "--check", "--simulate", "--config", file)
    validator = schema("ccbd")
    validator.validate(read_jsonc(file))
    for spoilt in mutations(read_jsonc(file)):
        assert "ccbd.json:1: " in check(world, spoilt, 78)
        assert not validator.is_valid(spoilt), spoilt


def test_what_the_schema_requires_is_required(world):
    for config in without_a_key(read_jsonc(SOURCE / "config/examples/lc75812.json")):
        check(world, config, 0 if schema("ccbd").is_valid(config) else 78)


@pytest.mark.parametrize("file", [SOURCE / "config/chips/lc75853.json", CHIPS[0]],
                         ids=lambda file: file.name)
def test_check_and_the_schema_agree_on_spoilt_chip_descriptions(world, file):
    validator = schema("chip")
    for spoilt in mutations(read_jsonc(file)):
        (world.directory / "mine.json").write_text(json.dumps(spoilt))
        assert "mine.json:1: " in world.run("ccbd", "--check", "--simulate", "mine.json", status=78)
        assert not validator.is_valid(spoilt), spoilt


@pytest.mark.parametrize("file", CHIPS, ids=lambda file: file.name)
def test_a_shipped_description_is_valid_also_with_a_bom_and_crlf(world, file):
    schema("chip").validate(read_jsonc(file))
    (world.directory / "mine.json").write_text(file.read_text(), "utf-16", newline="\r\n")
    assert world.run("ccbd", "--check", "--simulate", "mine.json") == f"front: {file.stem}, valid\n"


@pytest.mark.parametrize("front", [
    panel("lc75818", outputs={"a": {"port": 1, "mode": "pwm"}}), panel(do=False, keys={}),
    panel("LC75812PT", settings={"duty": "1/10"}), panel("lc450210", do=True), panel(contrast="7"),
    panel("pt6523", do=True), panel("lc75853", contrast=5), panel(digits=[]), {"chip": "lc75812"},
    panel("bu97530", settings={"booster": True}), panel(refresh_s=0.01), panel(on_exit="bye")])
def test_check_and_the_schema_agree_on_what_a_chip_cannot_do(world, front):
    config = {"version": 1, "panels": {"front": front}}
    assert "panels.front" in check(world, config, 78)
    assert not schema("ccbd").is_valid(config)


def test_the_documented_configurations_are_valid(world):
    blocks = [block for page in (SOURCE / "README.md", *(SOURCE / "docs").glob("*.md"))
              for block in re.findall(r"```jsonc\n(.*?)```", page.read_text(), re.S)
              if '"version"' in block]
    assert len(blocks) >= 3
    for block in blocks:
        (world.directory / "doc.json").write_text(block)
        chip = '"layouts"' in block
        world.run("ccbd", "--check", *(["--simulate"] if chip else ["--config"]), "doc.json")
        schema("chip" if chip else "ccbd").validate(read_jsonc(world.directory / "doc.json"))


def test_a_corrected_file_is_all_that_a_provisional_layout_takes(world):
    world.write_config(front=panel("BU97530KVT-M", settings={"duty": "static"}))
    refusal = world.run("ccbd", "--config", "ccbd.json", status=78)
    assert "figures 13 and 14" in refusal and "to chips/bu97530.json" in refusal
    first, last, length, mark = map(int, re.search(
        r"lines (\d+) to (\d+).* line (\d+).* line (\d+)", refusal).groups())

    # As the message says, with a made-up figure.
    lines = (SOURCE / "config/chips/bu97530.json").read_text().splitlines()
    duties = [f"0 W{n}1-W{n}8" for n in range(1, 10)]
    lines[first - 1:last] = [",".join(f'"{bits}"' for bits in [
        "D1-D90 0*8 KM0-KM2 P0-P3 FL DR DT0 DT1 FC0-FC3 OC SC BU0-BU2 0 0",
        "0*101 PG1-PG9 PF0-PF3 CT0-CT3 0 1", f"0*64 {' '.join(duties[:6])} 1 0",
        f"0*91 {' '.join(duties[6:])} 1 1"])]
    lines[length - 1] = '"length": 120,'
    del lines[mark - 1]
    (world.directory / "chips").mkdir()
    (world.directory / "chips/bu97530.json").write_text("\n".join(lines))

    assert world.run("ccbd", "--check", "--config", "ccbd.json") == "front: bu97530, valid\n"
    real = world.start("--config", "ccbd.json")
    assert "no GPIO chip" in real.get("Panel.Fault")
    real.check_and_stop()
    simulated = world.start("--config", "ccbd.json", "--simulate", "--trace", "t.vcd")
    simulated.ctl("segments", 1, 70)
    simulated.check_and_stop()
    assert "45H 120 bits  01 00 00 00 00 00 00 00 20 " in world.run("ccbctl", "decode", "t.vcd")


def test_an_assumed_supply_is_said_once_by_check_and_in_the_log(world):
    daemon = world.start(front=panel(),
                         stated=panel(first_line=10, settings={"lcd_supply_volts": 8}))
    daemon.reload()
    assert "reloaded" in daemon.log()
    checked = world.check_config()
    for said in daemon.log(), checked:
        assert said.count("assumed") == 1 and "front: VLCD is assumed to be 9 V" in said


def test_the_lc75812_has_a_narrow_13th_digit_at_one_ninth_duty_if_asked(world):
    daemon = world.start(front=panel(settings={"duty": "1/9", "digits": 13}),
                         plain=panel(first_line=10, settings={"duty": "1/9"}))
    daemon.call("Panel.SetText", "s", "█" * 13)
    assert daemon.snapshot()["dots"] == ["#" * 64] * 8
    assert daemon.get("Panel.Columns", name="plain") == 12


def test_an_address_that_is_most_likely_hex_is_warned_of(world):
    for address, warned in [(42, True), (66, False), ("42H", False)]:
        description = read_jsonc(SOURCE / "config/chips/lc75823.json") | {"address": address}
        (world.directory / "chip.json").write_text(json.dumps(description))
        world.write_config(front=panel("./chip.json"))
        said = world.check_config()
        assert ('write "42H"' in said) == warned


@pytest.mark.parametrize("name", ["KM0", "S0", "BU1", "DT0"])
def test_a_bit_with_another_chips_name_has_no_meaning_in_the_simulator(world, name):
    text = (SOURCE / "config/chips/lc75824.json").read_text().replace("CU", name)
    (world.directory / "chip.json").write_text(text)
    daemon = world.start(front=panel("./chip.json", settings={"low_current": True},
                                     outputs={"led": {"port": 12, "level": 100}}))
    daemon.ctl("segments", 80, 204)
    seen = daemon.snapshot()
    assert (seen["power"], seen["segments"]) == ("on", [80, 204])
    assert [port["duty"] for port in seen["ports"]] == [0] * 11 + [100]
