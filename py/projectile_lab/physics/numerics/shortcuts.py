"""Where something quicker than plain integration is known to be right."""

from enum import Enum, auto

from .. import forces
from ..drag import LinearDrag
from ..inverse_square import ESCAPE_SHARE, escape_share
from ..model import Model
from ..quantities import Values
from .stepper import State


class Shortcut(Enum):
    """Under any but `NONE`, the ball rises at most once and then falls."""

    PARABOLA = auto()  # closed forms, on any slope
    KEPLER = auto()  # closed forms for no air and falling gravity, over level ground
    LINEAR = auto()  # closed forms for linear drag, over level ground
    ONE_ARC = auto()  # no closed form, but the solvers may rely on one arc over level ground
    NONE = auto()


_KNOWN = [forces.weight, forces.drag, forces.lift]  # the forces for which the cases below were worked out


def _only_known_forces(model: Model) -> bool:
    return not model.forces and forces.FORCES == _KNOWN


def shortcut(model: Model) -> Shortcut:
    """The one place that decides. A wall plays no part: it only cuts a flight short."""
    if not _only_known_forces(model) or model.spin:
        return Shortcut.NONE
    if model.air is None and model.radius is None:
        return Shortcut.PARABOLA
    if model.slope or (model.atmosphere and model.radius):
        return Shortcut.NONE
    if model.air is None:
        return Shortcut.KEPLER
    return Shortcut.LINEAR if isinstance(model.air, LinearDrag) and model.radius is None else Shortcut.ONE_ARC


def has_escaped(model: Model, state: State) -> Values:
    """Whether a ball has left the air behind, with the speed to outrun gravity and any slope for good."""
    if model.radius is None or not _only_known_forces(model) or (model.air and not model.atmosphere):
        return False
    y, v = abs(state.z.imag), state.v
    share = escape_share(model, v.imag, y)
    left = v.imag * (abs(share - 1) / (share + 1e-300)) ** 0.5  # of the upward speed, far away
    airless = model.air_density(state.z.imag) <= 1e-30 * model.air_density(0.0)
    return airless & (state.z.imag > 0) & (share >= ESCAPE_SHARE) & (left >= model.gradient * v.real)
