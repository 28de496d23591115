"""Range, height and time over the plane of angle and speed, with their iso-curves."""

import math
from dataclasses import dataclass, field

import numpy as np

from . import vacuum
from .encounters import Bullseye, encounters
from .limits import number, physical
from .model import Model
from .numerics.batch import Outcomes, fly_many, has_closed_form
from .numerics.contours import between, iso_lines
from .numerics.work import Previewed, Work, finish
from .quantities import QUANTITIES, Array, checked_quantity

ANGLES, SPEEDS = 121, 81
_REMEMBERED = 4  # curves, other than those of the levels
_ROUGH = 2e-4  # the error allowed in a step of the first picture, which interpolates anyway
_COARSE = 5  # the first picture flies every fifth angle and speed


@dataclass(frozen=True)
class Window:
    """A part of the plane of launches. The default is the paper's."""

    angle_min: float = 15.0
    angle_max: float = 75.0
    speed_min: float = 10.0
    speed_max: float = 50.0

    def __post_init__(self) -> None:
        for axis, kind in (("angle", "angle"), ("speed", "v0")):
            low, high = (physical(kind, getattr(self, name), name) for name in (f"{axis}_min", f"{axis}_max"))
            if low >= high:
                raise ValueError(
                    f"{axis}_min must be less than {axis}_max, but {low:g} is not below {high:g}"
                )


@dataclass(frozen=True, eq=False)
class LaunchMap:
    """A map that is not `final` is a first picture, interpolated from few flights."""

    model: Model
    window: Window
    angles: Array = field(repr=False)
    speeds: Array = field(repr=False)
    outcomes: Outcomes = field(repr=False)
    final: bool
    _prepared: dict[tuple[str, float], list[Array]] = field(default_factory=dict, init=False, repr=False)
    _recent: dict[tuple[str, float], list[Array]] = field(default_factory=dict, init=False, repr=False)

    @property
    def range(self) -> Array:
        """At [speed, angle], over open ground; and so are the next two."""
        return self.outcomes.range

    @property
    def max_height(self) -> Array:
        return self.outcomes.max_height

    @property
    def flight_time(self) -> Array:
        return self.outcomes.flight_time

    def values(self, quantity: str) -> Array:
        """The quantity at [speed, angle]; inf where the launch escapes."""
        return getattr(self.outcomes, checked_quantity(quantity))

    def iso(self, quantity: str, level: float) -> list[Array]:
        """The curves on which the quantity equals `level`, each as rows of (angle, speed)."""
        key = checked_quantity(quantity), level
        if level == math.inf:
            return []
        if key not in self._prepared and key not in self._recent:
            self._recent[key] = finish(self._trace([key]))[0]
            if len(self._recent) > _REMEMBERED:
                del self._recent[next(iter(self._recent))]
        return self._prepared[key] if key in self._prepared else self._recent[key]

    def isos(self, quantity: str, levels: list[float]) -> list[list[Array]]:
        """`iso` for each of some levels, which is quicker for all together."""
        keys = [(checked_quantity(quantity), level) for level in levels]
        missing = [key for key in keys if key not in self._prepared]
        self._prepared.update(zip(missing, finish(self._trace(missing)), strict=True))
        return [self._prepared[key] for key in keys]

    def _trace(self, wanted: list[tuple[str, float]]) -> Work[list[list[Array]]]:
        def exact(angles: Array, speeds: Array) -> Work[Outcomes]:
            return fly_many(self.model, speeds, angles)

        layers = [(QUANTITIES.index(quantity), number("level", level)) for quantity, level in wanted]
        values = np.array(self.outcomes)
        return iso_lines(self.angles, self.speeds, values, layers, exact if self.final else None)

    def _prepare(self) -> Work[None]:
        """Trace the curves of all `levels` ahead of need: in slices, and faster together than one by one."""
        wanted = [(quantity, level) for quantity in QUANTITIES for level in self.levels(quantity)]
        self._prepared.update(zip(wanted, (yield from self._trace(wanted)), strict=True))

    def levels(self, quantity: str, unit: float = 1.0) -> list[float]:
        """About ten values at which to draw contours, round in a unit of that size."""
        values = self.values(quantity) / unit
        finite = np.sort(values[np.isfinite(values)])
        if not len(finite):
            return []
        # Values grow without bound toward escape: the last few would take all the levels.
        low, high = finite[0], finite[-1 if len(finite) == values.size else int(0.9 * (len(finite) - 1))]
        if high - low <= max(1e-5 * max(abs(low), abs(high)), 1e-100):
            return []
        power = 10.0 ** math.floor(math.log10((high - low) / 10))
        gap = min((m * power for m in (1, 2, 2.5, 5, 10)), key=lambda m: abs((high - low) / m - 10))
        multiples = range(math.floor(low / gap) + 1, math.ceil(high / gap))
        return [float(f"{i * gap * unit:.12g}") for i in multiples]

    def ridge(self) -> Array:
        """Rows of (angle, speed): the angle of longest range, at each speed where it is in the window."""
        if self.model.is_parabolic:
            best = vacuum.best_angle(self.speeds, self.model.height, self.model.g, self.model.slope)
            inside = (best >= self.angles[0]) & (best <= self.angles[-1])
            return np.column_stack((best, self.speeds))[inside]
        ranges = self.outcomes.range
        peak = ranges.argmax(axis=1)
        rows = np.flatnonzero(np.isfinite(ranges).all(axis=1) & (peak > 0) & (peak < len(self.angles) - 1))
        left, middle, right = (ranges[rows, peak[rows] + offset] for offset in (-1, 0, 1))
        shift = vacuum.ratio(right - left, 2 * (2 * middle - left - right), 0.0)  # the top of a parabola
        best = self.angles[peak[rows]] + shift * (self.angles[1] - self.angles[0])
        return np.column_stack((best, self.speeds[rows]))


def survey(model: Model, window: Window) -> Previewed[LaunchMap]:
    """Compute a map in short slices: a first picture, None while at work, and last the final map."""
    angles = np.linspace(window.angle_min, window.angle_max, ANGLES)
    speeds = np.linspace(window.speed_min, window.speed_max, SPEEDS)
    if not has_closed_form(model):
        coarse = yield from fly_many(model, speeds[::_COARSE, None], angles[::_COARSE], tolerance=_ROUGH)
        yield LaunchMap(model, window, angles, speeds, Outcomes(*map(_enlarged, coarse)), final=False)
    outcomes = yield from fly_many(model, speeds[:, None], angles)
    found = LaunchMap(model, window, angles, speeds, outcomes, final=True)
    if not has_closed_form(model):
        yield from found._prepare()
        yield None  # drawing it takes a slice of its own
    yield found
    return found


def _enlarged(values: Array) -> Array:
    """Fill in the full grid from the coarse one, linearly along each axis in turn."""
    for _ in range(2):
        place = np.arange((len(values) - 1) * _COARSE + 1) / _COARSE
        below = np.minimum(place.astype(int), len(values) - 2)
        with np.errstate(invalid="ignore"):  # beside a shot that never lands
            between = values[below] + (place - below)[:, None] * (values[below + 1] - values[below])
        values = np.where(np.isnan(between), np.inf, between).T
    return values


@dataclass(frozen=True, eq=False)
class Regions:
    """Parts of a map, each as polygons: an outline and then its holes, all as rows of (angle, speed)."""

    stopped: list[list[Array]]
    hitting: list[list[Array]]


def regions(model: Model, window: Window, target: Bullseye | None) -> Previewed[Regions]:
    """The launches that the wall stops, and those that hit a target."""
    angles = np.linspace(window.angle_min, window.angle_max, ANGLES)
    speeds = np.linspace(window.speed_min, window.speed_max, SPEEDS)
    met = yield from encounters(model, speeds[:, None], angles, target=target)
    stopped = between(angles, speeds, met.leeway, -1e300, -1e-12) if model.wall else []
    # A cell is left out only if the wall cuts off one of its corners. The band may be thinner than a cell.
    miss = np.ma.masked_where(met.cut_off | ~np.isfinite(met.miss), met.miss)
    found = Regions(stopped, between(angles, speeds, miss, -target[2] / 2, target[2] / 2) if target else [])
    yield found
    return found
