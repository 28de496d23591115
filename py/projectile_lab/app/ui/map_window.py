"""The part of the plane of launches that Maps shows."""

import math

from projectile_lab.app import numbers
from projectile_lab.app.state import WINDOW, LabState
from projectile_lab.app.typed import Refusal
from projectile_lab.app.units import Amount, Units
from projectile_lab.physics.limits import LIMITS
from projectile_lab.physics.maps import Window

_EDGES = {"angle": ("angle_min", "angle_max"), "v0": ("speed_min", "speed_max")}
_NARROWEST = 1.0  # degrees, or m/s


def _outwards(name: str, value: float) -> tuple[float, float]:
    """Round edges below and above a value, with room to move."""
    step = 15 if name == "angle" else max(10, numbers.round_up(max(value, 1) / 5))
    return (math.ceil(value / step) - 1) * step, (math.floor(value / step) + 1) * step


def around_launch(state: LabState) -> Window:
    """The state's window, first widened in the state itself if the launch has left it."""
    for name, (first, last) in _EDGES.items():
        value, low, high = getattr(state, name), getattr(state, first), getattr(state, last)
        below, above = _outwards(name, value)
        if high - low < _NARROWEST:
            state.move(**{first: below, last: above})
        elif not low <= value <= high:
            state.move(**{first: below if value < low else low, last: above if value > high else high})
    return Window(**{name: getattr(state, name) for name in WINDOW})


def whole_plane(v0: float, angle: float) -> Window:
    """All upward angles, and downward ones too for a downward launch, with speeds to well past its own."""
    return Window(-90 if angle < 0 else 0, 90, 0, min(numbers.round_up(max(1.3 * v0, 1)), LIMITS["v0"].high))


def set_edge(state: LabState, edge: str, typed: str) -> None:
    """Take a typed edge, unless the window would lose the launch or all its width."""
    change = state.read(edge, typed, state.shown_units)
    name = "angle" if edge in _EDGES["angle"] else "v0"
    low, high = (change.get(n, getattr(state, n)) for n in _EDGES[name])
    unit = state.limit(name).unit
    if not low <= getattr(state, name) <= high:
        side = 1 if edge.endswith("max") else -1
        raise Refusal("maps.loses_launch", value=Amount(getattr(state, name), unit, side))
    if high - low < _NARROWEST:
        raise Refusal("maps.too_narrow", width=Amount(_NARROWEST, unit, 1))
    state.change(**change)


def steps(window: Window, units: Units) -> dict[str, float]:
    """Round steps of about two pixels."""
    size = units.size("m/s")
    return {
        "angle": numbers.round_up((window.angle_max - window.angle_min) / 400),
        "v0": numbers.round_up((window.speed_max - window.speed_min) / size / 400) * size,
    }


def snapped(window: Window, units: Units, angle: float, v0: float) -> dict[str, float]:
    """A picked launch in round numbers, still inside the window."""
    picked, launch = {"angle": angle, "v0": v0}, {}
    for name, step in steps(window, units).items():
        low, high = (getattr(window, edge) for edge in _EDGES[name])
        launch[name] = min(max(numbers.significant(round(picked[name] / step) * step, 8), low), high)
    return launch
