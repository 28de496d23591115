"""Normally distributed numbers from a seed, the same on every platform and numpy version."""

import numpy as np

from ..quantities import Array


def _mixed(x: Array) -> Array:
    """The output function of SplitMix64 (Steele, Lea and Flood, 2014). Products wrap around at 2⁶⁴."""
    x = (x ^ (x >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    x = (x ^ (x >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return x ^ (x >> np.uint64(31))


def random_bits(seed: int, count: int) -> Array:
    """The first `count` outputs of SplitMix64."""
    return _mixed(np.uint64(seed) + np.arange(1, count + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15))


def normals(seed: int, rows: int, columns: int) -> Array:
    """Independent standard normal numbers, by Box and Muller. More rows leave the first ones as they are."""
    bits = random_bits(seed, 2 * rows * columns) >> np.uint64(12)
    uniform = (bits.astype(float) + 0.5) / 2.0**52
    return (np.sqrt(-2 * np.log(uniform[::2])) * np.cos(2 * np.pi * uniform[1::2])).reshape(rows, columns)
