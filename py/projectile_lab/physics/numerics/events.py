"""Apexes and contacts: what both integrators ask of a state or a step, whatever the forces."""

from collections.abc import Callable

import numpy as np

from ..model import Model
from ..quantities import Array, Values
from .roots import zero_between
from .stepper import State, Step

SMALLEST_FLIGHT = 1e-60
"""A flight lower than this, in m, is taken as a parabola, because its steps would underflow."""

MOST_STEPS = 20_000
_FAR = 1e30  # m, or s
_RADII = 1e9  # a shot that rises or sinks by this many is gone
_USUAL_RADIUS = 1e7  # m, for a world that has none


def above_ground(model: Model, vector: Values) -> Values:
    """Of a position, its height over the ground. Of a velocity or an acceleration, that height's rate."""
    return vector.imag - model.gradient * vector.real if model.slope else vector.imag


def leaving_speed(model: Model, v: Values) -> Values:
    """`above_ground` of a launch velocity. A shot along a slope has none, whatever the rounding."""
    speed = above_ground(model, v)
    return speed * (abs(speed) > 1e-14 * abs(v.imag))


def stays_down(model: Model, start: State) -> Values:
    """Whether a launch never gets off the ground."""
    speed, pull = leaving_speed(model, start.v), above_ground(model, start.a)
    low = model.height + (speed > 0) * speed * speed / (2 * model.g) < SMALLEST_FLIGHT
    return low & ((speed < 0) | (pull <= 0))


def is_lost(model: Model, state: State) -> Values:
    """Whether the ball has gone so far, or for so long, that it counts as never landing."""
    reach = _RADII * ((model.radius or _USUAL_RADIUS) + model.height)
    return (abs(state.z.imag) > reach) | (abs(state.z) > _FAR) | (state.t > _FAR)


def _until_turn(rate: Values, change: Values) -> Values:
    turns = (rate > 1e-100) & (change < 0)
    return turns * (rate / (abs(change) + 1e-200)) + (1 - turns) * 1e300


def step_past_event(model: Model, state: State, settled: Values, beyond: float) -> Values:
    """A step that would go `beyond` times as far as the next apex or landing, at the present acceleration.

    That of a ball that has `settled` into a steady fall is only rounding.
    """
    state = state._replace(a=state.a * (1 - settled))
    gap, rate, change = (above_ground(model, vector) for vector in (state.z, state.v, state.a))
    square = rate * rate - 2 * change * gap
    nears = (rate <= 1e-100) & (square > 0) & (gap > 0)
    to_ground = nears * (2 * gap / (abs(rate) + abs(square) ** 0.5 + 1e-200)) + (1 - nears) * 1e300
    pace = 1 / to_ground + 1 / _until_turn(rate, change)
    if model.slope:
        pace = pace + 1 / _until_turn(state.v.imag, state.a.imag)
    return beyond / pace


def projected(step: Step, part: Callable[[Values], Values]) -> Step:
    """One linear part of the motion, such as its height."""
    return Step(step.t, step.h, *map(part, step[2:8]))


def turn(step: Step) -> float | None:
    """The share of a projected step at which it turns round, if it does."""
    if step.v * step.v_end >= 0:
        return None
    return zero_between(lambda s: step.at(s)[1], 0.0, 1.0, 1e-11 * min(abs(step.v), abs(step.v_end)))


def crossings(step: Step, level: float) -> list[float]:
    """The shares of a projected step at which it reaches a level: two, if it only grazes it."""
    ends = [0.0, 1.0] if (middle := turn(step)) is None else [0.0, middle, 1.0]
    gaps = [step.z - level, *(step.at(s)[0] - level for s in ends[1:])]
    return [
        zero_between(lambda s: step.at(s)[0] - level, a, b, 1e-13 * abs(after - before))
        for a, b, before, after in zip(ends, ends[1:], gaps, gaps[1:], strict=False)
        if before and (not after or (before > 0) != (after > 0))
    ]


def zeros(steps: Step, f: Callable[[Values, Values], Array], rounds: int = 7) -> Array:
    """The share of each step at which f(position, velocity) changes sign, by Anderson and Björck."""
    fa, fb = f(steps.z, steps.v), f(steps.z_end, steps.v_end)
    a, b = np.zeros(len(fa)), np.ones(len(fa))
    with np.errstate(all="ignore"):
        for _ in range(rounds):
            s = np.clip(np.where(fa == fb, b, b - fb * (b - a) / (fb - fa)), 0.0, 1.0)
            value = f(*steps.at(s))
            crossed, damping = (value > 0) != (fb > 0), 1 - value / fb
            a, fa = np.where(crossed, b, a), np.where(crossed, fb, fa * np.where(damping > 0, damping, 0.5))
            b, fb = s, value
    return b
