"""One step of the equations of motion, for one projectile or an array of them.

z is the position, v the velocity and a the acceleration. The method is the Runge-Kutta pair of orders 5
and 4 by Dormand and Prince (1980).
"""

import math
from operator import mul
from typing import NamedTuple

from .. import forces
from ..drag import QuadraticDrag
from ..inverse_square import escape_share
from ..model import Model
from ..quantities import Values
from ..spin import SpinningBall

_STAGES = (
    (1 / 5,),
    (3 / 40, 9 / 40),
    (44 / 45, -56 / 15, 32 / 9),
    (19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729),
    (9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656),
    (35 / 384, 0.0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84),
)
_ERROR = (71 / 57600, 0.0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40)


def _for_position(weights: tuple[float, ...]) -> tuple[float, ...]:
    """Weights on the stages' velocities, rewritten as weights on their accelerations."""
    rows = list(zip(weights[1:], _STAGES, strict=False))
    return tuple(sum(weight * row[j] for weight, row in rows[j:]) for j in range(len(rows)))


_TABLE = tuple((row, round(sum(row), 15), _for_position(row)) for row in _STAGES)
_POSITION_ERROR = _for_position(_ERROR)


class State(NamedTuple):
    """u is the velocity through the air. It is kept beside v, since either may be tiny next to the wind."""

    t: Values
    z: Values
    v: Values
    u: Values
    spin: Values
    a: Values


class Step(NamedTuple):
    """The motion from time t to t + h. Its mean velocity gives the end position without rounding loss."""

    t: Values
    h: Values
    z: Values
    v_mean: Values
    v: Values
    v_end: Values
    a: Values
    a_end: Values
    spin: Values = 0.0  # at its start

    @property
    def z_end(self) -> Values:
        return self.z + self.h * self.v_mean

    def at(self, s: Values) -> tuple[Values, Values]:
        """Position and velocity after a fraction s of the step, by the quintic that fits both its ends."""
        _, h, z, v_mean, v, v_end, a, a_end, _ = self
        gain = h * a
        p, q, r = v_mean - v - 0.5 * gain, v_end - v - gain, 0.5 * h * (a_end - a)
        c3, c4, c5 = 10 * p - 4 * q + r, 7 * q - 15 * p - 2 * r, 6 * p - 3 * q + r
        return (
            z + h * s * (v + s * (0.5 * gain + s * (c3 + s * (c4 + s * c5)))),
            v + s * (gain + s * (3 * c3 + s * (4 * c4 + s * 5 * c5))),
        )

    def until(self, s: float) -> "Step":
        """The first part of the step. Its own quintic is the same curve."""
        z, v = self.at(s)
        a = (self.at(s + 1e-5)[1] - self.at(s - 1e-5)[1]) / (2e-5 * self.h)
        return self._replace(h=s * self.h, v_mean=(z - self.z) / (s * self.h) if s else v, v_end=v, a_end=a)


def rates(model: Model, t: Values, z: Values, v: Values, u: Values, spin: Values) -> tuple[Values, Values]:
    """The acceleration, and the rate at which the spin decays."""
    now = forces.Moment(t, z.real, z.imag, v.real, v.imag, u.real, abs(u), spin)
    ax, ay = forces.total(model, now)
    return ax + 1j * ay, forces.spin_decay(model.air, now) if isinstance(model.air, SpinningBall) else 0.0


def launch(model: Model, v: Values, wind: Values) -> State:
    zero = 0.0 * v.real
    moving = (zero, zero + 1j * model.height, v, v - wind, zero + model.spin)
    return State(*moving, rates(model, *moving)[0] + zero)


def attempt(model: Model, start: State, h: Values) -> tuple[Step, State, Values]:
    """Try a step of length h. Returns the step, the state at its end and the estimated relative error."""
    t, z, v, u, spin, a = start
    stages, turning = [a], spin
    slowings = [rates(model, *start[:5])[1]] if model.spin else None
    for weights, fraction, position_weights in _TABLE:
        gain = h * sum(map(mul, weights, stages))
        v_mean = fraction * v + h * sum(map(mul, position_weights, stages))
        if slowings:
            turning = spin * math.e ** -abs(h * sum(map(mul, weights, slowings)))
        moving = (t + fraction * h, z + h * v_mean, v + gain, u + gain, turning)
        acceleration, slowing = rates(model, *moving)
        stages.append(acceleration)
        if slowings:
            slowings.append(slowing)
    a_end = acceleration + 0 * gain  # as an array, if the launches are
    step = Step(t, h, z, v_mean, v, v + gain, a, a_end, spin)
    slip, drift = (h * sum(map(mul, weights, stages)) for weights in (_ERROR, _POSITION_ERROR))
    end = State(*moving, a_end)
    return step, end, relative_error(model, start, end, slip, drift)


def relative_error(model: Model, start: State, end: State, slip: Values, drift: Values) -> Values:
    """Of errors in the end's and the mean velocity.

    Each direction is judged on its own scale, so that steep and flat shots are as accurate as any.
    """
    g, y = model.gravity(end.z.imag), end.z.imag
    pace = 1 / end.t + (model.air.damping(abs(start.u)) * _thinning(model, y) if model.air else 0.0)
    if model.radius is not None:
        pace = pace + (g / (model.radius + abs(y))) ** 0.5
    across = abs(end.v.real) + abs(start.z.real) / end.t + 1e-200
    upward = abs(start.v.imag) + g / pace
    error = (abs(slip.real) + abs(drift.real)) / across + (abs(slip.imag) + abs(drift.imag)) / upward
    if model.radius is not None and (model.air is not None or model.slope):
        # Close to the escape speed, a small error in energy is a large error in height.
        closeness = abs(1 - escape_share(model, start.v.imag, abs(start.z.imag)))
        error = error * (1 + 1 / (closeness + 1e-7)) / 2
    return error


def growth(error: Values, tolerance: float) -> Values:
    """By how much to scale the step after this error: between about 0.1 and 5."""
    return 0.1 + 0.75 * (error / tolerance + 1e-4) ** -0.2


def _thinning(model: Model, y: Values) -> Values:
    return model.atmosphere.share(y) + 1e-100 if model.atmosphere else 1.0


def stable_step(model: Model, state: State) -> Values:
    """The longest step over which drag lets this method stay stable."""
    if model.air is None:
        return math.inf
    share = _thinning(model, state.z.imag)
    terminal = model.air.terminal_speed(model.gravity(state.z.imag) / share)
    longest = 0.8 if model.spin else 2  # spin can treble the air's force
    return longest / (share * model.air.damping(abs(state.u) + terminal))


def smooth_step(model: Model, state: State) -> Values:
    """The longest step over which gravity and the air cannot change beyond recognition."""
    y, pace = state.z.imag, 1e-300
    thickness = model.atmosphere and (model.atmosphere.scale_height or 7000.0)
    for length in filter(None, (model.radius, thickness)):
        distance = length + abs(y)
        falling = 0.0 if model.air else (model.gravity(y) * distance) ** 0.5  # drag would limit it
        pace = pace + 2 * (abs(state.v.imag) + falling) / distance
    return 1 / pace


def step_near_standstill(model: Model, state: State) -> float:
    """Quadratic drag has a corner at zero airspeed, which the error estimate misses in a longer step."""
    if not isinstance(model.air, QuadraticDrag):
        return math.inf
    g = model.gravity(state.z.imag)
    return (0.6 * abs(state.u) + 1e-3 * float(model.air.terminal_speed(g))) / g


def first_step(model: Model, state: State, tolerance: float) -> Values:
    natural = (abs(state.v) + (model.g * model.height) ** 0.5 + 1e-9) / model.g
    return (
        2 * tolerance**0.2 / (1 / stable_step(model, state) + 1 / smooth_step(model, state) + 0.1 / natural)
    )
