"""Zeros and peaks of a function of one number, with few calls, since each call may be a whole flight."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise

Function = Callable[[float], float]

TOUCH = 1e-9
"""A function that comes this close to zero is taken to reach it."""

JUMP = 1e-6
"""A change of sign that stays further from zero than this is a jump, such as the one to escape."""


def zero_between(f: Function, a: float, b: float, enough: float = TOUCH) -> float:
    """A zero of f, whose sign differs at a and b (Chandrupatla's mix of interpolation and bisection).

    It stops when |f| ≤ `enough`. If rounding has put both ends on one side, it gives the end nearer to zero.
    """
    fa, fb = f(a), f(b)
    if fa == 0 or fb == 0 or (fa > 0) == (fb > 0):
        return a if abs(fa) <= abs(fb) else b
    share = min(max(fa / (fa - fb), 0.01), 0.99)
    for _ in range(200):
        x = a + share * (b - a)
        fx = f(x)
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        margin = 1e-14 * max(abs(a), abs(b))
        if abs(fa) <= enough or abs(b - a) <= 2 * margin:
            break
        along, up = (a - b) / (c - b), (fa - fb) / (fc - fb)
        share = 0.5
        if up * up < along and (1 - up) ** 2 < 1 - along:
            share = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        least = margin / abs(b - a)
        share = min(max(share, least), 1 - least)
    return a if abs(fa) <= abs(fb) else b


def peak_between(f: Function, a: float, b: float, c: float) -> float:
    """Where f is highest, given a ≤ b ≤ c with f(b) no lower than f(a) and f(c)."""
    fa, fb, fc = f(a), f(b), f(c)
    close, before, last = 3e-5 * (c - a), math.inf, math.inf
    while max(b - a, c - b) > 1.5 * close:
        wider = c - b if c - b > b - a else a - b
        left, right = (b - a) * (fb - fc), (c - b) * (fb - fa)
        move = ((c - b) * right - (b - a) * left) / (2 * (left + right)) if left + right > 0 else math.inf
        if b in (a, c):
            move = 0.0  # at an end, one small step tells whether there is a peak inside
        else:
            if not abs(move) < before / 2:
                move = 0.382 * wider  # parabolas are not closing in: take a golden section
            before, last = last, abs(move)
        if abs(move) < close:
            move = math.copysign(close, wider)
        x = b + move
        fx = f(x)
        if fx > fb:
            a, fa, c, fc = (b, fb, c, fc) if move > 0 else (a, fa, b, fb)
            b, fb = x, fx
        elif move > 0:
            c, fc = x, fx
        else:
            a, fa = x, fx
    return b


def highest(f: Function, grid: Sequence[float], start: float | None = None) -> float:
    """Where f is highest over the span of a sorted grid; given a `start`, the peak uphill from there."""
    f = cache(f)
    i, last = 0, len(grid) - 1
    around = range(last + 1)
    if start is not None:
        i = min(around, key=lambda j: abs(grid[j] - start))
        around = range(max(i - 1, 0), min(i + 1, last) + 1)
    top = max(around, key=lambda j: f(grid[j]))
    if start is not None and f(grid[top]) > f(grid[i]):
        return highest(f, grid, grid[top])
    return peak_between(f, grid[max(top - 1, 0)], grid[top], grid[min(top + 1, last)])


def _crossing(f: Function, a: float, b: float) -> Iterator[float]:
    """The zero between a and b, if f changes sign there without a jump."""
    if min(abs(f(a)), abs(f(b))) > TOUCH and (f(a) > 0) != (f(b) > 0):
        zero = zero_between(f, a, b)
        if abs(f(zero)) < JUMP:
            yield zero


def _zeros_around(f: Function, points: Sequence[float], i: int) -> Iterator[float]:
    """A zero at the i-th point, or a pair hidden in a dip of |f| beside it."""
    before, at, after = points[max(i - 1, 0)], points[i], points[min(i + 1, len(points) - 1)]
    side = math.copysign(1.0, f(at))
    if abs(f(at)) <= TOUCH:
        yield at
    elif all(x == at or side * f(x) > abs(f(at)) for x in (before, after)):
        dip = peak_between(lambda x: -side * f(x), before, at, after)
        if abs(f(dip)) <= 100 * TOUCH:
            yield dip
        else:
            yield from (*_crossing(f, before, dip), *_crossing(f, dip, after))


def zero_uphill(f: Function, low: float, high: float, guess: float) -> float | None:
    """The zero of a rising function that is not positive at `low`; None if it is still negative at `high`."""
    f = cache(f)
    x, factor = min(max(guess, low, 1e-9 * high), high), 1.15
    below = f(x) < 0
    while True:
        beside = min(x * factor, high) if below else max(x / factor, low)
        if (f(beside) < 0) != below or beside == low:
            return zero_between(f, x, beside)
        if beside == high:
            return high if f(high) >= -TOUCH else None
        x, factor = beside, factor * factor


def all_zeros(f: Function, grid: Sequence[float]) -> list[float]:
    """The zeros of f over the span of a sorted grid, in order. f should be of order 1."""
    f = cache(f)
    zeros = [x for i in range(len(grid)) for x in _zeros_around(f, grid, i)]
    return sorted(zeros + [x for a, b in pairwise(grid) for x in _crossing(f, a, b)])


def nearest_zero(f: Function, grid: Sequence[float], near: float, reach: float) -> float | None:
    """The zero of f nearest to `near`, searching outwards: first within `reach`, then along the grid."""
    f = cache(f)
    near = min(max(near, grid[0]), grid[-1])
    if abs(f(near)) <= TOUCH:
        return near
    close = (x for x in (near - reach, near + reach) if grid[0] < x < grid[-1])
    points = sorted({*grid, *close, near})
    best, distance = None, math.inf
    for i in sorted(range(len(points)), key=lambda i: abs(points[i] - near)):
        if abs(points[i] - near) >= distance:
            break
        outwards = [j for j in (i - 1, i + 1) if 0 <= j < len(points) and (j - i) * (points[i] - near) >= 0]
        crossings = [x for j in outwards for x in _crossing(f, points[i], points[j])]
        for x in (*crossings, *_zeros_around(f, points, i)):
            if abs(x - near) < distance:
                best, distance = x, abs(x - near)
    return best
