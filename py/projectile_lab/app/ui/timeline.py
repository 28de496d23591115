"""A flight as a table of exact values at round times, which the page plays back and probes."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from projectile_lab.app import numbers
from projectile_lab.app.units import SYSTEMS
from projectile_lab.physics.flight import Flight
from projectile_lab.physics.quantities import Array

PLAIN, DOT, APEX, LANDING = range(4)  # the kinds of row
# ``places`` is the number of decimals with which a row's time is shown.
FIELDS = ("t", "places", "kind", "x", "y", "vx", "vy", "speed")
FORCE_FIELDS = ("gravity", "drag_x", "drag_y", "lift_x", "lift_y", "ax", "ay")
FINE, COARSE = 600, 150  # the most rows at round times


@dataclass(frozen=True, eq=False)
class Timeline:
    """``lengths`` and ``speeds`` are the numbers of decimals that suit the flight's size."""

    columns: dict[str, Array]
    lengths: int
    speeds: int

    def __getitem__(self, field: str) -> Array:
        return self.columns[field]

    def dots(self) -> tuple[Array, Array]:
        chosen = self["kind"] == DOT
        return self["x"][chosen], self["y"][chosen]


def dot_interval(own: Flight, longest: float) -> float:
    """One for all flights on screen, so that their dots can be compared."""
    return numbers.round_up(max(own.duration / 16, longest / 60) or 1)


def _places(value: float) -> int:
    """The decimals that show a time exactly."""
    return next((places for places in range(2, 12) if round(value, places) == value), 12)


def _decimals(largest: float) -> int:
    """As in ``numbers.fixed``: two, but at least three digits of the largest value and at most six."""
    lead = math.floor(math.log10(largest)) if largest > 1e-9 else 0
    return 2 - lead if lead < -1 else min(2, max(5 - lead, 0))


@lru_cache(maxsize=32)
def timeline(
    flight: Flight,
    dots: float,
    units: str,
    most: int = COARSE,
    also: float = 0.0,
    forces: bool = False,
    is_read: bool = True,
) -> Timeline:
    """Rows at round times, among them a dot every ``dots`` seconds; at the apex, the end, and ``also``.

    One that is only drawn has no use for the decimals of its events.
    """
    end = flight.duration
    step = max(numbers.round_up(end / most), min(numbers.round_up(end / 100), 0.01)) if end else 1.0
    even, dotted = (np.round(np.arange(0, end * (1 - 1e-9), gap), 12) for gap in (step, dots))
    events = {end: PLAIN if flight.escapes else LANDING}
    if 0 < flight.apex_time < end:
        events[flight.apex_time] = APEX
    times = np.unique(np.concatenate([even, dotted, [min(also, end), *events]]))
    x, y, vx, vy = flight.at(times)
    kind = np.where(np.isin(times, dotted), DOT, PLAIN).astype(float)
    places = np.full(len(times), float(max(_places(step), _places(dots))))
    places[times == also] = _places(also)
    columns = dict(zip(FIELDS, (times, places, kind, x, y, vx, vy, np.hypot(vx, vy)), strict=True))

    length, speed = (SYSTEMS[units].size(unit) for unit in ("m", "m/s"))
    line = Timeline(
        columns,
        _decimals(max(abs(x).max(), abs(y).max()) / length),
        _decimals(columns["speed"].max() / speed),
    )
    for time, event in events.items():
        row = int(np.searchsorted(times, time))
        kind[row] = event
        if is_read:
            places[row] = _places_for_event(flight, time, line, length, speed)
    if forces:
        found = flight.forces(times)
        parts = (found["weight"][1], *found["drag"], *found["lift"], *np.sum(list(found.values()), axis=0))
        columns.update(zip(FORCE_FIELDS, parts, strict=True))
    return line


def _places_for_event(flight: Flight, time: float, line: Timeline, length: float, speed: float) -> int:
    """Enough decimals that working from the time as it is shown gives the values that are shown with it."""
    x, y, vx, vy = map(float, flight.at(time))
    ax, ay = (float(sum(parts)) for parts in zip(*flight.forces(time).values(), strict=True))

    def shown(late: float) -> list[float]:
        where = (x + (vx + ax * late / 2) * late, y + (vy + ay * late / 2) * late)
        velocity = (vx + ax * late, vy + ay * late)
        return [
            *(round(part / length * numbers.HALF_UP, line.lengths) for part in where),
            *(
                round(part / speed * numbers.HALF_UP, line.speeds)
                for part in (*velocity, math.hypot(*velocity))
            ),
        ]

    exact = shown(0.0)
    return next((places for places in range(2, 9) if shown(round(time, places) - time) == exact), 9)
