"""The searches, on functions whose zeros and peaks are known."""

import math

import pytest
from pytest import approx

from projectile_lab.physics.numerics.roots import all_zeros, highest, nearest_zero

GRID = (0.0, 1.0, 2.0, 3.0)


@pytest.mark.parametrize("centre", [0.2, 1.3, 2.8])
def test_two_zeros_between_the_same_grid_points_are_found(centre):
    def dip(x):
        return (x - centre) ** 2 - 0.01

    assert all_zeros(dip, GRID) == approx([centre - 0.1, centre + 0.1])
    assert nearest_zero(dip, GRID, 0.0, 0.01) == approx(centre - 0.1)
    assert nearest_zero(dip, GRID, 3.0, 0.01) == approx(centre + 0.1)


def test_a_jump_is_not_a_zero():
    def broken(x):
        return x - 0.5 if x < 2.5 else -1.0

    assert all_zeros(broken, GRID) == approx([0.5])
    assert nearest_zero(broken, GRID, 2.4, 0.01) == approx(0.5)


@pytest.mark.parametrize("steepness", [1, 30, 300, 3000])
def test_a_peak_beside_a_cliff_takes_few_calls(steepness):
    calls = []

    def lopsided(x):
        calls.append(x)
        return x - math.exp(min(steepness * (x - 1.4), 15)) / steepness

    assert highest(lopsided, GRID) == approx(1.4, abs=2e-4)
    assert len(calls) < 60
