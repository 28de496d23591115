"""From a table and a student's choices to a track in SI, with a report of how it was read."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..physics.fit_free import LARGEST_VALUE, MIN_POINTS
from ..physics.fit_notes import MeasureError, Note, note
from ..physics.quantities import Array
from .choices import Choices, choose_columns, choose_layout, choose_run
from .headings import FRAMES, PIXELS
from .layout import Column, Columns, Layout
from .numerals import (
    LENGTH_UNITS,
    TIME_UNITS,
    Numeral,
    count_numbers,
    decimal_mark,
    numeral,
)
from .table import Row, Table, check_size

BLANKS = frozenset({"", "nan", "na", "n/a", "#n/a", "-"})
_ROWS_NAMED = 8
_MOST_METRES = 30  # a filmed throw that rises by more than this, with no unit, is in pixels


class Track(NamedTuple):
    """Times in s, increasing and on the file's clock, and positions in m. A bare path's t counts."""

    t: Array
    x: Array
    y: Array


class Unit(NamedTuple):
    """A unit's symbol and its ``source``: stated (in the file), chosen or assumed."""

    symbol: str
    source: str


@dataclass(frozen=True)
class Reading:
    """A track and how it was read.

    ``units`` has the keys t, x and y, less x for a drop and t for a bare path. ``rows`` holds the file's
    row number of each point, and ``skipped`` those left out, by reason. ``full_span`` is the first and
    the last time before trimming. ``notes`` tells of every assumption and every skipped row.
    """

    track: Track
    layout: Layout
    columns: Columns
    units: dict[str, Unit]
    decimal: str
    rows: tuple[int, ...]
    skipped: dict[str, list[int]]
    full_span: tuple[float, float]
    notes: tuple[Note, ...]


Numerals = list[tuple[Row, list[Numeral]]]
Points = list[tuple[tuple[float, ...], int]]  # (t, x, y) and the row's number
Skipped = defaultdict[str, list[int]]


def read_track(table: Table, choices: Choices | None = None) -> Reading:
    """Read one track, or raise a MeasureError that names the cause and any choice that settles it."""
    choices = choices or Choices()
    return read_layout(table, choose_layout(table, choices.sheet), choices)


def read_layout(table: Table, layout: Layout, choices: Choices) -> Reading:
    """``read_track``, where the sheet's layout is known already."""
    check_size(len(layout.rows), allowance=0)
    layout, choices = choose_run(layout, choices)
    chosen, notes = choose_columns(layout, choices)
    columns = {role: layout.columns[i] for role, i in zip("txy", chosen, strict=True) if i is not None}
    skipped: Skipped = defaultdict(list)
    rows = layout.rows if choices.columns else _aligned_rows(table, layout, skipped)
    numerals = _numerals(rows, list(columns.values()), skipped)
    if table.separator == "space" and (short := _short_rows(numerals)):
        notes.append(note("short_rows", rows=listed_rows(short)))
    decimal = choices.decimal
    if decimal is None:
        decimal, doubts = _decimal(table, numerals, columns)
        notes += doubts
    units = _units(columns, numerals, choices)
    if assumed := [f"{role} ({unit.symbol})" for role, unit in units.items() if unit.source == "assumed"]:
        notes.append(note("units_assumed", units=", ".join(assumed)))
    notes += _unused(units, choices)
    points = _points(numerals, units, decimal, choices)
    full_span = (min(points)[0][0], max(points)[0][0])
    kept = _without(points, choices.left_out, skipped)
    ordered = _in_time_order(_trimmed(kept, choices.span, full_span, skipped), skipped)
    numbers = tuple(number for _, number in ordered)
    if list(numbers) != sorted(numbers):
        notes.append(note("sorted"))
    notes += [
        note(f"skipped.{why}", count=len(rows), rows=listed_rows(rows)) for why, rows in skipped.items()
    ]
    t, *x, y = np.array([point for point, _ in ordered]).T
    track = Track(t, x[0] if x else np.zeros_like(t), -y if choices.flip_y else y)
    return Reading(track, layout, chosen, units, decimal, numbers, dict(skipped), full_span, tuple(notes))


def listed_rows(rows: list[int]) -> str:
    """The first few row numbers, for a message."""
    return ", ".join(map(str, rows[:_ROWS_NAMED])) + (", …" if len(rows) > _ROWS_NAMED else "")


def _aligned_rows(table: Table, layout: Layout, skipped: Skipped) -> tuple[Row, ...]:
    """Numbers past the end of a text file's header mean that a row's cells have shifted."""
    if table.separator is None or layout.header is None or not layout.tracks:
        return layout.rows
    width = layout.header.width
    wide = {
        row.number: row
        for row in layout.rows
        if row.width > width and count_numbers(cell for i, cell in row.cells.items() if i >= width)
    }
    if 2 * len(wide) > len(layout.rows):
        first = next(iter(wide.values()))
        raise MeasureError(
            "shifted_cells", choice="columns", row=first.number, cells=first.width, names=width
        )
    if wide:
        skipped["shifted"] += wide
    return tuple(row for row in layout.rows if row.number not in wide)


def _numerals(rows: tuple[Row, ...], columns: list[Column], skipped: Skipped) -> Numerals:
    """The rows that have a number in every column."""
    found: Numerals = []
    faults: dict[str, tuple[Row, Column]] = {}
    for row in rows:
        numbers = []
        for column in columns:
            cell = row.cells.get(column.index, "")
            if (number := numeral(cell)) is None:
                why = "empty" if str(cell).lower() in BLANKS else "not_a_number"
                skipped[why].append(row.number)
                faults.setdefault(why, (row, column))
                break
            numbers.append(number)
        else:
            found.append((row, numbers))
    if len(skipped.get("not_a_number", ())) > len(found):
        row, column = faults["not_a_number"]
        raise MeasureError("not_numbers", row=row.number, column=column.label, cell=row.cells[column.index])
    if not found:
        raise MeasureError("empty_column", choice="columns", column=faults["empty"][1].label)
    return found


def _short_rows(numerals: Numerals) -> list[int]:
    width = max(row.width for row, _ in numerals)
    return [row.number for row, _ in numerals if row.width < width]


def _decimal(table: Table, numerals: Numerals, columns: dict[str, Column]) -> tuple[str, list[Note]]:
    cells = [
        (row.number, row.cells[column.index], number)
        for row, numbers in numerals
        for column, number in zip(columns.values(), numbers, strict=True)
    ]
    if table.separator == "comma" and not any("," in str(cell) for _, cell, _ in cells):
        return "point", []
    return decimal_mark(cells)


def _units(columns: dict[str, Column], numerals: Numerals, choices: Choices) -> dict[str, Unit]:
    """A choice comes first, then the header, then the cells. One axis lends its unit to the other."""
    units = {}
    for place, (role, column) in enumerate(columns.items()):
        choice, known = ("time_unit", TIME_UNITS) if role == "t" else ("length_unit", LENGTH_UNITS)
        in_cells = [unit for _, numbers in numerals if (unit := numbers[place].unit)]
        written = list(dict.fromkeys(filter(None, [column.heading.unit, *in_cells])))
        count, factor = (FRAMES, choices.fps) if role == "t" else (PIXELS, choices.pixels_per_metre)
        if chosen := getattr(choices, choice):
            units[role] = Unit(chosen, "chosen")
        elif factor and written in ([], [count]):
            units[role] = Unit(count, "stated" if written else "chosen")
        elif written == [FRAMES] == [count]:
            raise MeasureError("needs_fps", choice="fps", column=column.label)
        elif written == [PIXELS] == [count]:
            raise MeasureError("needs_scale", choice="pixels_per_metre", column=column.label)
        elif len(written) > 1:
            raise MeasureError("mixed_units", column=column.label, units=", ".join(written))
        elif written and written[0] not in known:
            raise MeasureError(
                "unknown_unit", choice=choice, options=known, column=column.label, unit=written[0]
            )
        elif written:
            units[role] = Unit(written[0], "stated")
    values = {
        role: [numbers[place].value("point") for _, numbers in numerals] for place, role in enumerate(columns)
    }
    if "t" in columns and "t" not in units and not columns["t"].heading.role and _are_counts(values["t"]):
        raise MeasureError("needs_fps", choice="fps", column=columns["t"].label)
    in_frames = "t" in units and units["t"].symbol == FRAMES
    if in_frames and len(units) == 1 and max(values["y"]) - min(values["y"]) > _MOST_METRES:
        raise MeasureError("needs_scale", choice="pixels_per_metre", column=columns["y"].label)
    length = next((units[role].symbol for role in "xy" if role in units), "m")
    return {role: units.get(role, Unit("s" if role == "t" else length, "assumed")) for role in columns}


def _are_counts(values: list[float]) -> bool:
    """Whole numbers in small steps count frames, whatever the column is called."""
    return all(value.is_integer() for value in values) and max(values) - min(values) <= 5 * len(values)


def _unused(units: dict[str, Unit], choices: Choices) -> list[Note]:
    symbols = {unit.symbol for unit in units.values()}
    notes = [note("fps_unused")] if choices.fps and FRAMES not in symbols else []
    return notes + ([note("scale_unused")] if choices.pixels_per_metre and PIXELS not in symbols else [])


def _points(numerals: Numerals, units: dict[str, Unit], decimal: str, choices: Choices) -> Points:
    sizes = TIME_UNITS | LENGTH_UNITS
    sizes |= {FRAMES: 1 / (choices.fps or 1), PIXELS: 1 / (choices.pixels_per_metre or 1)}
    slowed = {"t": choices.slow_motion or 1}
    factors = [sizes[unit.symbol] / slowed.get(role, 1) for role, unit in units.items()]
    points: Points = []
    for row, numbers in numerals:
        point = tuple(number.value(decimal) * factor for number, factor in zip(numbers, factors, strict=True))
        if max(map(abs, point)) > LARGEST_VALUE:
            raise MeasureError("huge_value", row=row.number, limit=LARGEST_VALUE)
        points.append((point if "t" in units else (len(points), *point), row.number))
    return points


def _without(points: Points, left_out: frozenset[int], skipped: Skipped) -> Points:
    if unknown := left_out - {number for _, number in points}:
        raise MeasureError("no_such_row", choice="left_out", row=min(unknown))
    if len(left_out) == len(points):
        raise MeasureError("too_few_points", count=0, needed=MIN_POINTS)
    if left_out:
        skipped["left_out"] += sorted(left_out)
    return [(point, number) for point, number in points if number not in left_out]


def _trimmed(
    points: Points, span: tuple[float, float], full: tuple[float, float], skipped: Skipped
) -> Points:
    slack = 1e-6 * (full[1] - full[0])  # an end typed as it was shown must keep its point
    kept = []
    for point, number in points:
        if span[0] - slack <= point[0] <= span[1] + slack:
            kept.append((point, number))
        else:
            skipped["outside_span"].append(number)
    if not kept:
        raise MeasureError("empty_span", choice="span", start=full[0], end=full[1])
    return kept


def _in_time_order(points: Points, skipped: Skipped) -> Points:
    ordered: Points = []
    for point, number in sorted(points):
        if ordered and point == ordered[-1][0]:
            skipped["duplicate"].append(number)
        elif ordered and point[0] == ordered[-1][0][0]:
            first, second = sorted((ordered[-1][1], number))
            raise MeasureError("repeated_time", first=first, second=second, time=point[0])
        else:
            ordered.append((point, number))
    return ordered
