"""Finds a ball in one small square of a frame, by how that differs from the background.

Each pixel is taken as a mix of the background and the ball's colour. The centre of the ball's share is where
it was in the middle of the exposure, however blurred it is, and a look-alike that lies still has no share.
"""

import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from ...physics.quantities import Array

_LEAST_CONTRAST = 14.0  # of 255


class Square(NamedTuple):
    """Colours by channel, row and column: the background, and the frame less the background."""

    background: Array
    change: Array

    @classmethod
    def of(cls, rgba: bytes, size: int) -> "Square":
        """From the frame and three others of the clip, of which at most one has the ball here."""
        squares = np.frombuffer(rgba, np.uint8).reshape(4, size, size, 4)
        frame, a, b, c = np.moveaxis(squares[..., :3], -1, 1).astype(np.float32, order="C")
        background = np.maximum(np.minimum(a, b), np.minimum(np.maximum(a, b), c))
        return cls(background, frame - background)

    def places(self) -> Array:
        """Each pixel's centre, from the square's."""
        return _grid(self.change.shape[-1])


@cache
def _grid(size: int) -> Array:
    line = np.arange(size) - (size - 1) / 2
    return line + 1j * line[:, None]


@dataclass(frozen=True)
class Looks:
    """``smear`` is how far the ball moves during the exposure, in either direction."""

    colour: Array
    radius: float
    smear: complex


class Sighting(NamedTuple):
    """A ball at ``place``, with its measured ``smear``.

    ``strength`` is its share of the colours, as a multiple of what its looks foretell. ``contrast`` is that
    of ball and background there, ``rival`` the next best place's score over this one's, and ``fit`` the part
    of the change around it that it explains.
    """

    place: complex
    smear: complex
    strength: float
    contrast: float
    rival: float
    fit: float


def _dot(one: Array, other: Array) -> Array:
    red, green, blue = one * other
    return red + green + blue


def _neighbours(values: Array) -> list[Array]:
    padded = np.pad(values, 1)
    return [values, padded[2:, 1:-1], padded[:-2, 1:-1], padded[1:-1, 2:], padded[1:-1, :-2]]


def _moments(weights: Array, places: Array) -> tuple[complex, float, complex]:
    """The centre, radius and smear of a disc with this spread."""
    weights = weights / weights.sum()
    centre = complex(np.sum(weights * places))
    offsets = places - centre
    stretch = complex(np.sum(weights * offsets**2))  # its size is the variance along less that across
    across = (float(np.sum(weights * np.abs(offsets) ** 2)) - abs(stretch)) / 2
    return centre, 2 * math.sqrt(max(across, 0.25)), (12 * stretch) ** 0.5


def first_look(square: Square) -> tuple[complex, Looks] | None:
    """The moving thing in the middle of the square. None if there is none, or if it does not fit inside."""
    places, size = square.places(), np.sqrt(_dot(square.change, square.change))
    size = np.mean(_neighbours(size), axis=0)
    seed = np.unravel_index(np.argmax(size / (1 + np.abs(places / 6) ** 4)), size.shape)
    if abs(places[seed]) > 12 or size[seed] < max(2.5 * np.quantile(size[::3, ::3], 0.3), _LEAST_CONTRAST):
        return None
    frame = square.background + square.change
    unlike = frame - frame[:, seed[0], seed[1], None, None]
    alike = _dot(unlike, unlike) < (0.6 * size[seed]) ** 2
    moving = size > 0.3 * size[seed]
    for allowed in (moving, moving & alike):  # the second parts it from a hand
        blob = np.zeros_like(allowed)
        blob[seed] = True
        while (grown := np.logical_or.reduce(_neighbours(blob)) & allowed).sum() > blob.sum():
            blob = grown
        centre, radius, smear = _moments(blob[blob] * 1.0, places[blob])
        inside = not (blob[[0, -1]].any() or blob[:, [0, -1]].any())
        if inside and blob.sum() > 0.7 * math.pi * radius * math.hypot(radius, abs(smear) / math.sqrt(3)):
            core = blob & (np.abs(places - centre) <= max(0.7 * radius, np.abs(places[blob] - centre).min()))
            cover = min(1.0, 2.2 * radius / max(abs(smear), 1e-9))
            colour = (square.background[:, core] + square.change[:, core] / cover).mean(axis=1).clip(0, 255)
            return centre, Looks(colour, radius, smear)
    return None


def _share(offsets: Array, radius: float, smear: complex) -> Array:
    """For how much of the exposure a ball at the origin covers each place."""
    length = max(abs(smear), 1.0)
    turned = offsets * (smear.conjugate() / abs(smear) if smear else 1)
    half = np.sqrt(np.maximum(radius**2 - turned.imag**2, 0))
    covered = np.minimum(turned.real + length / 2, half) - np.maximum(turned.real - length / 2, -half)
    return np.maximum(covered, 0) / length


def _box_sums(values: Array, reach: tuple[int, int]) -> Array:
    """Along the last two axes, the sum of the values within that reach of each."""
    size = values.shape[-1]
    for axis, half in zip((-2, -1), reach, strict=True):
        sums, line = values.cumsum(axis), np.arange(size)
        values = sums.take(np.minimum(line + half, size - 1), axis) - sums.take(
            np.maximum(line - half - 1, 0), axis
        )
    return values


def spot(square: Square, looks: Looks, doubt: float) -> Sighting:
    """The likeliest ball, where it is expected within about ``doubt`` pixels of the middle."""
    places, smear, floor = square.places(), looks.smear, _LEAST_CONTRAST**2
    toward = looks.colour[:, None, None] - square.background
    seen, clarity = _dot(square.change, toward), _dot(toward, toward)
    rows, columns = (int(math.hypot(0.8 * looks.radius, part / 2)) for part in (smear.imag, smear.real))
    match, room = _box_sums(np.stack([seen, clarity + floor]), (rows, columns))
    room += floor
    strengths = np.clip(match / room, 0, 1.3)
    scores = strengths * (2 * match - strengths * room) / np.sqrt(room) / (1 + (np.abs(places) / doubt) ** 2)
    best = np.unravel_index(scores.argmax(), scores.shape)
    place = complex(places[best])
    apart = np.abs(places - place)
    rival = scores[apart > 2 * looks.radius + abs(smear) / 2].max(initial=0) / max(scores[best], 1e-9)

    near = apart < 2 * looks.radius + 0.8 * abs(smear) + 2
    places, seen, clarity, change = places[near], seen[near], clarity[near], square.change[:, near]
    trust = floor + 0.05 * float(clarity.mean())  # where ball and background are alike, the model fills in
    for _ in range(3):
        model = _share(places - place, looks.radius, looks.smear)
        room = float(model**2 @ clarity) + 1e-9
        strength = min(max(float(model @ seen) / room, 0), 1.3)
        around = _share(places - place, 1.2 * looks.radius + 1.5, 1.3 * looks.smear) > 0
        shares = np.clip((seen + trust * strength * model) / (clarity + trust), -0.2, 1.5) * around
        if shares.sum() <= 0.5:
            return Sighting(place, smear, 0.0, math.sqrt(clarity.mean()), 0.0, 0.0)
        place, _, smear = _moments(shares, places)
    energy = _dot(change, change)
    noise = float(np.median(energy[~around])) if not around.all() else 0.0
    beyond_noise = float(np.sum(energy[around])) - min(noise, floor) * int(around.sum())
    fit = float(model @ seen) ** 2 / room / max(beyond_noise, 1e-9)
    return Sighting(place, smear, strength, math.sqrt(room / (np.sum(model**2) + 1e-9)), float(rival), fit)
