"""The units that people type, and the two sets in which the page shows its numbers. All else is in SI."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from projectile_lab.app import numbers

_FOOT, _MILE, _POUND = 0.3048, 1609.344, 0.45359237  # exact, by their definitions

# For each unit of the lab, those that may be typed in its place, with their sizes.
TYPED: dict[str, dict[str, float]] = {
    "m": {
        "m": 1,
        "mm": 1e-3,
        "cm": 1e-2,
        "km": 1e3,
        "in": _FOOT / 12,
        "ft": _FOOT,
        "yd": 3 * _FOOT,
        "mi": _MILE,
    },
    "m/s": {
        "m/s": 1,
        "cm/s": 1e-2,
        "km/s": 1e3,
        "km/h": 1 / 3.6,
        "ft/s": _FOOT,
        "mph": _MILE / 3600,
        "kn": 1852 / 3600,
    },
    "m/s²": {"m/s²": 1, "N/kg": 1, "ft/s²": _FOOT},
    "kg": {"kg": 1, "g": 1e-3, "lb": _POUND, "oz": _POUND / 16},
    "kg/m³": {"kg/m³": 1, "g/L": 1},
    "s": {"s": 1, "ms": 1e-3, "min": 60},
    "rpm": {"rpm": 1, "rev/s": 60, "rad/s": 30 / math.pi},
    "1/s": {"1/s": 1},
    "°": {"°": 1, "rad": 180 / math.pi},
}
SPELLINGS = {
    **{"feet": "ft", "foot": "ft", "pies": "ft", "'": "ft", "inches": "in", '"': "in", "yards": "yd"},
    **{"kph": "km/h", "kmh": "km/h", "mi/h": "mph", "fps": "ft/s", "lbs": "lb", "deg": "°", "º": "°"},
    **{f"{unit}{mark}2": f"{unit}²" for unit in ("m/s", "ft/s") for mark in ("", "^")},
    **{f"kg/m{mark}3": "kg/m³" for mark in ("", "^")},
}


@dataclass(frozen=True)
class Units:
    """Each method takes a value in SI, and the name of its SI unit."""

    instead: Mapping[str, str]

    def name(self, unit: str) -> str:
        return self.instead.get(unit, unit)

    def size(self, unit: str) -> float:
        """Of the shown unit, in SI."""
        return TYPED[unit][self.instead[unit]] if unit in self.instead else 1.0

    def given(self, value: float, unit: str, digits: int = 6) -> str:
        """A set value, with no trailing zeros."""
        return numbers.with_unit(numbers.short(value / self.size(unit), digits), self.name(unit))

    def measured(self, value: float, unit: str) -> str:
        """A result."""
        return numbers.with_unit(numbers.fixed(value / self.size(unit)), self.name(unit))

    def bound(self, value: float, unit: str, side: int, digits: int = 6) -> str:
        """A limit, rounded up (side 1) or down (side -1) so that it is still taken when typed back in."""
        rounded = numbers.towards(value / self.size(unit), side, digits)
        return numbers.with_unit(numbers.short(rounded, digits), self.name(unit))


SI = Units({})
SYSTEMS = {"si": SI, "us": Units({"m": "ft", "m/s": "mph", "m/s²": "ft/s²"})}


class Amount(NamedTuple):
    """A value in SI for a message, which is worded later in the visitor's units. ``side`` marks a limit."""

    value: float
    unit: str
    side: int = 0
    digits: int = 6

    def shown(self, units: Units) -> str:
        if self.side:
            return units.bound(*self)
        return units.given(self.value, self.unit, self.digits)
