"""Each warning appears when it should, with the right figures."""

import pytest
from pytest import approx

from projectile_lab import fly
from projectile_lab.physics.validity import warnings
from tests.physics.launches import BALLOON, BASEBALL
from tests.physics.messages import CAVEATS


@pytest.mark.parametrize(("code", "flight", "values"), CAVEATS, ids=[case[0] for case in CAVEATS])
def test_a_launch_beyond_the_model_is_flagged(code, flight, values):
    assert {caveat.code: caveat.values for caveat in warnings(flight)}[code] == approx(values, rel=0.005)


@pytest.mark.parametrize(
    "flight",
    [
        fly(20, 45),
        fly(40, 45, 1, drag=BASEBALL),
        fly(0, 45, drag=BALLOON),
        fly(200, 90, g=1.62, radius=1.7374e6),
    ],
)
def test_a_launch_within_the_model_is_not(flight):
    assert warnings(flight) == []
