"""Properties of the parabola, for numbers and for arrays, from the ground and from a height."""

import math

import numpy as np
import pytest
from pytest import approx

from projectile_lab import LinearDrag, fly
from projectile_lab.physics import vacuum

ANGLES = np.array([3.0, 20.0, 45.0, 61.5, 88.0])
any_height = pytest.mark.parametrize("height", [0.0, 1.2, 300.0])


@pytest.mark.parametrize("angle", ANGLES)
def test_complementary_angles_share_a_range_and_split_the_vertical_shots_height(angle):
    one, other = fly(23, angle), fly(23, 90 - angle)
    assert one.range == approx(other.range, rel=1e-12)
    assert one.max_height + other.max_height == approx(23**2 / (2 * 9.81), rel=1e-12)


@pytest.mark.parametrize("angle", ANGLES)
def test_distances_grow_as_the_speed_squared(angle):
    slow, fast = fly(7, angle), fly(21, angle)
    expected = (9 * slow.range, 9 * slow.max_height, 3 * slow.flight_time)
    assert (fast.range, fast.max_height, fast.flight_time) == approx(expected, rel=1e-12)


@any_height
def test_energy_is_conserved(height):
    flight = fly(20, 35, height, g=3.7)
    kinetic, potential, _ = flight.energies(flight.times())
    assert kinetic + potential == approx(200 + 3.7 * height, rel=1e-12)
    assert flight.impact_speed == approx(math.sqrt(400 + 7.4 * height), rel=1e-12)


def test_the_energy_lost_vanishes_with_the_drag():
    """To first order, linear drag takes its rate times the integral of v² along the parabola."""
    time = 20 / 9.81
    integral = 400 * time - 98.1 * time**2 + 9.81**2 * time**3 / 3
    for rate in (1e-3, 1e-5, 0):
        flight = fly(20, 30, drag=LinearDrag(rate))
        assert flight.energies(flight.duration).lost == approx(rate * integral, rel=0.01)


@any_height
def test_the_motion_lies_on_the_parabola(height):
    t = np.linspace(0, 2, 9)
    vx, vy = 20 * math.sqrt(3) / 2, 10
    x, y = vacuum.position(t, 20, 30, height)
    assert (x, y) == (approx(vx * t), approx(height + vy * t - 4.905 * t * t))
    assert vacuum.velocity(t, 20, 30) == (approx(vx + 0 * t), approx(vy - 9.81 * t))
    a, b = vacuum.coefficients(20, 30)
    assert (a, b) == approx((-9.81 / 600, 1 / math.sqrt(3)))
    assert y == approx(height + a * x * x + b * x)
    assert np.array(fly(20, 30, height).at(t)) == approx(np.array([x, y, vx + 0 * t, vy - 9.81 * t]))


def test_a_vertical_shot_has_no_y_of_x():
    assert vacuum.coefficients(20.0, 90.0) == (-math.inf, math.inf)


@any_height
def test_arrays_give_what_the_quadratic_formula_gives(height):
    v0, angle = np.array([[5.0], [40.0]]), np.array([-60.0, -5.0, *ANGLES])
    vx, vy = v0 * np.cos(np.radians(angle)), v0 * np.sin(np.radians(angle))
    down = np.sqrt(vy * vy + 2 * 9.81 * height)
    assert vacuum.flight_time(v0, angle, height) == approx((vy + down) / 9.81)
    assert vacuum.flight_range(v0, angle, height) == approx(vx * (vy + down) / 9.81)
    assert vacuum.max_height(v0, angle, height) == approx(height + np.maximum(vy, 0) ** 2 / 19.62)
    assert vacuum.impact_angle(v0, angle, height) == approx(-np.degrees(np.arctan(down / vx)))
    assert vacuum.impact_speed(v0, height) == approx(np.hypot(vx, down)[:, :1])


def test_a_fast_shot_down_from_a_tiny_height_loses_no_digits():
    assert fly(200, -90, height=1e-12).flight_time == approx(5e-15, rel=1e-12, abs=0)


@any_height
def test_points_on_the_iso_curves_give_their_value(height):
    speeds = vacuum.speed_through(50, 0, ANGLES, height)
    assert vacuum.flight_range(speeds, ANGLES, height) == approx(50, rel=1e-12)
    speeds = vacuum.speed_to_height(height + 4, ANGLES, height)
    assert vacuum.max_height(speeds, ANGLES, height) == approx(height + 4, rel=1e-12)


def test_no_speed_reaches_what_lies_above_the_line_of_aim():
    assert vacuum.speed_through(10, 11, 45) == vacuum.speed_to_height(5, -10) == math.inf


@any_height
def test_the_iso_curves_cross_at_the_launch(height):
    distance, top = vacuum.flight_range(17, ANGLES, height), vacuum.max_height(17, ANGLES, height)
    assert vacuum.launch_for(distance, top, height) == (approx(17), approx(ANGLES))


@any_height
def test_no_angle_goes_further_than_the_best(height):
    angles = np.linspace(0, 90, 9001)
    longest = angles[vacuum.flight_range(20, angles, height).argmax()]
    assert vacuum.best_angle(20, height) == approx(longest, abs=0.005)
