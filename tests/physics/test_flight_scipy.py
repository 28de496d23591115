"""`fly` against SciPy's DOP853 and Radau, over everything that the controls allow."""

import math
import random

import numpy as np
import pytest

from projectile_lab import LinearDrag, Model, QuadraticDrag, Wall, ball, fly, fly_each
from projectile_lab.physics.flight import fly_in
from tests.physics import reference_terrain
from tests.physics.launches import (
    BALLOON,
    BASEBALL,
    SHUTTLECOCK,
    any_launch,
    any_model,
    any_setting,
    any_shot,
)
from tests.physics.reference_scipy import errors, rises_for_ever

HARD = {
    "a gram, a metre wide, dropped from 1000 m": (0, 0, 1000, 9.81, BALLOON),
    "the same, shot into a gale": (200, 30, 1000, 9.81, BALLOON, -100),
    "the most drag and the least gravity": (200, 45, 1000, 0.1, QuadraticDrag(0.001, 10, 3, 100), 1),
    "stiff and linear": (200, 10, 1000, 0.1, LinearDrag(100), 3),
    "straight up": (200, 90, 0, 9.81, BASEBALL),
    "straight down": (200, -90, 1000, 9.81, BASEBALL, 5),
    "all but straight up": (50, 89.9999, 0, 9.81, BASEBALL),
    "a slow hop": (1e-4, 45, 0, 300, BASEBALL, 10),
    "a hop of picoseconds": (0.0028, 2.3e-5, 0, 300, SHUTTLECOCK),
    "a flat hop": (200, 1e-5, 0, 300, SHUTTLECOCK),
    "blown back behind the launcher": (20, 70, 0, 9.81, SHUTTLECOCK, -10),
    "at rest in the air at the apex": (20, 60, 0, 9.81, BASEBALL, 10),
    "just short of escape": (11180, 90, 0, 9.81, None, 0, 6.371e6),
    "above the escape speed, in thin air": (12000, 80, 0, 9.81, LinearDrag(1e-5), 20, 6.371e6),
    "a steady fall through changing gravity": (50, 45, 1000, 1, BALLOON, 2, 100),
}


@pytest.mark.parametrize("name", HARD)
def test_hard_cases(name):
    assert max(errors(fly(*HARD[name])).values()) < 1e-6


@pytest.mark.parametrize("seed", range(10))
def test_random_launches(seed):
    rng = random.Random(seed)
    for _ in range(30):
        model = any_model(rng)
        flight = fly_in(model, *any_launch(rng, model))
        assert flight.escapes == rises_for_ever(flight), flight
        if not flight.escapes:
            assert max(errors(flight).values()) < 1e-6, flight


ROUGH = {
    "a loop": (Model(height=1, drag=ball("golf", 12000, air_density=6)), 120, 40),
    "a dive that lift pulls out of, just above the ground": (
        Model(height=1, drag=ball("golf", 9000)),
        80,
        -5.0,
    ),
    "one that only just touches it": (Model(height=1, drag=ball("golf", 9000)), 80, -5.9),
    "a shot that grazes a slope": (Model(drag=ball("baseball"), slope=30), 60, 30.001),
    "through every layer of the atmosphere": (
        Model(drag=QuadraticDrag(900, 0.3, 0.2, 1.225), thinning=True),
        2500,
        80,
    ),
    "a slow fall through thinning air": (Model(height=1000, drag=BALLOON, wind=3, thinning=True), 10, 45),
    "blown back onto a wall's far face": (
        Model(drag=ball("table_tennis"), wind=-6, wall=Wall(2, 5, 0.5)),
        90,
        66,
    ),
    "a drag of the user's own": (
        Model(forces=[lambda t, x, y, vx, vy: (-0.1 * vx * y, math.sin(5 * t))]),
        20,
        60,
    ),
}


@pytest.mark.parametrize("name", ROUGH)
def test_hard_cases_with_spin_and_terrain(name):
    assert max(reference_terrain.errors(fly_in(*ROUGH[name])).values()) < 1e-6


def test_those_cases_are_what_they_are_called():
    loop, dive, touch = (fly_in(*ROUGH[name]) for name in list(ROUGH)[:3])
    assert loop.at(loop.times()).vx.min() < -10
    assert 0 < dive.at(np.linspace(0, 1, 999)).y.min() < 0.3 and dive.range > 100
    assert touch.range < 30 and touch.impact_angle > -3


@pytest.mark.parametrize("seed", range(6))
def test_random_launches_with_spin_and_terrain(seed):
    rng = random.Random(seed)
    for _ in range(15):
        model = any_setting(rng)
        flight = fly_in(model, *any_shot(rng, model))
        if flight.duration and not flight.escapes:
            assert max(reference_terrain.errors(flight).values()) < 1e-6, flight
            many = fly_each(model, [flight.v0], flight.angle)
            assert np.ravel(many) == pytest.approx(
                [flight.range, flight.max_height, flight.flight_time], rel=1e-3
            )
