"""Long computations in slices, between which the caller may do something else, or drop them."""

from collections.abc import Callable, Generator, Hashable
from contextvars import ContextVar
from functools import partial
from typing import Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")

STEPS_IN_A_SLICE = 120
"""Of the integrator, for single flights."""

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


class _Paused(Exception):
    """The slice is used up."""


class _Replay:
    """What a search has found so far, what it was doing, and how many more steps this slice may take."""

    def __init__(self) -> None:
        self.found: dict[Hashable, Any] = {}
        self.begun: dict[Hashable, Work[Any]] = {}
        self.steps = 0


_replay: ContextVar[_Replay | None] = ContextVar("replay", default=None)


def is_replayed() -> bool:
    return _replay.get() is not None


def resumed(key: Hashable, start: Callable[[], Work[T]], cost: int = 1) -> T:
    """The result of some work, each of whose slices counts as `cost` steps. `sliced` may interrupt it."""
    if (replay := _replay.get()) is None:
        return finish(start())
    if key not in replay.found:
        work = replay.begun[key] = replay.begun.get(key) or start()
        while key not in replay.found:
            if replay.steps < cost:
                raise _Paused
            replay.steps -= cost
            try:
                next(work)
            except StopIteration as done:
                replay.found[key] = done.value
    return replay.found[key]


def noted(key: Hashable, compute: Callable[[], T], cost: int) -> T:
    """A plain call that takes as long as `cost` steps. Under `sliced`, it is completed only once.

    Unlike the work of `resumed`, it may itself be interrupted, and then starts over.
    """
    if (replay := _replay.get()) is None:
        return compute()
    if key not in replay.found:
        if replay.steps < cost:
            raise _Paused
        replay.found[key] = compute()
        replay.steps -= cost
    return replay.found[key]


def sliced(search: Callable[[], T], steps: int = STEPS_IN_A_SLICE) -> Work[T]:
    """A plain function that flies many flights, interrupted whenever they have taken a slice's steps.

    It then starts over and looks up the earlier flights, so any side effect must follow its last one.
    """
    replay = _Replay()
    while True:
        replay.steps, token = steps, _replay.set(replay)
        try:
            return search()
        except _Paused:
            pass
        finally:
            _replay.reset(token)
        yield None


def in_slices(search: Callable[[Callable[[float], R]], T], costly: Callable[[float], R]) -> Work[T]:
    """`search(costly)`, with each new call of `costly` in slices of its own.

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
        tried[x] = yield from sliced(partial(costly, x))
