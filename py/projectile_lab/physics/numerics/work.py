"""Long computations in slices, between which the caller may do something else, or drop them."""

from collections.abc import Callable, Generator
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")

Work = Generator[None, None, T]
"""A computation that yields None between its slices, and then returns its result."""

Previewed = Generator[T | None, None, T]
"""Work that may also yield its result so far, and last yields the very result that it returns."""


class _Untried(Exception):
    """A search needs a value that has not been computed yet."""


def finish(work: Generator[object, None, T]) -> T:
    """Do all slices at once."""
    while True:
        try:
            next(work)
        except StopIteration as done:
            return done.value


def in_slices(search: Callable[[Callable[[float], R]], T], costly: Callable[[float], R]) -> Work[T]:
    """`search(costly)`, with each new call of `costly` in a slice of its own.

    The search starts over after each, and looks up the earlier ones, so it must have no side effects.
    """
    tried: dict[float, R] = {}

    def known(x: float) -> R:
        if x not in tried:
            raise _Untried(x)
        return tried[x]

    while True:
        try:
            return search(known)
        except _Untried as untried:
            (x,) = untried.args
        yield None
        tried[x] = costly(x)
