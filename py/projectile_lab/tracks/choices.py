"""What a student may decide about the reading of a file, and the sheet and columns that follow from it."""

import math
from dataclasses import dataclass, replace

from ..physics.fit_notes import MeasureError, Note, note
from ..physics.limits import Limit
from .guessing import guess_columns
from .layout import Columns, Layout
from .numerals import DECIMAL_MARKS, LENGTH_UNITS, TIME_UNITS, count_numbers
from .runs import with_runs
from .table import MAX_HEAD_ROWS, Table

FACTORS = {
    "fps": Limit(0.01, 1e6, ""),
    "slow_motion": Limit(0.001, 1e5, ""),
    "pixels_per_metre": Limit(1e-3, 1e7, ""),
}


@dataclass(frozen=True)
class Choices:
    """None leaves a matter to the file.

    ``track`` counts from 0 in ``Layout.track_labels``, and ``columns`` overrides it. ``span`` is the first
    and the last time to keep, in seconds on the file's clock after any ``slow_motion`` is undone; either
    end may be infinite. ``fps`` and ``pixels_per_metre`` scale frame numbers and pixels. ``left_out``
    holds the numbers of rows, and ``mend_frames`` accepts the times that undo dropped and doubled frames.
    ``height`` is that of a launcher above the landing, in m.
    """

    sheet: str | None = None
    track: int | None = None
    columns: Columns | None = None
    length_unit: str | None = None
    time_unit: str | None = None
    decimal: str | None = None
    flip_y: bool = False
    span: tuple[float, float] = (-math.inf, math.inf)
    fps: float | None = None
    slow_motion: float | None = None
    pixels_per_metre: float | None = None
    left_out: frozenset[int] = frozenset()
    mend_frames: bool = False
    height: float | None = None

    def __post_init__(self) -> None:
        lists = {"length_unit": LENGTH_UNITS, "time_unit": TIME_UNITS, "decimal": DECIMAL_MARKS}
        for name, options in lists.items():
            if (value := getattr(self, name)) is not None and value not in options:
                raise MeasureError("no_such_option", choice=name, options=options, value=value)
        for name, limit in FACTORS.items():
            if (value := getattr(self, name)) is not None and not limit.low <= value <= limit.high:
                raise MeasureError("bad_factor", choice=name, value=value, low=limit.low, high=limit.high)
        if not self.span[0] < self.span[1]:
            raise MeasureError("bad_span", choice="span", start=self.span[0], end=self.span[1])


def choose_layout(table: Table, sheet: str | None = None) -> Layout:
    """The layout of the named sheet, or else of the only one that holds a track."""
    sheets = [each for each in table.sheets if sheet in (None, each.name)]
    if not sheets:
        names = [each.name for each in table.sheets if each.name]
        raise MeasureError("no_such_sheet", choice="sheet", options=names, value=sheet)
    layouts = [layout for layout in map(with_runs, sheets) if _has_numbers(layout)]
    layouts = [layout for layout in layouts if layout.tracks] or layouts
    if not layouts:
        raise MeasureError("no_numbers")
    if len(layouts) > 1:
        raise MeasureError("which_sheet", choice="sheet", options=[layout.sheet for layout in layouts])
    return layouts[0]


def _has_numbers(layout: Layout) -> bool:
    rows = layout.rows if layout.tracks else layout.rows[:MAX_HEAD_ROWS]
    return any(count_numbers(row.cells.values()) >= (1 if layout.tracks else 2) for row in rows)


def choose_run(layout: Layout, choices: Choices) -> tuple[Layout, Choices]:
    """Of stacked runs, the one that holds the chosen track, and the choices as they apply inside it."""
    if not layout.runs:
        return layout, choices
    run, track = layout.places[_track(layout, choices)]
    return run, replace(choices, track=track)


def _track(layout: Layout, choices: Choices) -> int:
    labels, track = layout.track_labels, choices.track or 0
    if len(labels) > 1 and choices.track is None:
        raise MeasureError("which_track", choice="track", options=labels)
    if not 0 <= track < len(labels):
        raise MeasureError("no_such_option", choice="track", options=labels, value=track + 1)
    return track


def choose_columns(layout: Layout, choices: Choices) -> tuple[Columns, list[Note]]:
    """The columns to read, with a note where they are assumed."""
    labels = [column.label for column in layout.columns.values()]
    if choices.columns is not None:
        used = [index for index in choices.columns if index is not None]
        if len(set(used)) < max(len(used), 2) or not set(used) <= set(layout.columns):
            raise MeasureError("bad_columns", choice="columns", options=labels)
        return choices.columns, []
    if layout.tracks:
        return layout.tracks[_track(layout, choices)], []
    roles = {column.heading.role for column in layout.columns.values()}
    untitled = layout.header is None or len(layout.header.cells) != len(labels)
    if untitled and roles == {None} and len(labels) == 3:
        return Columns(*layout.columns), [note("columns_assumed")]
    if guessed := guess_columns(layout):
        if all(i is None or layout.columns[i].heading.role == role for role, i in guessed._asdict().items()):
            return guessed, [note("drop_assumed")] if guessed.x is None else []
        found = (
            f"{role} = {layout.columns[i].label}" for role, i in guessed._asdict().items() if i is not None
        )
        return guessed, [note("columns_guessed", columns="; ".join(found))]
    if missing := [role for role in "txy" if role not in roles]:
        raise MeasureError("missing_columns", choice="columns", options=labels, missing=", ".join(missing))
    raise MeasureError("which_columns", choice="columns", options=labels)
