"""Long work done a slice at a time, so that newer input can take its place."""

from collections.abc import Callable, Hashable, Iterator
from typing import Generic, NamedTuple, TypeVar

from projectile_lab.physics.numerics.work import STEPS_IN_A_SLICE, sliced

T = TypeVar("T")


class Job(Generic[T]):
    """The newest result of a generator that yields results, or ``None`` while it works."""

    def __init__(self) -> None:
        self.result: T | None = None
        self._key: Hashable = None
        self._steps: Iterator[T | None] | None = None

    @property
    def running(self) -> bool:
        return self._steps is not None

    def want(self, key: Hashable, start: Callable[[], Iterator[T | None]]) -> T | None:
        """The result so far for a key. A new key drops the old work and does a first slice."""
        if key != self._key:
            self.start(start())
            self._key = key
        return self.result

    def start(self, steps: Iterator[T | None]) -> None:
        """Drop the old work, and do a first slice of this."""
        self.drop()
        self._steps = steps
        self.step()

    def drop(self) -> None:
        self._key = self.result = self._steps = None

    def step(self) -> bool:
        """Do one slice. True if there is something new to show."""
        steps, self._steps = self._steps, None  # a slice that raises ends the job
        if steps is None:
            return False
        for result in steps:
            if result is not None:
                self.result = result
            if not getattr(result, "final", False):
                self._steps = steps
            return result is not None
        return True


class _Found(NamedTuple, Generic[T]):
    value: T
    final: bool = True


class Search(Job[_Found[T]]):
    """The result of a plain function that flies many flights."""

    def of(
        self, key: Hashable, search: Callable[[], T], at_once: bool = True, steps: int = STEPS_IN_A_SLICE
    ) -> T | None:
        """``None`` until it is known. Only a first slice ``at_once`` is shared with a redraw."""

        def slices() -> Iterator[_Found[T] | None]:
            work, is_late = sliced(search, steps), not at_once
            if is_late:
                yield None
            try:
                while True:
                    yield next(work)
                    is_late = True
            except StopIteration as done:
                if is_late:
                    yield None
                yield _Found(done.value)

        found = self.want(key, slices)
        return found.value if found else None
