"""The range and the unit of every input: those of the page's controls, and the wider ones of the physics."""

import math
from dataclasses import dataclass
from numbers import Real

import numpy as np


@dataclass(frozen=True)
class Limit:
    low: float
    high: float
    unit: str


LIMITS: dict[str, Limit] = {
    "v0": Limit(0.0, 200.0, "m/s"),
    "angle": Limit(-90.0, 90.0, "°"),
    "height": Limit(0.0, 1000.0, "m"),
    "g": Limit(0.1, 300.0, "m/s²"),
    "rate": Limit(0.0, 100.0, "1/s"),
    "mass": Limit(0.001, 10000.0, "kg"),
    "diameter": Limit(0.001, 10.0, "m"),
    "cd": Limit(0.0, 3.0, ""),
    "air_density": Limit(0.0, 100.0, "kg/m³"),
    "wind": Limit(-100.0, 100.0, "m/s"),
    "radius": Limit(100.0, 1e8, "m"),
    "altitude": Limit(0.0, 30000.0, "m"),
    "spin": Limit(-12000.0, 12000.0, "rpm"),
    "slope": Limit(-60.0, 60.0, "°"),
    "wall_x": Limit(0.01, 1e6, "m"),
    "wall_height": Limit(0.0, 1e5, "m"),
    "wall_width": Limit(0.0, 1e6, "m"),
    "spread_v0": Limit(0.0, 50.0, "m/s"),
    "spread_angle": Limit(0.0, 45.0, "°"),
    "spread_wind": Limit(0.0, 50.0, "m/s"),
    "shots": Limit(2, 10000, ""),
    "seed": Limit(0, 999999999, ""),
}
"""What the page's controls allow."""

_POSITIVE = ("g", "mass", "diameter", "radius", "wall_x", "scale_height")
_SIGNED = ("wind", "spin")
_BOUNDED = {
    "v0": Limit(0.0, 299_792_458.0, "m/s"),
    "angle": LIMITS["angle"],
    "slope": Limit(-89.0, 89.0, "°"),
    "altitude": Limit(-5000.0, 86_000.0, "m"),  # the span of the standard atmosphere
    "shots": Limit(2, 10**8, ""),
    "seed": Limit(0, 2**53, ""),
}

FAST_SPEED = 12000.0
"""The speed limit in m/s when gravity falls with height: enough to escape from Earth."""


def number(name: str, value: object) -> float:
    """`value` as a float, or a ValueError naming the argument if it is not a finite number."""
    if isinstance(value, np.ndarray) and value.size == 1:  # as SciPy's optimisers pass it
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, (float, Real)):
        raise ValueError(f"{name} must be a number, not {value!r}")
    try:
        result = float(value)
    except OverflowError:
        result = math.inf
    if not math.isfinite(result):
        raise ValueError(f"{name} must be a finite number, not {result}")
    return result + 0.0  # turns -0.0 into 0.0


def checked(name: str, value: object, limit: Limit | None = None) -> float:
    """`value` as a float, if it lies within `limit` (by default `LIMITS[name]`)."""
    limit = limit or LIMITS[name]
    result = number(name, value)
    if not limit.low <= result <= limit.high:
        allowed = f"{limit.low:.10g} and {limit.high:.10g} {limit.unit}".rstrip()
        raise ValueError(f"{name} must be between {allowed}, not {result:.10g}")
    return result


def physical(name: str, value: object, called: str = "") -> float:
    """`value` as a float, if the quantity `name` can have it at all. An error calls it `called`."""
    called = called or name
    if name in _BOUNDED:
        return checked(called, value, _BOUNDED[name])
    result = number(called, value)
    if name in _POSITIVE and result <= 0:
        reason = ": without gravity the projectile never comes down" if name == "g" else ""
        raise ValueError(f"{called} must be positive, not {result:.10g}{reason}")
    if result < 0 and name not in _SIGNED:
        raise ValueError(f"{called} must be zero or more, not {result:.10g}")
    return result


def checked_whole(name: str, value: object) -> int:
    """Like `physical`, for a count or a seed."""
    result = physical(name, value)
    if not result.is_integer():
        raise ValueError(f"{name} must be a whole number, not {result:.10g}")
    return int(result)


def check_fields(instance: object, *names: str, prefix: str = "") -> None:
    """Check fields of a frozen dataclass as the quantity `prefix + name`, and store them as floats."""
    for name in names:
        object.__setattr__(instance, name, physical(prefix + name, getattr(instance, name)))
