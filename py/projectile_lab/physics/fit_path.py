"""The launch that a bare path shows, such as a strobe photo or a jet of water, where g is known."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .fit_free import Estimate, FreeFit, checked_gravity, checked_points, launch_estimates, polynomial_fit
from .fit_notes import MeasureError
from .fit_shape import shape_of
from .quantities import Array


@dataclass(frozen=True, eq=False)
class PathFit(FreeFit):
    """A flight without drag at a given g. Its clock starts at the first point."""

    fitted = ("x0", "y0", "v0", "angle")

    def times(self, x: Array) -> Array:
        """When the flight passes these x."""
        return (x - self.x0.value) / self.vx.value


def fit_path(x: ArrayLike, y: ArrayLike, g: float) -> PathFit:
    """Fit y = y0 + Bx + Ax², where A = −g / 2vx². The launch is at the end that is listed first."""
    _, x, y = checked_points(np.arange(np.size(x)), x, y)
    way = 1.0 if x[-1] >= x[0] else -1.0
    order = np.argsort(way * x, kind="stable")
    ahead = way * x[order]
    if len(np.unique(ahead)) < len(x) / 2 + 2:
        raise MeasureError("path_not_wide")
    (y0, slope, bend), covariance, residuals = polynomial_fit(ahead, y[order], 2)
    zero = Estimate(0.0, 0.0)
    shaped = FreeFit(
        0,
        zero,
        zero,
        zero,
        zero,
        zero,
        zero,
        0 * x,
        residuals,
        Estimate(-2 * bend, 2 * math.sqrt(covariance[2, 2])),
    )
    if not shape_of(ahead, ahead, y[order], shaped).is_flight(shaped):
        raise MeasureError("no_free_flight")
    if bend > 0:
        raise MeasureError("y_points_down", choice="flip_y")
    vx = math.sqrt(-checked_gravity(g) / (2 * bend))
    by_bend = -vx / (2 * bend)
    slopes = np.array([[0, 0, 0], [1, 0, 0], [0, 0, way * by_bend], [0, vx, slope * by_bend]])
    state = np.array([x[order[0]], y0, way * vx, slope * vx])
    launch = launch_estimates(state, slopes @ covariance @ slopes.T)
    return PathFit(0.0, *launch, 0 * x, residuals[np.argsort(order)], Estimate(g, 0.0))
