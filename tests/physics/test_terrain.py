"""Spin, thin air, slopes, walls and a user's own forces, against published figures and closed forms."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from projectile_lab import (
    Atmosphere,
    LinearDrag,
    Model,
    NeverLands,
    QuadraticDrag,
    Wall,
    ball,
    fly,
    fly_each,
    fly_in,
)
from projectile_lab.physics import aim, forces, solve
from projectile_lab.physics.encounters import encounters
from projectile_lab.physics.maps import Window, regions
from projectile_lab.physics.numerics.work import finish
from projectile_lab.physics.presets import air_density_at
from projectile_lab.physics.target import score

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

MPH, FOOT, YARD = 0.44704, 0.3048, 0.9144
NATHANS = ball("baseball", 2500, 1.19377, 0.145291, 0.073776)
LOOPING = Model(height=1, drag=ball("golf", 12000, air_density=6))
ROUGH = {
    "drive": Model(drag=ball("golf", 2545)),
    "topspin": Model(height=1, drag=ball("tennis", -3000), wind=-3),
    "hillside": Model(slope=20, drag=ball("baseball"), wind=4),
    "downhill": Model(height=3, slope=-25),
    "loops": LOOPING,
}
each_rough = pytest.mark.parametrize("model", ROUGH.values(), ids=ROUGH)


def results(flight):
    return flight.range, flight.max_height, flight.flight_time


@pytest.mark.parametrize(
    ("flight", "expected"),
    [
        (fly(103 * MPH, 27.5, 3 * FOOT, 9.8066, NATHANS), (128.19582, 28.04426, 5.517170)),
        (fly(76.44, 10.4, drag=ball("golf", 2545)), (254.71929, 32.02219, 7.069265)),
        (fly(70, 0, drag=ball("golf", 6000)), (196.95246, 16.65830, 5.965068)),
        (fly(50, 20, drag=ball("golf", -3000)), (70.86219, 6.86830, 1.790660)),
        (fly(25, 10, 1, drag=ball("tennis", -3000)), (15.39348, 1.56898, 0.777953)),
    ],
)
def test_spin_against_dop853(flight, expected):
    assert results(flight) == approx(expected, rel=1e-6, abs=6e-6)


def test_spin_against_nathan_and_trackman():
    flight = fly(103 * MPH, 27.5, 3 * FOOT, 9.8066, NATHANS)
    assert results(flight) == approx((419.49 * FOOT, 92.04 * FOOT, 5.520), rel=0.005)
    clubs = [(171, 10.4, 2545, 282, 35, 39), (135, 11.9, 5280, 199, 33, 50), (104, 23.7, 9316, 142, 32, 52)]
    for speed, angle, spin, carry, apex, landing in clubs:
        flight = fly(speed * MPH, angle, drag=ball("golf", spin))
        assert flight.range / YARD == approx(carry, rel=0.05)
        assert (flight.max_height / YARD, -flight.impact_angle) == (
            approx(apex, abs=5),
            approx(landing, abs=7),
        )


def test_the_spin_decays_with_the_distance_flown_and_the_forces_add_up():
    flight = fly(50, 30, drag=ball("baseball", 2000))
    t = np.linspace(0, 3.3, 4001)
    x, y, vx, vy = flight.at(t)
    assert flight.spin(3.3) == approx(
        2000 * math.exp(-np.hypot(np.diff(x), np.diff(y)).sum() / 1341.1), rel=1e-6
    )
    found = flight.forces(t)
    assert sum(ay for _, ay in found.values())[1:-1] == approx(np.gradient(vy, t)[1:-1], abs=1e-3)
    assert found["lift"][0] * vx + found["lift"][1] * vy == approx(0 * t, abs=1e-9)


def test_thin_air():
    for altitude, density in ((5e3, 0.736428), (11e3, 0.364802), (30e3, 0.0184102), (50e3, 0.00102688)):
        assert air_density_at(altitude) == approx(density, rel=1e-5)
    assert Atmosphere(5000).share(np.array([6000.0])) == approx(0.364802 / 0.736428, rel=1e-5)
    flight = fly(200, 60, drag=ball("cannonball"), thinning=True)
    assert (flight.range, flight.flight_time) == approx((1630.451, 27.43492), rel=1e-6)


def test_a_shot_can_escape_through_air_that_thins():
    world = {"g": 2, "radius": 1000, "drag": ball("cannonball")}
    thin = Model(**world, thinning=Atmosphere(scale_height=100))
    assert [fly_in(thin, v0, 80).escapes for v0 in (60, 90)] == [False, True]
    assert np.isinf(fly_each(thin, [60, 90], 80).range).tolist() == [False, True]
    assert not fly(90, 80, **world).escapes
    edge = solve.best_angle(thin, 90)
    assert [fly_in(thin, 90, edge + off).escapes for off in (-0.01, 0.01)] == [False, True]


def test_a_slope():
    flight, along = fly(20, 50, slope=20), 1 / math.cos(math.radians(20))
    assert (flight.flight_time, flight.range * along) == approx((2.169578, 29.681569))
    assert flight.landing_y == approx(flight.range * math.tan(math.radians(20)))
    assert solve.best_angle(Model(slope=20), 20) == approx(55)
    assert fly(20, 55, slope=20).range * along == approx(30.383091)
    assert solve.other_angle(Model(slope=20), 20, 50) == approx(60)
    assert results(fly(20, 20, slope=20)) == results(fly(20, 5, slope=20, drag=ball("golf"))) == (0, 0, 0)
    rising = fly(20, 65, slope=60)
    assert (rising.max_height, rising.apex_time) == approx((rising.landing_y, rising.flight_time))


def test_a_wind_can_carry_a_ball_down_a_slope_for_ever():
    def lands(wind):
        return not fly(10, 0, 5, drag=LinearDrag(1), wind=wind, slope=-45).escapes

    assert (lands(9.7), lands(9.9)) == (True, False)  # it falls at 9.81 m/s


def test_a_wall():
    def shot(height, width=10):
        return fly(20, 50, wall=Wall(30, height, width))

    at_wall = 30 * math.tan(math.radians(50)) - 9.81 * 900 / (800 * math.cos(math.radians(50)) ** 2)
    assert (shot(5).hit, shot(5).range, shot(5).flight_time) == ("roof", approx(35.395590), approx(2.753288))
    assert (shot(10).hit, shot(10).range, shot(10).landing_y) == ("wall", approx(30), approx(at_wall))
    assert (shot(5, 0).hit, shot(5, 0).clearance) == ("ground", approx(at_wall - 5))
    assert [shot(at_wall + off, 0).hit for off in (-1e-9, 1e-9)] == ["ground", "wall"]
    assert (fly(10, 50, wall=Wall(30, 5)).hit, fly(10, 50, wall=Wall(30, 5)).clearance) == ("ground", None)
    assert [score(shot(height), 40.2, 0, 2).outcome for height in (5, 10)] == ["blocked", "blocked"]
    assert score(shot(5), 35.4, 5, 1).outcome == "hit"


def test_a_users_own_forces():
    pushed = fly(20, 45, forces=[lambda t, x, y, vx, vy: (0.5, 0)])
    time = math.sqrt(800) / 9.81
    assert results(pushed) == approx((400 / 9.81 + time**2 / 4, 100 / 9.81, time))
    spring = fly(20, 90, forces=[lambda t, x, y, vx, vy: (0, 9.81 - 4 * y)])  # a force that depends on height
    assert (spring.max_height, spring.flight_time) == approx((10, math.pi / 2), rel=1e-7)
    rocket = fly(0, 90, forces=[lambda t, x, y, vx, vy: (1, 19.62) if t < 2 else (0, 0)])
    assert (rocket.max_height, rocket.apex_time, rocket.apex_x) == approx((39.24, 4, 6), rel=1e-6)
    relit = fly(
        10, 90, forces=[lambda t, x, y, vx, vy: (0, 29.81 * (1.5 <= t < 2.5))]
    )  # its second apex is higher
    assert relit.max_height == approx(15 - 4.905 * 2.25 - 4.715 + 10 + 15.285**2 / 19.62, rel=1e-5)


def test_a_force_that_reads_a_variable_is_not_answered_from_memory():
    push = [0]
    model = Model(forces=[lambda t, x, y, vx, vy: (push[0], 0)])
    before, push[0] = fly_in(model, 20, 90).range, 1
    assert (before, fly_in(model, 20, 90).range) == approx((0, (40 / 9.81) ** 2 / 2))


@pytest.mark.parametrize("lift", [lambda y: 9.81, lambda y: 20, lambda y: 9.81 + 50 - y])
def test_a_flight_that_never_lands_is_an_error(lift):
    with pytest.raises(NeverLands, match="forces must let the ball land"):
        fly(20, 45, 50, forces=[lambda t, x, y, vx, vy: (0, lift(y))])


@pytest.mark.parametrize("given", [None, 3, (1, 2, 3), (math.nan, 0), ("1", "2")])
def test_a_force_must_give_two_numbers(given):
    with pytest.raises(ValueError, match="forces must each return two finite numbers"):
        fly(20, 45, forces=[lambda *_: given])


def test_a_new_force_of_the_labs_own_needs_only_its_function(monkeypatch):
    monkeypatch.setattr(forces, "FORCES", [*forces.FORCES, lambda model, now: (0.0, 9.81 - 4 * now.y)])
    assert fly(20.125, 90).max_height == approx(10.0625, rel=1e-7)
    assert fly_each(Model(), [20], 90).flight_time == approx([math.pi / 2], rel=1e-4)


def test_a_raindrop_and_a_pebble_in_water():
    drop, pebble = QuadraticDrag(4.2e-6, 0.002, 0.5, 1.225), QuadraticDrag(0.01, 0.02, 0.47, 1000)
    for drag, height in ((drop, 3000), (pebble, 5000)):
        terminal = drag.terminal_speed(9.81)
        assert fly(0, 0, height, drag=drag).flight_time == approx(
            height / terminal + terminal * math.log(2) / 9.81, rel=1e-6
        )


@each_rough
def test_the_best_angle_beats_every_other(model):
    for v0 in (25, 90):
        best = fly_in(model, v0, solve.best_angle(model, v0)).range
        assert best >= fly_each(model, v0, np.linspace(-90, 90, 721)).range.max() * (1 - 1e-4)


@each_rough
def test_the_solvers_find_a_launch_again(model):
    flight = fly_in(model, 32, 38)
    assert fly_in(model, solve.speed_for(model, "range", flight.range, 38, 30), 38).range == approx(
        flight.range
    )
    assert solve.angle_for(model, "max_height", flight.max_height, 32, 36) == approx(38, rel=1e-5)
    found = fly_in(model, *solve.launch_for(model, flight.range, flight.max_height))
    assert results(found)[:2] == approx(results(flight)[:2], rel=1e-5)


@each_rough
@pytest.mark.parametrize("share", [0.7, 1])
def test_aiming_finds_a_shot_again_and_no_slower_one_gets_there(model, share):
    x, y, _, _ = (flight := fly_in(model, 32, 38)).at(share * flight.duration)
    target = float(x), float(y - model.gradient * x) * (share < 1)
    found = aim.aim(model, 32, *target)
    angles = [angle for angle in (found.low, *found.between, found.high) if angle is not None]
    assert approx(38, abs=1e-3) in angles
    v0, best = finish(aim.slowest_shot(model, *target)).launch
    for launch in [(32, angle) for angle in angles] + [(v0, best)]:
        assert score(fly_in(model, *launch), *target, 1e-3).outcome == "hit"
    assert aim.aim(model, 0.999 * v0, *target) == aim.Aim(None, None)
    xs, ys = aim.envelope(model, v0)
    assert np.hypot(xs - x, ys - y).min() < 0.08 * math.hypot(x, y) or share == 1


@pytest.mark.parametrize("seed", range(8))
def test_many_launches_meet_the_wall_and_the_target_as_single_ones_do(seed):
    rng = random.Random(seed)
    drag = rng.choice([None, ball("baseball"), ball("tennis", 4000)])
    wall = Wall(rng.uniform(5, 20), rng.uniform(1, 8), rng.choice([0, 12]))
    model = Model(height=1, drag=drag, wind=rng.choice([0, -15]), slope=rng.choice([0, -10, 8]), wall=wall)
    target = (rng.uniform(8, 30), rng.choice([0, 3, 9]), 4)
    launches = [(rng.uniform(5, 30), rng.uniform(0, 88)) for _ in range(120)]
    met = finish(encounters(model, *np.array(launches).T, target=target))
    for n, launch in enumerate(launches):
        flight = fly_in(model, *launch)
        assert [column[n] for column in met.outcomes] == approx(results(flight), rel=1e-3, abs=1e-4)
        assert met.stops[n] == (met.leeway[n] < 0) == (flight.hit != "ground")
        assert met.hits[n] == (score(flight, *target).outcome == "hit")


def test_the_band_of_free_throws_that_go_in_is_found_though_it_is_thinner_than_a_cell():
    found = finish(regions(Model(height=2), Window(40, 70, 5, 50), (4.2, 3.05, 0.2)))
    points = np.concatenate([polygon[0] for polygon in found.hitting])
    assert np.ptp(points[:, 0]) == approx(30)
    for angle, v0 in points[::9]:
        assert fly(v0, angle, 2).path.nearest_approach(4.2 + 3.05j) < 0.16
