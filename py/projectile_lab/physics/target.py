"""Whether a flight hits a target, and else by how much it misses."""

import math
from dataclasses import dataclass

from .flight import Flight
from .limits import number


@dataclass(frozen=True)
class Score:
    """`outcome` is hit, short, long, high, low or blocked. A miss is `by` m from the target's centre."""

    outcome: str
    by: float = 0.0


def score(flight: Flight, x: float, y: float, size: float) -> Score:
    """A target y metres above the ground is a disc of diameter `size`. One on the ground is a mat that wide.

    The ball counts as a point. One that escapes without a hit is high by an infinite distance.
    """
    x, y, radius = number("x", x), number("y", y), number("size", size) / 2
    aloft, y, wall = y > 0, y + flight.model.gradient * x, flight.model.wall
    if aloft and flight.path.nearest_approach(complex(x, y)) <= radius:
        return Score("hit")
    if aloft and x and (passes := flight.path.heights_at(x)):
        above = min((height - y for height in passes), key=abs)
        return Score("high" if above > 0 else "low", abs(above))
    if flight.escapes:
        return Score("high", math.inf)
    if aloft and not x:
        if flight.max_height < y:
            return Score("low", y - flight.max_height)
        passes_at = (abs(flight.path.steps[n].at(s)[0].real) for n, s in flight.path.passes("y", y))
        return Score("long", min(passes_at, default=abs(flight.range)))
    on_its_roof = wall and aloft and flight.hit == "roof" and x <= wall.x + wall.width
    if wall and flight.hit != "ground" and x >= wall.x and not on_its_roof:
        return Score("blocked")
    beyond = math.copysign(1.0, x) * (flight.range - x) if x else abs(flight.range)
    if not aloft and flight.hit == "ground" and abs(beyond) <= radius:
        return Score("hit")
    return Score("long" if beyond > 0 else "short", abs(beyond))
