"""A bad argument raises a ValueError that names it."""

import math

import numpy as np
import pytest

from projectile_lab import LinearDrag, Model, QuadraticDrag, Wall, ball, fly
from projectile_lab.physics import aim, solve
from projectile_lab.physics.maps import Window, survey
from projectile_lab.physics.presets import air_density_at
from projectile_lab.physics.scatter import Spread, scatter, sd_by_angle

GOOD = {
    fly: {"v0": 20, "angle": 45},
    LinearDrag: {},
    QuadraticDrag: {"mass": 1, "diameter": 0.1, "cd": 0.5, "air_density": 1.2},
    air_density_at: {},
}
TINY = 1e-9
# The least and the most that is tried, and a value beyond each end that has one.
RANGES = [
    (fly, "v0", (0, 3e5), (-TINY, 3e8)),
    (fly, "angle", (-90, 90), (-90.001, 90.001)),
    (fly, "height", (0, 1e5), (-TINY,)),
    (fly, "g", (1e-4, 1e4), (0,)),
    (fly, "wind", (-500, 500), ()),
    (fly, "radius", (1, 1e10), (0,)),
    (fly, "slope", (-89, 89), (-90, 90)),
    (LinearDrag, "rate", (0, 1e6), (-TINY,)),
    (QuadraticDrag, "mass", (TINY, 1e9), (0,)),
    (QuadraticDrag, "diameter", (1e-6, 100), (0,)),
    (QuadraticDrag, "cd", (0, 50), (-TINY,)),
    (QuadraticDrag, "air_density", (0, 13600), (-TINY,)),
    (air_density_at, "altitude", (-400, 86000), (-6000, 1e5)),
]


@pytest.mark.parametrize(("function", "name", "taken", "refused"), RANGES)
def test_only_the_unphysical_is_refused(function, name, taken, refused):
    for good in taken:
        function(**{**GOOD[function], name: good})
    for bad in (*refused, math.nan, math.inf, 10**400, "20", True, [1], 1j, np.ones(2)):
        with pytest.raises(ValueError, match=f"^{name} must be"):
            function(**{**GOOD[function], name: bad})


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("v0", lambda: fly(None, 45)),
        ("wall", lambda: fly(20, 45, wall=30)),
        ("wall_x", lambda: Wall(-1, 5)),
        ("thinning", lambda: fly(20, 45, thinning=8500)),
        ("forces", lambda: fly(20, 45, forces=abs)),
        ("name", lambda: ball("football", spin=100)),
        ("spin", lambda: ball("golf", spin="fast")),
        ("drag", lambda: fly(20, 45, drag="linear")),
        ("t", lambda: fly(20, 45).at(math.nan)),
        ("n", lambda: fly(20, 45).times(2)),
        ("quantity", lambda: solve.speed_for(Model(), "width", 10, 45)),
        ("value", lambda: solve.angle_for(Model(), "range", math.nan, 20, 45)),
        ("max_height", lambda: solve.launch_for(Model(), 10, math.inf)),
        ("range", lambda: solve.launch_for(Model(), "far", 10)),
        ("y", lambda: aim.aim(Model(), 20, 10, math.nan)),
        ("angle_min", lambda: Window(angle_min=80)),
        ("speed_max", lambda: next(survey(Model(), Window(speed_max=math.inf)))),
        ("spread_angle", lambda: Spread(angle=-1)),
        ("shots", lambda: next(scatter(Model(), 20, 45, Spread(), 1, 1))),
        ("seed", lambda: next(scatter(Model(), 20, 45, Spread(), 100, 1.5))),
        ("angles", lambda: sd_by_angle(Model(), 20, Spread(), [45, 91])),
    ],
)
def test_other_arguments_are_named(name, call):
    with pytest.raises(ValueError, match=f"^{name} must be"):
        call()


def test_numpy_numbers_are_numbers():
    assert fly(np.int64(20), np.float32(45)) == fly(np.array([20.0]), 45) == fly(20, 45)
    assert len(fly(20, 45).times(np.int64(7))) == 7
