"""A student's table as far as it can be read and fitted, and the launch of the lab that matches it."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from projectile_lab.app import numbers
from projectile_lab.app.state import LabState, defaults
from projectile_lab.app.ui.throw import Throw
from projectile_lab.app.views.measure.clip import Clip
from projectile_lab.physics.drag import QuadraticDrag
from projectile_lab.physics.fit_drag import DragFit
from projectile_lab.physics.fit_free import FreeFit
from projectile_lab.physics.limits import LIMITS
from projectile_lab.tracks import Analysis, Choices, MeasureError, Track
from projectile_lab.tracks.launcher import launcher_columns, read_shots
from projectile_lab.tracks.reading import read_layout


class Spots(NamedTuple):
    """Every point that the table has, used or not: the number of its row, and its place in the first plot."""

    rows: tuple[int, ...]
    track: Track


@dataclass
class Study(Analysis):
    name: str = ""  # the file's; empty for data that has a ``kind`` instead
    kind: str = "file"
    clip: Clip | None = None

    @property
    def used(self) -> tuple[int, ...]:
        read = self.reading or self.shots
        return read.rows if read else ()

    @cached_property
    def spots(self) -> Spots:
        """A launcher's are its angles and ranges."""
        whole = replace(self.choices, span=Choices.span, left_out=frozenset(), mend_frames=False)
        reading, shots = self.reading, self.shots
        if self.layout and whole != self.choices:
            with suppress(MeasureError):  # the choices may be there to leave out what cannot be read
                if shots and (columns := launcher_columns(self.layout)):
                    shots = read_shots(self.layout, *columns, whole)
                else:
                    reading = read_layout(self.table, self.layout, whole)
        if shots:
            return Spots(shots.rows, Track(shots.angles, shots.angles, shots.ranges))
        return Spots(reading.rows, reading.track) if reading else Spots((), Track(*np.empty((3, 0))))

    def unused(self) -> Track:
        outside = ~np.isin(self.spots.rows, self.used)
        return Track(*(column[outside] for column in self.spots.track))


def throw_of(fit: FreeFit | DragFit, track: Track) -> Throw:
    """The ground is the file's y = 0, or the lowest point if the throw goes below that."""
    ground = min(0.0, float(track.y.min()), fit.y0.value)
    xs = (track.x - fit.x0.value) * math.copysign(1, fit.vx.value)
    k = max(fit.k.value, 0.0) if isinstance(fit, DragFit) else 0.0
    return Throw(fit.v0.value, fit.elevation, fit.y0.value - ground, k, xs, track.y - ground)


def settings_for(throw: Throw, state: LabState) -> dict[str, float | str] | None:
    """The changes that make it the lab's launch, or ``None`` if it lies outside the limits."""
    values = {"v0": throw.v0, "angle": throw.angle, "height": throw.height}
    if throw.drag_constant:
        values |= _object_with(throw.drag_constant, state)
    if not _allowed(values):
        return None
    rounded = {name: numbers.significant(value, 5) for name, value in values.items()}
    level = defaults("wind", "slope", "wall_x", "thinning")
    return {**rounded, **level, "drag": "quadratic" if throw.drag_constant else "none"}


def _allowed(values: dict[str, float]) -> bool:
    return all(LIMITS[name].low <= value <= LIMITS[name].high for name, value in values.items())


def _object_with(k: float, state: LabState) -> dict[str, float]:
    """The lab's object with the Cd that gives it this drag constant. Failing that, one of another size."""
    air = state.air_density or defaults("air_density")["air_density"]
    cd = k / QuadraticDrag(state.mass, state.diameter, 1, air).constant
    if _allowed({"cd": cd}):
        return {"air_density": air, "cd": cd}
    return {"air_density": air, "cd": 1.0, "diameter": state.diameter * math.sqrt(cd)}
