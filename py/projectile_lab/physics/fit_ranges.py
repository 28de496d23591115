"""The launcher lab: the launch speed that explains ranges measured at known angles, without drag."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .fit_free import Estimate, checked_gravity
from .fit_notes import MeasureError, Note, note
from .quantities import Array, Values
from .vacuum import flight_range, speed_through

_FEWEST_SHOTS = 3
_MOST_MISFIT = 0.25  # of the typical range


@dataclass(frozen=True, eq=False)
class RangeFit:
    """The error of ``height`` is zero where it was given. ``scatter`` is that of one shot's range, in m.

    ``systematic`` says that the angles' means lie further from the model than their trials explain.
    """

    v0: Estimate
    height: Estimate
    g: float
    scatter: float
    systematic: bool
    covariance: Array

    @property
    def notes(self) -> tuple[Note, ...]:
        """Remarks on the fit."""
        return (note("launcher_systematic"),) if self.systematic else ()

    def range_at(self, angle: Values) -> Values:
        """The model's range, at angles in degrees."""
        return flight_range(self.v0.value, angle, self.height.value, self.g)

    def predict(self, angle: float) -> Estimate:
        """The range of one more shot. Its error has the fit's and that shot's own scatter."""
        (slopes,) = _slopes(self.v0.value, self.height.value, np.array([angle]), self.g)
        variance = slopes @ self.covariance @ slopes + self.scatter**2
        return Estimate(float(self.range_at(angle)), math.sqrt(variance))


def _slopes(v0: float, height: float, angles: Array, g: float) -> Array:
    """The derivatives of the ranges by the speed and by the height."""
    here, dv, dh = flight_range(v0, angles, height, g), 1e-7 * v0, 1e-7 * v0**2 / g
    faster, higher = flight_range(v0 + dv, angles, height, g), flight_range(v0, angles, height + dh, g)
    return np.column_stack([(faster - here) / dv, (higher - here) / dh])


def _descend(angles: Array, ranges: Array, g: float, height: float, free: int) -> tuple[float, float]:
    """Gauss and Newton's method, from the speeds that the single shots give."""
    speeds = np.asarray(speed_through(ranges, 0.0, angles, height, g))
    if not len(speeds := speeds[np.isfinite(speeds) & (speeds > 0)]):
        raise MeasureError("needs_height", choice="height")
    v0 = float(np.median(speeds))
    for _ in range(60):
        misses = ranges - flight_range(v0, angles, height, g)
        move = np.append(np.linalg.pinv(_slopes(v0, height, angles, g)[:, :free]) @ misses, 0)
        v0, height = float(np.clip(v0 + move[0], v0 / 2, 2 * v0)), max(height + float(move[1]), height / 4)
        if abs(move[0]) < 1e-9 * v0:
            break
    return v0, height


def fit_ranges(angles: ArrayLike, ranges: ArrayLike, g: float, height: float | None = None) -> RangeFit:
    """Fit the speed to shots in degrees and m. With no ``height`` above the landing, that is fitted too."""
    angles, ranges = np.asarray(angles, dtype=float), np.asarray(ranges, dtype=float)
    checked_gravity(g)
    if len(angles) < _FEWEST_SHOTS:
        raise MeasureError("too_few_points", count=len(angles), needed=_FEWEST_SHOTS)
    if height is not None and not 0 <= height <= 1e6:
        raise MeasureError("bad_height", choice="height", value=height)
    settings, which = np.unique(angles, return_inverse=True)
    if height is None and len(settings) < 3:
        raise MeasureError("needs_height", choice="height")
    if ranges.max() < 1e-9:
        raise MeasureError("no_launcher")
    free = 2 if height is None else 1
    v0, found = _descend(angles, ranges, g, 0.1 * ranges.max() if height is None else height, free)
    if free == 2 and found < 1e-6 * ranges.max():  # the best height would lie below the floor
        v0, found = _descend(angles, ranges, g, found, 1)
    misses = ranges - flight_range(v0, angles, found, g)
    variance = float(misses @ misses) / (len(angles) - free)
    if not math.sqrt(variance) < _MOST_MISFIT * ranges.mean():
        raise MeasureError("no_launcher")
    # Trials at one angle share the error of its setting, so their means' misses count where they are larger.
    means = (np.bincount(which, misses) / np.bincount(which))[which]
    between = float(means @ means) / (len(settings) - free) if len(settings) > free + 1 else 0.0
    within = float(np.sum((misses - means) ** 2)) / max(len(angles) - len(settings), 1)
    solver = np.linalg.pinv(_slopes(v0, found, angles, g)[:, :free])
    covariance = np.pad(max(variance, between) * solver @ solver.T, (0, 2 - free))
    v0_error, height_error = map(math.sqrt, np.diag(covariance))
    systematic = len(angles) > len(settings) + 2 and between > max(6 * within, (1e-3 * ranges.mean()) ** 2)
    return RangeFit(
        Estimate(v0, v0_error), Estimate(found, height_error), g, math.sqrt(variance), systematic, covariance
    )
