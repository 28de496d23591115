"""Balls that spin. docs/model.md gives the source of each law, and how far to trust it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from .drag import QuadraticDrag
from .limits import physical
from .quantities import Reals


class SpinLaw(NamedTuple):
    """S is the spin factor: the speed of the ball's surface over its speed through the air."""

    cd: Callable[[Reals, Reals], Reals]  # of S and rpm
    cl: Callable[[Reals], Reals]  # of S
    decay: Callable[[float], float]  # of the radius: the share of its spin that a ball loses in a metre


SPIN_LAWS = {
    "baseball": SpinLaw(
        cd=lambda s, rpm: 0.3008 + 0.0292 * rpm / 1000,
        cl=lambda s: 1.120 * s / (0.583 + 2.333 * s),
        decay=lambda radius: 1 / 1341.1,
    ),
    "golf": SpinLaw(
        cd=lambda s, rpm: 0.2 + 0.211 * s * s / (s * s + 0.22**2),
        cl=lambda s: 0.548 * s / (0.207 + s),
        decay=lambda radius: 2e-5 / radius,
    ),
    "tennis": SpinLaw(
        cd=lambda s, rpm: 0.508 + (22.053 + 4.196 * s**-2.5) ** -0.4,
        cl=lambda s: 1 / (2.022 + 0.981 / s),
        decay=lambda radius: 0.0,
    ),
}


@dataclass(frozen=True, init=False)
class SpinningBall(QuadraticDrag):
    """`spin` is in rpm at the launch, and backspin is positive. `cd` is that of the ball with no spin."""

    kind: str
    spin: float

    def __init__(self, kind: str, spin: float, mass: float, diameter: float, air_density: float) -> None:
        if kind not in SPIN_LAWS:
            raise ValueError(f"kind must be one of {', '.join(SPIN_LAWS)}, not {kind!r}")
        super().__init__(mass, diameter, float(SPIN_LAWS[kind].cd(1e-30, 0.0)), air_density)
        vars(self).update(kind=kind, spin=physical("spin", spin))

    @property
    def _sign(self) -> int:
        return (self.spin > 0) - (self.spin < 0)

    def _rpm(self, spin: Reals) -> Reals:
        return (spin * spin) ** 0.5

    def spin_factor(self, airspeed: Reals, spin: Reals) -> Reals:
        """Never quite zero nor infinite, so that every law has a value."""
        return (math.pi * self.diameter / 60) * self._rpm(spin) / (airspeed + 1e-30) + 1e-30

    def drag_coefficient(self, airspeed: Reals, spin: Reals) -> Reals:
        return SPIN_LAWS[self.kind].cd(self.spin_factor(airspeed, spin), self._rpm(spin))

    def lift_coefficient(self, airspeed: Reals, spin: Reals) -> Reals:
        """Negative for topspin."""
        return self._sign * SPIN_LAWS[self.kind].cl(self.spin_factor(airspeed, spin))

    @property
    def decay(self) -> float:
        """The share of its spin that the ball loses in each metre through the air."""
        return SPIN_LAWS[self.kind].decay(self.diameter / 2)
