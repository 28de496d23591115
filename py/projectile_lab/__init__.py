"""Projectile motion with drag, spin, wind, thin air, slopes and walls. SI units, and angles in degrees.

>>> from projectile_lab import Model, ball, best_angle, fly
>>> round(fly(20, 45).range, 2)
40.77
>>> round(best_angle(Model(drag=ball("baseball")), v0=20))
44

docs/python.md is the guide.
"""

from .api import (
    BlockedWarning,
    aim,
    angle_for,
    best_angle,
    fit_file,
    fly_each,
    launch_for,
    launch_map,
    least_speed,
    read_file,
    scatter,
    speed_for,
)
from .physics.atmosphere import Atmosphere
from .physics.drag import LinearDrag, QuadraticDrag
from .physics.fit_notes import MeasureError
from .physics.flight import Flight, NeverLands, fly, fly_in
from .physics.model import Model, Wall
from .physics.presets import ball
from .physics.solve import NoSolution

__version__ = "1.1.0"

__all__ = [
    "Atmosphere",
    "BlockedWarning",
    "Flight",
    "LinearDrag",
    "MeasureError",
    "Model",
    "NeverLands",
    "NoSolution",
    "QuadraticDrag",
    "Wall",
    "aim",
    "angle_for",
    "ball",
    "best_angle",
    "fit_file",
    "fly",
    "fly_each",
    "fly_in",
    "launch_for",
    "launch_map",
    "least_speed",
    "read_file",
    "scatter",
    "speed_for",
]
