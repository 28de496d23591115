"""The inverse questions. An answer is checked by flying it, and a refusal by a closed form."""

import math

import numpy as np
import pytest
from pytest import approx

from projectile_lab import LinearDrag, Model
from projectile_lab.physics import solve
from projectile_lab.physics.flight import fly_in
from projectile_lab.physics.quantities import QUANTITIES
from tests.physics.launches import BASEBALL, MODELS, SHUTTLECOCK, each_model
from tests.physics.messages import REFUSALS, refusal_of

ASTEROID = Model(g=2, radius=1000)


@each_model
@pytest.mark.parametrize("quantity", QUANTITIES)
def test_a_held_value_stays_as_the_angle_or_the_speed_slides(model, quantity):
    held = getattr(fly_in(model, 25, 35), quantity)
    for angle in (25, 40):
        v0 = solve.speed_for(model, quantity, held, angle, near=25)
        assert getattr(fly_in(model, v0, angle), quantity) == approx(held, rel=1e-6)
    angle = solve.angle_for(model, quantity, held, 28, near=35)
    assert getattr(fly_in(model, 28, angle), quantity) == approx(held, rel=1e-6)


def test_holding_a_range_stays_on_its_side_of_the_best_angle():
    assert solve.angle_for(Model(), "range", 200 / 9.81, 20, near=44) == approx(15)
    assert solve.angle_for(Model(), "range", 200 / 9.81, 20, near=46) == approx(75)


def test_a_range_is_found_although_escaping_angles_lie_nearer():
    wanted = fly_in(ASTEROID, 200, 15).range
    assert solve.angle_for(ASTEROID, "range", wanted, 200, near=89) == approx(15)


@each_model
@pytest.mark.parametrize(("v0", "angle"), [(12, 20), (40, 70)])
def test_the_target_solver_finds_the_launch_again(model, v0, angle):
    flight = fly_in(model, v0, angle)
    assert solve.launch_for(model, flight.range, flight.max_height) == approx((v0, angle), rel=1e-5)


def test_a_tailwind_brings_heights_within_reach_that_the_vertical_shot_misses():
    model = Model(drag=SHUTTLECOCK, wind=60)
    flight = fly_in(model, 195, 78)
    assert flight.max_height > fly_in(model, 200, 90).max_height
    assert solve.launch_for(model, flight.range, flight.max_height) == approx((195, 78), rel=1e-4)


@pytest.mark.parametrize("angle", [89.4, 89.99, 89.9999])
def test_a_steep_shot_at_the_speed_limit_is_found(angle):
    flight = fly_in(MODELS["baseball"], 200, angle)
    assert solve.launch_for(flight.model, flight.range, flight.max_height) == approx((200, angle))


def test_a_target_at_the_launch_height_gets_the_level_shot():
    assert solve.launch_for(Model(height=1.2), 9.892387, 1.2) == approx((20, 0))


@pytest.mark.parametrize("wind", [-15, 15])
def test_a_target_at_the_launch_height_may_need_a_downward_shot(wind):
    model = Model(height=30, drag=LinearDrag(10), wind=wind)
    wanted = fly_in(model, 150, -80).range
    flight = fly_in(model, *solve.launch_for(model, wanted, 30))
    assert (flight.range, flight.max_height) == approx((wanted, 30), rel=1e-6)


@each_model
def test_no_angle_goes_further_than_the_best(model):
    best = solve.best_angle(model, 30)
    rivals = [best - 0.02, best + 0.02, *np.arange(-10.0, 91.0, 10.0)]
    assert fly_in(model, 30, best).range > max(fly_in(model, 30, angle).range for angle in rivals)


def test_the_best_angle_of_a_speed_that_can_escape_is_where_escape_begins():
    assert solve.best_angle(ASTEROID, 2 * math.sqrt(4000)) == approx(30)


@each_model
def test_the_other_angle_has_the_same_range_beyond_the_best(model):
    best = solve.best_angle(model, 30)
    other = solve.other_angle(model, 30, best - 10)
    assert other > best
    assert fly_in(model, 30, other).range == approx(fly_in(model, 30, best - 10).range, rel=1e-6)


def test_only_a_level_vacuum_pairs_complementary_angles():
    assert solve.other_angle(Model(), 30, 25) == approx(65)
    assert solve.other_angle(Model(drag=BASEBALL), 30, 25) < 62
    downward = solve.other_angle(MODELS["raised"], 20, 80)
    assert downward < 0
    assert fly_in(MODELS["raised"], 20, downward).range == approx(fly_in(MODELS["raised"], 20, 80).range)


@pytest.mark.parametrize("model", [Model(), MODELS["raised"], MODELS["baseball"]])
def test_the_best_angle_has_no_partner(model):
    assert solve.other_angle(model, 30, solve.best_angle(model, 30)) is None


@pytest.mark.parametrize(("ask", "code", "values"), REFUSALS)
def test_a_refusal_gives_its_reason(ask, code, values):
    refusal = refusal_of(ask)
    assert (refusal.code, refusal.values) == (code, approx(values))
