"""Whether measured points have the shape of a free flight, whatever their scale and frame rate."""

import math
from typing import NamedTuple

import numpy as np

from .fit_free import MIN_POINTS, FreeFit, fit_free, polynomial_fit
from .quantities import Array

_CLEAR_BEND = 4.0  # standard errors of g
_MOST_MISFIT = 0.5  # a camera tilted by 25° gives about this much
_ROUNDING = 1e-9
_CLEAN_MISFIT = 0.15
_SHARP_PUSH = 2.2  # times g; going round a circle or along a wave gives at most 2
_BOUNCE_SAMPLE = 48  # points that judge a stretch


class Shape(NamedTuple):
    """The root-mean-square sizes, in m, of what a track shows.

    ``sag`` is how far gravity bends y(t) from a straight line, ``noise`` the scatter about any smooth
    curve, and ``clear`` whether the bend stands out of the residuals.
    """

    sag: float
    noise: float
    clear: bool

    def misfit(self, rms: float) -> float:
        """The part of a fit's residuals that noise cannot explain, as a fraction of the sag."""
        return math.sqrt(max(0.0, rms**2 - 2 * self.noise**2)) / self.sag

    def is_flight(self, fit: FreeFit) -> bool:
        """Whether the fit without drag describes the track, allowing for perspective and some drag."""
        return self.clear and self.misfit(fit.rms) <= _MOST_MISFIT


def shape_of(t: Array, x: Array, y: Array, fit: FreeFit) -> Shape:
    """Measure a track's shape, given its fit without drag."""
    sag = float(np.std(polynomial_fit(t, y, 1)[2] - fit.residual_y))
    degree = min(5, len(t) - 3)
    squares = sum(np.sum(polynomial_fit(t, values, degree)[2] ** 2) for values in (x, y))
    clear = abs(fit.g.value) > _CLEAR_BEND * fit.g.error and sag > _ROUNDING * max(np.ptp(x), np.ptp(y))
    return Shape(sag, math.sqrt(squares / (len(t) - degree - 1)), bool(clear))


def sample_indices(count: int, most: int) -> Array:
    """At most this many evenly spread indices, the first and the last among them."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(int)


def span_without_bounce(t: Array, x: Array, y: Array, fit: FreeFit) -> tuple[float, float] | None:
    """Where a bounce, a hand or a rest spoils ``fit``: the clearest free flight, whichever way y points."""
    first, last = _grown(t, x, y, *_clearest_parabola(t, x, y))
    if last - first + 1 in (len(t), *range(MIN_POINTS)):
        return None
    part = tuple(values[first : last + 1] for values in (t, x, y))
    trimmed = fit_free(*part)
    shape = shape_of(part[0], part[1], part[2], trimmed)
    margin = 2 + 10 / (len(part[0]) - 3)  # a few points often fit closely by luck
    if not (shape.clear and margin * trimmed.rms < fit.rms and shape.misfit(trimmed.rms) < _CLEAN_MISFIT):
        return None
    stride = max(1, (last - first) // 12)
    ends = (range(first + stride, -1, -stride), range(last - stride, len(t), stride))
    outward = [
        [*end[:5], *([] if len(end) > 2 else [edge])] for end, edge in zip(ends, (0, len(t) - 1), strict=True)
    ]
    ended = any(_ends_flight(t[at], x[at] + 1j * y[at], trimmed) for at in outward if len(set(at)) == len(at))
    z, noise = x + 1j * y, 2.5 * trimmed.rms + _ROUNDING
    first += _resting(z[:first], z[first : last + 1], noise)
    last -= _resting(z[:last:-1], z[first : last + 1][::-1], noise)
    return (float(t[first]), float(t[last])) if ended and last - first + 1 >= MIN_POINTS else None


def _resting(before: Array, flight: Array, noise: float) -> int:
    """How many of a flight's first points cannot be told from a rest that comes before it."""
    if not len(before):
        return 0
    place = complex(np.median(before[-5:].real), np.median(before[-5:].imag))
    return int(np.flatnonzero(np.abs(flight[: len(flight) // 3] - place) < noise).max(initial=-1)) + 1


def _clearest_parabola(t: Array, x: Array, y: Array) -> tuple[int, int]:
    """The first and last point of the stretch whose bend stands furthest out of its scatter."""
    best, found, size = 0.0, (0, len(t) - 1), len(t)
    floor = 1e-4 * max(np.ptp(x), np.ptp(y)) + _ROUNDING
    while size >= max(MIN_POINTS, len(t) // 300):
        starts = np.unique(np.append(np.arange(0, len(t) - size, max(1, size // 5)), len(t) - size))
        at = starts[:, None] + sample_indices(size, _BOUNCE_SAMPLE)
        line = _unit(_centred(t[at]))
        bend = _unit(_less(_centred(line**2), line))
        xs, ys = (_less(_centred(values[at]), line) for values in (x, y))
        scatter = np.sqrt(np.sum(xs**2 + _less(ys, bend) ** 2, axis=1) / (at.shape[1] - 3))
        scores = np.abs(np.sum(ys * bend, axis=1)) / (scatter + floor) * (1 - 3 / at.shape[1]) ** 2
        if scores.max() > best:
            start = int(starts[scores.argmax()])
            best, found = scores.max(), (start, start + size - 1)
        size = min(size - 1, int(size / 1.2))
    return found


def _centred(rows: Array) -> Array:
    return rows - rows.mean(axis=1, keepdims=True)


def _unit(rows: Array) -> Array:
    return rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-300)


def _less(rows: Array, unit: Array) -> Array:
    return rows - unit * np.sum(rows * unit, axis=1, keepdims=True)


def _grown(t: Array, x: Array, y: Array, first: int, last: int) -> tuple[int, int]:
    """The stretch, as far as the points go on following its fit."""
    for _ in range(12):
        part = slice(first, last + 1)
        fit = fit_free(t[part], x[part], y[part])
        sag = abs(fit.g.value) * (t[last] - t[first]) ** 2 / 27
        fitted_x, fitted_y = fit.at(t)
        misses = np.hypot(x - fitted_x, y - fitted_y)
        off = np.flatnonzero(misses > max(4.5 * np.median(misses[part]), 0.04 * sag))
        quarter = (last - first) // 4
        grown = (
            off[off < first + quarter].max(initial=-1) + 1,
            off[off > last - quarter].min(initial=len(t)) - 1,
        )
        if grown == (first, last) or grown[1] - grown[0] + 1 < MIN_POINTS:
            break
        first, last = map(int, grown)
    return first, last


def _ends_flight(t: Array, z: Array, fit: FreeFit) -> bool:
    """Whether points that lead out of a flight show a sharp push, or a rest. A smooth track shows neither."""
    if len(t) < 3:
        return False
    steps, g = np.diff(t), fit.g.value
    pushes = np.abs(2 * np.diff(np.diff(z) / steps) / (t[2:] - t[:-2]) + 1j * g)
    noise = 2.5 * fit.rms / (steps[1:] * steps[:-1])
    level = len(t) == 5 and np.ptp(z.imag[2:]) < min(4 * fit.rms + _ROUNDING, abs(g) * np.ptp(t[2:]) ** 2 / 4)
    return bool(level or np.any(pushes > _SHARP_PUSH * abs(g) + 2 * noise))
