"""Range, height and time of many launches at once, as arrays, in slices of work that can be dropped."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from .. import inverse_square, linear, vacuum
from ..drag import LinearDrag
from ..model import Model
from ..quantities import Array, Values
from . import events, stepper, stiff
from .shortcuts import Shortcut, has_escaped, shortcut
from .stepper import State, Step
from .trace import trace
from .work import STEPS_IN_A_SLICE, Work, is_replayed, resumed

TOLERANCE = 2e-6
"""The relative error allowed in one step."""

_SLICE = 30_000  # steps of single launches in one slice of work
_OVERHEAD = 800  # numpy's fixed cost for one step of an array, in the same unit

Watch = Callable[[Array, Array], Array]
"""A function of position and velocity, whose changes of sign are events."""


class Outcomes(NamedTuple):
    range: Array
    max_height: Array
    flight_time: Array


class Sightings(NamedTuple):
    """The events of one kind: which launch, when, where and how fast."""

    launch: Array
    t: Array
    z: Array
    v: Array


def has_closed_form(model: Model) -> bool:
    return shortcut(model) in (Shortcut.PARABOLA, Shortcut.KEPLER, Shortcut.LINEAR)


def fly_many(
    model: Model, v0: Values, angle: Values, wind: Values = None, tolerance: float = TOLERANCE
) -> Work[Outcomes]:
    """The outcomes over open ground, for arrays that broadcast together, unchecked.

    `wind` replaces the model's.
    """
    return (yield from watch_many(model, v0, angle, wind, {}, tolerance))[0]


def watch_many(
    model: Model,
    v0: Values,
    angle: Values,
    wind: Values,
    watched: Mapping[str, Watch],
    tolerance: float = TOLERANCE,
) -> Work[tuple[Outcomes, dict[str, Sightings]]]:
    """`fly_many`, with the events before each landing. They count the launches as `ravel` does."""
    work = partial(_watch_many, model, v0, angle, wind, watched, tolerance)
    if not is_replayed() or model.forces or (has_closed_form(model) and not watched):
        return (yield from work())
    launches = (
        np.asarray(part, dtype=float).tobytes() for part in (v0, angle, model.wind if wind is None else wind)
    )
    return resumed((model, tolerance, *launches, *watched), work, STEPS_IN_A_SLICE)


def _watch_many(
    model: Model, v0: Values, angle: Values, wind: Values, watched: Mapping[str, Watch], tolerance: float
) -> Work[tuple[Outcomes, dict[str, Sightings]]]:
    arrays = np.broadcast_arrays(*vacuum.components(v0, angle), model.wind if wind is None else wind)
    vx, vy, winds = (array.ravel() for array in arrays)
    way, v = Shortcut.NONE if watched else shortcut(model), vx + 1j * vy

    time = vacuum.time_to_ground(events.leaving_speed(model, v), model.height, model.g)
    rise = np.clip(vy / model.g, 0.0, time)
    results = np.array([vx * time, model.height + rise * (vy - model.g * rise / 2), time])
    log = _Log(watched)
    if model.forces:
        yield from _one_by_one(model, np.broadcast_arrays(v0, angle, arrays[2]), results, log)
    elif way is not Shortcut.PARABOLA:
        todo = ~events.stays_down(model, stepper.launch(model, v, winds))
        if way is Shortcut.KEPLER and model.radius:
            gone = inverse_square.escapes(model, vy)
            _mark_lost(results, gone, vx[gone])
            up = todo & ~gone & (vy >= 0)
            top, time = inverse_square.height_and_time(model, model.radius, vy[up])
            results[:, up] = vx[up] * time, top, time
            todo &= vy < 0
        if way is Shortcut.LINEAR and isinstance(model.air, LinearDrag):
            results[:, todo] = linear.outcomes(
                model.air.rate, model.height, model.g, vx[todo], vy[todo], winds[todo]
            )
        else:
            yield from _integrate(
                model,
                np.flatnonzero(todo),
                stepper.launch(model, v[todo], winds[todo]),
                results,
                log,
                tolerance,
            )
    return Outcomes(*results.reshape(3, *arrays[0].shape)), {
        name: log.seen(name, results[2]) for name in watched
    }


def _mark_lost(results: Array, which: Values, heading: Values) -> None:
    results[:, which] = np.inf
    results[0, which] = np.where(heading == 0, 0.0, np.copysign(np.inf, heading))


class _Log:
    """The steps in which something happened, kept so that all events of a kind can be located together."""

    def __init__(self, watched: Mapping[str, Watch]) -> None:
        self.watched = watched
        self._steps: dict[str, list[tuple[Array, ...]]] = {}

    def note(self, name: str, happened: Array, index: Array, step: Step) -> None:
        if happened.any():
            self._steps.setdefault(name, []).append(tuple(column[happened] for column in (index, *step)))

    def watch(self, taken: Array, index: Array, step: Step) -> None:
        for name, f in self.watched.items():
            self.note(name, taken & ((f(step.z, step.v) > 0) != (f(step.z_end, step.v_end) > 0)), index, step)

    def steps(self, name: str) -> tuple[Array, Step]:
        nothing = [(np.empty(0, int), *np.empty((len(Step._fields), 0)))]
        index, *columns = map(np.concatenate, zip(*self._steps.get(name, nothing), strict=True))
        return index, Step(*columns)

    def seen(self, name: str, landings: Array) -> Sightings:
        index, step = self.steps(name)
        s = events.zeros(step, self.watched[name])
        t = step.t + s * step.h
        return Sightings(*(column[t <= landings[index]] for column in (index, t, *step.at(s))))


def _one_by_one(model: Model, launches: Values, results: Array, log: _Log) -> Work[None]:
    """A user's own forces are written for single numbers."""
    for n, launch in enumerate(zip(*(array.ravel().tolist() for array in launches), strict=True)):
        path = trace(model.unwalled, *launch)
        if path.escapes:
            _mark_lost(results, n, path.steps[-1].z_end.real)
        else:
            results[:, n] = path.steps[-1].z_end.real, path.highest.imag, path.duration
        count = len(path.steps)
        log.watch(
            np.ones(count, bool), np.full(count, n), Step(*map(np.array, zip(*path.steps, strict=True)))
        )
        yield None


def _attempt(model: Model, state: State, h: Array, implicit: Array) -> tuple[Step, State, Array]:
    """A step for each launch, by the method that suits it."""
    with np.errstate(all="ignore"):  # a step that is far too long may overflow, and is then rejected
        if not implicit.any():
            return stepper.attempt(model, state, h)
        parts = []
        for method, which in ((stepper, ~implicit), (stiff, implicit)):
            step, end, error = method.attempt(model, State(*(column[which] for column in state)), h[which])
            parts.append((np.flatnonzero(which), *step, *end, error))
    places, *columns = map(np.concatenate, zip(*parts, strict=True))
    order, size = np.argsort(places), len(Step._fields)
    columns = [column[order] for column in columns]
    return Step(*columns[:size]), State(*columns[size:-1]), columns[-1]


def _integrate(
    model: Model, index: Array, state: State, results: Array, log: _Log, tolerance: float
) -> Work[None]:
    """Each launch takes steps of its own length, and leaves the arrays when it lands."""
    height = partial(events.above_ground, model)
    results[1, index] = model.height
    proposal, calm = stepper.first_step(model, state, tolerance), 0 * index
    spent = 0
    for _ in range(events.MOST_STEPS):
        if not len(index):
            break
        stable = stepper.stable_step(model, state)
        calm = (calm + 1) * (proposal > stable)
        implicit = calm > stiff.CALM_STEPS
        # A step that runs far past the apex could pass a watched line twice.
        longest = events.step_past_event(model, state, implicit, 1.02 if log.watched else 1.3)
        longest = np.minimum(longest, stepper.smooth_step(model, state))
        h = np.maximum(
            np.minimum(np.minimum(proposal, longest), np.where(implicit, np.inf, stable)), 1e-14 * state.t
        )
        step, end, error = _attempt(model, state, h, implicit)
        error = np.nan_to_num(error, nan=1e300)
        good = (error <= tolerance) | (h <= 1e-14 * state.t)
        proposal = np.where(
            good & (h == longest), proposal, h * stepper.growth(np.minimum(error, 1e100), tolerance)
        )

        # A hop that one step would hide, and a dip into the ground within a step, get a shorter one.
        down = good & (height(end.z) <= 0)
        shorter = np.where(down & (height(state.z) <= 0), 0.5, 1.0)
        if len(dips := np.flatnonzero(good & ~down & (height(state.v) < 0) & (height(end.v) > 0))):
            over = events.projected(Step(*(column[dips] for column in step)), height)
            bottom = events.zeros(over, lambda _, rate: rate)
            shorter[dips] = np.where((over.at(bottom)[0] <= 0) & (bottom < 0.99), bottom, 1.0)
        proposal, good = np.where(shorter < 1, shorter * h, proposal), good & (shorter == 1)

        log.note("peak", good & (state.v.imag > 0) & (end.v.imag <= 0), index, step)
        log.note("landing", landed := good & down, index, step)
        log.watch(good, index, step)
        state = (
            end
            if good.all()
            else State(*(np.where(good, new, old) for new, old in zip(end, state, strict=True)))
        )
        lost = (events.is_lost(model, state) | has_escaped(model, state)) & ~landed
        _mark_lost(results, index[lost], state.z.real[lost])

        spent += len(index) + _OVERHEAD + 3 * (np.count_nonzero(implicit) + _OVERHEAD * implicit.any())
        if not (flying := ~(landed | lost)).all():
            index, proposal, calm = index[flying], proposal[flying], calm[flying]
            state = State(*(column[flying] for column in state))
        if spent >= (_SLICE / 2 if model.spin else _SLICE):  # lift doubles the work of a step
            spent = 0
            yield None
    _mark_lost(results, index, state.z.real)

    index, step = log.steps("landing")
    s = events.zeros(events.projected(step, height), lambda gap, _: gap)
    x = step.at(s)[0].real
    results[:, index] = x, np.maximum(model.height, model.gradient * x), step.t + s * step.h
    index, step = log.steps("peak")
    upward = events.projected(step, np.imag)
    s = events.zeros(upward, lambda _, vy: vy, rounds=3)  # the height is flat there
    in_time = step.t + s * step.h <= results[2, index]
    np.maximum.at(results[1], index[in_time], upward.at(s)[0][in_time])
