"""Text and pictures on the LC450210, and screenshots."""

import base64
import gzip
import io
import random
import resource
import struct
import zlib

import pytest
from PIL import Image, ImageDraw

from harness import SANITIZED, panel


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
                        (b"GIF89a\1\0\1\0\0\0\0,\0\0\0\0\x60\xea\x60\xea", "be 60000x60000"),
                        (bmp[:18] + struct.pack("<ii", 30_000, 9) + bmp[26:], "be 30000x9"),
                        (jpeg[:size] + b"\x20\0\x20\0" + jpeg[size + 4:], "be 8192x8192"),
                        (b"#define a_width 99999\n#define a_height 9\na_bits", "be 99999x9"),
                        (b"#define a_width 9\n#define a_height 1\na_bits={1}", "too few bits"),
                        (b'/* XPM */ {/* "a" */ "20000 9 1 1"', "be 20000x9"),
                        (b"\0\0\0 ftypavifispe" + struct.pack(">III", 0, 9000, 9000), "be 9000x"),
                        (encoded(Image.effect_noise((99, 9), 50), "WEBP")[:-6], "end is missing"),
                        (b"BM\0\0\0\0" + bmp[6:-50], "end is missing"),
                        (gzip.compress(b"<svg/>"), "zcat"),
                        (b"const uint8_t logo[] PROGMEM = {1};", "an array NAME_bits"),
                        (encoded(Image.new("1", (20_000, 1)), "TIFF"), "be 20000x1"),
                        (encoded(Image.new("L", (16, 16)), "ICO")[:-9], "damaged ICO"),
                        (b"<svg", "damaged SVG"), (b"hello", "convert FILE picture.png")]:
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


def bmp_565_with_palette():
    rows = b"".join(b"".join(b"\0\0" if (x, y) in LOGO else b"\xff\xff" for x in range(22))
                    for y in reversed(range(16)))
    header = struct.pack("<IiiHHIIiiII3I8x", 40, 21, 16, 1, 16, 3, len(rows), 0, 0, 2, 0,
                         0xF800, 0x7E0, 0x1F)
    start = 14 + len(header)
    return b"BM" + struct.pack("<I4xI", start + len(rows), start) + header + rows


def with_gap(bmp):
    (start,) = struct.unpack_from("<I", bmp, 10)
    return bmp[:10] + struct.pack("<I", start + 2) + bmp[14:start] + b"\0\0" + bmp[start:]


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
            "turned png": encoded(grey.rotate(90, expand=True), "PNG", exif=turned),
            "turned webp": encoded(grey.rotate(90, expand=True), "WEBP", exif=turned,
                                   lossless=True),
            "tiff": encoded(grey, "TIFF"), "tga": encoded(grey, "TGA"),
            "bmp with a palette that it does not use": bmp_565_with_palette(),
            "bmp with a gap": with_gap(encoded(grey, "BMP")),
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


@pytest.mark.parametrize("source", [
    "#define a_width 10\n#define a_height 2\nconst uint8_t a_bits[] PROGMEM = {\n1, 0, 0x0, 0X02};",
    "// {\r\n#define A_WIDTH (10)\r\n#define A_HEIGHT 2\r\nstatic const unsigned char A_BITS[4] "
    "U8X8_PROGMEM =\r\n{ // 'a', 10x2px\r\nB00000001, 0, /* 3 */ 0, 0b10, };",
    "const int a_width = 10;\nconst int a_height = 2;\nstatic short a_bits[] = {0x0001, 0x0200};",
    "#define SCREEN_WIDTH 128\n#define SCREEN_HEIGHT 64\nint pins[] = {4};\n#define a_width 10\n"
    "#define a_height 2\n#define b_width 3\n#define b_height 3\n"
    "char a_bits[] = {01, 0, 0, 012};"])
def test_an_xbm_is_read_as_sketches_have_it(dots, source):
    dots.ctl("image", input=source.encode())
    assert dots.dark_dots() == {(0, 0), (9, 1)}


def block(width, height):
    return {(x, y) for x in range(width) for y in range(height)}


@pytest.mark.parametrize("inside", ["png", "bmp"])
def test_an_icon_gives_its_largest_picture_that_fits(dots, inside):
    icon = encoded(Image.new("RGBA", (256, 256), "black"), "ICO", bitmap_format=inside,
                   sizes=[(8, 8), (16, 16), (32, 32), (256, 256)])
    dots.ctl("image", input=icon)
    assert dots.dark_dots() == block(16, 16)
    dots.ctl("image", "--row", 1, input=icon)
    assert dots.dark_dots() == block(8, 8)
    assert "is 8x8" in dots.ctl("image", "--width", 1, input=icon, status=1)


def svg(content, size='viewBox="0 0 2 1"'):
    return (f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'xmlns:xi="http://www.w3.org/2001/XInclude" {size}>{content}</svg>').encode()


@pytest.mark.parametrize("size", ['viewBox="0 0 2 1"', 'width="2e5" height="1e5"'])
def test_an_svg_is_drawn_at_the_size_of_its_place(dots, size):
    drawing = b"<!--" + b" " * 5000 + b"-->" + svg('<rect width="50%" height="100%"/>', size)
    dots.ctl("image", input=drawing)
    assert dots.dark_dots() == block(16, 16)
    dots.ctl("image", "--row", 1, input=drawing)
    assert dots.dark_dots() == block(8, 8)


def test_an_svg_loads_nothing_from_outside_itself(dots, world):
    black = encoded(Image.new("L", (9, 9)), "PNG")
    (world.directory / "black.png").write_bytes(black)
    (world.directory / "black.svg").write_bytes(svg('<rect id="r" width="2" height="1"/>'))
    inside = "data:image/png;base64," + base64.b64encode(black).decode()
    outside = "".join(
        f'<image x="1" width="1" height="1" xlink:href="{folder}black.png"/>'
        f'<use xlink:href="{folder}black.svg#r"/>'
        f'<xi:include href="{folder}black.svg"><xi:fallback/></xi:include>'
        for folder in ("", f"file://{world.directory}/"))
    (world.directory / "a.svg").write_bytes(
        svg(f'<image width="1" height="1" xlink:href="{inside}"/>{outside}'))
    dots.ctl("image", "a.svg")
    assert block(14, 14) - block(2, 14) - block(14, 2) <= dots.dark_dots() <= block(16, 16)


@pytest.mark.parametrize("data, package", [
    (svg(""), "librsvg2-common"), (b"RIFF\0\0\0\0WEBPVP8 ", "webp-pixbuf-loader"),
    (b"\0\0\0\x20ftypavif", "libavif-gdk-pixbuf")])
def test_a_loader_that_is_missing_is_named(dots, world, data, package):
    (world.directory / "loaders").write_text("")
    assert f"install {package}" in dots.ctl("image", input=data, status=1,
                                            env={"GDK_PIXBUF_MODULE_FILE": "loaders"})


def test_a_jpeg_that_is_cut_short_is_refused_though_its_thumbnail_is_whole(dots):
    thumbnail = encoded(Image.new("L", (8, 8)), "JPEG")
    photo = encoded(Image.effect_noise((200, 16), 90), "JPEG", exif=b"Exif\0\0" + thumbnail)
    dots.ctl("image", input=photo)
    assert "its end is missing" in dots.ctl("image", input=photo[:-500], status=1)


@pytest.mark.skipif(SANITIZED, reason="ASan reserves terabytes, so no limit on memory can be set")
@pytest.mark.parametrize("form", ["PNG", "JPEG", "GIF", "TIFF", "PPM"])
def test_a_lack_of_memory_is_not_called_damage(dots, form):
    limit = 30 << 20
    said = dots.ctl("image", "--fit", input=encoded(Image.new("1", (4096, 4096)), form), status=1,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit)))
    assert "memory ran out" in said


@pytest.mark.skipif(SANITIZED, reason="ASan reserves terabytes, so no limit on memory can be set")
def test_a_picture_beyond_the_limits_is_refused_before_it_takes_memory(dots):
    large = Image.new("L", (4097, 4097))
    inside = base64.b64encode(encoded(large, "PNG")).decode()
    limit = 30 << 20
    lossy, extended = (encoded(Image.new("L", (9, 9)), "WEBP", exif=exif) for exif in (b"", b"II"))
    for data in [encoded(large, "WEBP", method=0, quality=0, lossless=True),
                 lossy[:26] + struct.pack("<HH", 4097, 4097) + lossy[30:],
                 extended[:24] + (4096).to_bytes(3, "little") * 2 + extended[30:],
                 svg(f'<image width="1" height="1" xlink:href="data:image/png;base64,{inside}"/>')]:
        assert "be 4097x4097" in dots.ctl(
            "image", input=data, status=1,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit)))


@pytest.mark.parametrize("form", ["PNG", "JPEG", "GIF", "BMP"])
def test_the_usual_formats_need_no_mime_database(dots, form):
    dots.ctl("image", input=encoded(logo("L", 0, 255), form), env={"XDG_DATA_DIRS": "/nowhere"})
    assert dots.dark_dots() == LOGO


def test_a_light_icon_with_a_dark_detail_gets_its_outline(dots):
    icon = Image.new("RGBA", (9, 9))
    ImageDraw.Draw(icon).rectangle((1, 1, 7, 7), fill="gold")
    icon.putpixel((4, 4), (0, 0, 0, 255))
    dots.ctl("image", input=encoded(icon, "PNG"))
    outline = {(x + 1, y + 1) for x, y in block(7, 7) if {0, 6} & {x, y}}
    assert dots.dark_dots() == outline | {(4, 4)}


@pytest.mark.parametrize("side", [17, 21, 24, 100, 512])
def test_fitting_keeps_a_thin_frame_closed_and_a_thin_slit_open(dots, side):
    frame = Image.new("L", (side, side), 200 if side == 100 else 255)
    ImageDraw.Draw(frame).rectangle((0, 0, side - 1, side - 1), outline=0)
    dots.ctl("image", "--fit", input=encoded(frame, "PNG"))
    assert dots.dark_dots() == {dot for dot in block(16, 16) if {0, 15} & set(dot)}
    slit = Image.new("L", (side, side), 0)
    ImageDraw.Draw(slit).line((side // 2, 0, side // 2, side), fill=255)
    dots.ctl("image", "--fit", input=encoded(slit, "PNG"))
    light = block(16, 16) - dots.dark_dots()
    assert len({x for x, _ in light}) == 1 and len(light) >= 14


def is_in_one_piece(dark):
    reached, rest = [min(dark)], set(dark)
    for x, y in reached:
        near = rest & {(x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)}
        reached += near
        rest -= near
    return not rest


def test_fitting_keeps_thin_circles_and_strokes_in_one_piece(dots):
    chance = random.Random(1)
    for _ in range(12):
        side = chance.randrange(20, 200)
        drawing = Image.new("L", (side, side), 255)
        pen = ImageDraw.Draw(drawing)
        pen.ellipse((1, 1, side - 2, side - 2), outline=0)
        pen.line((0, chance.randrange(side // 3), side, side - chance.randrange(side // 3)), fill=0)
        dots.ctl("image", "--fit", input=encoded(drawing, "PNG"))
        assert is_in_one_piece(dots.dark_dots()) and 50 < len(dots.dark_dots()) < 90, side


def test_text_loads_no_picture_library(world):
    loaded = world.run("ccbctl", env={"LD_TRACE_LOADED_OBJECTS": "1"})
    assert "libsystemd" in loaded
    assert not any(name in loaded for name in ("pixbuf", "netpbm", "jpeg"))
