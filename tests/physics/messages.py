"""A case of each warning and each refusal that the physics can give, with its code and its figures."""

import math
import re
from pathlib import Path

import pytest

from projectile_lab import LinearDrag, Model, QuadraticDrag, fly, physics
from projectile_lab.physics import solve
from tests.physics.launches import BALLOON, BASEBALL, SHUTTLECOCK

BEAD = QuadraticDrag(0.001, 0.005, 0.47, 1.2)
MOON_RANGE = 200**2 / 1.62
CAVEATS = [
    ("mach", fly(200, 0, 1, drag=BASEBALL, wind=-40), {"speed": 240, "mach": 240 / 340.3}),
    ("drag_crisis", fly(80, 45, drag=BASEBALL), {"speed": 3e5 * 1.8e-5 / 1.2 / 0.073, "reynolds": 3e5}),
    ("low_reynolds", fly(1, 45, drag=BEAD), {"reynolds": 1.2 * 0.005 / 1.8e-5}),
    ("buoyancy", fly(5, 45, drag=BALLOON), {"share": 1.225 * math.pi / 6 / 0.001}),
    ("thin_air", fly(0, 0, 1000, drag=SHUTTLECOCK), {"rise": 1000, "share": 1 - math.exp(-1 / 8.5)}),
    ("constant_g", fly(200, 90, g=1.62), {"height": MOON_RANGE / 2, "share": 1 - (1737.4 / 1749.746) ** 2}),
    ("flat_ground", fly(200, 45, g=0.62), {"range": 200**2 / 0.62, "radius": 1.188e6}),
]
DROP = math.sqrt(60 / 9.81)
REFUSALS = [
    (lambda: solve.launch_for(Model(slope=10), 9000, 5000), "not_found", {"range": 9000}),
    (lambda: solve.launch_for(Model(height=30), 50, 20), "below_launch", {"height": 30}),
    (lambda: solve.launch_for(Model(), -5, 20), "behind", {"range": -5}),
    (lambda: solve.launch_for(Model(drag=LinearDrag(0.3)), -5, 20), "behind", {"range": -5}),
    (lambda: solve.launch_for(Model(), 5, 0), "no_rise", {"range": 5}),
    (lambda: solve.launch_for(Model(), 9e4 / 9.81, 22500 / 9.81), "too_fast", {"needed": 300, "limit": 200}),
    (lambda: solve.speed_for(Model(), "range", 10, 90), "wrong_angle", {"angle": 90, "nearest": 0}),
    (
        lambda: solve.speed_for(Model(height=3), "max_height", 10, -5),
        "wrong_angle",
        {"angle": -5, "nearest": 3},
    ),
    (
        lambda: solve.angle_for(Model(), "range", 50, 20, 30),
        "too_slow",
        {"value": 50, "nearest": 400 / 9.81, "speed": 20},
    ),
    (
        lambda: solve.speed_for(Model(drag=LinearDrag(10)), "range", 15, 60),
        "out_of_reach",
        {"value": 15, "nearest": 10, "limit": 200},
    ),
    (
        lambda: solve.launch_for(Model(height=30, drag=LinearDrag(10)), 25, 30),
        "out_of_reach",
        {"value": 25, "nearest": 20, "limit": 200},
    ),
    (
        lambda: solve.launch_for(Model(drag=LinearDrag(1)), 5, 500),
        "out_of_reach",
        {"value": 500, "nearest": 200 - 9.81 * math.log1p(200 / 9.81), "limit": 200},
    ),
    (
        lambda: solve.speed_for(Model(height=30), "flight_time", 1, 45),
        "too_small",
        {"value": 1, "nearest": DROP},
    ),
]


def refusal_of(ask):
    with pytest.raises(solve.NoSolution) as raised:
        ask()
    return raised.value


def codes_in_source(kind):
    """The codes with which the physics makes a `Caveat` or a `NoSolution`, so that none can lack a case."""
    source = "".join(file.read_text("utf-8") for file in Path(physics.__file__).parent.rglob("*.py"))
    return set(re.findall(rf'{kind}\(\s*"(\w+)"', source))
