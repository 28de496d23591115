"""Whether a flight hits a target, and else by how much it misses."""

import math
from dataclasses import dataclass

import numpy as np

from .flight import Flight
from .limits import number
from .roots import peak_between, zero_between


@dataclass(frozen=True)
class Score:
    """`outcome` is hit, short, long, high or low. A miss is `by` metres from the target's centre."""

    outcome: str
    by: float = 0.0


def score(flight: Flight, x: float, y: float, size: float) -> Score:
    """A target on the ground is a mat `size` metres wide. One above it is a disc of that diameter.

    The ball counts as a point. One that escapes without a hit is high by an infinite distance.
    """
    x, y, radius = number("x", x), number("y", y), number("size", size) / 2
    side = math.copysign(1.0, x)
    if y > 0 and nearest_approach(flight, x, y) <= radius:
        return Score("hit")
    if y > 0 and x and (passes := _heights_at(flight, x)):
        above = min((height - y for height in passes), key=abs)
        return Score("high" if above > 0 else "low", abs(above))
    if flight.escapes:
        return Score("high", math.inf)
    if y > 0 and not x:
        if flight.max_height < y:
            return Score("low", y - flight.max_height)
        return Score("long", abs(flight.path.crossing(y, rising=y > flight.model.height)[1]))
    beyond = side * (flight.range - x) if x else abs(flight.range)
    if y <= 0 and abs(beyond) <= radius:
        return Score("hit")
    return Score("long" if beyond > 0 else "short", abs(beyond))


def nearest_approach(flight: Flight, x: float, y: float) -> float:
    """The least distance between the path and a point."""

    def closeness(t: float) -> float:
        at = flight.at(t)
        return -float((at.x - x) ** 2 + (at.y - y) ** 2)

    times = np.unique(flight.times())
    motion = flight.at(times)
    distance = np.hypot(motion.x - x, motion.y - y)
    if len(times) == 1:
        return float(distance[0])
    padded, last = np.pad(distance, 1, constant_values=np.inf), len(times) - 1
    dips = np.flatnonzero((distance < padded[:-2]) & (distance <= padded[2:]))
    around = (times[np.clip([i - 1, i, i + 1], 0, last)] for i in dips)
    return min(math.sqrt(-closeness(peak_between(closeness, *three))) for three in around)


def _heights_at(flight: Flight, x: float) -> list[float]:
    """Where the path crosses a vertical line. A headwind can bring it back for a second time."""
    times = flight.times()
    beyond = flight.at(times).x >= x
    crossings = (
        zero_between(lambda t: float(flight.at(t).x) - x, times[i], times[i + 1])
        for i in np.flatnonzero(beyond[:-1] != beyond[1:])
    )
    return [float(flight.at(t).y) for t in crossings]
