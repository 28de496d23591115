"""Where a sheet's header and data lie, and which of its columns make up tracks."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from .headings import Heading, heading, unit_named
from .numerals import count_numbers
from .table import MAX_HEAD_ROWS, Row, Sheet


class Columns(NamedTuple):
    """The columns of a track, counted from 0. A straight drop may have no x, and a bare path no t."""

    t: int | None
    x: int | None
    y: int


@dataclass(frozen=True)
class Column:
    """A column as the file names it; ``group`` is the name written above its header, if any."""

    index: int
    name: str = ""
    group: str = ""
    heading: Heading = Heading()  # noqa: RUF009  (it is frozen)

    @property
    def label(self) -> str:
        """The column's number, counted from 1, and its name."""
        return f"{self.index + 1}: {self.name}" if self.name else str(self.index + 1)


@dataclass(frozen=True)
class Layout:
    """A sheet's columns by index, the tracks that their names reveal, and the rows below the header.

    Where several ``runs`` lie one below another, each has a layout of its own, with a ``title``.
    """

    sheet: str
    header: Row | None
    columns: dict[int, Column]
    tracks: tuple[Columns, ...]
    rows: tuple[Row, ...]
    runs: tuple["Layout", ...] = ()
    title: str = ""

    @property
    def places(self) -> list[tuple["Layout", int]]:
        """For each track that can be chosen, the run that holds it and its number there."""
        return [(run, index) for run in self.runs or [self] for index in range(len(run.tracks) or 1)]

    @property
    def track_labels(self) -> tuple[str, ...]:
        """Each track's number, counted from 1, and the name of its run or of its y column."""

        def name(run: Layout, index: int) -> str:
            y = run.columns[run.tracks[index].y] if len(run.tracks) > bool(self.runs) else Column(0)
            return " ".join(filter(None, (run.title, y.group, y.name)))

        places = self.places if self.tracks or self.runs else []
        return tuple(f"{n}: {name(*place)}" for n, place in enumerate(places, 1))


def is_data(row: Row) -> bool:
    """Whether a row holds numbers, and not names."""
    return count_numbers(row.cells.values()) >= 2


def _roles(row: Row) -> int:
    return len({heading(cell).role for cell in row.cells.values() if isinstance(cell, str)} - {None})


def _is_units(row: Row) -> bool:
    return 2 * sum(bool(unit_named(str(cell))) for cell in row.cells.values()) >= len(row.cells)


def _header_and_data(rows: tuple[Row, ...]) -> tuple[int | None, int]:
    """The header is the row above the data that names most of t, x and y, or else the nearest one."""
    head = rows[: MAX_HEAD_ROWS + 1]
    numeric = [is_data(row) for row in head]
    roles = [0 if data else _roles(row) for row, data in zip(head, numeric, strict=True)]
    named = roles.index(max(roles)) if max(roles) >= 2 else 0
    first = next((i for i in range(named, len(head)) if numeric[i]), len(head))
    candidates = [i for i in range(named, first) if len(head[i].cells) >= 2]
    return max(candidates, key=lambda i: (roles[i], not _is_units(head[i]), i), default=None), first


def _named_columns(rows: tuple[Row, ...], at: int, units: Row | None) -> dict[int, Column]:
    above = rows[at - 1].cells if at and len(rows[at - 1].cells) > 1 else {}
    columns, group = {}, ""
    for index, cell in sorted(rows[at].cells.items()):
        group = str(above.get(index, group))
        meaning = heading(str(cell))
        if units and not meaning.unit and index in units.cells:
            written = str(units.cells[index])
            meaning = replace(meaning, unit=unit_named(written) or written)
        columns[index] = Column(index, str(cell), group, meaning)
    return columns


def _with_role(columns: dict[int, Column], role: str) -> dict[tuple[str, ...], list[int]]:
    """The columns of one quantity by owner. Beside a plain "y", a "height" is something else."""
    found = [column for column in columns.values() if column.heading.role == role]
    owners = defaultdict(list)
    for column in [column for column in found if column.heading.by_letter] or found:
        owners[column.heading.owner].append(column.index)
    return dict(owners)


def _tracks(columns: dict[int, Column], rows: tuple[Row, ...]) -> tuple[Columns, ...]:
    """Pair each x with the y of the same owner, and with the time whose owner is most alike."""
    times, xs, ys = (_with_role(columns, role) for role in "txy")
    if len(xs) == len(ys) == 1:
        ys = dict(zip(xs, ys.values(), strict=True))
    tracks: list[Columns] = []
    for owner, x in xs.items():
        y = ys.get(owner, [])
        distance = {other: _difference(owner, other) for other in times}
        least = min(distance.values(), default=0)
        t = [index for other in times if distance[other] == least for index in times[other]]
        if len(t) == 2 * len(x) and all(map(partial(_alike, rows), t[::2], t[1::2])):
            t = t[::2]  # x and y each come with a copy of the times
        elif len(t) > len(x) and all(_alike(rows, t[0], other) for other in t[1:]):
            t = t[:1]
        if len(x) == len(y) and len(t) in (1, len(x)):
            tracks += map(Columns, t * len(x), x, y)
    return tuple(sorted(tracks, key=lambda track: track.y))


def _alike(rows: tuple[Row, ...], one: int, other: int) -> bool:
    return all(row.cells[one] == row.cells[other] for row in rows if one in row.cells and other in row.cells)


def _difference(one: tuple[str, ...], other: tuple[str, ...]) -> int:
    """How unlike two owners are, by their pairs of words: "object 1 run 2" is near "run 2"."""
    a, b = (Counter(zip(("", *words), (*words, ""), strict=True)) for words in (one, other))
    return (a - b).total() + (b - a).total()


def find_layout(sheet: Sheet) -> Layout:
    """Find the header, a row of units below it, the columns and the tracks."""
    rows = sheet.rows
    at, start = _header_and_data(rows)
    columns: dict[int, Column] = {}
    if at is not None:
        below = rows[at + 1] if at + 1 < start else None
        units = below if below and any(unit_named(str(cell)) for cell in below.cells.values()) else None
        columns = _named_columns(rows, at, units)
        start = at + (2 if units else 1)
    tracks = _tracks(columns, rows[start:])
    filled = {index for row in rows[start:] for index in row.cells}
    columns = {index: columns.get(index) or Column(index) for index in sorted(filled | set(columns))}
    return Layout(sheet.name, None if at is None else rows[at], columns, tracks, rows[start:])
