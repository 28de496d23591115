"""Integrals of a smooth function over short intervals."""

from collections.abc import Callable

from ..quantities import Array


def integrals(f: Callable[[Array], Array], points: Array) -> Array:
    """The integral of f from each point to the next, by Gauss's three-point rule."""
    widths, middles = points[1:] - points[:-1], (points[1:] + points[:-1]) / 2
    offsets = 0.15**0.5 * widths
    return widths * (5 * f(middles - offsets) + 8 * f(middles) + 5 * f(middles + offsets)) / 18
