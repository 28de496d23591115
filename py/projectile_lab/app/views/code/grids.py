"""Values on a grid, turned into contour lines and into images."""

from typing import Any

import numpy as np

from projectile_lab.app.views.code.quotas import FINEST_IMAGE, Declined
from projectile_lab.physics.quantities import Array


def floats(values: Any) -> Array:
    """A copy as floats, with NaN for all that is masked or infinite."""
    found: Array = np.ma.filled(np.ma.array(values, dtype=float), np.nan)
    return np.where(np.isfinite(found), found, np.nan)


def bounds(values: Array) -> tuple[float, float]:
    known = values[np.isfinite(values)]
    return (float(known.min()), float(known.max())) if known.size else (0.0, 1.0)


def read_grid(arguments: tuple[Any, ...]) -> tuple[Array, Array, Array, Any]:
    """x, y, z and the levels, from ``(z)`` or ``(x, y, z)`` with the levels optionally last."""
    if not 1 <= len(arguments) <= 4:
        raise TypeError("expected Z, or X, Y and Z")
    z = floats(arguments[2 if len(arguments) > 2 else 0])
    if z.ndim != 2 or not z.size:
        raise TypeError(f"Z must be a 2D array, but has shape {z.shape}")
    x, y = map(floats, arguments[:2] if len(arguments) > 2 else map(np.arange, z.shape[::-1]))
    return x, y, z, None if len(arguments) % 2 else arguments[-1]


def levels_for(z: Array, wanted: Any) -> Array:
    """The levels that were listed, or about that many round ones around the values."""
    if wanted is not None and not isinstance(wanted, int | np.integer):
        listed = np.atleast_1d(floats(wanted))
        return np.sort(listed[np.isfinite(listed)])
    low, high = bounds(z)
    rough = (high - low or 1) / ((7 if wanted is None else max(int(wanted), 1)) + 1)
    power = 10 ** np.floor(np.log10(rough))
    step = next(m * power for m in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 20) if m * power >= rough)
    return step * np.arange(np.floor(low / step), np.floor(high / step) + 2)


def contour_lines(x: Array, y: Array, z: Array, levels: Array) -> list[Array]:
    """For each level, rows of (x, y), with a row of NaN between separate pieces."""
    from contourpy import LineType, contour_generator

    generator = contour_generator(x, y, z, line_type=LineType.ChunkCombinedNan)
    found: list[Any] = [generator.lines(level) for level in levels]
    return [np.empty((0, 2)) if chunks[0] is None else chunks[0] for (chunks,) in found]


def _along(x: Array, y: Array) -> tuple[Array, Array]:
    if x.ndim == 1:
        return x, y
    if not ((x == x[:1]).all() and (y == y[:, :1]).all()):
        raise Declined("bent_grid")
    return x[0], y[:, 0]


def image(x: Array, y: Array, z: Array, smooth: bool) -> tuple[Array, Array, Array]:
    """The edges in x and in y of an even image of z, and its rows from the bottom up.

    Coordinates are the cells' centres, or their edges where there is one more of them.
    """
    if x.ndim == 2 and (x == x[:, :1]).all():  # from meshgrid(..., indexing="ij")
        x, y, z = x.T, y.T, z.T
    sides = []
    for at in _along(x, y):
        z = z.T  # twice in all, so that each axis has its turn along the rows
        if len(at) - len(z) not in ((0,) if smooth else (0, 1)) or np.isnan(at).any():
            raise ValueError("the shapes of X, Y and Z do not match")
        if at[0] > at[-1]:
            at, z = at[::-1], z[::-1]
        if not smooth and len(at) == len(z):
            half = np.diff(at) / 2 if len(at) > 1 else np.array([0.5])
            at = np.concatenate([[at[0] - half[0]], at + np.append(half, half[-1])[: len(at)]])
        even = not smooth and np.allclose(np.diff(at), at[1] - at[0], atol=0)
        count = min(len(z), FINEST_IMAGE) if even else FINEST_IMAGE
        centres = at[0] + (np.arange(count) + 0.5) / count * (at[-1] - at[0])
        place = np.interp(centres, at, np.arange(len(at)))
        below = np.minimum(place.astype(int), max(len(at) - 2, 0))
        z = z[below] + (place - below)[:, None] * (z[below + 1] - z[below]) if smooth else z[below]
        sides.append(at[[0, -1]])
    return sides[0], sides[1], z
