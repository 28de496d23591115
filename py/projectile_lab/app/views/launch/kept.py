"""Kept shots: their flights, their looks, and what tells them apart."""

from functools import lru_cache
from typing import Any, NamedTuple

from projectile_lab.app.state import LAUNCH, LabState, Shot
from projectile_lab.app.ui import colours
from projectile_lab.app.ui.form import Form
from projectile_lab.physics.flight import Flight

_OPTIONAL = ("slope", "wall_x", "radius", "thinning", "altitude")  # to lack one of these is a difference too
_DASHES = ("dashed", "dotdash", "dotted")
_COLOURS = (*colours.FAMILY[1:], colours.MUTED)  # the first of the family is the present flight's


class KeptShot(NamedTuple):
    place: int  # among ``state.kept``
    flight: Flight
    values: dict[str, Any]  # of the settings in effect
    colour: str
    dash: str


def in_effect(state: LabState) -> dict[str, Any]:
    return {name: getattr(state, name) for name in state.in_effect()}


@lru_cache(maxsize=16)
def _flown(shot: Shot) -> tuple[Flight, dict[str, Any]]:
    state = LabState(**dict(shot))
    return state.flight(), in_effect(state)


def shots(state: LabState) -> list[KeptShot]:
    """While the results are hidden, a kept shot that is the present one would give them away."""
    kept = (KeptShot(n, *_flown(shot), _COLOURS[n], _DASHES[n % 3]) for n, shot in enumerate(state.kept))
    return [shot for shot in kept if not (state.hidden and shot.values == in_effect(state))]


def differing(launches: list[dict[str, Any]]) -> list[str]:
    """The settings that are not the same in all the launches on which they bear."""
    order = dict.fromkeys(("v0", "angle", *LAUNCH))
    return [n for n in order if len({each.get(n) for each in launches if n in each or n in _OPTIONAL}) > 1]


def differences(form: Form, values: dict[str, Any], names: list[str]) -> list[str]:
    """One launch's values of those settings. A speed and an angle need no label."""
    return [
        ("" if name in ("v0", "angle") else f"{form.label(name)}: ") + form.value(name, values[name])
        for name in names
        if name in values
    ]
