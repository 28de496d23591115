"""The functions that a lesson's formulas may call. All their physics comes from the physics package."""

import math
from collections.abc import Callable
from typing import Any

from projectile_lab.app.formula import MATHEMATICS, unknown
from projectile_lab.app.state import LAUNCH, SCATTER, LabState, settings
from projectile_lab.physics import scatter, solve
from projectile_lab.physics.flight import Flight, fly_in
from projectile_lab.physics.model import Model
from projectile_lab.physics.target import gap_to_dropped

_RESULTS = ("v0", "angle", "range", "max_height", "flight_time", "impact_speed", "impact_angle")


def _results(flight: Flight) -> dict[str, float]:
    return {
        name: float(getattr(flight, name)) for name in (*_RESULTS, "apex_x", "apex_time", "landing_y")
    } | {
        "blocked": flight.hit in ("wall", "roof"),
        "clearance": flight.clearance or 0.0,
    }


class _Physics:
    """Each method is about the launch of ``state``, with any settings changed by name."""

    def __init__(self, state: LabState) -> None:
        self._state = state

    def _launch(self, changed: dict[str, Any], *also: str) -> tuple[Model, float, float]:
        for name, value in changed.items():
            if name not in (*LAUNCH, *also):
                raise ValueError(unknown(name, (*LAUNCH, *also)))
            if name in ("drag", "ball") and value not in settings()[name].options:
                raise ValueError(unknown(str(value), settings()[name].options))
        state = self._state
        return state.model(**changed), changed.get("v0", state.v0), changed.get("angle", state.angle)

    def fly(self, **changed: Any) -> dict[str, float]:
        return _results(fly_in(*self._launch(changed)))

    def at(self, time: float, **changed: Any) -> dict[str, float]:
        flight = fly_in(*self._launch(changed))
        parts = flight.at(time)._asdict() | flight.energies(time)._asdict()
        parts["spin"], parts["speed"] = flight.spin(time), math.hypot(parts["vx"], parts["vy"])
        parts["ax"], parts["ay"] = map(sum, zip(*flight.forces(time).values(), strict=True))
        return {name: float(value) for name, value in parts.items()}

    def gap(self, **changed: Any) -> float:
        """How near the ball comes to a target that is dropped at the launch."""
        return gap_to_dropped(fly_in(*self._launch(changed)), self._state.target_x, self._state.target_y)

    def angle_for(self, quantity: str, value: float, **changed: Any) -> float:
        model, v0, angle = self._launch(changed)
        return float(solve.angle_for(model, quantity, value, v0, angle))

    def best_angle(self, **changed: Any) -> float:
        model, v0, _ = self._launch(changed)
        return float(solve.best_angle(model, v0))

    def other_angle(self, **changed: Any) -> float:
        """The launch's own angle, if no other has its range."""
        model, v0, angle = self._launch(changed)
        other = solve.other_angle(model, v0, angle)
        return float(angle if other is None else other)

    def speed_for(self, quantity: str, value: float, **changed: Any) -> float:
        model, _, angle = self._launch(changed)
        return float(solve.speed_for(model, quantity, value, angle))

    def launch_for(self, range: float, max_height: float, **changed: Any) -> dict[str, float]:
        model, _, _ = self._launch(changed)
        return _results(fly_in(model, *solve.launch_for(model, range, max_height)))

    def volley(self, **changed: Any) -> dict[str, float]:
        launch = self._launch(changed, *SCATTER)
        *spreads, shots, seed = (changed.get(name, getattr(self._state, name)) for name in SCATTER)
        *_, sample = scatter.scatter(*launch, scatter.Spread(*spreads), shots, seed)
        return {name: getattr(sample, name) for name in ("mean", "sd", "standard_error")}


def functions(state: LabState) -> dict[str, Callable[..., Any]]:
    """Every function by its name, for a lab in this state."""
    physics = _Physics(state)
    return MATHEMATICS | {name: getattr(physics, name) for name in vars(_Physics) if name[0] != "_"}
