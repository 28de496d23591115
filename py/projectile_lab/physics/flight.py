"""One launch and everything about its flight."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import NamedTuple

import numpy as np

from . import forces as laws
from . import inverse_square, vacuum
from .atmosphere import Atmosphere
from .drag import Drag
from .forces import OwnForce
from .limits import checked
from .model import Model, Wall, remembered
from .numerics.events import MOST_STEPS
from .numerics.path import Motion, Path
from .numerics.quadrature import integrals
from .numerics.shortcuts import Shortcut, shortcut
from .numerics.trace import trace
from .quantities import Array, Values
from .spin import SpinningBall

__all__ = ["Energies", "Flight", "Motion", "NeverLands", "fly", "fly_in"]


class NeverLands(ValueError):
    """Under a user's own forces, the ball does not come down."""


class Energies(NamedTuple):
    """In J/kg; their sum is constant. `lost` went to the air or other forces; negative if they gave more."""

    kinetic: Values
    potential: Values
    lost: Values


@dataclass(frozen=True)
class Flight:
    """`range` is the signed landing x, and `max_height` the greatest y.

    `impact_angle` is the direction of the velocity on landing, from +x: negative on the way down. The flight
    has `hit` the "ground", a "wall" or its "roof".

    If the launch `escapes`, the heights, times and distances are inf (distances 0 for a vertical shot),
    and `impact_speed` and `impact_angle` describe the velocity that is left far away, and `hit` is None.
    """

    v0: float
    angle: float
    model: Model
    range: float
    max_height: float
    flight_time: float
    impact_speed: float
    impact_angle: float
    apex_x: float
    apex_time: float
    path: Path = field(repr=False, compare=False)

    @property
    def hit(self) -> str | None:
        return None if self.escapes else self.path.ending or "ground"

    @property
    def landing_y(self) -> float:
        """Where the flight ends: 0 on level ground."""
        return math.inf if self.escapes else float(self.at(self.duration).y)

    @property
    def clearance(self) -> float | None:
        """The least height by which the ball clears the wall's two edges; None unless it gets past both."""
        if not (wall := self.model.wall) or self.hit in ("wall", "roof"):
            return None
        near, far = self.path.heights_at(wall.x), self.path.heights_at(wall.x + wall.width)
        return min(near + far) - self.model.roof if near and far else None

    @property
    def escapes(self) -> bool:
        return self.path.escapes

    @property
    def duration(self) -> float:
        """The flight time; for a launch that escapes, the time that it takes to get well away."""
        return self.path.duration

    def at(self, t: Values) -> Motion:
        """Position and velocity at a time, or at an array of times, held within 0 and `duration`."""
        return self.path.at(t)

    def times(self, n: int = 200) -> Array:
        """n sorted times that draw the flight smoothly, among them 0, the apex and the end."""
        return self.path.times(n)

    def spin(self, t: Values) -> Values:
        """In rpm, at a time."""
        t = np.clip(t, 0.0, self.duration)
        if not isinstance(ball := self.model.air, SpinningBall):
            return 0.0 * t

        def airspeed(time: Values) -> Values:
            _, _, vx, vy = self.at(time)
            return np.hypot(vx - self.model.wind, vy)

        step = self.path.step_at(t)
        return step.spin * np.exp(-ball.decay * integrals(airspeed, np.array([step.t, t]))[0])

    def forces(self, t: Values) -> dict[str, tuple[Values, Values]]:
        """The (ax, ay) that each force of `physics.forces` gives at a time, by its name."""
        x, y, vx, vy = self.at(t)
        qx = vx - self.model.wind
        now = laws.Moment(t, x, y, vx, vy, qx, np.hypot(qx, vy), self.spin(t))
        pairs = {force.__name__: force(self.model, now) for force in laws.FORCES}
        return {name: (ax + 0.0 * y + 0.0, ay + 0.0 * y + 0.0) for name, (ax, ay) in pairs.items()}

    def accelerations(self, t: Values) -> tuple[Values, Values, Values]:
        """(gravity_y, drag_x, drag_y): the forces per kg. Gravity's is negative."""
        found = self.forces(t)
        return found["weight"][1], *found["drag"]

    def energies(self, t: Values) -> Energies:
        _, y, vx, vy = self.at(t)
        kinetic, potential = (vx * vx + vy * vy) / 2, self.model.potential(y)
        at_launch = self.v0**2 / 2 + self.model.potential(self.model.height)
        return Energies(
            kinetic,
            potential,
            0 * y if self.model.is_vacuum and not self.model.forces else at_launch - kinetic - potential,
        )


def fly(
    v0: float,
    angle: float,
    height: float = 0.0,
    g: float = 9.81,
    drag: Drag | None = None,
    wind: float = 0.0,
    radius: float | None = None,
    *,
    slope: float = 0.0,
    wall: Wall | None = None,
    thinning: Atmosphere | bool | None = None,
    forces: Sequence[OwnForce] = (),
) -> Flight:
    """Launch at `v0` m/s and `angle` degrees above the horizontal, from `height` metres.

    `wind` blows toward +x and acts only through `drag`. With a world's `radius` in metres, gravity is `g`
    at the ground and falls as the inverse square. `Model` explains the rest. A bad argument raises a
    ValueError that names it, and so do `forces` under which the ball never lands.

    >>> round(fly(20, 50, slope=20).range, 3)
    27.892

    docs/python.md is the guide.
    """
    return fly_in(Model(height, g, drag, wind, radius, slope, wall, thinning, forces), v0, angle)


def fly_in(model: Model, v0: float, angle: float) -> Flight:
    """`fly`, with the other settings in a model. Recent flights are remembered."""
    return _flight(model, model.checked_speed(v0), checked("angle", angle))


@remembered
def _flight(model: Model, v0: float, angle: float) -> Flight:
    _check_forces(model, v0, angle)
    path = trace(model, v0, angle, model.wind)
    if path.escapes and model.forces:
        raise NeverLands(
            "forces must let the ball land. With these it flies off or stays aloft, "
            f"or they are too abrupt to follow in {MOST_STEPS} steps"
        )
    if path.escapes:
        last = path.steps[-1]
        exact = shortcut(model) is Shortcut.KEPLER
        v_end, y = (path.steps[0].v, model.height) if exact else (last.v_end, last.z_end.imag)
        if model.radius and y >= 0 and (share := inverse_square.escape_share(model, v_end.imag, y)):
            v_end = complex(v_end.real, v_end.imag * math.sqrt(max(0.0, 1 - 1 / share)))
        distance = apex_x = math.copysign(math.inf, last.z_end.real) if last.z_end.real else 0.0
        top = time = apex_time = math.inf
    else:
        last = path.steps[-1]
        distance, time, v_end = last.z_end.real, path.duration, last.v_end
        apex_x, top = path.highest.real, path.highest.imag
        apex_time = path.steps[path.climb].t if path.climb < len(path.steps) else time
    direction = math.degrees(math.atan2(v_end.imag, v_end.real))
    return Flight(v0, angle, model, distance, top, time, abs(v_end), direction, apex_x, apex_time, path)


def _check_forces(model: Model, v0: float, angle: float) -> None:
    for force in model.forces:
        given = force(0.0, 0.0, model.height, *map(float, vacuum.components(v0, angle)))
        if np.shape(given) != (2,) or not all(
            isinstance(part, Real) and math.isfinite(part) for part in given
        ):
            raise ValueError(f"forces must each return two finite numbers, (ax, ay), not {given!r}")
