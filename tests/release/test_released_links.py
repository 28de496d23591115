"""A link with any URL parameter opens whole, and gives the numbers that it gave."""

from urllib.parse import parse_qsl

import pytest

from projectile_lab.app import url
from projectile_lab.app.state import settings
from tests.app.driver import Driver
from tests.release.samples import records

RELEASED = records("links.json")
LINKS = RELEASED["links"]


def as_number(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def test_every_parameter_has_a_link_and_is_still_read():
    linked = {name for query in LINKS for name, _ in parse_qsl(query)}
    assert linked == {"world", "object", *RELEASED["defaults"]} <= set(url.names())


@pytest.mark.parametrize("query", LINKS)
def test_a_link_opens_whole_with_the_same_numbers(query):
    lab, released = Driver(query).finish(), LINKS[query]
    assert lab.text("notices") == ""
    for name, written in (RELEASED["defaults"] | released["settings"]).items():
        assert settings()[name].write(getattr(lab.state, name)) == written, name
    for name, value in released["readouts"].items():
        assert lab.readout(name) == pytest.approx(value, rel=1e-6), name
    for said in released["says"]:
        assert said in lab.text() or said in lab.html()
    table = [{name: as_number(cell) for name, cell in row.items()} for row in released["csv"] and lab.csv()]
    for row in released["csv"]:
        assert pytest.approx(row, rel=1e-4, abs=1e-6) in ({name: now[name] for name in row} for now in table)


@pytest.mark.parametrize("name", RELEASED["options"])
def test_every_named_value_is_still_taken(name):
    for value in RELEASED["options"][name]:
        assert url.apply(Driver().state, f"{name}={value}") == []
