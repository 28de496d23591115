"""Hitting a point (x, y): the low and the high shot, the least speed, and all points within reach.

All answer for open ground. y is measured from the ground at x.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise

import numpy as np

from . import vacuum
from .encounters import encounters
from .flight import Flight, fly_in
from .limits import number
from .model import Model
from .numerics.roots import all_zeros, highest, zero_between, zero_uphill
from .numerics.trace import trace
from .numerics.work import Previewed, Work, finish, in_slices, noted, sliced
from .quantities import Array
from .solve import (
    NoSolution,
    angle_grid,
    angles_to_try,
    best_angle,
    height_miss,
    is_one_level_arc,
    miss,
    only_goes_forward,
    slowest_to_height,
    tallest_angle,
)


@dataclass(frozen=True)
class Aim:
    """The angles that hit the target. Each is None if there is none: a wind can leave only one of the two.

    Lift can add further angles `between` them.
    """

    low: float | None
    high: float | None
    between: tuple[float, ...] = ()


@dataclass(frozen=True)
class Slowest:
    """The (v0, angle) of the slowest shot that hits the target, or None if no allowed speed does."""

    launch: tuple[float, float] | None
    final = True


class _Passes:
    """Where the shots of one speed pass the height y, as one continuous curve with a parameter p.

    Up to the launch height, shots pass on the way down, and p is the angle. Above it, p runs from -1 to 1:
    from the steepest shot going up, through the flattest, which just touches y, to the steepest coming down.
    """

    def __init__(self, model: Model, v0: float, y: float) -> None:
        self.model, self.v0, self.y = model, v0, y
        self.x = cache(self._x)
        self.touching: float | None = None
        self.steepest = 90.0
        self.grid = angle_grid(downward=y < model.height)
        if y > model.height:
            self.grid = (-1.0, -0.99, -0.6, -0.3, 0.0, 0.2, 0.4, 0.6, 0.8, 0.99, 1.0)
            clearance = partial(height_miss, model, v0, top=y)
            tallest = 90.0 if clearance(90.0) > 0 else tallest_angle(model, v0)
            if tallest < 90:
                self.steepest = zero_between(clearance, tallest, 90.0)
            guess = math.degrees(math.atan2(math.sqrt(2 * model.g * (y - model.height)), v0))
            found = zero_uphill(clearance, 0.0, tallest, guess)
            self.touching = tallest if found is None else found

    def angle(self, p: float) -> float:
        return p if self.touching is None else self.steepest - (self.steepest - self.touching) * (1 - p * p)

    def _x(self, p: float) -> float:
        path = trace(self.model, self.v0, self.angle(p), self.model.wind, at_least=self.y)
        rising = self.touching is not None and p < 0
        return math.inf if path.escapes and not rising else path.crossing(self.y, rising)[1]

    def furthest(self, side: float, start: float | None) -> float:
        """The p that passes furthest toward +x (side 1) or -x (side -1)."""
        return highest(lambda p: side * min(self.x(p), 1e300), self.grid, start)


def _ruled_out(model: Model, x: float, y: float) -> bool:
    return y < 0 or max(abs(x), y) > 1e100 or (x < 0 and only_goes_forward(model))


def aim(model: Model, v0: float, x: float, y: float) -> Aim:
    """How to hit the point x metres downrange and y metres above the ground, at this speed."""
    v0, x, y = model.checked_speed(v0), number("x", x), number("y", y)
    if _ruled_out(model, x, y):
        return Aim(None, None)
    model = model.unwalled
    if not is_one_level_arc(model) and not (model.is_parabolic and x > 0):
        return _any_angles(model, v0, x, y)
    if not model.is_parabolic or x == 0:
        return Aim(*_angles(model, v0, x, y))
    y += model.gradient * x
    least, middle = _slowest_parabola(model, x, y)
    if v0 == 0 or v0 < least * (1 - 1e-12):
        return Aim(None, None)
    root = math.sqrt(max(0.0, v0**4 - model.g * (model.g * x * x + 2 * (y - model.height) * v0 * v0)))
    high = math.degrees(math.atan2(v0 * v0 + root, model.g * x))
    return Aim(2 * middle - high, high)


def slowest_shot(model: Model, x: float, y: float) -> Previewed[Slowest]:
    """Yields None after each slice of the search, which can take hundreds of flights, and then its result."""
    model, x, y = model.unwalled, number("x", x), number("y", y)
    launch: tuple[float, float] | None
    if _ruled_out(model, x, y):
        launch = None
    elif model.is_parabolic and x > 0:
        launch = _slowest_parabola(model, x, y + model.gradient * x)
    else:
        launch = yield from (_least if is_one_level_arc(model) else _any_least)(model, x, y)
    found = Slowest(launch if launch and launch[0] <= model.speed_limit else None)
    yield found
    return found


def _signed_miss(model: Model, v0: float, angle: float, x: float, y: float) -> float:
    """As `Encounters.miss`, in units of the target's distance, and kept within ±1."""
    centre, path = complex(x, model.gradient * x + y), trace(model, v0, angle, model.wind)
    scale = abs(centre - 1j * model.height) or 1.0
    if not y:
        return 1.0 if path.escapes else miss(path.steps[-1].z_end.real - x + scale, scale)
    distance = path.nearest_approach(centre)
    over = sum(height > centre.imag for height in path.heights_at(x)) % 2
    return (1 if over else -1) * distance / (distance + scale)


def _any_angles(model: Model, v0: float, x: float, y: float) -> Aim:
    """With no promise about the shape of a flight: every change of sign of the miss, or dip toward one."""
    grid = np.union1d(np.arange(-90.0, 90.1, 1.0), [model.slope])
    misses = np.clip(finish(encounters(model, v0, grid, target=(x, y, 0.0))).miss, -1e30, 1e30)
    sizes = np.pad(abs(misses), 1, constant_values=np.inf)
    dips = np.flatnonzero((sizes[1:-1] < sizes[:-2]) & (sizes[1:-1] <= sizes[2:]))
    changes = np.flatnonzero(np.diff(misses > 0))
    signed = cache(lambda angle: noted(("miss", angle), partial(_signed_miss, model, v0, angle, x, y), 3))
    near = {*changes, *sorted(dips, key=lambda i: abs(misses[i]))[:3]}
    hits = sorted(z for i in near for z in all_zeros(signed, grid[max(i - 1, 0) : i + 2].tolist()))
    hits = [hit for hit, before in zip(hits, [-999.0, *hits], strict=False) if hit - before > 1e-3]
    if len(hits) == 1:
        rising = signed(min(hits[0] + 0.01, 90.0)) > signed(max(hits[0] - 0.01, -90.0))
        return Aim(hits[0], None) if rising else Aim(None, hits[0])
    return Aim(hits[0], hits[-1], tuple(hits[1:-1])) if hits else Aim(None, None)


def _any_least(model: Model, x: float, y: float) -> Work[tuple[float, float] | None]:
    """Find where a coarse map first changes sign as the speed grows, and then the least speed near there."""
    speeds, angles = np.geomspace(1e-3, 1, 60) * model.speed_limit, np.linspace(-90, 90, 61)
    misses = (yield from encounters(model, speeds[:, None], angles, target=(x, y, 0.0))).miss
    changes = np.diff(misses > 0, axis=0)
    for row in np.flatnonzero(changes.any(axis=1))[:3]:
        low, high = speeds[max(row - 1, 0)], speeds[min(row + 3, len(speeds) - 1)]

        def needed(angle: float, low: float = low, high: float = high) -> float:
            zeros = all_zeros(partial(_signed_miss, model, angle=angle, x=x, y=y), (low, high))
            return min(zeros, default=2 * high)

        columns = np.flatnonzero(changes[row])
        grid = angles[max(columns[0] - 1, 0) : columns[-1] + 2].tolist()
        start = float(angles[columns[np.argmin(abs(misses[row, columns]))]])

        def search(
            speed_at: Callable[[float], float], grid: list[float] = grid, start: float = start
        ) -> tuple[float, float]:
            angle = highest(lambda angle: -speed_at(angle), grid, start)
            return speed_at(angle), angle

        v0, angle = yield from in_slices(search, needed)
        if v0 <= high:
            return float(v0), angle
    return None


def _slowest_parabola(model: Model, x: float, y: float) -> tuple[float, float]:
    """It is aimed halfway between the target and the vertical."""
    rise = y - model.height
    distance = math.hypot(x, rise)
    speed = math.sqrt(model.g * (distance + rise if rise > 0 else x * x / (distance - rise)))
    return speed, (90 + math.degrees(math.atan2(rise, x))) / 2


def _angles(model: Model, v0: float, x: float, y: float) -> tuple[float | None, float | None]:
    if fly_in(model, v0, tallest_angle(model, v0)).max_height < y:
        return None, None
    passes = _Passes(model, v0, y)
    hits = all_zeros(lambda p: miss(passes.x(p), x), passes.grid)
    if not hits:
        return None, None
    if len(hits) > 1:
        angles = [passes.angle(p) for p in hits]
        return min(angles), max(angles)
    angle = passes.angle(hits[0])
    before, after = passes.x(passes.grid[0]), passes.x(passes.grid[-1])
    return (angle, None) if before <= x <= after else (None, angle)


def _least(model: Model, x: float, y: float) -> Work[tuple[float, float] | None]:
    """From the slowest shot that gets as high as the target, speed up until one passes through it."""
    try:
        slowest, upward = yield from sliced(
            lambda: slowest_to_height(model, y) if y > model.height else (0.0, 90.0)
        )
    except NoSolution:
        return None
    time, start = fly_in(model, slowest, upward).path.crossing(y, rising=False)
    if abs(miss(start, x)) < 1e-9:
        return slowest, upward
    side = math.copysign(1.0, x - start)

    p: float | None = None

    def furthest(v0: float) -> tuple[float, float]:
        """The furthest pass at this speed, and the angle for it."""
        nonlocal p
        if v0 == slowest:
            return start, upward
        passes = _Passes(model, v0, y)
        p = passes.furthest(side, p)
        return passes.x(p), passes.angle(p)

    # The reach grows as the root of the speed past the slowest, but evenly with speed added at right angles.
    def speed(added: float) -> float:
        return min(math.hypot(slowest, added), model.speed_limit)

    rise, most = y - model.height, math.sqrt(model.speed_limit**2 - slowest**2)
    guess = math.sqrt(model.g * (math.hypot(x - start, rise) - abs(rise)))
    if time:
        guess = min(guess, abs(x - start) / time)
    if model.radius is not None:
        guess = min(guess, math.sqrt(model.gravity(model.height) * (model.radius + model.height)))
    if not most:
        return None

    def search(best: Callable[[float], tuple[float, float]]) -> tuple[float, float] | None:
        added = zero_uphill(lambda added: side * miss(best(speed(added))[0], x), 0.0, most, guess)
        return None if added is None else (speed(added), best(speed(added))[1])

    return (yield from in_slices(search, furthest))


def envelope(model: Model, v0: float) -> tuple[Array, Array]:
    """(xs, ys) of the outline of all points that this speed can hit, from the top down to the ground.

    In a wind it first climbs from the ground on the left. It is empty if the speed can escape, since
    every point ahead is then within reach.
    """
    model, v0 = model.unwalled, model.checked_speed(v0)
    if fly_in(model, v0, 90.0).escapes:
        return np.empty(0), np.empty(0)
    if model.is_parabolic:
        share, furthest = np.linspace(0.0, 1.0, 81), fly_in(model, v0, best_angle(model, v0))
        top = fly_in(model, v0, 90.0).max_height
        return share * furthest.range, top - (top - furthest.landing_y) * share * share
    if not is_one_level_arc(model):
        return _any_envelope(model, v0)

    angles = [*range(-90 if model.height else 0, 0, 6), *range(0, 91, 3)]
    flights = [fly_in(model, v0, angle) for angle in angles]
    samples = [noted(("times", flight.angle), flight.times, 3) for flight in flights]
    touches = [
        y
        for i in range(1, len(flights) - 1)
        for y in noted(("touches", i), partial(_touching_heights, samples[i], *flights[i - 1 : i + 2]), 5)
    ]
    top = max(flight.max_height for flight in flights)
    ys = top * (1 - _filled([math.sqrt(1 - y / top) for y in touches if y < top]) ** 2)
    left, right = np.full(len(ys), np.inf), np.full(len(ys), -np.inf)
    for flight, times in zip(flights, samples, strict=True):
        x, y, _, _ = noted(("path", flight.angle), partial(flight.at, times), 2)
        apex = int(np.searchsorted(times, flight.apex_time))
        for part in (slice(apex + 1), slice(None, apex - 1 if apex else None, -1)):
            passed = (ys >= y[part][0]) & (ys <= flight.max_height)
            # Against the root of the depth below the apex, x is nearly straight even at the top.
            depth = np.sqrt(np.maximum(flight.max_height - y[part], 0.0))
            xs = np.interp(-np.sqrt(flight.max_height - ys[passed]), -depth, x[part])
            left[passed], right[passed] = np.minimum(left[passed], xs), np.maximum(right[passed], xs)
    if model.is_vacuum or model.wind == 0:
        return right, ys
    return np.concatenate((left[:0:-1], right)), np.concatenate((ys[:0:-1], ys))


def _any_envelope(model: Model, v0: float) -> tuple[Array, Array]:
    """The furthest that any of a fan of shots gets in each direction from the launch point."""
    flights = [fly_in(model, v0, angle) for angle in angles_to_try(model, True)]
    if any(flight.escapes for flight in flights):
        return np.empty(0), np.empty(0)
    directions = np.radians(np.arange(270.0, -91.0, -2.0))
    fan = np.array([noted(("points", each.angle), partial(_points, each), 5) for each in flights])
    # The lines across the fan close the gaps between shots that run along a direction.
    lines = enumerate([*fan, *fan.T[::2]])
    furthest = np.max([noted(("reach", n), partial(_reach, z, directions), 3) for n, z in lines], axis=0)
    outline = (1j * model.height + furthest * np.exp(1j * directions))[furthest > 0]
    aloft = outline.imag - model.gradient * outline.real > 1e-3 * furthest.max()
    return outline.real[aloft], outline.imag[aloft]


def _points(flight: Flight) -> Array:
    """Along the flight, from the launch point."""
    x, y, _, _ = flight.at(flight.times(80)[1:])
    return x + 1j * (y - flight.model.height)


def _reach(z: Array, directions: Array) -> Array:
    """How far out a line through these points crosses each direction, or else 0."""
    turned, far = np.angle(z / 1j) + np.pi / 2, abs(z)
    before, after = turned[:-1, None] - directions, turned[1:, None] - directions
    crosses = (before * after <= 0) & (before != after) & (abs(before - after) < np.pi)
    share = vacuum.ratio(abs(before), abs(before - after), 0.0)
    return (crosses * (far[:-1, None] + share * np.diff(far)[:, None])).max(axis=0)


def _touching_heights(times: Array, before: Flight, flight: Flight, after: Flight) -> list[float]:
    """Where a shot touches the outline: there a change of angle only moves it along its own path."""
    t = np.minimum(times[1:], min(before.duration, after.duration))
    one, own, other = before.at(t), flight.at(t), after.at(t)
    across = (other.y - one.y) * own.vx - (other.x - one.x) * own.vy
    i = np.flatnonzero(np.sign(across[:-1]) * np.sign(across[1:]) < 0)
    return flight.at(t[i] + (t[i + 1] - t[i]) * across[i] / (across[i] - across[i + 1])).y.tolist()


def _filled(shares: list[float]) -> Array:
    """The shares in order from 0 to 1, with even steps across the wide gaps."""
    parts = [
        np.linspace(a, b, 1 if b - a < 0.11 else round(40 * (b - a)), endpoint=False)
        for a, b in pairwise(sorted({0.0, *shares, 1.0}))
    ]
    return np.concatenate([*parts, [1.0]])
