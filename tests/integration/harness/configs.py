"""Configurations and their schemas."""

import json
import re

import jsonschema

from .programs import SOURCE


def read_jsonc(path):
    text = re.sub(r'("(?:\\.|[^"\\])*")|//.*', lambda m: m[1] or "", path.read_text())
    return json.loads(text)


def example(name):
    """The panel of one of the shipped configurations."""
    return read_jsonc(SOURCE / f"config/examples/{name}.json")["panels"]["front"]


def schema(name):
    return jsonschema.Draft202012Validator(read_jsonc(SOURCE / f"config/schema/{name}.schema.json"))


def panel(chip="lc75812", first_line=0, do=None, **rest):
    lines = dict(zip(["ce", "cl", "di", "do"], range(first_line, first_line + 4)))
    if do is None:
        do = chip in ("lc75812", "lc75818", "lc75853", "bu97530")
    if not do:
        del lines["do"]
    return {"chip": chip, "gpio": {"chip": "no-such-gpio-chip", **lines}, **rest}
