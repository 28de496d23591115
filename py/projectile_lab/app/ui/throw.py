"""A measured throw, which Measure hands to Launch and Maps."""

from dataclasses import dataclass

from projectile_lab.physics.quantities import Array


@dataclass(frozen=True)
class Throw:
    """A fitted throw in the lab's own frame: launched from x = 0 toward +x, over the ground at y = 0."""

    v0: float
    angle: float
    height: float
    drag_constant: float
    xs: Array
    ys: Array
