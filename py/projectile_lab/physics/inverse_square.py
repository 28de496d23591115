"""Closed forms for a vertical motion with no air, under gravity that falls as the inverse square."""

import numpy as np

from .model import Model
from .numerics.quadrature import integrals
from .quantities import Array, Values

ESCAPE_SHARE = 1 - 1e-9
"""This share of the energy of escape counts as escape: the apex would be a billion radii away."""


def escape_share(model: Model, vy: Values, y: Values) -> Values:
    """The energy of the upward motion as a share of what escape takes, air aside. Zero if g is constant."""
    if model.radius is None:
        return 0.0 * vy
    return (vy > 0) * vy * vy / (2 * model.gravity(y) * (model.radius + y))


def escapes(model: Model, vy: Values) -> Values:
    """Whether a shot never comes back. With air, only following it can tell."""
    return model.is_vacuum & (escape_share(model, vy, model.height) >= ESCAPE_SHARE)


def escape_angle(model: Model, v0: float) -> float | None:
    """The angle above which this speed escapes, if it does at all."""
    if not escapes(model, v0):
        return None
    return float(np.degrees(np.arcsin(np.sqrt(ESCAPE_SHARE / escape_share(model, v0, model.height)))))


def _rise(model: Model, radius: float, vy: Values) -> Values:
    share = escape_share(model, vy, model.height)
    return (radius + model.height) * share / (1 - share)


def height_and_time(model: Model, radius: float, vy: Values) -> tuple[Values, Values]:
    """Greatest height and flight time, for vy ≥ 0 short of escape: Kepler's problem along a straight line."""
    start, rise = radius + model.height, _rise(model, radius, vy)
    top = start + rise

    def time_from_apex(drop: Values, distance: float) -> Values:
        turned = np.arctan(np.sqrt(drop / distance))
        return np.sqrt(top / (2 * model.g)) / radius * (np.sqrt(drop * distance) + top * turned)

    return model.height + rise, time_from_apex(rise, start) + time_from_apex(model.height + rise, radius)


def rise_and_fall(model: Model, radius: float, vy: float) -> tuple[int, Array, Array, Array, Array]:
    """Points along that motion: the index of the apex; y, vy and ay at each; and the times between them.

    With a parameter p that is 0 at the apex, the distance from the centre is (that of the apex) / cosh² p.
    """
    start, rise = radius + model.height, _rise(model, radius, vy)
    top, peak = start + rise, model.height + rise
    launch, landing = np.arcsinh(np.sqrt([rise / start, peak / radius]))
    up, down = (int(np.ceil(end / 0.03)) for end in (launch, landing))
    p = np.concatenate((np.linspace(-launch, 0.0, up + 1)[:-1], np.linspace(0.0, landing, down + 1)))
    y = (peak - radius * np.sinh(p) ** 2) / np.cosh(p) ** 2
    y[0], y[-1] = model.height, 0.0
    speed = radius * np.sqrt(2 * model.g / top)
    return (
        up,
        y,
        -speed * np.sinh(p),
        -model.gravity(y),
        integrals(lambda p: 2 * top / speed / np.cosh(p) ** 3, p),
    )
