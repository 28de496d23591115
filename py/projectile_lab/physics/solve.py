"""The inverse questions: which speed, which angle or which launch gives a wanted result.

All answer for open ground, whatever wall the model has.
"""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial

import numpy as np

from . import inverse_square, vacuum
from .drag import QuadraticDrag
from .flight import Flight, fly_in
from .limits import checked, number
from .model import Model, remembered
from .numerics.batch import fly_many
from .numerics.roots import Function, all_zeros, highest, nearest_zero, zero_uphill
from .numerics.shortcuts import Shortcut, shortcut
from .numerics.work import Work, finish, in_slices, sliced
from .quantities import Array, checked_quantity

_UPWARD = (0.0, 0.01, 1.0, 5.0, 15.0, 30.0, 45.0, 60.0, 75.0, 85.0, 89.0, 89.99, 90.0)
_DOWNWARD = (-90.0, -89.99, -85.0, -70.0, -50.0, -30.0, -15.0, -5.0)
_SPEED_SHARES = (0.0, 1e-4, 1e-3, 0.004, 0.015, 0.04, 0.08, 0.15, 0.25, 0.4, 0.6, 0.8, 0.999, 1.0)

_REASONS = {
    "not_found": "no launch was found with both, though with spin, a slope or your forces one can be missed",
    "below_launch": "the highest point cannot be below the launch point, at {height:.6g} m",
    "behind": "only a headwind can land the projectile behind the launcher, at {range:.6g} m",
    "no_rise": "a shot from the ground must rise in order to travel {range:.6g} m",
    "wrong_angle": "at {angle:.6g}° the speed makes no difference: the result is always {nearest:.6g}",
    "too_fast": "it takes {needed:.6g} m/s, more than the limit of {limit:.6g} m/s",
    "out_of_reach": "{value:.6g} is out of reach: up to {limit:.6g} m/s, the nearest is {nearest:.6g}",
    "too_slow": "{value:.6g} is out of reach at {speed:.6g} m/s: the nearest at any angle is {nearest:.6g}",
    "too_small": "{value:.6g} is too small: the least possible here is {nearest:.6g}",
}


class NoSolution(ValueError):
    """No launch does what was asked. `value` and `nearest` are in the unit of the quantity asked for.

    code            values                  meaning
    below_launch    height                  the greatest height asked for is below the launch point
    behind          range                   a negative range, with no headwind to carry the ball there
    no_rise         range                   a range from the ground with a greatest height of 0
    wrong_angle     angle, nearest          at this angle every speed gives `nearest`
    too_fast        needed, limit           it takes the speed `needed`, above the limit (parabolas only)
    out_of_reach    value, nearest, limit   no speed up to the limit gets further than `nearest`
    too_slow        value, nearest, speed   at this speed no angle gets further than `nearest`
    too_small       value, nearest          every launch gives at least `nearest` (a drop, a tailwind)
    not_found       range                   a search that cannot rule one out found no launch
    """

    def __init__(self, code: str, **values: float) -> None:
        super().__init__(_REASONS[code].format(**values))
        self.code = code
        self.values = values

    def __reduce__(self) -> tuple[object, ...]:
        return partial(type(self), self.code, **self.values), ()


def miss(result: float, wanted: float) -> float:
    """How far a result is above the wanted one: the relative error when close, and never beyond ±1."""
    if math.isinf(result):
        return 1.0
    return (result - wanted) / (abs(result - wanted) + (abs(wanted) or 1.0))


def height_miss(model: Model, v0: float, angle: float, top: float) -> float:
    """The miss in the rise above the launch point, which may be tiny beside the height."""
    return miss(fly_in(model.unwalled, v0, angle).max_height - model.height, top - model.height)


def angle_grid(downward: bool) -> tuple[float, ...]:
    """Angles close enough together that a result turns at most once between neighbours."""
    return _DOWNWARD + _UPWARD if downward else _UPWARD


def is_one_level_arc(model: Model) -> bool:
    """Whether every flight rises once, and falls to level ground. The quick searches rely on it."""
    return shortcut(model) is not Shortcut.NONE and not model.slope


def angles_to_try(model: Model, downward: bool) -> tuple[float, ...]:
    """`angle_grid`, or a much finer one where less is known. The ground's own angle is a corner."""
    if is_one_level_arc(model):
        return angle_grid(downward)
    fine = {*map(float, range(-90, 91, 3)), model.slope, model.slope + 0.01, 89.99}
    return tuple(sorted(x for x in fine if model.height or model.spin or model.forces or x >= model.slope))


def _result(model: Model, quantity: str, v0: float, angle: float) -> float:
    flight = fly_in(model.unwalled, v0, angle)
    return math.inf if flight.escapes and angle < 90 else getattr(flight, quantity)


def only_goes_forward(model: Model) -> bool:
    return not (model.spin or model.forces) and (model.is_vacuum or model.wind >= 0)


def _checked_target(model: Model, quantity: str, value: float, name: str = "value") -> float:
    value = number(name, value)
    if checked_quantity(quantity) == "max_height" and value < model.height:
        raise NoSolution("below_launch", height=model.height)
    if quantity == "range" and value < 0 and only_goes_forward(model):
        raise NoSolution("behind", range=value)
    return value


def _search(
    result: Function,
    value: float,
    grid: Sequence[float],
    near: float,
    reach: float,
    too_far: Callable[[float], NoSolution],
) -> float:
    """Where `result` gives `value`, nearest to `near`; else the refusal, with the nearest result."""
    result = cache(result)
    found = nearest_zero(lambda x: miss(result(x), value), grid, near, reach)
    if found is not None:
        return found
    nearest = result(highest(lambda x: -abs(min(result(x), 1e300) - value), grid))
    raise _refusal(value, nearest, too_far)


def _refusal(value: float, nearest: float, too_far: Callable[[float], NoSolution]) -> NoSolution:
    if nearest > value and nearest >= 0:
        return NoSolution("too_small", value=value, nearest=nearest)
    return too_far(nearest)


def _within_limit(model: Model, speed: float) -> float:
    if speed > model.speed_limit * (1 + 1e-12):
        raise NoSolution("too_fast", needed=float(speed), limit=model.speed_limit)
    return min(float(speed), model.speed_limit)


def speed_for(model: Model, quantity: str, value: float, angle: float, near: float | None = None) -> float:
    """The speed that gives `value` at this angle: the one nearest to `near`, or else the lowest."""
    angle = checked("angle", angle)
    start = 0.0 if near is None else number("near", near)
    model, value = model.unwalled, _checked_target(model, quantity, value)

    fixed = angle <= 0 and (model.height == 0 or quantity == "max_height")
    fixed |= quantity == "range" and abs(angle) == 90 and (model.is_vacuum or model.wind == 0)
    fixed |= quantity == "flight_time" and angle == 0 and model.is_vacuum
    simple = is_one_level_arc(model)
    if not simple:
        shares = sorted({*_SPEED_SHARES, *(n / 24 for n in range(24))})
    elif fixed:
        always = _result(model, quantity, 0.0, angle)
        if abs(miss(always, value)) > 1e-9:
            raise NoSolution("wrong_angle", angle=angle, nearest=always)
    elif model.is_parabolic and quantity == "max_height":
        return _within_limit(model, vacuum.speed_to_height(value, angle, model.height, model.g))
    elif quantity == "max_height" and value > model.height:
        guess = near or vacuum.speed_to_height(value, angle, model.height, model.g)
        found = zero_uphill(
            lambda v0: height_miss(model, v0, angle, value), 0.0, model.speed_limit, float(guess)
        )
        if found is not None and not fly_in(model, found, angle).escapes:
            return found
    elif model.is_parabolic and quantity == "range" and value > 0:
        needed = vacuum.speed_through(value, 0.0, angle, model.height, model.g)
        if math.isfinite(needed):
            return _within_limit(model, needed)
    return _search(
        lambda v0: _result(model, quantity, v0, angle),
        value,
        [share * model.speed_limit for share in (_SPEED_SHARES if simple else shares)],
        start,
        0.03 * start,
        lambda nearest: NoSolution("out_of_reach", value=value, nearest=nearest, limit=model.speed_limit),
    )


def angle_for(model: Model, quantity: str, value: float, v0: float, near: float) -> float:
    """The angle that gives `value` at this speed; of several, the one nearest to `near`."""
    v0, near = model.checked_speed(v0), number("near", near)
    value = _checked_target(model, quantity, value)
    return _search(
        lambda angle: _result(model, quantity, v0, angle),
        value,
        angles_to_try(model, downward=model.height > 0 or near < 0),
        near,
        2.0,
        lambda nearest: NoSolution("too_slow", value=value, nearest=nearest, speed=v0),
    )


def best_angle(model: Model, v0: float) -> float:
    """The angle of the largest range.

    If this speed can escape, the range grows without bound up to the angle that does, and that is returned.
    """
    model, v0 = model.unwalled, model.checked_speed(v0)
    if shortcut(model) is Shortcut.PARABOLA or v0 == 0:
        return float(vacuum.best_angle(v0, model.height, model.g, model.slope))
    if not is_one_level_arc(model):
        return _best_of_several(model, v0)
    return inverse_square.escape_angle(model, v0) or _best_angle(model, v0)


@remembered
def _best_of_several(model: Model, v0: float) -> float:
    """Lift can give the range several peaks. Each of the highest that a fine grid shows is climbed."""
    grid = np.union1d(np.arange(-90.0, 90.1, 1.0), [model.slope])
    ranges = finish(fly_many(model, v0, grid)).range
    if len(gone := np.flatnonzero(np.isposinf(ranges))):
        lands, leaves = float(grid[max(gone[0] - 1, 0)]), float(grid[gone[0]])
        while leaves - lands > 1e-3:
            middle = (lands + leaves) / 2
            lands, leaves = (lands, middle) if fly_in(model, v0, middle).escapes else (middle, leaves)
        return leaves
    padded = np.pad(ranges, 1, constant_values=-np.inf)
    peaks = np.flatnonzero((ranges >= padded[:-2]) & (ranges > padded[2:]))

    @cache
    def reach(angle: float) -> float:
        return max(_result(model, "range", v0, angle), -1e300)

    highest_few = sorted(peaks, key=lambda i: -ranges[i])[:3]
    return max(
        (highest(reach, grid[max(i - 1, 0) : i + 2].tolist()) for i in highest_few), key=reach, default=0.0
    )


@remembered
def _best_angle(model: Model, v0: float) -> float:
    return highest(lambda angle: fly_in(model, v0, angle).range, angle_grid(model.height > 0))


@remembered
def tallest_angle(model: Model, v0: float) -> float:
    """The angle that rises highest. With quadratic drag, a shot that leans with a tailwind loses less."""
    if model.wind <= 0 or v0 == 0 or not isinstance(model.air, QuadraticDrag):
        return 90.0
    return highest(lambda angle: fly_in(model, v0, angle).max_height, (0.0, 30.0, 60.0, 80.0, 90.0), 90.0)


def slowest_to_height(model: Model, top: float) -> tuple[float, float]:
    """(v0, angle) of the slowest shot that rises to `top`, above the launch point."""
    angle = tallest_angle(model, model.speed_limit)
    v0 = speed_for(model, "max_height", top, angle)
    for _ in range(6):
        better = tallest_angle(model, v0)
        if abs(better - angle) < 0.003:
            break
        v0, angle = speed_for(model, "max_height", top, better, v0), better
    return v0, angle


def other_angle(model: Model, v0: float, angle: float) -> float | None:
    """Another angle with the same range, if there is one. The best angle has none."""
    model = model.unwalled
    flight = fly_in(model, v0, angle)
    if flight.escapes or v0 == 0 or (flight.flight_time == 0 and angle < model.slope):
        return None
    if model.is_parabolic:
        # The two shots lie evenly about the line halfway between the vertical and the landing point.
        drop = math.degrees(math.atan2(model.height - flight.landing_y, flight.range))
        others = [90 - angle - (drop if flight.range or model.height else -model.slope)]
    else:
        grid = angles_to_try(model, model.height > 0)
        beside = (x for x in (angle - 0.01, angle + 0.01) if grid[0] < x < grid[-1])
        others = all_zeros(
            lambda x: miss(_result(model, "range", v0, x), flight.range), sorted({*grid, *beside})
        )
    others = [x for x in others if abs(x - angle) > (1e-9 if model.is_parabolic else 0.011)]
    return min(others, key=lambda x: abs(x - angle), default=None)


def launch_for(model: Model, range: float, max_height: float) -> tuple[float, float]:
    """(v0, angle) with this range and this greatest height.

    If that height is the launch height, many shots qualify, and the level one is chosen where it can be.
    """
    return finish(seek_launch(model, range, max_height))


def seek_launch(model: Model, range: float, max_height: float) -> Work[tuple[float, float]]:
    """`launch_for` in slices, since it can take hundreds of flights."""
    top = _checked_target(model, "max_height", max_height, "max_height")
    distance = _checked_target(model, "range", range, "range")
    model = model.unwalled
    if not is_one_level_arc(model):
        return (yield from _launch_anywhere(model, distance, top))
    if top == 0:
        if distance:
            raise NoSolution("no_rise", range=distance)
        return 0.0, 0.0
    speed, guess = vacuum.launch_for(abs(distance), top, model.height, model.g)
    if model.is_parabolic:
        return _within_limit(model, speed), float(guess)
    if top == model.height:
        return (yield from _launch_without_rise(model, distance))

    # Walk along the iso-height curve, from the flattest shot within the speed limit to the steepest.
    limit = model.speed_limit
    last = yield from sliced(lambda: speed_for(model, "max_height", top, tallest_angle(model, limit)))
    yield None
    flattest = yield from sliced(lambda: angle_for(model, "max_height", top, limit, 0.0))
    vertical_will_do = height_miss(model, limit, 90.0, top) >= 0
    steepest = 90.0
    if not vertical_will_do:
        steepest = yield from sliced(lambda: angle_for(model, "max_height", top, limit, 90.0))

    def on_curve(angle: float) -> Flight:
        nonlocal last
        at_limit = angle <= flattest or (angle >= steepest and not vertical_will_do)
        last = limit if at_limit else speed_for(model, "max_height", top, angle, last)
        return fly_in(model, last, angle)

    def search(flight_at: Callable[[float], Flight]) -> tuple[float, float]:
        angle = _search(
            lambda x: flight_at(x).range,
            distance,
            [flattest, *(x for x in _UPWARD if flattest + 1e-3 < x < steepest), steepest],
            float(guess),
            3.0,
            lambda nearest: NoSolution("out_of_reach", value=distance, nearest=nearest, limit=limit),
        )
        return flight_at(angle).v0, angle

    try:
        return (yield from in_slices(search, on_curve))
    except NoSolution:
        # The height pins down a steep angle poorly, so the curve's end may just miss a shot at full speed.
        with suppress(NoSolution):
            angle = yield from sliced(lambda: angle_for(model, "range", distance, limit, flattest))
            if abs(height_miss(model, limit, angle, top)) < 1e-7:
                return limit, angle
        raise


def _launch_without_rise(model: Model, distance: float) -> Work[tuple[float, float]]:
    """A shot with this range: a level one, or else one straight down, or else one down at full speed."""
    limit, closest = model.speed_limit, []
    for angle in (0.0, -90.0):
        try:
            return (yield from sliced(partial(speed_for, model, "range", distance, angle))), angle
        except NoSolution as refusal:
            closest.append(refusal.values["nearest"])
        yield None

    def flown(angle: float) -> float:
        return fly_in(model, limit, angle).range

    def too_far(nearest: float) -> NoSolution:
        return NoSolution("out_of_reach", value=distance, nearest=nearest, limit=limit)

    try:
        return limit, (
            yield from sliced(lambda: _search(flown, distance, (*_DOWNWARD, 0.0), 0.0, 2.0, too_far))
        )
    except NoSolution as refusal:
        closest.append(refusal.values["nearest"])
    raise _refusal(distance, min(closest, key=lambda nearest: abs(nearest - distance)), too_far)


def _launch_anywhere(model: Model, distance: float, top: float) -> Work[tuple[float, float]]:
    """With a slope or lift: start from the nearest launches of a coarse map, then use Newton's method."""
    if top < (ground := model.gradient * distance):
        raise NoSolution("too_small", value=top, nearest=ground)
    if top == model.height:
        for angle in (0.0, -20.0, -50.0, -80.0):
            with suppress(NoSolution):
                v0 = yield from sliced(partial(speed_for, model, "range", distance, angle))
                if fly_in(model, v0, angle).max_height == top:
                    return v0, angle
            yield None
    size, limits = (
        np.array([max(abs(distance), 1e-3 * top), top - model.height or 1.0]),
        np.array([model.speed_limit, 90.0]),
    )
    speeds, angles = np.meshgrid(np.geomspace(1e-3, 1, 50) * limits[0], np.linspace(-30, 90, 41))
    reach, height, _ = yield from fly_many(model, speeds, angles)
    misfit = np.hypot((reach - distance) / size[0], (height - top) / size[1])

    def off(launch: Array) -> Array:
        results = [_result(model, quantity, *launch.tolist()) for quantity in ("range", "max_height")]
        return np.clip((np.array(results) - (distance, top)) / size, -1e9, 1e9)

    for best in np.argsort(misfit, axis=None)[:4]:
        launch = np.array([speeds.flat[best], angles.flat[best]])
        for _ in range(15):
            if np.abs(now := (yield from sliced(partial(off, launch)))).max() < 1e-7:
                return float(launch[0]), float(launch[1])
            nudges = np.diag(-np.copysign(1e-5, launch) * (launch[0], 10.0))
            beside = []
            for nudge in nudges:
                yield None
                beside.append(((yield from sliced(partial(off, launch + nudge))) - now) / nudge.sum())
            slopes = np.column_stack(beside)
            move = -np.linalg.lstsq(slopes, now, rcond=None)[0]
            move /= max(1.0, *(abs(move) / (0.4 * launch[0], 10.0)))
            launch = np.clip(launch + move, -limits, limits)
            yield None
    raise NoSolution("not_found", range=distance)
