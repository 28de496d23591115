"""Numbers and units as people write them in cells."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from ..physics.fit_notes import MeasureError, Note, note
from .table import Cell

LENGTH_UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "km": 1000.0, "ft": 0.3048, "in": 0.0254, "yd": 0.9144}
TIME_UNITS = {"s": 1.0, "ms": 0.001, "µs": 1e-6, "min": 60.0}
DECIMAL_MARKS = ("point", "comma")

_SPELLINGS = {
    "m": "meter meters metre metres metro metros",
    "cm": "centimeter centimeters centimetre centimetres centimetro centimetros",
    "mm": "millimeter millimeters millimetre millimetres milimetro milimetros",
    "ft": "foot feet pie pies",
    "in": "inch inches pulg pulgada pulgadas",
    "yd": "yard yards yarda yardas",
    "s": "sec secs second seconds seg segundo segundos",
    "ms": "msec millis millisecond milliseconds milisegundo milisegundos",
    "µs": "us μs microseconds microsegundos",
    "min": "minutes minutos",
}
UNIT_WORDS = {unit: unit for unit in LENGTH_UNITS | TIME_UNITS} | {
    word: unit for unit, words in _SPELLINGS.items() for word in words.split()
}

_DASHES = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
_PLAIN = re.compile(r"[-+]?(?:\d+([.,])\d+|\d+)([eE][-+]?\d+)?")
_DRESSED = re.compile(r"([-+(]?) ?([\d.,](?:[\d.,' ]*\d)?\.?)(e[-+]?\d+)?([-)]?) ?([a-zμ]*)")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_WITH_POINT = re.compile(r"(?:\d+|[1-9]\d{0,2}(?:[,' ]\d{3})+)(?:\.\d*)?|\.\d+")
_WITH_COMMA = re.compile(r"(?:\d+|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,\d+)?|,\d+")
_CLOCK = re.compile(r"(?:(\d{1,4}):)?(\d{1,4}):([0-5]\d(?:[.,]\d+)?)")
_SIGNS = {"": "", "+": "", "-": "-", "()": "-"}


class Numeral(NamedTuple):
    """A cell's value under each decimal mark (None where that reading is impossible), and its own unit."""

    point: float | None
    comma: float | None
    unit: str | None = None

    def value(self, mark: str) -> float:
        """The value under this mark, or under the other where only that one can be meant."""
        readings = (self.point, self.comma) if mark == "point" else (self.comma, self.point)
        return next(reading for reading in readings if reading is not None)


def numeral(cell: Cell) -> Numeral | None:
    """The readings of a cell, or None where it holds no finite number."""
    if isinstance(cell, float):
        return Numeral(cell, cell) if math.isfinite(cell) else None
    plain = _PLAIN.fullmatch(cell)
    if not plain or _THOUSANDS.fullmatch(cell):
        return _dressed_numeral(cell)
    value = float(cell.replace(",", "."))
    if not math.isfinite(value):
        return None
    return Numeral(None if plain[1] == "," else value, None if plain[1] == "." else value)


def seconds_cell(seconds: float) -> str:
    """A cell that states its own unit, for a time that a spreadsheet stores in days."""
    return f"{seconds:.7f} s"


def _dressed_numeral(cell: str) -> Numeral | None:
    if clock := _CLOCK.fullmatch(cell):
        seconds = 3600 * int(clock[1] or 0) + 60 * int(clock[2]) + float(clock[3].replace(",", "."))
        return Numeral(seconds, seconds, "s")
    match = _DRESSED.fullmatch(unicodedata.normalize("NFKC", cell).translate(_DASHES).lower())
    if not match:
        return None
    before, digits, exponent, after, word = match.groups("")
    if before + after not in _SIGNS or (word and word not in UNIT_WORDS):
        return None

    def read(form: re.Pattern[str], mark: str) -> float | None:
        if not form.fullmatch(digits):
            return None
        bare = re.sub(rf"[^\d{mark}]", "", digits).replace(mark, ".")
        value = float(_SIGNS[before + after] + bare + exponent)
        return value if math.isfinite(value) else None

    point, comma = read(_WITH_POINT, "."), read(_WITH_COMMA, ",")
    return None if point is None and comma is None else Numeral(point, comma, UNIT_WORDS.get(word))


def count_numbers(cells: Iterable[Cell]) -> int:
    """How many of the cells hold a number."""
    return sum(numeral(cell) is not None for cell in cells)


def decimal_mark(cells: Iterable[tuple[int, Cell, Numeral]]) -> tuple[str, list[Note]]:
    """The decimal mark of a track, from its cells with their row numbers and readings.

    A cell such as 1,234 follows the others. Where none of them settles it, its mark is taken for a
    decimal one with a note, unless whole numbers in the hundreds suggest that it groups thousands.
    """
    marks: set[str] = set()
    doubtful: dict[str, tuple[int, Cell]] = {}
    hundreds = False
    for row, cell, (point, comma, _) in cells:
        if point is None or comma is None:
            marks.add("comma" if point is None else "point")
        elif point != comma:
            doubtful.setdefault("point" if abs(point) < abs(comma) else "comma", (row, cell))
        else:
            hundreds = hundreds or abs(point) >= 100
    if len(marks) == 1:
        return marks.pop(), []
    if not doubtful:
        return "point", []
    mark, (row, cell) = next(iter(doubtful.items()))
    if marks or hundreds or len(doubtful) > 1:
        raise MeasureError("which_decimal", choice="decimal", options=DECIMAL_MARKS, row=row, cell=cell)
    return mark, [note("decimal_assumed", row=row, cell=cell)]
