"""Follow one projectile from launch to landing, with its apexes and its contacts located as events."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from .. import inverse_square, vacuum
from ..model import Model
from ..quantities import Array
from . import events, stepper, stiff
from .path import Path
from .shortcuts import Shortcut, has_escaped, shortcut
from .stepper import State, Step
from .work import Work, finish, resumed

TOLERANCE = 3e-8
"""The relative error allowed in one step."""

Attempt = Callable[[Model, State, float], tuple[Step, State, float]]


def trace(model: Model, v0: float, angle: float, wind: float, at_least: float = 0.0) -> Path:
    """The path of any launch, unchecked. One that escapes is followed to a height of `at_least` or more."""
    path = _over_open_ground(model, complex(*vacuum.components(v0, angle)), wind, at_least)
    return path.stopped_by(model.wall.x, model.wall.width, model.roof) if model.wall else path


def _over_open_ground(model: Model, v: complex, wind: float, at_least: float) -> Path:
    way, start = shortcut(model), stepper.launch(model, v, wind)
    if way is Shortcut.PARABOLA or events.stays_down(model, start):
        return _parabola(model, v)
    # How much of a flight that never lands is worth drawing.
    ceiling = max(at_least, 4 * (model.radius + model.height)) if model.radius else math.inf
    rises = v.imag > 1e-3 * math.sqrt(model.g * model.height)  # a smaller rise is lost beside the height
    if way is Shortcut.KEPLER and model.radius and rises and not inverse_square.escapes(model, v.imag):
        climb, *vertical = inverse_square.rise_and_fall(model, model.radius, v.imag)
        return Path(tuple(_sideways(v.real, *vertical)), climb, "ground")
    integration = partial(_integrate, model, start, ceiling)
    return finish(integration()) if model.forces else resumed((model.unwalled, v, wind, ceiling), integration)


def _parabola(model: Model, v: complex) -> Path:
    a = -1j * model.g

    def piece(start: float, end: float) -> Step:
        z, now, h = 1j * model.height + start * (v + a * start / 2), v + a * start, end - start
        return Step(start, h, z, now + a * h / 2, now, now + a * h, a, a, model.spin)

    apex, time = (
        v.imag / model.g,
        float(vacuum.time_to_ground(events.leaving_speed(model, v), model.height, model.g)),
    )
    steps = (piece(0.0, apex), piece(apex, time)) if 0 < apex < time else (piece(0.0, time),)
    return Path(steps, int(apex > 0 and time > 0), "ground", model.gradient)


def _integrate(model: Model, state: State, ceiling: float) -> Work[Path]:
    height = partial(events.above_ground, model)
    proposal, calm, on_apex = stepper.first_step(model, state, TOLERANCE), 0, False
    steps: list[Step] = []
    for _ in range(events.MOST_STEPS):
        yield None
        stable = stepper.stable_step(model, state)
        calm = calm + 1 if proposal > stable else 0
        # After a step that ended on an apex, what is left of the upward speed is only rounding.
        ahead = state._replace(v=complex(state.v.real)) if on_apex else state
        attempt, longest, safe = _method(model, ahead, stable, settled=calm > stiff.CALM_STEPS)
        least = (1e-14 if model.forces else 1e-22) * state.t  # so that it gets past a force that jumps
        h = max(min(proposal, longest, safe), least)
        try:
            step, end, error = attempt(model, state, h)
        except OverflowError:  # a step that is far too long
            error = math.inf
        if not math.isfinite(error):
            proposal = h / 10
            continue
        if h < longest or error > TOLERANCE:
            proposal = h * stepper.growth(error, TOLERANCE)
        if error > TOLERANCE and h > least:
            continue

        over = events.projected(step, height)
        contact = min(events.crossings(over, 0.0), default=None)
        apex = events.turn(events.projected(step, _vertical)) if ahead.v.imag > 1e-100 else None
        if contact is None and over.z_end <= 0:
            if over.z < 0 and steps:  # the last step ended on the ground, to within rounding
                return Path.of(steps, "ground", model.gradient)
            proposal = h / 2  # a hop too small for this step to see
            continue
        peaks = bool(apex and (contact is None or apex < contact))
        if apex and peaks:
            (step, end, _), contact = attempt(model, state, apex * h), None
        if contact is not None:
            if 0 < contact < 0.2 and h > least:  # come closer, so that the contact is as exact as the step
                proposal = 1.3 * contact * h
                continue
            steps.append(attempt(model, state, contact * h)[0] if contact else step.until(0.0))
            return Path.of(steps, "ground", model.gradient)
        steps.append(step)
        state, on_apex = end, peaks
        if events.is_lost(model, state) or (state.z.imag >= ceiling and has_escaped(model, state)):
            break
    return _never_landing(model, steps, ceiling)


def _method(model: Model, state: State, stable: float, settled: bool) -> tuple[Attempt, float, float]:
    """How to take the next step, how long it is worth making it, and how long it may be."""
    to_event, smooth = events.step_past_event(model, state, settled, 1.0), stepper.smooth_step(model, state)
    # A steady fall ends with a few explicit steps, for an exact velocity, if the clock can count them.
    run_in = 8 * stable if stable > 1e-9 * state.t else -0.3 * to_event
    if settled and to_event > 1.5 * run_in:
        return stiff.attempt, min(to_event - run_in, smooth), math.inf
    return (
        stepper.attempt,
        min(1.3 * to_event, smooth),
        min(stable, stepper.step_near_standstill(model, state)),
    )


def _vertical(vector: complex) -> float:
    return vector.imag


def _never_landing(model: Model, steps: list[Step], ceiling: float) -> Path:
    """The start of the path, far enough to see where it goes."""
    if not steps:
        raise ValueError("forces must be finite at the launch")
    far = (
        5 * (abs(steps[0].v) ** 2 / model.g + model.height + 1)
        if steps[-1].z_end.imag < ceiling
        else math.inf
    )
    count = next(
        (n for n, step in enumerate(steps, 1) if step.z_end.imag >= ceiling or abs(step.z_end) > far),
        len(steps),
    )
    return Path(tuple(steps[:count]), count, "never", model.gradient)


def _sideways(vx: float, y: Array, vy: Array, ay: Array, durations: Array) -> list[Step]:
    """The steps between known points of a vertical motion, carried along at a constant vx."""
    since = np.concatenate(([0.0], np.cumsum(durations[:-1])))
    starts, v, a = vx * since + 1j * y[:-1], vx + 1j * vy, 1j * ay
    v_mean = vx + 1j * np.diff(y) / durations
    columns = (since, durations, starts, v_mean, v[:-1], v[1:], a[:-1], a[1:])
    return [Step(*row) for row in zip(*(column.tolist() for column in columns), strict=True)]
