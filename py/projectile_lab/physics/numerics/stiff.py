"""Long steps through a slow fall in thick air, which would take `stepper` millions of short ones.

The method is the linearly implicit Euler rule, extrapolated (Hairer and Wanner, Solving Ordinary Differential
Equations II, section IV.9). Of the forces it knows only that the stiffness lies in the velocity.
"""

import math

from ..model import Model
from ..quantities import Values
from .stepper import State, Step, rates, relative_error

CALM_STEPS = 8
"""It takes over after this many steps in a row that stability, and not accuracy, has kept short."""

_COUNTS = (2, 3, 4, 5, 6)  # of Euler steps in each pass over the step


def attempt(model: Model, start: State, h: Values) -> tuple[Step, State, Values]:
    """As `stepper.attempt`."""
    t, z, v, u, spin, a = start
    nudge = 1e-7 * abs(u) + 1e-200
    by_x, by_y = ((rates(model, t, z, v + d, u + d, spin)[0] - a) / nudge for d in (nudge, 1j * nudge))

    def euler(count: int) -> list[Values]:
        """The gain in velocity, the mean gain and the decay of the spin."""
        k = h / count
        xx, xy, yx, yy = 1 - k * by_x.real, k * by_y.real, k * by_x.imag, 1 - k * by_y.imag
        scale, gain, mean, decay = k / (xx * yy - xy * yx), 0 * v, 0 * v, 0 * spin
        for done in range(1, count + 1):
            ahead = z + done * k * v + h * mean + k * gain
            force, slowing = rates(model, t + done * k, ahead, v + gain, u + gain, spin * math.e**-decay)
            gain = gain + scale * (
                yy * force.real + xy * force.imag + 1j * (yx * force.real + xx * force.imag)
            )
            mean, decay = mean + gain / count, decay + k * slowing
        return [gain, mean, decay]

    table = [euler(count) for count in _COUNTS]
    for order in range(1, len(_COUNTS)):
        rough = table[-1]
        table = [
            [new + (new - old) / (fine / coarse - 1) for old, new in zip(before, after, strict=True)]
            for before, after, coarse, fine in zip(table, table[1:], _COUNTS, _COUNTS[order:], strict=False)
        ]
    ((gain, mean, decay),) = table
    # The forces all but cancel, so their sum is mostly error. The step takes its accelerations from its ends.
    step = Step(t, h, z, v + mean, v, v + gain, (6 * mean - 2 * gain) / h, (4 * gain - 6 * mean) / h, spin)
    moving = (t + h, step.z_end, v + gain, u + gain, spin * math.e ** -abs(decay))
    end = State(*moving, rates(model, *moving)[0])
    # Drag soon wipes out an error in the velocity, so that one does not add up over the steps.
    return step, end, relative_error(model, start, end, 0.1 * (gain - rough[0]), mean - rough[1])
