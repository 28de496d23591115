"""Many shots with random errors in speed, angle and wind, and where they land."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from .encounters import Bullseye, encounters
from .limits import LIMITS, check_fields, checked, checked_whole, number
from .model import Model
from .numerics.batch import fly_many
from .numerics.normals import normals
from .numerics.trace import trace
from .numerics.work import Previewed, Work, finish, sliced
from .quantities import Array, Values

FAN = 40


@dataclass(frozen=True)
class Spread:
    """Standard deviations of the speed (m/s), the angle (degrees) and the wind (m/s)."""

    v0: float = 0.0
    angle: float = 0.0
    wind: float = 0.0

    def __post_init__(self) -> None:
        check_fields(self, "v0", "angle", "wind", prefix="spread_")


@dataclass(frozen=True, eq=False)
class Scatter:
    """A sample of shots. Those that escape have an infinite range, and are left out of the statistics.

    With too few landings for it, `mean`, `sd` or `standard_error` is inf. So are the first-order figures
    if the shot that was aimed escapes.
    """

    speeds: Array = field(repr=False)
    angles: Array = field(repr=False)
    winds: Array = field(repr=False)
    ranges: Array = field(repr=False)
    first_order_terms: dict[str, float]
    paths: list[tuple[Array, Array]] = field(repr=False)
    stopped: int = 0  # by the wall; their ranges end there
    hits: int | None = None  # of the target, if there is one

    @cached_property
    def landed(self) -> Array:
        """The ranges of the shots that came down."""
        return self.ranges[np.isfinite(self.ranges)]

    @property
    def escaped(self) -> int:
        return len(self.ranges) - len(self.landed)

    @property
    def mean(self) -> float:
        return float(self.landed.mean()) if len(self.landed) else math.inf

    @property
    def sd(self) -> float:
        return float((self.landed - self.landed[0]).std(ddof=1)) if len(self.landed) > 1 else math.inf

    @property
    def standard_error(self) -> float:
        """The uncertainty of `mean`."""
        return self.sd / math.sqrt(len(self.landed) or 1)

    @property
    def first_order_sd(self) -> float:
        """The SD that error propagation predicts: the terms |∂R/∂q| σ, added in quadrature."""
        return math.hypot(*self.first_order_terms.values())

    def chance(self, low: float, high: float) -> tuple[float, float]:
        """The share of all shots that land from `low` to `high`, and its standard error. Escapes miss."""
        low, high = sorted((number("low", low), number("high", high)))
        return self.share(int(np.count_nonzero((self.landed >= low) & (self.landed <= high))))

    def share(self, count: int) -> tuple[float, float]:
        """A number of shots as a share of all, and its standard error."""
        share = count / len(self.ranges)
        return share, math.sqrt(share * (1 - share) / len(self.ranges))


def scatter(
    model: Model,
    v0: float,
    angle: float,
    spread: Spread,
    shots: int,
    seed: int,
    target: Bullseye | None = None,
) -> Previewed[Scatter]:
    """Fire the shots in short slices: None while at work, and last the result.

    Each is flown as drawn, even beyond the limits of the controls. An angle past 90° goes backwards, and a
    negative speed goes the opposite way to its angle.
    """
    v0, angle = model.checked_speed(v0), checked("angle", angle)
    errors = normals(checked_whole("seed", seed), checked_whole("shots", shots), 3)
    speeds, angles, winds = ((v0, angle, model.wind) + errors * (spread.v0, spread.angle, spread.wind)).T
    pause = () if model.is_parabolic else (None,)
    yield from pause
    met = yield from encounters(model, speeds, angles, winds, target)
    yield from pause
    outcomes = met.outcomes
    ranges = np.where(np.isinf(outcomes.flight_time), np.inf, outcomes.range)
    paths = yield from _fan(model, speeds[:FAN], angles[:FAN], winds[:FAN])
    yield from pause
    terms = yield from sliced(lambda: _first_order_terms(model, v0, angle, spread))
    hits = int(met.hits.sum()) if target else None
    sample = Scatter(speeds, angles, winds, ranges, terms, paths, int(met.stops.sum()), hits)
    yield sample
    return sample


def _fan(model: Model, speeds: Array, angles: Array, winds: Array) -> Work[list[tuple[Array, Array]]]:
    launches = list(zip(speeds.tolist(), angles.tolist(), winds.tolist(), strict=True))
    paths = yield from sliced(lambda: [trace(model, *launch) for launch in launches])
    if not model.is_parabolic:
        yield None
    return [path.at(path.times(60))[:2] for path in paths]


def _first_order_terms(model: Model, v0: float, angle: float, spread: Spread) -> dict[str, float]:
    """|∂R/∂q| σ for each of the three, by central differences, over open ground."""

    def landing(**launch: float) -> float:
        path = trace(model.unwalled, **launch)
        return math.inf if path.escapes else path.steps[-1].z_end.real

    aimed = {"v0": v0, "angle": angle, "wind": model.wind}
    terms = dict.fromkeys(aimed, 0.0)
    for name, nudge in (("v0", 1e-4 * v0 + 1e-9), ("angle", 1e-3), ("wind", 1e-3)):
        if sigma := getattr(spread, name):
            more, less = (landing(**{**aimed, name: aimed[name] + step}) for step in (nudge, -nudge))
            terms[name] = math.inf if math.inf in (more, less) else abs(more - less) / (2 * nudge) * sigma
    return terms


def sd_by_angle(model: Model, v0: float, spread: Spread, angles: Values) -> Array:
    """The SD of the range that the spread in angle alone causes, at each aiming angle.

    The normal distribution is summed out to 4.5 SD; inf where a shot within that span escapes.
    """
    v0, angles = model.checked_speed(v0), np.asarray(angles, dtype=float)
    for angle in angles.flat:
        checked("angles", angle, LIMITS["angle"])
    errors = np.linspace(-4.5, 4.5, 19)
    weights = np.exp(-errors * errors / 2)
    weights /= weights.sum()
    outcomes = finish(fly_many(model, v0, angles[..., None] + spread.angle * errors))
    gone = np.isinf(outcomes.flight_time).any(axis=-1)
    ranges = np.where(gone[..., None], 0.0, outcomes.range)
    ranges = ranges - ranges[..., :1]
    deviations = ranges - (ranges * weights).sum(axis=-1, keepdims=True)
    return np.where(gone, np.inf, np.sqrt((deviations * deviations * weights).sum(axis=-1)))
