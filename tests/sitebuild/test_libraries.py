"""The changes to the libraries' copies, and the flights that the build computes."""

import json
import math
import sys

import pytest

from projectile_lab.sitebuild import BuildError, deferring, early_flights, patches, write_tree

MODULE = b"""
from __future__ import annotations
from .widgets import Slider as Made, DIAL
from . import layout

def make(broken: Made = False):
    if not broken:
        return "plain"
    try:
        raise KeyError
    except KeyError:
        return [Made() for _ in layout.ROWS]

def shadow(Made):
    return Made
"""


def test_an_unused_part_loads_only_when_it_is_asked_for(tmp_path, monkeypatch):
    files = {
        "panel/__init__.py": b"",
        "panel/user.py": MODULE,
        "panel/widgets.py": b"Slider, DIAL = int, 7",
        "panel/layout.py": b"ROWS = 'ab'",
    }
    write_tree(tmp_path, files | deferring.deferred(files))
    monkeypatch.syspath_prepend(tmp_path)
    for name in ("panel", "panel.user", "panel.widgets", "panel.layout"):
        monkeypatch.setitem(sys.modules, name, sys.modules.get(name))
        del sys.modules[name]
    from panel import user

    assert (user.make(), user.shadow(3), "panel.widgets" in sys.modules) == ("plain", 3, False)
    assert (user.make(True), user.DIAL) == ([0, 0], 7)
    assert not hasattr(user, "Knob")


def test_a_library_that_changes_stops_the_build():
    with pytest.raises(BuildError, match=r"a\.js has changed"):
        patches.applied(patches.BOKEH_JS, "a.js", b"something else")
    with pytest.raises(BuildError, match="has changed"):
        patches.patched({})
    with pytest.raises(BuildError, match=r"loads panel\.widgets\.slider\."):
        deferring.check_unused(["panel.viewable", "panel.widgets.slider"])


def test_every_early_flight_is_the_closed_forms():
    table = json.loads(early_flights.table())
    values = table["values"]
    assert len(values["range"]) == 51 * 91
    for entry, found in enumerate(zip(*values.values(), strict=True)):
        v0, angle = divmod(entry, table["angles"])
        vx, vy = v0 * math.cos(math.radians(angle)), v0 * math.sin(math.radians(angle))
        assert found == pytest.approx((2 * vx * vy / 9.81, vy * vy / 19.62, 2 * vy / 9.81, v0), abs=1e-10)
