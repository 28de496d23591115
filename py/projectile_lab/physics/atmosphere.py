"""Air that thins with height."""

import math
from bisect import bisect
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .limits import check_fields
from .quantities import Array, Reals

DEEPEST = -5000.0
"""Below this altitude, in m, the air gets no thicker."""

# US Standard Atmosphere 1976: where each layer starts (geopotential m), and its temperature gradient (K/m).
# The standard ends where the last one starts; the air above is taken to keep its temperature.
_STARTS = (0.0, 11_000.0, 20_000.0, 32_000.0, 47_000.0, 51_000.0, 71_000.0, 84_852.0)
_GRADIENTS = (-0.0065, 0.0, 0.001, 0.0028, 0.0, -0.0028, -0.002, 0.0)
_GEOPOTENTIAL_RADIUS = 6_356_766.0  # m
_HYDROSTATIC = 9.80665 * 0.0289644 / 8.31432  # g × molar mass / gas constant, in K/m


def _layers() -> list[tuple[float, float, float, float]]:
    """Each layer's start, warming a metre (as a share), power, and logarithm of the density at its start."""
    temperature, log_density, layers = 288.15, 0.0, []
    for start, end, gradient in zip(_STARTS, (*_STARTS[1:], _STARTS[-1]), _GRADIENTS, strict=True):
        gradient = gradient or 1e-30  # in this limit the power law below is the exponential one
        warming, power = gradient / temperature, 1 + _HYDROSTATIC / gradient
        layers.append((start, warming, power, log_density))
        log_density -= power * math.log1p(warming * (end - start))
        temperature += gradient * (end - start)
    return layers


_LAYERS = _layers()
_COLUMNS = np.array(_LAYERS).T


def _standard(altitude: Reals) -> Reals:
    """The logarithm of the density, relative to sea level."""
    height = altitude * _GEOPOTENTIAL_RADIUS / (_GEOPOTENTIAL_RADIUS + altitude)
    if isinstance(height, Array):
        start, warming, power, below = _COLUMNS[:, np.searchsorted(_STARTS[1:], height)]
        return below - power * np.log1p(warming * (height - start))
    start, warming, power, below = _LAYERS[bisect(_STARTS, height, 1) - 1]
    return below - power * math.log1p(warming * (height - start))


@dataclass(frozen=True)
class Atmosphere:
    """Earth's standard atmosphere, above a site at `altitude` m. Given a `scale_height` in m, the air instead
    thins by a factor e over each such climb.
    """

    altitude: float = 0.0
    scale_height: float | None = None

    def __post_init__(self) -> None:
        check_fields(self, "altitude", *["scale_height"] * (self.scale_height is not None))

    def _logarithm(self, altitude: Reals) -> Reals:
        return _standard(altitude) if self.scale_height is None else -altitude / self.scale_height

    @cached_property
    def _at_site(self) -> Reals:
        return self._logarithm(self.altitude)

    def share(self, y: Reals) -> Reals:
        """The density at height y, as a share of that at y = 0."""
        if isinstance(y, Array):
            return np.exp(self._logarithm(np.maximum(self.altitude + y, DEEPEST)) - self._at_site)
        return math.exp(self._logarithm(max(self.altitude + y, DEEPEST)) - self._at_site)
