"""Text and pictures on the LC450210, and screenshots."""

import io
import random
import struct
import zlib

import pytest
from PIL import Image

from harness import panel


@pytest.fixture
def dots(world):
    return world.start(front=panel("lc450210", settings={"booster": False}))


def encoded(image, form, **options):
    data = io.BytesIO()
    image.save(data, form, **options)
    return data.getvalue()


@pytest.mark.parametrize("mode, form", [("1", "PNG"), ("L", "PNG"), ("P", "PNG"), ("RGB", "PNG"),
                                        ("1", "PPM"), ("L", "PPM"), ("RGB", "PPM")])
def test_a_picture_arrives_dot_for_dot(dots, mode, form):
    wanted = {(0, 0), (7, 1), (8, 8), (198, 15)}
    image = Image.new("L", (199, 16), 255)
    for place in wanted:
        image.putpixel(place, 0)
    dots.ctl("image", input=encoded(image.convert(mode), form))
    assert dots.dark_dots() == wanted


def test_a_plain_pbm_file_is_read(dots, world):
    (world.directory / "a.pbm").write_text("P1\r\n# by hand\r\n3 2\r\n1 0 0\r\n0 0 1\r\n")
    dots.ctl("image", "a.pbm", "--align", "right")
    assert dots.dark_dots() == {(197, 0), (199, 1)}


def test_transparency_is_background_even_when_inverted(dots):
    image = Image.new("RGBA", (4, 1))
    image.putdata([(0, 0, 0, 0), (255, 255, 255, 0), (0, 0, 160, 255), (255, 255, 0, 255)])
    dots.ctl("image", input=encoded(image, "PNG"))
    assert dots.dark_dots() == {(2, 0)}
    dots.ctl("image", "--invert", input=encoded(image, "PNG"))
    assert dots.dark_dots() == {(3, 0)}


@pytest.mark.parametrize("form", ["PNG", "PPM"])
def test_a_colour_is_as_dark_in_one_format_as_in_the_other(dots, form):
    image = Image.new("RGB", (3, 1))
    image.putdata([(255, 0, 255), (0, 150, 0), (0, 200, 0)])
    dots.ctl("image", input=encoded(image, form))
    assert dots.dark_dots() == {(0, 0), (1, 0)}


def test_grey_is_thresholded_or_dithered(dots):
    quarter_dark = encoded(Image.new("L", (200, 16), 191), "PNG")
    for options, least, most in [([], 0, 0), (["--threshold", 20], 3200, 3200),
                                 (["--dither"], 720, 880)]:
        dots.ctl("image", *options, input=quarter_dark)
        assert least <= len(dots.dark_dots()) <= most


def test_an_oversized_picture_is_refused_or_fitted(dots):
    black = encoded(Image.new("1", (64, 128)), "PNG")
    assert "64x128 and the panel 200x16" in dots.ctl("image", input=black, status=1)
    dots.ctl("image", "--fit", input=black)
    assert dots.dark_dots() == {(x, y) for x in range(8) for y in range(16)}


def test_a_file_that_lies_or_is_broken_is_refused(dots):
    png = encoded(Image.effect_noise((100, 16), 50), "PNG")
    header = b"IHDR" + struct.pack(">II", 60_000, 60_000) + png[24:29]
    enormous = png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]
    bmp, jpeg = (encoded(Image.new("RGB", (9, 9)), form) for form in ("BMP", "JPEG"))
    gif = encoded(Image.frombytes("L", (200, 16), random.Random(1).randbytes(3200)), "GIF")
    size = jpeg.index(b"\xff\xc0") + 5
    for data, cause in [(enormous, "claims to be 60000x60000"), (png[:200], "damaged PNG"),
                        (b"P4 99999 99999\n", "claims to be 99999x99999"),
                        (b"P4 16 16\n\0", "damaged PBM"), (b"P4 -1", "damaged PBM"),
                        (b"GIF89a", "damaged GIF"), (b"", "empty"), (bmp[:-50], "damaged BMP"),
                        (bmp[:10] + b"\0\0\0\x7f" + bmp[14:], "its end is missing"),
                        (jpeg[:-3], "damaged JPEG"), (gif[:-900], "damaged GIF"),
                        (b"GIF89a\x60\xea\x60\xea\0\0\0,", "claims to be 60000x60000"),
                        (bmp[:18] + struct.pack("<ii", 30_000, 9) + bmp[26:], "be 30000x9"),
                        (jpeg[:size] + b"\x20\0\x20\0" + jpeg[size + 4:], "be 8192x8192"),
                        (b"#define a_width 99999\n#define a_height 9\na_bits", "be 99999x9"),
                        (encoded(Image.new("L", (9, 9)), "TIFF"), "a TIFF file; convert"),
                        (b"RIFF\0\0\0\0WEBP", "a WebP file; convert"),
                        (b"<?xml?><svg/>", "rsvg-convert"), (b"hello", "none of PNG")]:
        assert cause in dots.ctl("image", input=data, status=1)


def test_two_rows_of_text_or_one_with_cjk(world):
    daemon = world.start(front=panel("lc450210"),
                         tall=panel("lc450210", 10, settings={"text_rows": 1, "upside_down": True}))
    daemon.ctl("--panel", "front", "text", "-\n|")
    assert daemon.dark_dots() == {(x, 4) for x in range(4)} | {(2, y) for y in range(9, 15)}
    daemon.ctl("--panel", "tall", "text", "一")
    assert [row.count("#") for row in daemon.snapshot("tall")["dots"] if "#" in row] == [15]


@pytest.mark.parametrize("chip", ["lc75812", "lc450210", "lc75853"])
def test_a_screenshot_shows_dark_dots_on_a_lit_glass(world, chip):
    daemon = world.start("--simulate", chip)
    darkest = []
    for text in "", "8":
        daemon.ctl("text", text)
        daemon.ctl("screenshot", "shot.png")
        darkest.append(Image.open(world.directory / "shot.png").convert("L").getextrema()[0])
    assert darkest[0] > 150 and darkest[1] < 50


LOGO = {(x, y) for x in range(21) for y in range(16) if x // 4 % 2 == y // 8}


def logo(mode, ink, paper):
    image = Image.new(mode, (21, 16), paper)
    for dot in LOGO:
        image.putpixel(dot, ink)
    return image


def interlaced_16_bit_png():
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
              (0, 1, 1, 2)]
    rows = b"".join(
        b"\0" + b"".join(b"\0\0" if (x, y) in LOGO else b"\xff\xff" for x in range(left, 21, dx))
        for left, top, dx, dy in passes for y in range(top, 16, dy))
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + struct.pack(">IIBBBBB", 21, 16, 16, 0, 0, 0, 1))
            + chunk(b"IDAT" + zlib.compress(rows)) + chunk(b"IEND"))


def test_every_format_gives_the_same_dots(dots):
    grey = logo("L", 0, 255)
    turned = Image.Exif()
    turned[0x112] = 6
    plain = "P2 21 16 9 " + " ".join("9" if level else "0" for level in grey.getdata())
    for name, data in {
            "interlaced": interlaced_16_bit_png(), "bmp": encoded(grey, "BMP"),
            "bmp of bits": encoded(grey.convert("1"), "BMP"), "jpeg": encoded(grey, "JPEG"),
            "progressive": encoded(grey.convert("RGB"), "JPEG", progressive=True),
            "cmyk": encoded(grey.convert("CMYK"), "JPEG"),
            "turned": encoded(grey.rotate(90, expand=True), "JPEG", exif=turned),
            "animation": encoded(grey, "GIF", save_all=True, append_images=[logo("L", 255, 0)]),
            "xbm": encoded(logo("1", 1, 0), "XBM"), "no final newline": plain.encode(),
            "white on nothing": encoded(logo("RGBA", (255,) * 4, (0,) * 4), "PNG"),
            "orange on nothing": encoded(logo("RGBA", (255, 165, 0, 255), (0,) * 4), "PNG"),
            "yellow on white": encoded(logo("RGB", (255, 255, 0), (255,) * 3), "PNG")}.items():
        dots.ctl("clear")
        dots.ctl("image", input=data)
        assert dots.dark_dots() == LOGO, name


def test_an_xbm_with_its_bits_set_for_paper_gives_its_ink(dots):
    image = Image.new("1", (9, 9), 1)
    image.putpixel((3, 4), 0)
    dots.ctl("image", input=encoded(image, "XBM"))
    assert dots.dark_dots() == {(3, 4)}


def test_a_picture_with_nothing_to_show_is_explained(dots, world):
    (world.directory / "w.png").write_bytes(encoded(Image.new("L", (9, 9), 255), "PNG"))
    assert "--threshold" in world.run("sh", "-c", "ccbctl image w.png 2>&1")


def test_text_loads_no_picture_library(world):
    loaded = world.run("ccbctl", env={"LD_TRACE_LOADED_OBJECTS": "1"})
    assert "libsystemd" in loaded
    assert not any(name in loaded for name in ("pixbuf", "netpbm", "jpeg"))
