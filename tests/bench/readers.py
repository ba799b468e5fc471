"""How ccbctl's readers take a file of a usual size, and one of ten times that."""

import functools
import random
import time
from collections.abc import Callable

from PIL import Image

from harness import World, panel

Maker = Callable[[World, int], list[str]]  # Writes a file at a scale; returns what reads it.


def photo(form: str, world: World, scale: int) -> list[str]:
    size = round(1280 * scale ** 0.5), round(720 * scale ** 0.5)
    picture = Image.blend(Image.effect_mandelbrot(size, (-2, -1, 1, 1), 30),
                          Image.effect_noise(size, 30), 0.3)
    picture.convert("1" if form == "XBM" else "L").save(world.directory / "in", form)
    return ["ccbctl", "image", "--fit", "in"]


def svg(world: World, scale: int) -> list[str]:
    paths = "".join(f'<path d="M{random.random()} 0L{random.random()} 1z"/>'
                    for _ in range(1000 * scale))
    (world.directory / "in").write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1" '
                                        f'stroke="black" stroke-width=".001">{paths}</svg>')
    return ["ccbctl", "image", "in"]


def capture(form: str, world: World, scale: int) -> list[str]:
    address = [(0, clock, 0x42 >> bit & 1) for bit in range(8) for clock in (0, 1)]
    data = [(1, clock, bit % 2) for bit in range(56) for clock in (0, 1)]
    rows = enumerate([*address, (0, 0, 0), *data, (1, 0, 0), (0, 0, 0)] * 1000 * scale)
    if form == "CSV":
        text = "Time [us],CE,CL,DI\n" + "".join("%d,%d,%d,%d\n" % (at, *row) for at, row in rows)
    else:
        text = ("$timescale 1 us $end $var wire 1 a CE $end $var wire 1 b CL $end "
                "$var wire 1 c DI $end $enddefinitions $end\n"
                + "".join("#%d %da %db %dc\n" % (at, *row) for at, row in rows))
    (world.directory / "in").write_text(text)
    return ["ccbctl", "decode", "in"]


def lines(world: World, scale: int) -> list[str]:
    (world.directory / "in").write_text("Größe 25°C\n\n" * 10_000 * scale)
    return ["sh", "-c", "ccbctl text <in"]


MAKERS: dict[str, Maker] = {
    **{f"{form}, 1280×720": functools.partial(photo, form)
       for form in ("PNG", "JPEG", "GIF", "WEBP", "BMP", "PPM", "XBM")},
    "SVG, 1000 paths": svg,
    **{f"{form}, 1000 transfers": functools.partial(capture, form) for form in ("CSV", "VCD")},
    "text, 20,000 lines": lines,
}


def print_reader_times(world: World) -> None:
    world.start(front=panel("lc450210")).call("Panel.Sync")
    print("\n| file | best of 3, ms | at ten times the size |\n|---|--:|--:|")
    for name, make in MAKERS.items():
        best = []
        for scale in 1, 10:
            command = make(world, scale)
            times = []
            for _ in range(3):
                start = time.monotonic()
                world.run(*command)
                times.append(time.monotonic() - start)
            best.append(f"{1000 * min(times):.0f}")
        print(f"| {name} | {' | '.join(best)} |")
