"""Balls and worlds. docs/model.md gives the source of every figure."""

from dataclasses import dataclass

from .atmosphere import Atmosphere
from .drag import QuadraticDrag
from .limits import physical
from .spin import SPIN_LAWS, SpinningBall


@dataclass(frozen=True)
class Ball:
    mass: float
    diameter: float
    cd: float


@dataclass(frozen=True)
class World:
    """`scale_height` is the climb, in m, over which the air thins by a factor e; None without air."""

    g: float
    radius: float
    air_density: float
    scale_height: float | None = None


OBJECTS: dict[str, Ball] = {
    "baseball": Ball(0.145, 0.073, 0.33),
    "football": Ball(0.43, 0.22, 0.25),
    "golf": Ball(0.0459, 0.0427, 0.25),
    "table_tennis": Ball(0.0027, 0.04, 0.45),
    "basketball": Ball(0.62, 0.24, 0.5),
    "shuttlecock": Ball(0.005, 0.06, 0.6),
    "shot_put": Ball(7.26, 0.12, 0.47),
    "cannonball": Ball(17.6, 0.18, 0.47),
}
_BALLS = OBJECTS | {"tennis": Ball(0.057, 0.067, 0.508)}

WORLDS: dict[str, World] = {
    "earth": World(9.81, 6_371_000.0, 1.225, 8500.0),
    "moon": World(1.62, 1_737_400.0, 0.0),
    "mars": World(3.71, 3_389_500.0, 0.016, 11_000.0),
    "venus": World(8.87, 6_051_800.0, 65.0, 15_900.0),
    "jupiter": World(24.79, 69_911_000.0, 0.16, 27_000.0),
    "pluto": World(0.62, 1_188_000.0, 0.0),
}


def air_density_at(altitude: float) -> float:
    """The density of Earth's air, in kg/m³, at an altitude above sea level in m."""
    return WORLDS["earth"].air_density * float(Atmosphere().share(physical("altitude", altitude)))


def ball(
    name: str,
    spin: float | None = None,
    air_density: float = 1.225,
    mass: float | None = None,
    diameter: float | None = None,
) -> QuadraticDrag | SpinningBall:
    """The drag of a named ball, as in `fly(76, 10.4, drag=ball("golf", spin=2545))`.

    With a `spin` in rpm, backspin positive, a baseball, golf or tennis ball gets its laws of lift and drag.
    With none, it has a constant drag coefficient, and may be any of `OBJECTS` too.
    """
    known = _BALLS if spin is None else SPIN_LAWS
    if not isinstance(name, str) or name not in known:
        raise ValueError(f"name must be one of {', '.join(known)}, not {name!r}")
    usual = _BALLS[name]
    mass, diameter = usual.mass if mass is None else mass, usual.diameter if diameter is None else diameter
    if spin is None:
        return QuadraticDrag(mass, diameter, usual.cd, air_density)
    return SpinningBall(name, spin, mass, diameter, air_density)
