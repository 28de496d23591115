"""Finds runs that lie one below another in a sheet."""

import re
from dataclasses import replace
from itertools import pairwise

from ..physics.fit_free import MIN_POINTS
from .guessing import values_of
from .headings import FRAMES, plain
from .layout import Layout, find_layout, is_data
from .table import Row, Sheet

_RUN = re.compile(r"(run|trial|throw|serie|ensayo|tiro|lanzamiento|intento)\W*(no|number|id)?\W*")
_MOST_RUNS = 200


def with_runs(sheet: Sheet) -> Layout:
    """The sheet's layout. A run starts at a new header, a new name in a run column, or a restart of time."""
    whole = find_layout(sheet)
    runs = _under_own_headers(sheet, whole) or _under_one_header(whole)
    if not 1 < len(runs) <= _MOST_RUNS:
        return whole
    numbered = (run.title or f"{run.rows[0].number}–{run.rows[-1].number}" for run in runs)
    return replace(
        whole, runs=tuple(replace(run, title=name) for run, name in zip(runs, numbered, strict=True))
    )


def _title(row: Row) -> str:
    return str(next(iter(row.cells.values()))) if len(row.cells) == 1 else ""


def _under_own_headers(sheet: Sheet, whole: Layout) -> list[Layout]:
    """A header that is only repeated, as on each printed page, starts no run: there the time goes on."""
    rows, starts, count = sheet.rows, [], MIN_POINTS
    for index, row in enumerate(rows if whole.header else ()):
        if is_data(row):
            count += 1
        elif len(row.cells) > 1 and count >= MIN_POINTS and _is_header(rows[index : index + 2], whole):
            starts.append(index - bool(index and _title(rows[index - 1])))
            count = 0
    if not 1 < len(starts) <= _MOST_RUNS:
        return []
    parts = (rows[start:end] for start, end in pairwise([*starts, len(rows)]))
    runs = [replace(find_layout(Sheet(sheet.name, part)), title=_title(part[0])) for part in parts]
    runs = [run for run in runs if run.rows]
    same = len({str(run.columns) for run in runs}) == 1 and not any(run.title for run in runs[1:])
    return [] if same and not _restarts(whole) else runs


def _is_header(rows: tuple[Row, ...], whole: Layout) -> bool:
    repeats = whole.header is not None and rows[0].cells == whole.header.cells
    return repeats or bool(find_layout(Sheet("", rows)).tracks)


def _restarts(layout: Layout) -> list[int]:
    """The rows at which the time goes back into a stretch that it has covered."""
    clocks = [c.index for c in layout.columns.values() if c.heading.role == "t" or c.heading.unit == FRAMES]
    if not clocks and (layout.header or len(layout.columns) != 3):
        return []
    times = list(values_of(layout.rows, (clocks or list(layout.columns))[0]).items())
    cuts = [0, *(i for i in range(1, len(times)) if times[i][1] < times[i - 1][1]), len(times)]
    pieces = [times[start:end] for start, end in pairwise(cuts)]
    if any(len(piece) < MIN_POINTS for piece in pieces):
        return []
    return [later[0][0] for earlier, later in pairwise(pieces) if later[-1][1] >= earlier[0][1]]


def _under_one_header(whole: Layout) -> list[Layout]:
    rows = whole.rows
    for column in whole.columns.values():
        if _RUN.fullmatch(plain(column.name)):
            named: dict[str, list[Row]] = {}
            name = ""
            for row in rows:
                name = str(row.cells.get(column.index, name)).removesuffix(".0")
                named.setdefault(name, []).append(row)
            if whole.tracks and all(len(part) >= MIN_POINTS for part in named.values()):
                return [
                    replace(whole, rows=tuple(part), title=f"{column.name} {n}") for n, part in named.items()
                ]
    starts = [start - bool(_title(rows[start - 1])) for start in _restarts(whole)]
    parts = [rows[start:end] for start, end in pairwise([0, *starts, len(rows)])] if starts else []
    return [replace(whole, rows=part[bool(_title(part[0])) :], title=_title(part[0])) for part in parts]
