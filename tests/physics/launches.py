"""Balls and seeded random launches that the physics tests share."""

import math

import pytest

from projectile_lab import LinearDrag, Model, QuadraticDrag
from projectile_lab.physics.atmosphere import Atmosphere
from projectile_lab.physics.limits import LIMITS
from projectile_lab.physics.maps import survey
from projectile_lab.physics.model import Wall
from projectile_lab.physics.presets import OBJECTS, ball
from projectile_lab.physics.spin import SPIN_LAWS

BASEBALL = QuadraticDrag(mass=0.145, diameter=0.073, cd=0.33, air_density=1.2)
SHUTTLECOCK = QuadraticDrag(mass=0.005, diameter=0.065, cd=0.55, air_density=1.225)
BALLOON = QuadraticDrag(mass=0.001, diameter=1, cd=0.47, air_density=1.225)

MODELS = {
    "level": Model(),
    "raised": Model(height=30),
    "linear": Model(height=2, drag=LinearDrag(0.4), wind=3),
    "baseball": Model(height=1, drag=BASEBALL),
    "headwind": Model(drag=BASEBALL, wind=-20),
    "shuttlecock": Model(height=2, drag=SHUTTLECOCK, wind=2),
    "asteroid": Model(height=5, g=2, radius=1000),
    "windy asteroid": Model(g=2, radius=1000, drag=BASEBALL, wind=4),
}
each_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


def final_map(model, window):
    return list(survey(model, window))[-1]


def log_uniform(rng, low, high):
    return min(high, max(low, math.exp(rng.uniform(math.log(low), math.log(high)))))


def _within(rng, name, smallest=None):
    """Either end of the limit, or any order of magnitude between."""
    limit = LIMITS[name]
    inside = log_uniform(rng, smallest or limit.low, limit.high)
    return rng.choices([limit.low, limit.high, inside], [1, 1, 10])[0]


def any_model(rng):
    linear = LinearDrag(_within(rng, "rate", 1e-5))
    quadratic = QuadraticDrag(
        _within(rng, "mass"),
        _within(rng, "diameter"),
        _within(rng, "cd", 0.05),
        _within(rng, "air_density", 0.01),
    )
    return Model(
        height=rng.choice([0, _within(rng, "height", 1e-4), rng.uniform(0, 1000)]),
        g=_within(rng, "g"),
        drag=rng.choices([None, linear, quadratic], [1, 3, 6])[0],
        wind=rng.choice([0, rng.uniform(-100, 100), rng.uniform(-5, 5)]),
        radius=rng.choice([None, _within(rng, "radius")]),
    )


def any_launch(rng, model):
    """(v0, angle), with more than their share of vertical, flat, slow and nearly escaping shots."""
    limit = model.speed_limit
    v0 = rng.choices([0, limit, log_uniform(rng, 1e-4, limit), rng.uniform(0, limit)], [1, 1, 6, 6])[0]
    slight = log_uniform(rng, 1e-5, 1)
    angles = [-90, 0, 90, slight, 90 - slight, rng.uniform(-90, 0), rng.uniform(0, 90)]
    angle = rng.choices(angles, [1, 1, 2, 1, 2, 2, 10])[0]
    if model.radius and angle > 1 and rng.random() < 0.25:
        escape = model.radius * math.sqrt(2 * model.g / (model.radius + model.height))
        v0 = min(limit, escape * (1 - log_uniform(rng, 1e-5, 0.1)) / math.sin(math.radians(angle)))
    return v0, angle


def any_setting(rng):
    """A model with some of spin, thin air, a slope and a wall."""
    air = rng.choice([1.225, 1.225, 65, log_uniform(rng, 0.01, 100)])
    spinning = ball(rng.choice(list(SPIN_LAWS)), rng.choice([12000, -12000, rng.uniform(-9000, 9000)]), air)
    plain = rng.choice(
        [ball(rng.choice(list(OBJECTS)), None, air), BALLOON, LinearDrag(log_uniform(rng, 0.01, 20)), None]
    )
    return Model(
        height=rng.choice([0, 0, log_uniform(rng, 0.01, 1000)]),
        g=rng.choice([9.81, _within(rng, "g")]),
        drag=rng.choice([spinning, plain]),
        wind=rng.choice([0, rng.uniform(-100, 100), rng.uniform(-10, 10)]),
        radius=rng.choice([None, None, _within(rng, "radius")]),
        slope=rng.choice([0, 60, -60, rng.uniform(-60, 60), rng.uniform(-10, 10)]),
        wall=rng.choice(
            [None, Wall(log_uniform(rng, 0.5, 200), log_uniform(rng, 0.5, 100), rng.choice([0, 30]))]
        ),
        thinning=rng.choice(
            [None, Atmosphere(rng.choice([0, 3000, 30000])), Atmosphere(0, log_uniform(rng, 300, 3e4))]
        ),
    )


def any_shot(rng, model):
    """(v0, angle), with more than their share of shots that graze the ground."""
    v0 = rng.choice([log_uniform(rng, 0.5, model.speed_limit), rng.uniform(0, 200)])
    return v0, rng.choice(
        [rng.uniform(model.slope, 90)] * 3 + [rng.uniform(-90, 90), model.slope + log_uniform(rng, 0.01, 3)]
    )
