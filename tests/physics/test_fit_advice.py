"""What the fit advises about frames and spans, and the errors of a launcher lab, in seeded trials."""

import math

import numpy as np
import pytest

from projectile_lab import QuadraticDrag, fly
from projectile_lab.physics.fit import fit_throw
from projectile_lab.physics.fit_frames import mend_frames
from projectile_lab.physics.fit_free import fit_free
from projectile_lab.physics.fit_notes import MeasureError
from projectile_lab.physics.fit_ranges import fit_ranges

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
G = 9.81


def filmed(t, rng, v0=5.0, angle=55.0, noise=0.002):
    vx, vy = v0 * math.cos(math.radians(angle)), v0 * math.sin(math.radians(angle))
    return vx * t + rng.normal(0, noise, len(t)), 1 + vy * t - G * t * t / 2 + rng.normal(0, noise, len(t))


def test_clean_noisy_throws_raise_no_alarm_of_slipped_frames():
    rng, alarms = np.random.default_rng(1), 0
    for _ in range(1000):
        t = np.arange(rng.integers(9, 60)) / rng.choice([24, 30, 60, 120])
        path = filmed(t, rng, rng.uniform(0, 9), rng.uniform(-20, 90), 10 ** rng.uniform(-3.3, -1.5))
        alarms += mend_frames(t.round(4), *path) is not None
    assert alarms < 10


@pytest.mark.parametrize("mass", [0.001, 0.003, 0.03])
@pytest.mark.parametrize("noise", [0, 0.003])
def test_drag_is_neither_a_slip_nor_a_bounce(mass, noise):
    flight = fly(12, 40, 1, drag=QuadraticDrag(mass, 0.07, 0.5, 1.2))
    t = np.arange(0, flight.flight_time, 1 / 30)
    fit = fit_throw(t, *(flight.at(t)[:2] + np.random.default_rng(0).normal(0, noise, (2, len(t)))), G)
    assert (fit.mend, fit.suggested_span, fit.drag_seen) == (None, None, True)


SLIPS = {
    **{f"dropped {n}": np.delete(np.arange(26), n) for n in (1, 5, 12, 20, 24)},
    **{f"doubled {n}": np.insert(np.arange(25), n, n) for n in (2, 12, 22)},
    "two in a row": np.delete(np.arange(27), [9, 10]),
    "two apart": np.delete(np.arange(27), [6, 17]),
    "shown in place of the next": np.where(np.arange(25) == 8, 7, np.arange(25)),
    "from 25 to 30 a second": np.floor(np.arange(28) * 25 / 30 + 0.4) * 30 / 25,
    "from 30 to 24 a second": np.floor(np.arange(21) * 30 / 24 + 0.1) * 24 / 30,
}


@pytest.mark.parametrize("name", SLIPS)
@pytest.mark.parametrize("angle", [20, 55])
def test_slipped_frames_are_found_and_mended(name, angle):
    t, (x, y) = (
        np.arange(len(SLIPS[name])) / 30,
        filmed(SLIPS[name] / 30, np.random.default_rng(2), angle=angle),
    )
    mend = fit_throw(t, x, y, G).mend
    assert fit_free(mend.t, x[mend.kept], y[mend.kept]).g.value == pytest.approx(G, rel=0.007)


def test_a_dropped_frame_of_a_straight_drop_is_named():
    path = filmed(np.delete(np.arange(20), 12) / 30, np.random.default_rng(0), v0=0)
    assert fit_throw(np.arange(19) / 30, *path, G).mend.dropped == (11 / 30,)


@pytest.mark.parametrize("seed", range(40))
def test_trim_advice_lies_in_the_flight_and_leads_to_a_fit(seed):
    rng = np.random.default_rng(seed)
    held, rests = rng.choice([[0, 4], [1, 1], [3, 0], [0.3, 8]]) * rng.uniform(0.5, 1.5)
    v0, angle, rate = rng.choice([0, 3, 5, 7]), rng.uniform(20, 85), rng.choice([30, 60, 120])
    duration, up = fly(v0, angle, 1.5).flight_time, rng.choice([1, -1])
    t = np.arange(-held, duration + rests, 1 / rate)
    x, y = filmed(t.clip(0, duration), rng, v0, angle, rng.choice([0.001, 0.002, 0.006]))
    try:
        (start, end), flip = fit_throw(t, x, up * y, G).suggested_span, 1
    except MeasureError as error:
        start, end, flip = error.values["start"], error.values["end"], -1 if "down" in error.code else 1
    assert flip == up
    assert -1e-9 < start < 0.2 * duration
    assert 0.85 * duration < end < duration + 0.005
    inside = (start <= t) & (t <= end)
    assert fit_throw(t[inside], x[inside], y[inside], G).free.g.value == pytest.approx(G, rel=0.04)


def test_the_scales_error_enters_all_that_it_changes():
    t = np.arange(25) / 30
    plain = fit_throw(t, *filmed(t, np.random.default_rng(0)), G)
    wide = plain.with_scale_error(0.02).free
    assert wide.g.error == pytest.approx(math.hypot(plain.free.g.error, 0.02 * plain.free.g.value))
    assert wide.angle == plain.free.angle


def test_a_launchers_errors_cover_the_speed_and_the_next_shot():
    rng, angles = np.random.default_rng(0), np.repeat(np.arange(10.0, 90, 10), 3)
    vx, vy = 5 * np.cos(np.radians(angles)), 5 * np.sin(np.radians(angles))
    true = vx * (vy + np.sqrt(vy**2 + 2 * G * 0.25)) / G
    fits = [fit_ranges(angles, true + rng.normal(0, 0.01, 24), G) for _ in range(300)]
    assert 0.64 < np.mean([abs(fit.v0.value - 5) < fit.v0.error for fit in fits]) < 0.78
    shots = [(true[9] + rng.normal(0, 0.01), fit.predict(40)) for fit in fits]
    assert np.mean([abs(shot - value) < 2 * error for shot, (value, error) in shots]) == pytest.approx(
        0.95, abs=0.03
    )
    assert np.mean([fit.systematic for fit in fits]) < 0.02
    assert fit_ranges(angles, true + rng.normal(0, 0.002, 24), G, height=0.3).systematic
