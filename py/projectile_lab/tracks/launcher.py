"""Reads the table of a launcher lab: angles, and the range of each trial."""

import math
import re
from dataclasses import dataclass

import numpy as np

from ..physics.fit_free import LARGEST_VALUE
from ..physics.fit_notes import MeasureError, Note, note
from ..physics.quantities import Array
from .choices import Choices
from .headings import plain, unit_named
from .layout import Column, Layout
from .numerals import LENGTH_UNITS, Numeral, decimal_mark, numeral
from .reading import BLANKS, listed_rows

_ANGLE = re.compile(r"\b(angles?|angulos?|theta|θ|elevation|elevacion|degrees?|deg|grados)\b|°")
_RANGE = re.compile(r"\b(ranges?|distances?|alcances?|distancias?|[xrd] ?\d*)\b")
_TRIAL = re.compile(r"\b(trial|shot|run|try|ensayo|tiro|disparo|intento|prueba)|^\W*\d+\b")
_DERIVED = re.compile(
    r"\b(mean|av(g|erage)|media|promedio|sd|std|dev|desv|predi|theor|teor|calc|expected|model|diff|dif\b|sin|sen|cos)"
    r"|[%±]"
)
_MEAN = re.compile(r"\b(mean|avg|average|media|promedio)\b")
_DEGREES = re.compile(r"\s*([°º]|deg\w*|grados)$")


@dataclass(frozen=True)
class Trials:
    """An angle in degrees and a range in m for each trial, with the number of its row."""

    angles: Array
    ranges: Array
    rows: tuple[int, ...]
    notes: tuple[Note, ...]


def launcher_columns(layout: Layout) -> tuple[Column, list[Column]] | None:
    """The column of angles and those of measured ranges, if this is such a table."""
    names = {column: plain(column.name) for column in layout.columns.values()}
    measured = [c for c, name in names.items() if not c.heading.other or _ANGLE.search(name)]
    angles = [c for c in measured if _ANGLE.search(names[c]) and not _DERIVED.search(names[c])]
    if layout.tracks or not angles or {"x", "y"} <= {c.heading.role for c in names if c.heading.by_letter}:
        return None
    lengths = [c for c in measured if c not in angles and c.heading.role not in ("t", "y")]
    lengths = [c for c in lengths if c.heading.unit in (None, *LENGTH_UNITS) or c.heading.role == "x"]
    plain_ones = [c for c in lengths if not _DERIVED.search(names[c])]
    trials = [c for c in plain_ones if _TRIAL.search(names[c]) and re.search(r"\d", names[c])]
    ranges = trials if len(trials) > 1 else [c for c in plain_ones if _RANGE.search(names[c]) or c in trials]
    ranges = ranges or [c for c in lengths if _MEAN.search(names[c])][:1]
    return (angles[0], ranges) if ranges else None


def _unit_of(column: Column, others: list[Column]) -> str | None:
    above = (unit_named(part) for part in re.findall(r"\((.*?)\)", column.group))
    return next(filter(None, (column.heading.unit, *above, *(other.heading.unit for other in others))), None)


def read_shots(layout: Layout, angle: Column, ranges: list[Column], choices: Choices) -> Trials:
    """A row with no angle has that of the row above, as under a merged cell."""
    found: list[tuple[int, Numeral, Column, Numeral]] = []
    faulty: list[int] = []
    setting = None
    for row in layout.rows:
        if (cell := row.cells.get(angle.index)) is not None:
            setting = numeral(_DEGREES.sub("", cell) if isinstance(cell, str) else cell)
        for column in ranges:
            cell = row.cells.get(column.index, "")
            if setting and (number := numeral(cell)):
                found.append((row.number, setting, column, number))
            elif str(cell).lower() not in BLANKS:
                faulty.append(row.number)
    cells = [(row, f"{number.value('point'):g}", number) for row, _, _, number in found]
    mark, notes = (choices.decimal, []) if choices.decimal else decimal_mark(cells)
    if faulty := sorted(set(faulty)):
        notes.append(note("skipped.not_a_number", count=len(faulty), rows=listed_rows(faulty)))
    if unknown := choices.left_out - {row for row, *_ in found}:
        raise MeasureError("no_such_row", choice="left_out", row=min(unknown))
    if left_out := sorted(choices.left_out):
        notes.append(note("skipped.left_out", count=len(left_out), rows=listed_rows(left_out)))
    per_unit = math.degrees(1) if re.search(r"\brad", plain(angle.name)) else 1.0
    shots, assumed = [], False
    for line, aimed, column, number in found:
        unit = choices.length_unit or number.unit or _unit_of(column, ranges)
        if unit not in (None, *LENGTH_UNITS):
            raise MeasureError(
                "unknown_unit", choice="length_unit", options=LENGTH_UNITS, column=column.label, unit=unit
            )
        degrees, metres = aimed.value(mark) * per_unit, number.value(mark) * LENGTH_UNITS[unit or "m"]
        if line not in choices.left_out:
            if not (abs(degrees) <= 90.01 and 0 <= metres <= LARGEST_VALUE):
                raise MeasureError("bad_shot", row=line)
            shots.append((float(np.clip(degrees, -90, 90)), metres))
            assumed = assumed or not unit
    notes += [note("units_assumed", units="m")] if assumed else []
    columns = "; ".join(column.label for column in ranges)
    notes.append(note("read.launcher", count=len(shots), angle=angle.label, ranges=columns))
    rows = tuple(row for row, *_ in found if row not in choices.left_out)
    angles, distances = np.array(shots).reshape(-1, 2).T
    return Trials(angles, distances, rows, tuple(notes))
