"""A finished trajectory as a chain of steps, to be read at any time or height."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from numbers import Integral
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ..quantities import Array, Values
from .events import crossings, projected
from .roots import zero_between
from .stepper import Step


class Motion(NamedTuple):
    x: Values
    y: Values
    vx: Values
    vy: Values


def fraction_at_height(step: Step, y: float) -> float:
    """How far through the step the projectile is at height y."""
    return zero_between(lambda s: step.at(s)[0].imag - y, 0.0, 1.0, 1e-13 * abs(step.h * step.v_mean.imag))


@dataclass(frozen=True)
class Path:
    """Its highest point comes after `climb` steps, and every apex lies between two steps.

    It has its `ending` on the ground, which is y = gradient × x, on a wall or on a roof. One that is to
    land `never` stops in mid-air.
    """

    steps: tuple[Step, ...]
    climb: int
    ending: str = ""
    gradient: float = 0.0

    @classmethod
    def of(cls, steps: Sequence[Step], ending: str, gradient: float) -> "Path":
        rises = [True, *(step.v_mean.imag > 0 for step in steps), False]
        heights = [steps[0].z.imag, *(step.z_end.imag for step in steps)]
        peaks = (n for n in range(len(heights)) if rises[n] and not rises[n + 1])
        return cls(tuple(steps), max(peaks, key=heights.__getitem__), ending, gradient)

    @property
    def escapes(self) -> bool:
        return self.ending == "never" if self.ending else self.climb == len(self.steps)

    @property
    def highest(self) -> complex:
        return self.steps[self.climb].z if self.climb < len(self.steps) else self.steps[-1].z_end

    def passes(self, axis: str, level: float) -> list[tuple[int, float]]:
        """Each step, and the share of it, at which x or y reaches a level."""
        part = attrgetter("real" if axis == "x" else "imag")
        return [(n, s) for n, step in enumerate(self.steps) for s in crossings(projected(step, part), level)]

    def heights_at(self, x: float) -> list[float]:
        """Where the path crosses a vertical line. A headwind or a loop can bring it back more than once."""
        return [self.steps[n].at(s)[0].imag for n, s in self.passes("x", x)]

    def nearest_approach(self, point: complex) -> float:
        """The least distance between the path and a point."""

        def receding(step: Step, s: float) -> float:
            z, v = step.at(s)
            return ((z - point) * v.conjugate()).real

        places = [self.steps[0].z]
        for step in self.steps:
            places.append(step.z_end)
            for a, b in ((0.0, 0.5), (0.5, 1.0)):
                if receding(step, a) < 0 < receding(step, b):
                    places.append(step.at(zero_between(partial(receding, step), a, b, 0.0))[0])
        return min(abs(place - point) for place in places)

    def stopped_by(self, near: float, width: float, top: float) -> "Path":
        """The path as far as a wall lets it go."""
        far, contacts = near + width, []
        for axis, level in (("x", near), ("x", far), ("y", top)):
            for n, s in self.passes(axis, level):
                z = self.steps[n].at(s)[0]
                if z.imag < top if axis == "x" else near <= z.real <= far:
                    contacts.append((n, s, "wall" if axis == "x" else "roof"))
        if not contacts:
            return self
        n, s, ending = min(contacts)
        return Path.of([*self.steps[:n], self.steps[n].until(s)], ending, self.gradient)

    @property
    def duration(self) -> float:
        return self.steps[-1].t + self.steps[-1].h

    @cached_property
    def _columns(self) -> Array:
        return np.array(self.steps, dtype=complex).T

    def _select(self, index: Values) -> Step:
        t, h, z, v_mean, v, v_end, a, a_end, spin = self._columns[:, index]
        return Step(t.real, h.real, z, v_mean, v, v_end, a, a_end, spin.real)

    def step_at(self, t: Values) -> Step:
        return self._select(np.searchsorted(self._columns[0].real, t, side="right") - 1)

    def at(self, t: Values) -> Motion:
        """The motion at time t. Before the launch and after the end it is that of the launch and the end."""
        t = np.maximum(np.asarray(t, dtype=float), 0.0)
        if np.isnan(t).any():
            raise ValueError("t must be a number, not nan")
        step = self.step_at(t)
        ended = t >= self.duration
        z, v = step.at(np.where(ended, 1.0, np.minimum(t - step.t, step.h) / np.maximum(step.h, 5e-324)))
        ground = self.gradient * z.real + 0.0
        landed = ended & (self.ending in ("", "ground") and not self.escapes)
        y = np.where(landed, ground, np.maximum(z.imag, ground))[()]
        return Motion(z.real, y, v.real, v.imag)

    def times(self, n: int) -> Array:
        """n sorted times, closer together where the position or the velocity changes fast."""
        if not isinstance(n, Integral) or n < 3:
            raise ValueError(f"n must be a whole number, at least 3, not {n!r}")
        count = len(self.steps)
        parts = max(2, 128 // count)
        steps = self._select(np.arange(count)[:, None])
        s = np.linspace(0.0, 1.0, parts + 1)
        t, (z, v) = steps.t + steps.h * s, steps.at(s)
        progress = np.zeros(t.size)
        for series in (t, z, v):
            travelled = np.cumsum(abs(np.diff(series.ravel())))
            if travelled[-1] > 1e-200:
                progress[1:] += travelled / travelled[-1]
        times = np.interp(np.linspace(0.0, progress[-1], n), progress, t.ravel())
        times[0], times[-1] = 0.0, self.duration
        if 0 < self.climb < count:
            apex = self.steps[self.climb].t
            times[1 + np.argmin(abs(times[1:-1] - apex))] = apex
        return np.sort(np.minimum(times, self.duration))

    def crossing(self, y: float, rising: bool) -> tuple[float, float]:
        """(t, x) at height y on the way up or down one arc, or at the nearest height that this part has."""
        part = (self.steps[: self.climb] if rising else self.steps[self.climb :]) or self.steps[:1]
        if rising and not self.climb:
            return 0.0, 0.0
        step = next((step for step in part if (step.z_end.imag >= y) == rising), part[-1])
        s = fraction_at_height(step, y)
        return step.t + s * step.h, step.at(s)[0].real
