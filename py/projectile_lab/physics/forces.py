"""The forces on a projectile, each as the acceleration (ax, ay) that it gives, in m/s².

To add one, write a function like these and list it in `FORCES`. The integrators and the fit call `total`.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from .drag import Drag, LinearDrag
from .quantities import Reals
from .spin import SpinningBall

Acceleration = tuple[Reals, Reals]
OwnForce = Callable[..., Sequence[float]]
"""A user's own: (t, x, y, vx, vy) → (ax, ay)."""


class Moment(NamedTuple):
    """Where a ball is and how it moves. (qx, vy) is its velocity through the air; the spin is in rpm."""

    t: Reals
    x: Reals
    y: Reals
    vx: Reals
    vy: Reals
    qx: Reals
    airspeed: Reals
    spin: Reals


class Conditions(Protocol):
    """What the forces need of a model."""

    @property
    def air(self) -> Drag | None: ...
    @property
    def forces(self) -> Sequence[OwnForce]: ...
    def gravity(self, y: Reals) -> Reals: ...
    def air_density(self, y: Reals) -> Reals: ...


def weight(model: Conditions, now: Moment) -> Acceleration:
    """F = m g, downward."""
    return 0.0, -model.gravity(now.y)


def drag(model: Conditions, now: Moment) -> Acceleration:
    """F = ½ ρ Cd A v², against the motion through the air. For linear drag, F = m b v."""
    ball = model.air
    if ball is None:
        return 0.0, 0.0
    if isinstance(ball, LinearDrag):
        return -ball.rate * now.qx, -ball.rate * now.vy
    cd = ball.drag_coefficient(now.airspeed, now.spin)
    per_speed = -0.5 * model.air_density(now.y) * cd * ball.area / ball.mass * now.airspeed
    return per_speed * now.qx, per_speed * now.vy


def lift(model: Conditions, now: Moment) -> Acceleration:
    """F = ½ ρ CL A v², at right angles to the motion through the air: to its left for backspin."""
    ball = model.air
    if not isinstance(ball, SpinningBall):
        return 0.0, 0.0
    cl = ball.lift_coefficient(now.airspeed, now.spin)
    per_speed = 0.5 * model.air_density(now.y) * cl * ball.area / ball.mass * now.airspeed
    return -per_speed * now.vy, per_speed * now.qx


FORCES = [weight, drag, lift]


def total(model: Conditions, now: Moment) -> Acceleration:
    """Newton's second law: the sum of all forces, the user's own among them."""
    ax: Reals = 0.0
    ay: Reals = 0.0
    for force in FORCES:
        x, y = force(model, now)
        ax, ay = ax + x, ay + y
    for own in model.forces:
        x, y = own(*now[:5])
        ax, ay = ax + x, ay + y
    return ax, ay


def spin_decay(ball: SpinningBall, now: Moment) -> Reals:
    """The air slows the spin ω as dω/dt = −(this rate) ω."""
    return ball.decay * now.airspeed
