"""The least-squares fit of a flight with quadratic drag, by Levenberg and Marquardt's method.

A trial flight is the vector (x0, y0, vx, vy, k, g), where drag decelerates by k × speed².
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .drag import QuadraticDrag
from .fit_free import Estimate, LaunchFit, checked_points, fit_free, launch_estimates
from .fit_shape import sample_indices
from .model import Model
from .numerics.stepper import Step, attempt, launch
from .quantities import Array

_NUDGE = 1e-7
_MOST_STEPS = 2000  # of the integrator, over a whole search
_MOST_PACE = 100.0  # drag times in one flight; a falling coffee filter has about 40
_ROUGH_POINTS = 200


class _TrialDrag(QuadraticDrag):
    """Drag by its constant alone. That may be negative, or the error of a k near zero would be one-sided."""

    def __init__(self, k: Array) -> None:
        vars(self).update(cd=k, constant=k, air_density=2.0, area=1.0, mass=1.0)


class _TrialModel(Model):
    """The forces on an array of trial flights, free of the limits on a real launch."""

    def __init__(self, k: Array, g: Array) -> None:
        vars(self).update(g=g, drag=_TrialDrag(k), air=_TrialDrag(k))


@dataclass(frozen=True, eq=False)
class DragFit(LaunchFit):
    """A flight with drag constant ``k``, in 1/m. The error of ``g`` is zero where it was given."""

    fitted = ("x0", "y0", "v0", "angle", "k")

    k: Estimate
    g: Estimate

    def at(self, t: ArrayLike) -> tuple[Array, Array]:
        """The fitted x and y at times on the data's clock, from ``t0`` on. There is no ground."""
        ages = np.asarray(t, dtype=float) - self.t0
        trial = np.array([[part.value] for part in (self.x0, self.y0, self.vx, self.vy, self.k, self.g)])
        with np.errstate(all="ignore"):
            z = _positions(trial, ages.ravel()).reshape(ages.shape)
        return z.real, z.imag


def _pace(trial: Array) -> float:
    """The rate at which drag changes the velocity."""
    _, _, vx, vy, k, g = np.abs(trial)
    return float(k * np.hypot(vx, vy) + np.sqrt(k * g))


def _step_count(trial: Array, duration: float) -> int:
    return 8 + int(2 * min(_MOST_STEPS, _pace(trial) * duration))


def _positions(trials: Array, ages: Array) -> Array:
    """x + iy, with a row for each age and a column for each trial.

    All trials take the same equal steps, so their differences are smooth.
    """
    x0, y0, vx, vy, k, g = trials
    model, duration = _TrialModel(k, g), float(ages.max(initial=0.0)) or 1.0
    count = _step_count(trials[:, 0], duration)
    h, steps = np.full_like(k, duration / count), []
    state = launch(model, vx + 1j * vy, 0.0)._replace(z=x0 + 1j * y0)
    for _ in range(count):
        step, state, _ = attempt(model, state, h)
        steps.append(step)
    place = ages / h[0]
    index = np.clip(place.astype(int), 0, count - 1)
    return Step(*(np.array(column)[index] for column in zip(*steps, strict=True))).at(
        (place - index)[:, None]
    )[0]


def _linearised(trial: Array, free: int, ages: Array, points: Array) -> tuple[Array, Array]:
    """The residuals, all x and then all y, and the model's derivatives by the first ``free`` entries."""
    nudges = _NUDGE * (1 + np.abs(trial))
    z = _positions(np.column_stack([trial, trial[:, None] + np.diag(nudges)[:, :free]]), ages)
    residuals, slopes = points - z[:, 0], (z[:, 1:] - z[:, :1]) / nudges[:free]
    return np.concatenate([residuals.real, residuals.imag]), np.concatenate([slopes.real, slopes.imag])


def _descend(trial: Array, free: int, ages: Array, points: Array) -> tuple[Array, Array, Array] | None:
    """The best flight with its residuals and derivatives, or None where the search does not settle."""
    residuals, slopes = _linearised(trial, free, ages, points)
    caution, spent = 1e-6, 0
    while (spent := spent + _step_count(trial, 1.0)) < _MOST_STEPS:
        normal, cost = slopes.T @ slopes, residuals @ residuals
        if not (np.isfinite(normal).all() and np.isfinite(cost)):
            return None
        move = np.linalg.pinv(normal + caution * np.diag(np.diag(normal))) @ slopes.T @ residuals
        if np.sum((slopes @ move) ** 2) <= 1e-8 * cost / len(ages) + 1e-22:
            return trial, residuals, slopes
        moved = trial + np.pad(move, (0, len(trial) - free))
        tried = _linearised(moved, free, ages, points) if _pace(moved) <= _MOST_PACE else None
        if tried and tried[0] @ tried[0] < cost:
            trial, (residuals, slopes), caution = moved, tried, caution / 10
        else:
            caution = max(10 * caution, 1e-4)
    return None


def _covariance(residuals: Array, slopes: Array) -> Array:
    """Each axis's scatter, over that axis's share of the degrees of freedom, carried through the fit."""
    solver = np.linalg.pinv(slopes)
    freedom = (1 - np.sum(slopes * solver.T, axis=1)).reshape(2, -1).sum(axis=1)
    variances = np.sum(residuals.reshape(2, -1) ** 2, axis=1) / freedom
    return (solver * np.repeat(variances, len(residuals) // 2)) @ solver.T


def fit_drag(t: ArrayLike, x: ArrayLike, y: ArrayLike, g: float | None) -> DragFit | None:
    """Fit the launch and the drag constant at this g, or g as well if it is None. None if nothing fits."""
    t, x, y = checked_points(t, x, y)
    start = fit_free(t, x, y)
    length, time = max(np.ptp(x), np.ptp(y), 1e-9), t[-1] - t[0]
    units = np.array([length, length, length / time, length / time, 1 / length, length / time**2])
    ages, points = (t - t[0]) / time, (x - x[0] + 1j * (y - y[0])) / length
    free = 6 if g is None else 5
    trial = np.array([0, 0, start.vx.value, start.vy.value, 0, start.g.value if g is None else g])
    rough = sample_indices(len(t), _ROUGH_POINTS)
    with np.errstate(all="ignore"):  # a wild trial may overflow; its cost then rules it out
        best = _descend(trial / units, free, ages[rough], points[rough])
        if best and len(rough) < len(t):
            best = _descend(best[0], free, ages, points)
    if best is None:
        return None
    trial, residuals, slopes = best
    values = trial * units + [x[0], y[0], 0, 0, 0, 0]
    covariance = np.pad(_covariance(residuals, slopes), (0, 6 - free)) * np.outer(units, units)
    k, pull = (Estimate(float(values[i]), math.sqrt(covariance[i, i])) for i in (4, 5))
    residual_x, residual_y = length * residuals.reshape(2, -1)
    return DragFit(float(t[0]), *launch_estimates(values, covariance), residual_x, residual_y, k, pull)
