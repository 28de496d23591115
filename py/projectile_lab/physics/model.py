"""Everything about a launch except its speed and angle."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, wraps
from typing import Concatenate, ParamSpec, TypeVar

from . import forces as laws
from .atmosphere import Atmosphere
from .drag import Drag, QuadraticDrag
from .forces import Moment, OwnForce
from .limits import FAST_SPEED, LIMITS, check_fields, physical
from .quantities import Reals, Values
from .spin import SpinningBall

P = ParamSpec("P")
T = TypeVar("T")

NEGLIGIBLE_DRAG = 1e-30
"""A rate (1/s) or drag constant (1/m) below this counts as no drag."""


@dataclass(frozen=True)
class Wall:
    """A wall or building: its near face at `x`, its level top `height` above its foot there, its depth."""

    x: float
    height: float
    width: float = 0.0

    def __post_init__(self) -> None:
        check_fields(self, "x", "height", "width", prefix="wall_")


@dataclass(frozen=True)
class Model:
    """`g` is gravity at y = 0. Given a `radius`, it falls with height as the inverse square.

    The ground passes through the origin at `slope` degrees. `thinning` is an `Atmosphere`, or True for
    Earth's from sea level. Each of `forces` gives a further (ax, ay) for (t, x, y, vx, vy). `top_speed`
    bounds the solvers.
    """

    height: float = 0.0
    g: float = 9.81
    drag: Drag | None = None
    wind: float = 0.0
    radius: float | None = None
    slope: float = 0.0
    wall: Wall | None = None
    thinning: Atmosphere | bool | None = None
    forces: Sequence[OwnForce] = ()
    top_speed: float | None = None

    def __post_init__(self) -> None:
        optional = (name for name in ("radius", "top_speed") if getattr(self, name) is not None)
        check_fields(self, "height", "g", "wind", "slope", *optional)
        for name, kind, wanted in (
            ("drag", Drag | None, "a LinearDrag, a QuadraticDrag, a ball(...) or None"),
            ("wall", Wall | None, "a Wall or None"),
            ("thinning", Atmosphere | bool | None, "an Atmosphere, True or False"),
            ("forces", list | tuple, "a list of functions"),
        ):
            if not isinstance(getattr(self, name), kind):
                raise ValueError(f"{name} must be {wanted}, not {getattr(self, name)!r}")
        if not all(map(callable, self.forces)):
            raise ValueError(f"forces must be a list of functions, not {self.forces!r}")
        thinning = Atmosphere() if self.thinning is True else self.thinning or None
        vars(self).update(thinning=thinning, forces=tuple(self.forces))

    @cached_property
    def air(self) -> Drag | None:
        """The drag, if it has any effect."""
        return self.drag if self.drag and self.drag.damping(1.0) >= NEGLIGIBLE_DRAG else None

    @cached_property
    def atmosphere(self) -> Atmosphere | None:
        """The thinning, if it has any effect. Linear drag does not depend on the air's density."""
        thins = isinstance(self.air, QuadraticDrag)
        return self.thinning if thins and isinstance(self.thinning, Atmosphere) else None

    @cached_property
    def spin(self) -> float:
        """At the launch, in rpm."""
        return self.air.spin if isinstance(self.air, SpinningBall) else 0.0

    @cached_property
    def gradient(self) -> float:
        """The ground is y = gradient × x."""
        return math.tan(math.radians(self.slope))

    @property
    def roof(self) -> float:
        """The y of the wall's top."""
        return self.wall.height + self.gradient * self.wall.x if self.wall else -math.inf

    @cached_property
    def unwalled(self) -> "Model":
        return replace(self, wall=None) if self.wall else self

    @property
    def is_vacuum(self) -> bool:
        return self.air is None

    @property
    def is_parabolic(self) -> bool:
        return self.air is None and self.radius is None and not self.forces

    @property
    def speed_limit(self) -> float:
        """The solvers look no further."""
        return self.top_speed or (LIMITS["v0"].high if self.radius is None else FAST_SPEED)

    def checked_speed(self, v0: object, name: str = "v0") -> float:
        return physical("v0", v0, name)

    def gravity(self, y: Values) -> Values:
        """The strength of gravity at height y. Down a slope, it stops growing halfway to the centre."""
        if self.radius is None:
            return self.g
        if self.slope:
            y = y + (y < -self.radius / 2) * (-self.radius / 2 - y)
        return self.g * (self.radius / (self.radius + y)) ** 2

    def potential(self, y: Values) -> Values:
        """The work, per kg, of lifting from y = 0 to height y."""
        if self.radius is None:
            return self.g * y
        deep = (y < -self.radius / 2) * (y + self.radius / 2)
        return self.g * (y - deep) * self.radius / (self.radius + y - deep) + 4 * self.g * deep

    def air_density(self, y: Reals) -> Reals:
        density = self.drag.air_density if isinstance(self.drag, QuadraticDrag) else 0.0
        return density * self.atmosphere.share(y) if self.atmosphere else density

    def acceleration(self, y: Values, through_air: Values) -> Values:
        """The sum of the forces at x = 0 and t = 0, with vectors as complex numbers, x + iy."""
        qx, vy = through_air.real, through_air.imag
        ax, ay = laws.total(self, Moment(0.0, 0.0, y, qx + self.wind, vy, qx, abs(through_air), self.spin))
        return ax + 1j * ay + 0 * through_air


def remembered(function: Callable[Concatenate[Model, P], T]) -> Callable[Concatenate[Model, P], T]:
    """Keeps recent results, unless the model has a user's forces, which may read a changing variable."""
    cached: Callable[..., T] = lru_cache(maxsize=160)(function)

    @wraps(function)
    def call(model: Model, /, *args: P.args, **named: P.kwargs) -> T:
        return function(model, *args, **named) if model.forces else cached(model, *args, **named)

    return call
