"""The two plain laws of air resistance. `forces.py` applies them."""

import math
from dataclasses import dataclass
from functools import cached_property

from .limits import check_fields
from .quantities import Reals


@dataclass(frozen=True)
class LinearDrag:
    """Deceleration = rate × airspeed, with the rate in 1/s."""

    rate: float

    def __post_init__(self) -> None:
        check_fields(self, "rate")

    def damping(self, airspeed: Reals) -> Reals:
        """Deceleration divided by airspeed, in 1/s."""
        return self.rate

    def terminal_speed(self, g: Reals) -> Reals:
        """The speed of fall at which drag balances weight; inf with no drag."""
        return g / self.rate if self.rate else math.inf


@dataclass(frozen=True)
class QuadraticDrag:
    """Force = ½ × air density × Cd × cross-section × airspeed², on a ball that does not spin."""

    mass: float
    diameter: float
    cd: float
    air_density: float

    def __post_init__(self) -> None:
        check_fields(self, "mass", "diameter", "cd", "air_density")

    @cached_property
    def constant(self) -> float:
        """Deceleration divided by airspeed², in 1/m."""
        return self.air_density * self.cd * self.area / (2 * self.mass)

    @cached_property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4

    def drag_coefficient(self, airspeed: Reals, spin: Reals) -> Reals:
        return self.cd

    def damping(self, airspeed: Reals) -> Reals:
        """Deceleration divided by airspeed, in 1/s."""
        return self.constant * airspeed

    def terminal_speed(self, g: Reals) -> Reals:
        """The speed of fall at which drag balances weight; inf with no drag."""
        return (g / self.constant) ** 0.5 if self.constant else math.inf


Drag = LinearDrag | QuadraticDrag  # a ball that spins is a kind of QuadraticDrag
