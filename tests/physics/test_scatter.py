"""Random shots, against the moments of the normal distribution."""

import math
import statistics

import numpy as np
import pytest
from pytest import approx

from projectile_lab import LinearDrag, Model
from projectile_lab.physics.flight import fly_in
from projectile_lab.physics.numerics.normals import normals, random_bits
from projectile_lab.physics.scatter import Spread, scatter, sd_by_angle
from tests.physics.launches import each_model

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
LONGEST = 400 / 9.81


def fired(model, v0, angle, spread, shots=10000, seed=1):
    return list(scatter(model, v0, angle, spread, shots, seed))[-1]


def range_moments(angle, spread):
    """Mean and SD of LONGEST × sin 2θ, for a normal θ."""
    twice, fading = math.radians(2 * angle), math.exp(-2 * math.radians(spread) ** 2)
    mean = math.sin(twice) * fading
    return LONGEST * mean, LONGEST * math.sqrt((1 - math.cos(2 * twice) * fading**4) / 2 - mean**2)


def test_the_generator_gives_the_published_splitmix64_sequence():
    assert random_bits(1234567, 3).tolist() == [6457827717110365317, 3203168211198807973, 9817491932198370423]


def test_the_numbers_are_normal_and_independent():
    sample = normals(5, 10000, 3)
    assert np.cov(sample.T) == approx(np.eye(3), abs=0.04)
    for edge in (-2, -1, 0, 0.5, 2):
        assert (sample < edge).mean() == approx(statistics.NormalDist().cdf(edge), abs=0.008)


def test_a_seed_fixes_the_shots_and_more_shots_keep_the_first():
    few, many, other = (
        fired(Model(), 20, 30, Spread(1, 2), shots, seed).ranges.tolist()
        for shots, seed in ((50, 7), (500, 7), (50, 8))
    )
    assert few == many[:50]
    assert not set(few) & set(other)


@pytest.mark.parametrize("angle", [20, 45])
def test_mean_and_sd_under_a_spread_in_angle(angle):
    mean, sd = range_moments(angle, 3)
    found = fired(Model(), 20, angle, Spread(angle=3))
    assert found.mean == approx(mean, abs=4 * sd / 100)
    assert (found.sd, found.standard_error) == approx((sd, sd / 100), rel=0.06)
    assert found.sd == approx(statistics.stdev(found.ranges.tolist()), rel=1e-9)


def test_the_chance_of_a_zone():
    found = fired(Model(), 20, 45, Spread(v0=1))
    share, error = found.chance(19**2 / 9.81, 21**2 / 9.81)
    assert share == approx(0.6827, abs=0.015)
    assert error == approx(math.sqrt(0.6827 * 0.3173) / 100, rel=0.02)


def test_first_order_terms_are_the_derivatives_of_the_range():
    found = fired(Model(), 20, 30, Spread(0.5, 2, 3), shots=2)
    by_speed, by_angle = LONGEST * math.sqrt(3) / 20 * 0.5, LONGEST * math.radians(2)
    assert found.first_order_terms == approx({"v0": by_speed, "angle": by_angle, "wind": 0})
    assert found.first_order_sd == approx(math.hypot(by_speed, by_angle))


def test_the_wind_term_with_linear_drag():
    model = Model(drag=LinearDrag(0.5))
    time = fly_in(model, 20, 45).flight_time
    drift = time - (1 - math.exp(-0.5 * time)) / 0.5
    assert fired(model, 20, 45, Spread(wind=2), shots=2).first_order_sd == approx(2 * drift, rel=1e-4)


def test_the_best_angle_forgives_errors_of_angle():
    angles = [15, 30, 45, 60]
    assert sd_by_angle(Model(), 20, Spread(angle=3), angles) == approx(
        [range_moments(angle, 3)[1] for angle in angles], rel=1e-3
    )
    assert fired(Model(), 20, 45, Spread(angle=3), shots=2).first_order_sd == approx(0, abs=1e-8)


@each_model
def test_each_shot_is_a_flight_and_small_spreads_follow_the_first_order(model):
    found = fired(model, 25, 30, Spread(0.2, 0.5, 0.2), shots=2000)
    assert found.sd == approx(found.first_order_sd, rel=0.06)
    for i in (0, 39):
        own = Model(model.height, model.g, model.drag, found.winds[i], model.radius)
        distance = fly_in(own, found.speeds[i], found.angles[i]).range
        x, y = found.paths[i]
        assert (found.ranges[i], x[-1], y[-1]) == approx((distance, distance, 0), rel=1e-3)


def test_about_half_of_the_shots_aimed_straight_up_land_behind():
    assert (fired(Model(), 20, 90, Spread(angle=5)).ranges < 0).mean() == approx(0.5, abs=0.02)


def test_no_spread_gives_no_scatter():
    found = fired(Model(), 20, 45, Spread(), shots=100)
    assert (found.mean, found.sd, found.first_order_sd) == (approx(LONGEST), 0, 0)


@each_model
def test_the_widest_spreads_give_no_nan(model):
    found = fired(model, 0, 90, Spread(50, 45, 50), shots=100)
    assert np.isfinite([found.mean, found.sd, found.first_order_sd, *np.ravel(found.paths)]).all()
    assert not np.isnan(found.ranges).any()


def test_escapes_are_counted_and_miss_every_zone():
    found = fired(Model(g=2, radius=1000), math.sqrt(4000), 90, Spread(v0=5), shots=2000)
    assert found.escaped == (found.speeds > math.sqrt(4000)).sum() == approx(1000, abs=80)
    assert found.chance(-1, 1)[0] == approx(1 - found.escaped / 2000)
    assert (found.mean, found.first_order_sd) == (0, math.inf)
