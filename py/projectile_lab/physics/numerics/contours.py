"""Iso-curves of a function known on an even grid, placed more exactly than the grid alone allows."""

from collections.abc import Callable, Sequence

import numpy as np

from ..quantities import Array
from ..vacuum import ratio
from .work import Work

PRECISION = 3e-4
"""The relative error in value that a point of a curve may have."""


def iso_lines(
    xs: Array,
    ys: Array,
    values: Array,
    wanted: Sequence[tuple[int, float]],
    exact: Callable[[Array, Array], Work[Sequence[Array]]] | None,
) -> Work[list[list[Array]]]:
    """For each wanted (layer, level), the curves where values[layer, y, x] is that level, as rows of (x, y).

    Every point lies on an edge of the grid. A cubic through four grid values places it there; where that
    cubic is in doubt (at a kink, near zero, beside an infinity) the `exact` function is solved instead,
    for all the curves together.
    """
    result: list[list[Array]] = [[] for _ in wanted]
    lines = [(i, line) for i, (layer, level) in enumerate(wanted) for line in _edges(values[layer] > level)]
    if not lines:
        return result
    lengths = [len(line) for _, line in lines]
    layers, levels = (np.repeat([wanted[i][part] for i, _ in lines], lengths) for part in (0, 1))
    corner, along = np.divmod(np.concatenate([line for _, line in lines]), 2)
    start, size = (corner * along).sum(axis=1), (along * (len(xs), len(ys))).sum(axis=1)

    def gap(offset: Array | int) -> Array:
        column, row = (corner + along * np.reshape(offset, (-1, 1))).T
        return np.clip(values[layers, row, column] - levels, -1e100, 1e100)

    def place(s: Array, which: Array | slice = slice(None)) -> tuple[Array, Array]:
        column, row = (corner[which] + along[which] * s[:, None]).T
        return np.interp(column, np.arange(len(xs)), xs), np.interp(row, np.arange(len(ys)), ys)

    near, far = gap(0), gap(1)
    s = near / (near - far)
    if exact is not None:

        def exact_gap(s: Array, which: Array) -> Work[Array]:
            found = yield from exact(*place(s, which))
            return np.clip(np.choose(layers[which], found) - levels[which], -1e100, 1e100)

        allowed = PRECISION * np.where(levels, abs(levels), np.minimum(abs(near - far), 1.0))
        first, first_of_five = (np.clip(start - 1, 0, size - count) - start for count in (4, 5))
        s, doubt = _on_cubic([gap(first + i) for i in range(4)], -first, s, far - near)
        # At a kink the third difference can vanish by chance, but not along with the fourth.
        doubt += abs(np.diff([gap(first_of_five + i) for i in range(5)], 4, axis=0)[0]) / 6
        unsure = np.flatnonzero(doubt > allowed)
        s[unsure] = yield from _solved(
            lambda s, which: exact_gap(s, unsure[which]),
            s[unsure],
            near[unsure],
            far[unsure],
            allowed[unsure],
        )
    curves = np.split(np.column_stack(place(s)), np.cumsum(lengths[:-1], dtype=int))
    for (i, _), curve in zip(lines, curves, strict=True):
        if len(kept := curve[~np.isnan(curve[:, 0] + curve[:, 1])]) > 1:
            result[i].append(kept)
    return result


def between(xs: Array, ys: Array, values: Array, low: float, high: float) -> list[list[Array]]:
    """The polygons in which the values lie between two levels: each an outline and then its holes."""
    from contourpy import FillType, contour_generator

    filled: tuple = contour_generator(xs, ys, values, fill_type=FillType.OuterOffset).filled(low, high)
    return [np.split(points, offsets[1:-1]) for points, offsets in zip(*filled, strict=True)]


def _edges(above: Array) -> list[Array]:
    """The chains of grid edges that part True from False, each edge as twice its middle's (column, row)."""
    from contourpy import LineType, contour_generator

    lines: list = contour_generator(z=above.astype(float), line_type=LineType.Separate).lines(0.5)  # type: ignore[assignment]
    return [np.rint(2 * line).astype(int) for line in lines]


def _on_cubic(four: list[Array], offset: Array, s: Array, slope: Array) -> tuple[Array, Array]:
    """The zero of the cubic through four values, `s` beyond the one at `offset`, and a bound on its error."""
    a, b, c, d = four
    first, second, third = b - a, (c - 2 * b + a) / 2, (d - 3 * c + 3 * b - a) / 6

    def cubic(s: Array) -> Array:
        u = offset + s
        return a + u * (first + (u - 1) * (second + (u - 2) * third))

    for _ in range(3):
        s = np.clip(s - ratio(cubic(s) * np.sign(slope), abs(slope), 0.0), 0.0, 1.0)
    return s, abs(cubic(s)) + abs(third)


def _solved(
    f: Callable[[Array, Array], Work[Array]], s: Array, near: Array, far: Array, allowed: Array
) -> Work[Array]:
    """Zeros between 0 and 1, where f is `near` and `far`, by the Illinois method; NaN where f only jumps."""
    result = np.where(near == 0, 0.0, np.where(far == 0, 1.0, np.nan))
    which: Array = np.flatnonzero(np.isnan(result))
    s, fa, fb = np.clip(s[which], 0.001, 0.999), near[which], far[which]
    a, b = 0 * s, 0 * s + 1
    for attempt in range(40):
        if not len(which):
            break
        value = yield from f(s, which)
        yield None
        done = abs(value) <= allowed[which]
        result[which[done]] = s[done]
        crossed = (value > 0) != (fb > 0)
        a, fa = np.where(crossed, b, a), np.where(crossed, fb, fa / 2)
        which, a, fa, b, fb = (column[~done] for column in (which, a, fa, s, value))
        share = fb / (fb - fa)
        halve = (np.maximum(abs(fa), abs(fb)) > 1e80) | (attempt % 4 == 3)
        s = b + np.where(halve, 0.5, share) * (a - b)
    return result
