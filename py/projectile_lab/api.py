"""The physics as plain calls that return when they are done. docs/python.md is the guide."""

import warnings
from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .physics import aim as aiming
from .physics import solve
from .physics.encounters import Bullseye, encounters
from .physics.flight import NeverLands, fly_in
from .physics.limits import number, physical
from .physics.maps import LaunchMap, Window, survey
from .physics.model import Model
from .physics.numerics.batch import Outcomes
from .physics.numerics.work import finish
from .physics.quantities import Array
from .physics.scatter import Scatter, Spread
from .physics.scatter import scatter as scatter_in_slices

if TYPE_CHECKING:
    from .physics.fit import ThrowFit
    from .tracks import Track

T = TypeVar("T")

_FASTER = (3e3, 1e5)  # m/s; how far a solver looks, in turn, if the usual speeds will not do


class BlockedWarning(UserWarning):
    """A solver's answer holds for open ground, but the model's wall stops that launch."""


def _checked(model: Model) -> Model:
    if not isinstance(model, Model):
        raise ValueError(f"model must be a Model, not {model!r}")
    return model


def _array(name: str, values: ArrayLike) -> Array:
    array = np.asarray(values)
    if array.dtype.kind not in "iuf":
        raise ValueError(f"{name} must be a number or an array of numbers, not {values!r}")
    for extreme in (array.min(), array.max()) if array.size else ():
        physical(name, extreme)
    return array.astype(float)


def _warn_if_blocked(model: Model, v0: float, angle: float, before_x: float = np.inf) -> None:
    if (
        model.wall
        and (flight := fly_in(model, v0, angle)).hit in ("wall", "roof")
        and flight.range < before_x
    ):
        said = f"{v0:.6g} m/s at {angle:.6g}° is the answer for open ground, but it hits the {flight.hit}"
        warnings.warn(said, BlockedWarning, stacklevel=3)


def _at_any_speed(model: Model, search: Callable[[Model], T | None]) -> T | None:
    """Unless the model names a top speed, a search that fails is tried again with higher ones."""
    higher = () if _checked(model).top_speed else (top for top in _FASTER if top > model.speed_limit)
    for next_try in (replace(model, top_speed=top) for top in higher):
        try:
            if (found := search(model)) is not None:
                return found
        except solve.NoSolution as refusal:
            if refusal.code not in ("too_fast", "out_of_reach", "not_found"):
                raise
        model = next_try
    return search(model)


def fly_each(model: Model, v0: ArrayLike, angle: ArrayLike) -> Outcomes:
    """`.range`, `.max_height` and `.flight_time` of launches whose speeds and angles broadcast together.

    They are right to about one part in 10⁴, and inf for a launch that escapes.

    >>> fly_each(Model(), v0=20, angle=[30, 45]).range.round(2)
    array([35.31, 40.77])
    """
    speeds, angles = _array("v0", v0), _array("angle", angle)
    try:
        np.broadcast_shapes(speeds.shape, angles.shape)
    except ValueError:
        raise ValueError(
            f"v0 and angle must be of shapes that broadcast, not {speeds.shape} and {angles.shape}"
        ) from None
    outcomes = finish(encounters(_checked(model), speeds, angles)).outcomes
    if model.forces and np.isinf(outcomes.flight_time).any():
        raise NeverLands("forces must let the ball land, but some of these launches never do")
    return outcomes


def launch_map(
    model: Model, angles: tuple[float, float] = (15, 75), speeds: tuple[float, float] = (10, 50)
) -> LaunchMap:
    """Every launch between these angles and speeds, over open ground. The default window is the paper's.

    It has `.angles` and `.speeds`; `.range`, `.max_height` and `.flight_time` at [speed, angle]; the curves
    `.iso(quantity, value)`; and `.ridge()`, the best angles.

    >>> launch_map(Model()).range[0, 0].round(2).item()
    5.1
    """
    for name, pair in (("angles", angles), ("speeds", speeds)):
        if np.shape(pair) != (2,):
            raise ValueError(f"{name} must be a pair, the least and the most, not {pair!r}")
    return finish(survey(_checked(model), Window(*angles, *speeds)))


def best_angle(model: Model, v0: float) -> float:
    """The angle of the longest range.

    >>> round(best_angle(Model(slope=20), v0=20), 6)
    55.0
    """
    angle = solve.best_angle(_checked(model), v0)
    _warn_if_blocked(model, v0, angle)
    return angle


def speed_for(model: Model, quantity: str, value: float, angle: float, near: float | None = None) -> float:
    """The speed at which this angle gives a "range", "max_height" or "flight_time".

    Of several, it is the lowest, or the one nearest to `near`.

    >>> round(speed_for(Model(), "range", 100, angle=30), 2)
    33.66
    """
    v0 = _at_any_speed(model, lambda each: solve.speed_for(each, quantity, value, angle, near))
    assert v0 is not None
    _warn_if_blocked(model, v0, angle)
    return v0


def angle_for(model: Model, quantity: str, value: float, v0: float, near: float = 0.0) -> float:
    """The angle at which this speed gives that value; of several, the one `near` this angle.

    >>> round(angle_for(Model(), "range", 35.3119, v0=20, near=90), 2)
    60.0
    """
    angle = solve.angle_for(_checked(model), quantity, value, v0, near)
    _warn_if_blocked(model, v0, angle)
    return angle


def launch_for(model: Model, range: float, max_height: float) -> tuple[float, float]:
    """(v0, angle) where the curves of this range and this greatest height cross.

    >>> round(launch_for(Model(), range=40, max_height=10)[1], 6)
    45.0
    """
    launch = _at_any_speed(model, lambda each: solve.launch_for(each, range, max_height))
    assert launch
    _warn_if_blocked(model, *launch)
    return launch


def aim(model: Model, v0: float, x: float, y: float) -> aiming.Aim:
    """The `.low` and the `.high` angle that pass y metres above the ground at x; each None if there is none.

    >>> round(aim(Model(), v0=20, x=30, y=3).low, 2)
    30.99
    """
    found = aiming.aim(_checked(model), v0, x, y)
    for angle in (found.low, *found.between, found.high):
        if angle is not None:
            _warn_if_blocked(model, v0, angle, x * (1 - 1e-6))
    return found


def least_speed(model: Model, x: float, y: float) -> tuple[float, float] | None:
    """(v0, angle) of the slowest shot through that point, or None if nothing gets there.

    >>> round(least_speed(Model(), x=30, y=3)[0], 2)
    18.03
    """
    launch = _at_any_speed(model, lambda each: finish(aiming.slowest_shot(each, x, y)).launch)
    if launch:
        _warn_if_blocked(model, *launch, x * (1 - 1e-6))
    return launch


def scatter(
    model: Model,
    v0: float,
    angle: float,
    *,
    spread_v0: float = 0.0,
    spread_angle: float = 0.0,
    spread_wind: float = 0.0,
    shots: int = 1000,
    seed: int = 1,
    target: Bullseye | None = None,
) -> Scatter:
    """Shots with normal errors of these sizes: their `.ranges`, `.mean`, `.sd` and `.chance(a, b)`.

    With a `target` (x, height above the ground, size), `.hits` counts those that hit it.

    >>> round(scatter(Model(), 20, 45, spread_v0=0.5).sd)
    2
    """
    if target is not None:
        if np.shape(target) != (3,):
            raise ValueError(f"target must be (x, y, size), not {target!r}")
        target = number("target", target[0]), physical("target", target[1]), physical("target", target[2])
    spread = Spread(spread_v0, spread_angle, spread_wind)
    return finish(scatter_in_slices(_checked(model), v0, angle, spread, shots, seed, target))


def read_file(path: str | PathLike[str], **choices: Any) -> "Track":
    """`.t`, `.x` and `.y`, in SI, from a video analysis in a CSV, text, xlsx, ods or Tracker file.

    `choices` are those of `projectile_lab.tracks.Choices`, such as `length_unit="cm"`. A MeasureError says
    what is wrong with the file, or which choice it needs.
    """
    from . import tracks  # the site starts without it

    return tracks.read_track(tracks.parse_table(tracks.file_content(path)), tracks.Choices(**choices)).track


def fit_file(path: str | PathLike[str], g: float = 9.81, **choices: Any) -> "ThrowFit":
    """The `.free` fit of a file's throw, and the one with `.drag`. Each has estimates such as `.v0.value`."""
    from . import tracks

    found = tracks.Analysis(tracks.parse_table(tracks.file_content(path)), tracks.Choices(**choices), g)
    if found.fit is None:
        raise found.error or tracks.MeasureError("is_launcher")
    return found.fit
