"""Where a launch leaves the conditions under which the model describes a real flight."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from .drag import QuadraticDrag
from .flight import Flight
from .presets import WORLDS, World
from .spin import SpinningBall

MACH = 0.6
CRITICAL_REYNOLDS = 3e5
LOW_REYNOLDS = 1e3
BUOYANCY = 0.05
THINNING = 0.1
WEAKENING = 0.01
GROUND_SHARE = 0.02
AIR_VISCOSITY = 1.8e-5  # Pa s, on Earth


@dataclass(frozen=True)
class Caveat:
    """One reason to doubt a flight. Values are in SI, and a `share` is a fraction of 1.

    code            values              meaning
    mach            speed, mach         the top airspeed nears that of sound, where Cd rises steeply
    drag_crisis     speed, reynolds     the airspeed passes `speed`, near which a smooth ball's Cd drops
    low_reynolds    reynolds            even at its fastest the flow is too slow for a constant Cd
    buoyancy        share               the displaced air weighs this share of the ball
    thin_air        rise, share         over this rise real air would lose this share of its density
    constant_g      height, share       at this height real gravity would be weaker by this share
    flat_ground     range, radius       the range is no longer small beside the world's radius
    """

    code: str
    values: dict[str, float]


def warnings(flight: Flight) -> list[Caveat]:
    """The caveats of a flight. Those that need facts about a world apply when g is a preset's, within 1%."""
    world = next((w for w in WORLDS.values() if math.isclose(w.g, flight.model.g, rel_tol=0.01)), None)
    if flight.flight_time == 0:
        return []
    return [*_about_air(flight, world), *_about_ground(flight, world)]


def _about_air(flight: Flight, world: World | None) -> Iterator[Caveat]:
    model, air = flight.model, flight.model.air
    if air is None:
        return
    airspeeds = [abs(v - model.wind) for step in flight.path.steps for v in (step.v, step.v_end)]
    slowest, fastest = min(airspeeds), max(airspeeds)
    if world and world.scale_height:
        mach = fastest / math.sqrt(1.4 * world.g * world.scale_height)  # sound in an ideal gas
        if mach > MACH:
            yield Caveat("mach", {"speed": fastest, "mach": mach})
        thinning = 0 if flight.escapes else 1 - math.exp(-flight.max_height / world.scale_height)
        if thinning > THINNING and isinstance(air, QuadraticDrag) and not model.thinning:
            yield Caveat("thin_air", {"rise": flight.max_height, "share": thinning})
    if not isinstance(air, QuadraticDrag):
        return
    if world is WORLDS["earth"] and not isinstance(air, SpinningBall):  # whose laws have their own Cd
        per_speed = air.air_density * air.diameter / AIR_VISCOSITY
        if slowest * per_speed < CRITICAL_REYNOLDS < fastest * per_speed:
            yield Caveat(
                "drag_crisis", {"speed": CRITICAL_REYNOLDS / per_speed, "reynolds": CRITICAL_REYNOLDS}
            )
        if fastest * per_speed < LOW_REYNOLDS:
            yield Caveat("low_reynolds", {"reynolds": fastest * per_speed})
    displaced = air.air_density * math.pi * air.diameter**3 / 6 / air.mass
    if displaced > BUOYANCY:
        yield Caveat("buoyancy", {"share": displaced})


def _about_ground(flight: Flight, world: World | None) -> Iterator[Caveat]:
    radius = flight.model.radius or (world.radius if world else None)
    if radius is None or flight.escapes:
        return
    weakening = 1 - (radius / (radius + flight.max_height)) ** 2
    if flight.model.radius is None and weakening > WEAKENING:
        yield Caveat("constant_g", {"height": flight.max_height, "share": weakening})
    if abs(flight.range) > GROUND_SHARE * radius:
        yield Caveat("flat_ground", {"range": flight.range, "radius": radius})
