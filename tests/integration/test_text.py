"""Text as programs write it, in every script."""

import json
import string
import subprocess
import unicodedata

import pytest

from harness import eventually, panel


def test_piped_text_and_arguments_look_as_in_a_terminal(daemon):
    for data, locale, shown in [
            (b"\033[1;32mOK\033[0m up", "C", "OK up"),
            (b"\033]0;title\a\033]8;;http://x\033\\a\033(B\033P1$r\033\\b\033=\a", "C", "ab"),
            (b"hello\rJ", "C", "Jello"), (b"hello\r\033[KHi", "C", "Hi"),
            (b"B\bBo\bo_\bx 1\033[D2", "C", "Box 2"), ("e\u0301x\rab".encode(), "C", "ab"),
            (b"M\xe4rz \x80", "C.UTF-8", "März €"), ("März".encode(), "C", "März"),
            (b"M\xe4rz \xa4", "de_DE.ISO-8859-15@euro", "März €"),
            ("Жук".encode("koi8-r"), "ru_RU.KOI8-R", "Жук"),
            ("ネコ".encode("shift_jis"), "ja_JP.SJIS", "ネコ")]:
        for arguments, piped in [([data], b""), ([], data), ([], data + b"\n\r\033[0m")]:
            daemon.ctl("clear")
            daemon.ctl("text", *arguments, input=piped, env={"LANG": locale})
            assert daemon.get("Panel.Text") == shown


def test_a_progress_line_shows_before_it_ends(daemon, world):
    stream = world.spawn("ccbctl", "text", stdin=subprocess.PIPE)
    for sent, shown in [(b"\r10%", "10%"), (b"\r20% \xc3", "20% "), (b"\xa4\033[", "20% ä"),
                        (b"0m|", "20% ä|"), (b"\b/", "20% ä/"), (b"\nnext", "next")]:
        stream.stdin.write(sent)
        eventually(lambda: daemon.get("Panel.Text") == shown)


@pytest.mark.parametrize("chip, text, shown", [
    ("lc75812", "❤️🎵👍🏽🇩🇪1️⃣", "♥♪√⚑1"), ("lc75818", "Người Để", "Ngươi Đê"),
    ("lc75818", "שלום 12", "         12 םולש"), ("lc75818", "ab (גד) 3", "ab (דג) 3"),
    ("lc75818", "אב (ג)", "          (ג) בא"), ("lc75812", "ネコ", "ﾈｺ")])
def test_a_character_panel_shows_the_nearest_that_it_can(world, chip, text, shown):
    daemon = world.start(front=panel(chip))
    daemon.ctl("text", text)
    assert daemon.text() == shown


def test_every_rom_code_has_a_stand_in_of_its_own(daemon):
    rom = [chr(code) for code in [*range(0x21, 0x7E), *range(0xFF61, 0xFFA0)]]
    rom += "αβ±÷π¿ÆæŒœ→←↑↓¥█áàéèíìóòúùâäêëîïôöûüñçşğ\ufffd"
    cells = {}
    for start in range(0, len(rom), 13):
        daemon.call("Panel.SetText", "s", "".join(rom[start:start + 13]))
        rows = daemon.snapshot()["dots"]
        cells |= {character: tuple(row[5 * at:5 * at + 5] for row in rows)
                  for at, character in enumerate(rom[start:start + 13])}
    box = cells.pop("\ufffd")
    assert [character for character, dots in cells.items() if dots == box] == []
    assert len({dots for character, dots in cells.items() if character > "\uff00"}) == 63


def test_the_snapshots_text_is_what_the_chip_holds(daemon):
    daemon.ctl("text", "Жук")
    daemon.call("Simulator.SetFault", "s", "ce-open")
    daemon.ctl("text", "Щи")
    assert daemon.text() == "Жук"


def dots_of(daemon, text, *options):
    daemon.ctl("text", *options, text)
    return daemon.dark_dots()


def test_a_tall_row_joins_arabic_and_draws_marks_and_emoji(world):
    daemon = world.start(front=panel("lc450210", settings={"text_rows": 1}))
    # Left-to-right override, then the forms as they stand on the glass: meem, lam-alef, seen.
    assert dots_of(daemon, "سلام", "--align", "left") == dots_of(
        daemon, "\u202d\ufee1\ufefc\ufeb3", "--align", "left")
    assert min(x for x, y in dots_of(daemon, "سلام")) > 160
    assert dots_of(daemon, "ทด") < dots_of(daemon, "ทิด")
    assert dots_of(daemon, "น") < dots_of(daemon, "น้") < dots_of(daemon, "น้ำ")
    assert dots_of(daemon, "ש") < dots_of(daemon, "ש\u05b8")
    assert dots_of(daemon, "क") < dots_of(daemon, "का")
    others = [dots_of(daemon, text) for text in ("\ufffd", "♪")]
    assert dots_of(daemon, "🎵") not in others
    assert dots_of(daemon, "👩🏽\u200d🔧") == dots_of(daemon, "👩") not in others


def test_two_rows_are_legible(world):
    daemon = world.start(front=panel("lc450210"))
    assert dots_of(daemon, "Ё") != dots_of(daemon, "Е")
    assert len(dots_of(daemon, ".")) == 4
    for pair in "mp", "ЖШ", "WM":
        columns = {x for x, y in dots_of(daemon, pair)}
        assert len(columns) <= max(columns) - min(columns), f"{pair} touch"
    assert max(x for x, y in dots_of(daemon, "m" * 40, "--scroll", "none")) == 199


def bdf(registry, height, glyphs):
    lines = ["STARTFONT 2.1", "FONT f", f"SIZE {height} 75 75", f"FONTBOUNDINGBOX 5 {height} 0 0",
             "STARTPROPERTIES 5", f"PIXEL_SIZE {height}", f"FONT_ASCENT {height}",
             "FONT_DESCENT 0", f'CHARSET_REGISTRY "{registry}"', 'CHARSET_ENCODING "1"',
             "ENDPROPERTIES", f"CHARS {len(glyphs)}"]
    for character, row in glyphs.items():
        lines += ["STARTCHAR c", f"ENCODING {ord(character)}", "SWIDTH 500 0", "DWIDTH 5 0",
                  f"BBX 5 {height} 0 0", "BITMAP", *[row] * height, "ENDCHAR"]
    return "\n".join([*lines, "ENDFONT", ""])


@pytest.mark.parametrize("registry, own_umlaut", [("ISO10646", "00"), ("KOI8", "80")])
def test_a_fonts_empty_or_foreign_glyph_falls_through(world, registry, own_umlaut):
    (world.directory / "f.bdf").write_text(bdf(registry, 8, {"H": "80", "ö": own_umlaut}))
    daemon = world.start(front=panel("lc450210", settings={"fonts": ["f.bdf"]}),
                         plain=panel("lc450210", 10))
    for name in "front", "plain":
        daemon.ctl("--panel", name, "text", "ö")
    assert daemon.snapshot()["dots"] == daemon.snapshot("plain")["dots"]
    daemon.ctl("--panel", "front", "text", "H")
    assert daemon.dark_dots() == {(0, y) for y in range(8)}


@pytest.mark.parametrize("chip, font, warning", [
    ("lc450210", "9X15", '"text_rows"'), ("lc75812", "10x20", "too large for a cell"),
    ("lc450210", "unifont", None), ("lc450210", "5x7", None)])
def test_a_font_is_found_by_its_bare_name_and_warned_of_if_too_tall(world, chip, font, warning):
    world.write_config(front=panel(chip, settings={"fonts": [font]}))
    said = world.check_config()
    assert warning in said if warning else "font" not in said


def test_a_blank_last_line_clears_only_when_it_comes_by_itself(daemon, world):
    ccbctl = world.spawn("ccbctl", "text", stdin=subprocess.PIPE)
    ccbctl.stdin.write(b"Saving\nSaved\n\n \r\n")
    eventually(lambda: daemon.text() == "Saved")
    ccbctl.stdin.write(b"\n")
    eventually(lambda: daemon.text() == "")


@pytest.mark.parametrize("typed", ["  37.5%", "37,5", "+37.5 % ", "37,5\u00a0%"])
def test_a_percentage_is_read_as_people_type_it(daemon, typed):
    daemon.ctl("output", "backlight", typed)
    assert daemon.get("Outputs.Levels") == {"backlight": 37.5}
    for arguments, piped in ([typed], ""), ([], typed):
        daemon.ctl("clear")
        daemon.ctl("bar", *arguments, input=piped.encode())
        assert daemon.snapshot()["dots"][3].count("#") == 24


def test_a_number_that_is_refused_is_quoted_in_full(daemon):
    for interface, method in ("Panel", ["ShowBar", "ssda{sv}", "", "", 100.0001, 0]), \
            ("Outputs", ["SetLevel", "sd", "backlight", 100.0001]):
        assert "not 100.0001" in daemon.busctl("call", interface, *method, status=1)


def test_a_configuration_in_a_code_page_is_named_at_its_line(world):
    front = json.dumps(panel(startup_text="Grüße"), ensure_ascii=False)
    (world.directory / "ccbd.json").write_text(
        f'// Grüße\n{{"version": 1,\n"panels": {{"front": {front}}}}}', "cp1252")
    said = world.run("ccbd", "--check", "--config", "ccbd.json", status=78)
    assert "ccbd.json:3:" in said and "save the file as UTF-8" in said


def cells_of(daemon, text):
    daemon.ctl("text", text)
    rows = daemon.snapshot()["dots"]
    return [" ".join(row[5 * cell:5 * cell + 5] for row in rows) for cell in range(len(text))]


def test_an_accented_letter_is_legible_or_its_base_letter(daemon):
    assert cells_of(daemon, "ĎŮĢľΆ") == cells_of(daemon, "DUGlΑ")
    assert cells_of(daemon, "Žéç") == [".#.#. ..#.. ##### ...#. ..#.. .#... #####",
                                       "...#. ..#.. .###. #...# ##### #.... .###.",
                                       "..... .###. #.... #.... .###. ..#.. .##.."]


def test_in_rows_of_eight_dots_a_letter_loses_the_marks_that_would_fuse(world):
    daemon = world.start(front=panel("lc450210"))
    assert cells_of(daemon, "ĎŮȚģễ") == cells_of(daemon, "DUTgê")


def test_no_accented_letter_has_the_dots_of_another_base_letter(daemon):
    letters = [c for c in map(chr, [*range(0xC0, 0x180), *range(0x1EA0, 0x1EFA)])
               if len(unicodedata.normalize("NFD", c)) > 1] + list(string.ascii_letters + "9")
    bases = {}
    for start in range(0, len(letters), 13):
        text = "".join(letters[start:start + 13])
        for letter, dots in zip(text, cells_of(daemon, text)):
            base = unicodedata.normalize("NFD", letter)[0].lower()
            assert bases.setdefault(dots, base) == base, letter


def test_a_glyphs_rows_are_aligned_at_the_left(world):
    daemon = world.start(front=panel("lc450210"))
    daemon.ctl("glyph", "U+E000", "#", "#.....#", "#....#")
    daemon.ctl("text", "\ue000")
    assert [row[:7] for row in daemon.snapshot()["dots"] if "#" in row] == [
        "#......", "#.....#", "#....#."]
