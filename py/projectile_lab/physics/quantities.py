"""The three results of a flight that maps show and solvers aim at."""

from typing import Any, TypeAlias

from numpy import ndarray as Array

__all__ = ["QUANTITIES", "Array", "Reals", "Values", "Vectors", "checked_quantity"]

Reals: TypeAlias = float | Array
"""A number, or a numpy array of numbers: the same formula serves both."""

Vectors: TypeAlias = complex | Array
"""The same for vectors, each as the complex number x + iy."""

Values: TypeAlias = Any
"""One of those two, in a result that is an array exactly if its arguments are."""

QUANTITIES = ("range", "max_height", "flight_time")


def checked_quantity(quantity: str) -> str:
    if quantity not in QUANTITIES:
        raise ValueError(f"quantity must be one of {', '.join(QUANTITIES)}, not {quantity!r}")
    return quantity
