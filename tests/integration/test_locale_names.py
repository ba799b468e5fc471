"""Names on ccbctl's command line are in the locale's encoding."""

import pytest

from harness import panel


@pytest.mark.parametrize("command, printed", [("output", "100\n"), ("indicator", "on\n")])
def test_a_name_that_can_be_set_can_also_be_printed(world, command, printed):
    daemon = world.start(front=panel(outputs={"Tür": {"port": 1, "mode": "switch", "level": 0}},
                                     indicators={"Tür": {"digit": 1, "dot": 1}}))
    name, locale = "Tür".encode("latin-1"), {"LANG": "de_DE.ISO-8859-1"}
    daemon.ctl(command, name, "on", env=locale)
    assert daemon.ctl(command, name, env=locale) == printed
