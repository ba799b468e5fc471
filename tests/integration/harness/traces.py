"""Reading back what ccbd --trace has recorded."""

import json


def decoded(world, *arguments):
    printed = world.run("ccbctl", "--json", "decode", *arguments)
    return [json.loads(line) for line in printed.splitlines()]


def sigrok_spi(world, options):
    printed = world.run("sigrok-cli", "-i", "t.vcd", "-I", "vcd:compress=100", "-A",
                        "spi=mosi-transfer", "-P",
                        f"spi:clk=CL:mosi=DI:cs=CE:bitorder=lsb-first:{options}")
    return [line.split(":")[1].strip() for line in printed.splitlines()]
