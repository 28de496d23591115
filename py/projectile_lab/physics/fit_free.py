"""The least-squares fit of a flight without drag, and what every fit of a throw has in common."""

import math
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .fit_notes import MeasureError
from .quantities import Array

MIN_POINTS = 5
LARGEST_VALUE = 1e15
UNITS = {"x0": "m", "y0": "m", "v0": "m/s", "angle": "°", "g": "m/s²", "k": "1/m"}
_SHORTEST_STEP = 1e-9  # s


class Estimate(NamedTuple):
    """A fitted value and its standard error."""

    value: float
    error: float


@dataclass(frozen=True, eq=False)
class LaunchFit:
    """The launch at the first point's time ``t0``, and the residuals: measured less fitted, in m.

    ``angle`` is in degrees from +x, so a throw toward −x lies beyond ±90°.
    """

    t0: float
    x0: Estimate
    y0: Estimate
    vx: Estimate
    vy: Estimate
    v0: Estimate
    angle: Estimate
    residual_x: Array = field(repr=False)
    residual_y: Array = field(repr=False)

    @property
    def elevation(self) -> float:
        """The angle above the horizontal in degrees, whichever way the throw goes."""
        return math.degrees(math.atan2(self.vy.value, abs(self.vx.value)))

    @property
    def vertical(self) -> bool:
        """Whether x never changes, so that the angle is no measurement."""
        return self.vx == (0, 0)

    @property
    def rms(self) -> float:
        """The root-mean-square distance from a point to the fit, in m."""
        return math.sqrt(np.mean(self.residual_x**2 + self.residual_y**2))


@dataclass(frozen=True, eq=False)
class FreeFit(LaunchFit):
    """A flight without drag, with g fitted too."""

    fitted: ClassVar[tuple[str, ...]] = ("x0", "y0", "v0", "angle", "g")

    g: Estimate

    def at(self, t: ArrayLike) -> tuple[Array, Array]:
        """The fitted x and y at times on the data's clock."""
        age = np.asarray(t, dtype=float) - self.t0
        return self.x0.value + self.vx.value * age, self.y0.value + age * (
            self.vy.value - self.g.value * age / 2
        )


def checked_gravity(g: float) -> float:
    """The world's g, refused where no fit could use it."""
    if not 0 < g < math.inf:
        raise MeasureError("bad_gravity", choice="g", value=g)
    return g


def checked_points(t: ArrayLike, x: ArrayLike, y: ArrayLike) -> tuple[Array, Array, Array]:
    """The points as arrays, refused where no fit could use them."""
    t, x, y = (np.asarray(values, dtype=float) for values in (t, x, y))
    if t.ndim != 1 or not t.shape == x.shape == y.shape:
        raise ValueError("t, x and y must be sequences of the same length")
    if not np.all(np.abs([t, x, y]) <= LARGEST_VALUE):
        raise ValueError(f"t, x and y must be finite, and at most {LARGEST_VALUE:g} in size")
    if len(t) < MIN_POINTS:
        raise MeasureError("too_few_points", count=len(t), needed=MIN_POINTS)
    if np.any(close := np.diff(t) < _SHORTEST_STEP):
        raise MeasureError("times_not_increasing", time=float(t[close.argmax()]))
    return t, x, y


def launch_estimates(
    state: Array, covariance: Array
) -> tuple[Estimate, Estimate, Estimate, Estimate, Estimate, Estimate]:
    """x0, y0, vx, vy, speed and angle, from (x0, y0, vx, vy, ...) and its covariance."""
    x0, y0, vx, vy = (Estimate(float(state[i]), math.sqrt(covariance[i, i])) for i in range(4))
    speed, angle = math.hypot(vx.value, vy.value), math.atan2(vy.value, vx.value)
    turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    along, across = np.sqrt(np.abs(np.diag(turn @ covariance[2:4, 2:4] @ turn.T)))
    angle_error = across / speed if speed > max(along, across) else math.pi  # from rest, any angle will do
    if vx == (0, 0) and angle_error < math.pi:
        angle_error = 0.0
    return (
        x0,
        y0,
        vx,
        vy,
        Estimate(speed, float(along)),
        Estimate(math.degrees(angle), math.degrees(angle_error)),
    )


def polynomial_fit(t: Array, values: Array, degree: int) -> tuple[Array, Array, Array]:
    """The coefficients of rising powers of t − t[0], their covariance, and the residuals."""
    duration = t[-1] - t[0]
    design = np.vander((t - t[0]) / duration, degree + 1, increasing=True)
    solver = np.linalg.pinv(design)
    coefficients = solver @ (values - values[0])
    residuals = values - values[0] - design @ coefficients
    coefficients[0] += values[0]
    variance = residuals @ residuals / (len(t) - degree - 1)
    scales = duration ** np.arange(degree + 1)
    return coefficients / scales, variance * (solver @ solver.T) / np.outer(scales, scales), residuals


def fit_free(t: ArrayLike, x: ArrayLike, y: ArrayLike) -> FreeFit:
    """Fit a line to x(t) and a parabola to y(t). Each axis's scatter sets its own errors."""
    t, x, y = checked_points(t, x, y)
    (x0, vx), x_covariance, residual_x = polynomial_fit(t, x, 1)
    (y0, vy, bend), y_covariance, residual_y = polynomial_fit(t, y, 2)
    covariance = np.zeros((4, 4))
    covariance[::2, ::2], covariance[1::2, 1::2] = x_covariance, y_covariance[:2, :2]
    launch = launch_estimates(np.array([x0, y0, vx, vy]), covariance)
    g = Estimate(-2 * float(bend), 2 * math.sqrt(y_covariance[2, 2]))
    return FreeFit(float(t[0]), *launch, residual_x, residual_y, g)
