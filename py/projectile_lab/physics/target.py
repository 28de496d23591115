"""Whether a flight hits a target, and else by how much it misses."""

import math
from dataclasses import dataclass

import numpy as np

from .flight import Flight, fly_in
from .limits import number
from .model import Model
from .quantities import Reals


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


def dropped(model: Model, y: float) -> Flight:
    """A body that is let go y metres above the ground, and falls with no air."""
    return fly_in(Model(height=y, g=model.g, radius=model.radius), 0.0, -90.0)


def gap_to_dropped(flight: Flight, x: float, y: float) -> float:
    """The least distance between the flying ball and a body `dropped` above x at the launch."""
    body, ground = dropped(flight.model, y), flight.model.gradient * x

    def gap(t: Reals) -> Reals:
        ball = flight.at(t)
        return np.hypot(ball.x - x, ball.y - ground - body.at(np.minimum(t, body.duration)).y)

    times = np.linspace(0.0, flight.duration, 201)
    for _ in range(5):  # each round looks a hundred times closer
        nearest = int(np.argmin(gap(times)))
        times = np.linspace(times[max(nearest - 1, 0)], times[min(nearest + 1, 200)], 201)
    return float(np.min(gap(times)))
