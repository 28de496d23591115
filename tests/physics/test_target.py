"""A target's verdict, against the geometry of a parabola."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from projectile_lab import LinearDrag, fly
from projectile_lab.physics.target import score

RANGE = 400 / 9.81  # of 20 m/s at 45°, on which y = x − x²/RANGE


@pytest.mark.parametrize(
    ("target", "outcome", "by"),
    [
        ((40, 0, 2), "hit", 0),
        ((42, 0, 2), "short", 42 - RANGE),
        ((30, 0, 4), "long", RANGE - 30),
        ((20, 10, 1), "hit", 0),
        ((30, 3, 2), "high", 27 - 900 / RANGE),
        ((10, 12, 2), "low", 2 + 100 / RANGE),
        ((50, 3, 2), "short", 50 - RANGE),
        ((-5, 3, 2), "short", 5 + RANGE),
        ((0, 15, 2), "low", 15 - RANGE / 4),
        ((0, 5, 2), "long", RANGE / 2 * (1 - math.sqrt(1 - 20 / RANGE))),
    ],
)
def test_the_verdict_and_the_miss(target, outcome, by):
    found = score(fly(20, 45), *target)
    assert (found.outcome, found.by) == (outcome, approx(by))


@pytest.mark.parametrize("seed", range(20))
def test_the_nearest_approach_is_that_of_the_parabolas_cubic(seed):
    rng = random.Random(seed)
    v0, angle, x, y = rng.uniform(5, 40), rng.uniform(5, 89.9), rng.uniform(0, 40), rng.uniform(0.1, 30)
    flight, (vx, vy) = fly(v0, angle), (v0 * f(math.radians(angle)) for f in (math.cos, math.sin))
    squared = np.polynomial.Polynomial([-x, vx]) ** 2 + np.polynomial.Polynomial([-y, vy, -4.905]) ** 2
    least = math.sqrt(squared(np.clip([0, 99, *squared.deriv().roots().real], 0, 2 * vy / 9.81)).min())
    assert flight.path.nearest_approach(complex(x, y)) == approx(least, abs=1e-6)
    assert [score(flight, x, y, 2 * least * share).outcome == "hit" for share in (0.999, 1.001)] == [
        False,
        True,
    ]


def test_a_target_behind_the_launcher_in_a_headwind():
    flight = fly(20, 80, drag=LinearDrag(1), wind=-20)
    assert [score(flight, flight.range + off, 0, 1).outcome for off in (-3, 0, 3)] == ["short", "hit", "long"]


def test_a_shot_that_escapes_or_never_leaves():
    assert score(fly(200, 90, radius=200), 30, 0, 2).by == math.inf
    assert score(fly(200, 90, radius=200), 0, 50, 2).outcome == "hit"
    assert (score(fly(0, 45), 30, 3, 2).outcome, score(fly(0, 45), 30, 3, 2).by) == ("short", 30)
