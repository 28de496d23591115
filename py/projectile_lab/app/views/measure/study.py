"""A student's table as far as it can be read and fitted, and the launch of the lab that matches it."""

import math
from dataclasses import dataclass, replace

from projectile_lab.app import numbers
from projectile_lab.app.state import LabState, defaults
from projectile_lab.app.ui.throw import Throw
from projectile_lab.physics.drag import QuadraticDrag
from projectile_lab.physics.fit import ThrowFit, fit_throw
from projectile_lab.physics.fit_drag import DragFit
from projectile_lab.physics.fit_free import FreeFit
from projectile_lab.physics.limits import LIMITS
from projectile_lab.tracks import (
    Choices,
    Layout,
    MeasureError,
    Reading,
    Table,
    Track,
    choose_layout,
    read_track,
)


@dataclass
class Study:
    """Each stage is ``None`` if ``error`` stopped the work before it."""

    name: str  # the file's; empty for data that has a ``kind`` instead
    kind: str
    table: Table
    choices: Choices
    g: float
    layout: Layout | None = None
    reading: Reading | None = None
    untrimmed: Track | None = None
    fit: ThrowFit | None = None
    error: MeasureError | None = None

    def __post_init__(self) -> None:
        self.layout = self.reading = self.untrimmed = self.fit = self.error = None
        try:
            self.layout = choose_layout(self.table, self.choices.sheet)
            self.reading = read_track(self.table, self.choices)
        except MeasureError as error:
            self.error = error
        self.fit_at(self.g)
        if self.reading and "outside_span" in self.reading.skipped:
            try:
                self.untrimmed = read_track(self.table, replace(self.choices, span=Choices.span)).track
            except MeasureError:  # the span may be there to leave out what cannot be read
                self.untrimmed = None

    def fit_at(self, g: float) -> None:
        """Fit what was read, in a world with this gravity."""
        self.g = g
        if self.reading:
            try:
                self.fit, self.error = fit_throw(*self.reading.track, g=g), None
            except MeasureError as error:
                self.fit, self.error = None, error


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
