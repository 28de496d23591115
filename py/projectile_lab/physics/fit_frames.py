"""Finds frames that a video dropped or doubled, from the jumps that they leave in a track."""

from dataclasses import dataclass

import numpy as np

from .quantities import Array

_FEWEST_POINTS = 9
_MOST_ROUNDS = 6
_EVIDENCE = 30.0  # variances of the residuals that each mend must explain


@dataclass(frozen=True, eq=False)
class Mend:
    """Better times: ``t`` belongs to the points at ``kept``, which leaves out the copies.

    ``dropped`` and ``doubled`` hold the data's times after which a frame is missing or repeated.
    """

    t: Array
    kept: Array
    dropped: tuple[float, ...]
    doubled: tuple[float, ...]


class _Trial:
    """A smooth curve through the points, where each step lasts ``extra`` more frames than the data say.

    It is a little freer than a parabola, so that drag and perspective leave no residuals to be explained.
    """

    def __init__(self, t: Array, z: Array, extra: Array, frame: float, terms: int = 4) -> None:
        self.extra = extra
        times = t + frame * np.append(0, np.cumsum(extra))
        self.kept = np.flatnonzero(np.append(True, np.diff(times) > frame / 4))
        self.t, points = times[self.kept], z[self.kept]
        u = np.interp(self.t, self.t[[0, -1]], [-1, 1])
        self.bases = [np.linalg.qr(np.vander(u, size))[0] for size in (terms - 1, terms)]
        x, y = (
            basis @ (basis.T @ part)
            for basis, part in zip(self.bases, (points.real, points.imag), strict=True)
        )
        self.curve, self.residuals = x + 1j * y, points - x - 1j * y
        self.cost = float(np.sum(np.abs(self.residuals) ** 2))
        self.frame = frame

    def slips(self) -> tuple[Array, Array]:
        """For each step: the shift of all later times, in frames, that would fit best, and the cost saved."""

        def later(values: Array) -> Array:
            return np.cumsum(values[::-1], axis=0)[-2::-1]

        move = np.gradient(self.curve, self.t) * self.frame
        pull = later((self.residuals * move.conj()).real)
        room = later(np.abs(move) ** 2)
        for basis, part in zip(self.bases, (move.real, move.imag), strict=True):
            room = room - np.sum(later(basis * part[:, None]) ** 2, axis=1)
        room = np.maximum(room, 1e-300)
        return pull / room, pull**2 / room


def _usual_steps(t: Array, z: Array) -> Array:
    """Each step as the other steps foretell it: the velocity is a straight line in time, found by medians."""
    middles, velocities, half = (t[1:] + t[:-1]) / 2, np.diff(z) / np.diff(t), (len(t) - 1) // 2

    def median(values: Array) -> complex:
        return complex(np.median(values.real), np.median(values.imag))

    slope = median((velocities[half:] - velocities[:-half]) / (middles[half:] - middles[:-half]))
    return (median(velocities - slope * middles) + slope * middles) * np.diff(t)


def mend_frames(t: Array, x: Array, y: Array) -> Mend | None:
    """The mend, where whole frames more or less make the track far smoother than noise could."""
    if len(t) < _FEWEST_POINTS or not (size := max(np.ptp(x), np.ptp(y))):
        return None
    if np.diff(t).min() < 1e-7 * (t[-1] - t[0]):  # rounding would swallow such a step
        return None
    ages, z = t - t[0], (x - x[0] + 1j * (y - y[0])) / size
    frame, steps, usual = float(np.median(np.diff(t))), np.diff(z), _usual_steps(ages, z)
    copies = (np.abs(steps) < 0.3 * np.abs(usual)) & (np.abs(np.diff(t) - frame) < frame / 4)
    lengths = (steps * usual.conj()).real / np.maximum(np.abs(usual) ** 2, 1e-30)
    by_length = np.where(copies, -1, np.clip(np.round((lengths - 1) * np.diff(t) / frame), 0, 5))

    def allowed(extra: Array) -> bool:
        """Only a copy can be a doubled frame, and a ball that rests is none."""
        still = extra < 0
        few = 3 * np.count_nonzero(extra) <= len(extra) and extra.min() >= -1
        return bool(few and not np.any(still & ~copies) and not np.any(still[1:] & still[:-1]))

    def score(trial: _Trial) -> float:
        penalty = np.log1p(_EVIDENCE / (2 * len(t) - 10)) + 4 / (len(t) - 6)
        return float(np.log(trial.cost + 1e-9 * len(t)) + penalty * np.count_nonzero(trial.extra))

    best = _Trial(ages, z, np.zeros(len(steps)), frame)
    for _ in range(_MOST_ROUNDS):
        shifts, gains = best.slips()
        options = [by_length]
        for step in np.argsort(-gains)[:4]:
            at = np.arange(len(steps)) == best.kept[step + 1] - 1
            options += [
                best.extra + at * whole for whole in {1, -1, np.clip(np.round(shifts[step]), -1, 5)} - {0}
            ]
        tried = min(
            (_Trial(ages, z, extra, frame) for extra in options if allowed(extra)), key=score, default=best
        )
        if score(tried) >= score(best):
            break
        best = tried
    if not best.extra.any():
        return None
    # Strong drag bends a track more than those curves can, so a far freer one must gain from the mend too.
    before, after = (
        _Trial(ages, z, extra, frame, min(len(t) // 3, 9) + 1) for extra in (0 * best.extra, best.extra)
    )
    if before.cost < (after.cost + 1e-9 * len(t)) * (1 + _EVIDENCE / 2 / len(t)):
        return None
    dropped, doubled = (tuple(map(float, t[:-1][where])) for where in (best.extra > 0, best.extra < 0))
    return Mend(t[0] + best.t * _conversion(best.extra), best.kept, dropped, doubled)


def _conversion(extra: Array) -> float:
    """Slips at even intervals come from a change of frame rate, which kept the clip's duration."""
    places = np.flatnonzero(extra)
    gaps = np.diff(places)
    if len(places) < 3 or np.ptp(extra[places]) or np.ptp(gaps) > 1:
        return 1.0
    if max(places[0], len(extra) - 1 - places[-1]) > gaps.max():
        return 1.0
    return float(gaps.mean() / (gaps.mean() + extra[places[0]]))
