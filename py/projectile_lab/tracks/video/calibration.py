"""From pixels to metres: the marked length, the marked level, and the table that a clip's points give."""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..table import Row, Sheet, Table

SHORTEST_MARK = 10.0  # pixels between the two ends of a length or a level
_CLICK_ERROR = 1.0  # pixels, at each end


@dataclass(frozen=True)
class Calibration:
    """``ruler`` runs from one marked end to the other, and ``length`` is in m, with its own ``error``.

    ``level`` runs along something horizontal or vertical, whichever it is nearer to.
    """

    ruler: complex
    length: float
    error: float = 0.0
    level: complex | None = None

    @property
    def tilt(self) -> float:
        """How far the horizontal is turned clockwise in the picture, in radians."""
        return math.remainder(cmath.phase(self.level or 1), math.pi / 2)

    @property
    def relative_error(self) -> float:
        """Of the scale: that of the length, and that of marking its ends."""
        return math.hypot(self.error / self.length, math.sqrt(2) * _CLICK_ERROR / abs(self.ruler))

    @property
    def tilt_error(self) -> float:
        """In degrees. A camera whose level is not marked is taken to be level."""
        return math.degrees(math.sqrt(2) * _CLICK_ERROR / abs(self.level)) if self.level else 0.0

    @property
    def _metre(self) -> complex:
        return cmath.rect(abs(self.ruler) / self.length, self.tilt)

    def metres(self, pixels: complex) -> complex:
        """A displacement in the picture as one in the world, with y up."""
        return (pixels / self._metre).conjugate()

    def pixels(self, metres: complex) -> complex:
        """The reverse of ``metres``."""
        return metres.conjugate() * self._metre

    def origin(self, points: Mapping[int, complex]) -> complex:
        """In the picture: below the first point, and level with the lowest."""
        lowest = min(self.metres(point).imag for point in points.values())
        return self.pixels(complex(self.metres(points[min(points)]).real, lowest))

    def table(self, times: Sequence[float], points: Mapping[int, complex]) -> Table:
        """Its rows have the numbers of their frames, counted from 1."""
        rows, origin = [Row(0, {0: "t (s)", 1: "x (m)", 2: "y (m)"}, 3)], self.origin(points)
        for frame in sorted(points):
            place = self.metres(points[frame] - origin)
            rows.append(Row(frame + 1, {0: float(times[frame]), 1: place.real, 2: place.imag}, 3))
        return Table((Sheet("", tuple(rows)),))
