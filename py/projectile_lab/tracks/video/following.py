"""Follows a ball from frame to frame. It asks for a small square of each, and never sees a whole frame."""

import math
from collections.abc import Generator, Sequence
from dataclasses import replace
from typing import NamedTuple

from .spotting import Looks, Square, first_look, spot

_RADIUS = 5.0  # of the ball in a square, which is scaled down to that
_LARGEST_SQUARE = 192
_FASTEST = 450.0  # radii a second: 15 m/s for a tennis ball
_LONGEST_HIDDEN = 0.11  # s


class Crop(NamedTuple):
    """A square of a frame: ``size`` pixels a side, each of which stands for ``step`` of the picture's."""

    frame: int
    left: int
    top: int
    size: int
    step: int

    @classmethod
    def around(cls, frame: int, place: complex, reach: float, step: int) -> "Crop":
        size = min(16 * math.ceil(reach / step / 8), _LARGEST_SQUARE)
        half = size * step // 2
        return cls(frame, round(place.real) - half, round(place.imag) - half, size, step)

    def place(self, offset: complex) -> complex:
        """In the picture, from the square's middle."""
        return complex(self.left, self.top) + self.step * (offset + self.size / 2 * (1 + 1j))


class Halt(NamedTuple):
    """Where following ended, and why: ``done``, ``no_ball`` at the click, ``unsure`` or ``outside``."""

    reason: str
    frame: int


Following = Generator[Crop, bytes, Halt]
"""Takes the RGBA pixels of each crop that it yields: of its frame, and then of three background frames."""


def _look(
    frame: int, click: complex, picture: complex
) -> Generator[Crop, bytes, tuple[complex, Looks] | None]:
    finest = max(1, int(max(picture.real, picture.imag) // 900))
    for step in (finest, 2 * finest, 4 * finest):
        crop = Crop.around(frame, click, 40 * step, step)
        if found := first_look(Square.of((yield crop), crop.size)):
            offset, looks = found
            return crop.place(offset), replace(looks, radius=looks.radius * step, smear=looks.smear * step)
    return None


def follow(
    times: Sequence[float], picture: complex, frames: range, click: complex, points: dict[int, complex]
) -> Following:
    """Put the ball's place into ``points`` for each of the frames, from a click on it in the first.

    ``picture`` is the picture's far corner. Earlier ``points`` tell the velocity at the start.
    """
    if (found := (yield from _look(frames[0], click, picture))) is None:
        return Halt("no_ball", frames[0])
    place, looks = found
    step, radius, smear = max(1, round(looks.radius / _RADIUS)), looks.radius, looks.smear
    last = frames[0]
    velocity: complex | None = None
    exposure: float | None = None
    usual: tuple[float, float] | None = None  # the strength and contrast so far
    for frame in frames:
        lapse = times[frame] - times[last]
        move = (velocity or 0) * lapse
        expected = place + move
        if not (
            radius < expected.real < picture.real - radius and radius < expected.imag < picture.imag - radius
        ):
            return Halt("outside", frame)
        doubt = radius * (1 + _FASTEST * lapse) if velocity is None else 1.5 * radius + abs(move) / 4
        reach = 3 * radius + abs(smear) / 2 + (doubt if velocity is None else abs(move))
        crop = Crop.around(frame, expected, reach, step)
        square = Square.of((yield crop), crop.size)
        seen = spot(square, Looks(looks.colour, radius / step, smear / step), doubt / step)
        strength, contrast = usual or (seen.strength, seen.contrast)
        if not (seen.strength > max(0.45 * strength, 0.2) and seen.rival < 0.6 and seen.fit > 0.5):
            behind = _contrast_in_middle(square, looks) < 0.35 * contrast
            if behind and velocity is not None and lapse < _LONGEST_HIDDEN:
                continue  # in front of something of its own colour
            return Halt("unsure" if usual else "no_ball", frame)
        usual = 0.8 * strength + 0.2 * seen.strength, 0.8 * contrast + 0.2 * seen.contrast
        place = points[frame] = crop.place(seen.place)
        before = last if lapse else frame - 1
        if before in points:
            velocity = (place - points[before]) / (times[frame] - times[before])
        if velocity and lapse:
            along = (seen.smear * step * velocity.conjugate()).real / abs(velocity) ** 2
            measured = min(abs(along), lapse)
            exposure = measured if exposure is None else 0.7 * exposure + 0.3 * measured
            smear = velocity * exposure
        last = frame
    return Halt("done", last)


def _contrast_in_middle(square: Square, looks: Looks) -> float:
    middle = square.background.shape[-1] // 2
    return math.dist(square.background[:, middle, middle], looks.colour)
