"""Sliding the launch along an iso-curve, so that its range or its height stays the same."""

import math

import numpy as np

from projectile_lab.app.state import LabState
from projectile_lab.app.typed import Refusal
from projectile_lab.app.ui import map_window
from projectile_lab.app.ui.map_chart import point_along
from projectile_lab.app.ui.results import explain
from projectile_lab.physics import solve
from projectile_lab.physics.maps import LaunchMap, Window

_HELD = {"none": "", "range": "range", "height": "max_height"}


class Hold:
    def __init__(self, state: LabState) -> None:
        self._state = state
        self._value = 0.0
        self._valid_for: object = None

    @property
    def quantity(self) -> str:
        return _HELD[self._state.hold]

    def _situation(self) -> object:
        return self.quantity, self._state.model(), self._state.v0, self._state.angle

    def value(self) -> float:
        """The held value. Slides keep it as it was, so that rounding does not add up along a drag."""
        if self._valid_for != self._situation():
            self._value, self._valid_for = (
                getattr(self._state.flight(wall_x=None), self.quantity),
                self._situation(),
            )
        return self._value

    def slide(self, v0: float | None = None, angle: float | None = None) -> None:
        """Take a new speed or a new angle, and solve for the other."""
        state, model, value = self._state, self._state.model(), self.value()
        if not math.isfinite(value):
            raise Refusal("maps.nothing_to_hold")
        try:
            if angle is not None:
                state.move(angle=angle, v0=solve.speed_for(model, self.quantity, value, angle, near=state.v0))
            elif v0 is not None:
                state.move(v0=v0, angle=solve.angle_for(model, self.quantity, value, v0, near=state.angle))
        except solve.NoSolution as reason:
            raise explain(reason) from None
        self._valid_for = self._situation()

    def slide_towards(self, found: LaunchMap, window: Window, angle: float, v0: float) -> None:
        """Go to the point of the held curve that lies nearest to a picked one, as drawn."""
        if not math.isfinite(self.value()) or not (curves := found.iso(self.quantity, self.value())):
            raise Refusal("maps.nothing_to_hold")
        points = np.concatenate(curves)
        size = (window.angle_max - window.angle_min, window.speed_max - window.speed_min)
        nearest = points[np.argmin(np.hypot(*((points - (angle, v0)) / size).T))]
        before = self._state.v0, self._state.angle
        self.slide(angle=map_window.snapped(window, self._state.shown_units, *nearest)["angle"])
        if not window.speed_min <= self._state.v0 <= window.speed_max:
            # Rounding the angle led over the edge, and the window must not move under the pointer.
            self._state.move(v0=before[0], angle=before[1])
            self._valid_for = self._situation()

    def level(self, shaded: str) -> float:
        return self.value() if self.quantity else getattr(self._state.flight(wall_x=None), shaded)

    def companions(self, found: LaunchMap, window: Window, shaded: str) -> list[tuple[float, float]]:
        """The speed and angle of a few launches along the held curve, or else the shaded quantity's."""
        if not math.isfinite(value := self.level(shaded)):
            return []
        curves = found.iso(self.quantity or shaded, value)
        points = [point_along(curves, window, share) for share in (0.12, 0.3, 0.7, 0.88)]
        return [(float(p[1]), float(p[0])) for p in points if p is not None]
