"""Maps, iso-curves and the ridge, against single flights."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from projectile_lab import Model
from projectile_lab.physics import solve
from projectile_lab.physics.flight import fly_in
from projectile_lab.physics.maps import Window, survey
from projectile_lab.physics.numerics.batch import fly_many
from projectile_lab.physics.numerics.work import finish
from projectile_lab.physics.quantities import QUANTITIES
from tests.physics.launches import MODELS, any_launch, any_model, each_model, final_map

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
WIDE = Window(-90, 90, 0, 100)


def test_arrays_of_any_launches_agree_with_single_flights():
    rng = random.Random(2)
    for _ in range(40):
        model = any_model(rng)
        launches = [any_launch(rng, model) for _ in range(4)]
        outcomes = finish(fly_many(model, *np.array(launches).T))
        for launch, found in zip(launches, np.array(outcomes).T, strict=True):
            flight = fly_in(model, *launch)
            assert found == approx([getattr(flight, name) for name in QUANTITIES], rel=1e-3, abs=0), flight


@each_model
@pytest.mark.parametrize("window", [Window(), WIDE], ids=["paper", "wide"])
def test_values_and_iso_curves_agree_with_single_flights(model, window):
    found, rng = final_map(model, window), random.Random(3)
    for quantity in QUANTITIES:
        for _ in range(4):
            row, column = rng.randrange(len(found.speeds)), rng.randrange(len(found.angles))
            flight = fly_in(model, found.speeds[row], found.angles[column])
            assert found.values(quantity)[row, column] == approx(getattr(flight, quantity), rel=1e-3)
        for launch in ((20, 45), (11, 17)):
            level = getattr(fly_in(model, *launch), quantity)
            points = np.concatenate(found.iso(quantity, level))
            size = (window.speed_max - window.speed_min, window.angle_max - window.angle_min)
            assert np.hypot(*((points[:, ::-1] - launch) / size).T).min() < 0.015
            for angle, v0 in points[np.linspace(0, len(points) - 1, 6).astype(int)]:
                assert getattr(fly_in(model, v0, angle), quantity) == approx(level, rel=1e-3)


@each_model
def test_the_ridge_is_the_best_angle(model):
    ridge = final_map(model, Window(0, 90, 10, 50)).ridge()
    assert len(ridge) == 81
    for angle, v0 in ridge[::40]:
        assert angle == approx(solve.best_angle(model, v0), abs=0.05)


def test_the_ridge_is_left_out_where_it_is_outside_the_window():
    for model in (Model(), MODELS["baseball"]):
        assert not len(final_map(model, Window(50, 80, 10, 50)).ridge())


def test_drag_breaks_the_symmetry_about_45_degrees():
    still, dragged = (final_map(model, Window()).values("range") for model in (Model(), MODELS["baseball"]))
    assert still == approx(still[:, ::-1])
    assert (dragged[:, :60] > dragged[:, :60:-1]).all()


def test_a_first_picture_comes_before_the_final_map_and_resembles_it():
    slices = list(survey(MODELS["baseball"], Window()))
    first, last = (found for found in slices if found)
    assert (first.final, last.final, slices[0]) == (False, True, first)
    assert None in slices
    assert first.values("range") == approx(last.values("range"), rel=0.01)


def test_escapes_are_infinite_in_every_picture_and_have_no_curve():
    (found,) = survey(Model(g=2, radius=1000), WIDE)
    upward = found.speeds[:, None] * np.sin(np.radians(found.angles))
    assert (np.isinf(found.values("max_height")) == (upward > math.sqrt(4000))).all()
    assert found.iso("range", math.inf) == []
    assert all(math.isfinite(level) and found.iso("range", level) for level in found.levels("range"))


def test_a_flat_map_has_no_contours():
    found = final_map(Model(height=5), Window(-80, -10, 10, 50))
    assert found.levels("max_height") == found.iso("max_height", 5) == []


def test_the_background_contours_are_the_curves_of_their_levels():
    model = MODELS["headwind"]
    found = final_map(model, Window())
    for quantity in QUANTITIES:
        for level in found.levels(quantity):
            angle, v0 = found.iso(quantity, level)[0][1]
            assert getattr(fly_in(model, v0, angle), quantity) == approx(level, rel=1e-3, abs=1e-3)
