"""The one sensible reading, if there is just one, of columns whose names do not say what they hold."""

from collections.abc import Sequence

import numpy as np

from ..physics.fit_free import LARGEST_VALUE, MIN_POINTS, polynomial_fit
from ..physics.quantities import Array
from .headings import FRAMES, PIXELS
from .layout import Column, Columns, Layout
from .numerals import LENGTH_UNITS, TIME_UNITS, numeral
from .table import Row

_SAMPLE = 400  # rows
_CLEARLY = 5.0  # times as bent as another column


def values_of(rows: Sequence[Row], column: int) -> dict[int, float]:
    """A column's numbers by their place among the rows, with no regard to units."""
    found = ((place, numeral(row.cells.get(column, ""))) for place, row in enumerate(rows))
    return {place: number.value("point") for place, number in found if number}


def _is_even(values: Array) -> bool:
    """Equal steps, but for the rounding of the last digit: a clock has them, and a measured x does not."""
    steps = np.diff(values)
    places = next((n for n in range(9) if np.allclose(values, values.round(n), rtol=0, atol=1e-10)), 9)
    return bool(steps.min() > 0 and np.ptp(steps) <= min(1.01 * 10.0**-places, 0.3 * steps.mean()))


def _bend(clock: Array, values: Array) -> float:
    """How far a parabola bends the values from a line, where that stands out of their scatter."""
    if np.ptp(clock) == 0 or clock[0] == clock[-1]:
        return 0.0
    straight, bent = (polynomial_fit(clock, values, degree)[2] for degree in (1, 2))
    sag = float(np.std(straight - bent))
    return sag if sag > max(2 * np.std(bent), 1e-3 * np.ptp(values)) else 0.0


def guess_columns(layout: Layout) -> Columns | None:
    """By the units, and then by the data: a clock ticks evenly, and y bends where x runs straight."""
    rows = layout.rows[:_SAMPLE]
    data = {index: values_of(rows, index) for index in layout.columns}
    most = max(map(len, data.values()), default=0)
    usable = [c for c in layout.columns.values() if 2 * len(data[c.index]) > most and not c.heading.other]
    shared = sorted(set(range(len(rows))).intersection(*(data[column.index] for column in usable)))
    if not usable or len(shared) < MIN_POINTS:
        return None
    values = {column.index: np.array([data[column.index][place] for place in shared]) for column in usable}
    named = {role: [c for c in layout.columns.values() if c.heading.role == role] for role in "txy"}
    if any(len(found) > 1 or not set(found) <= set(usable) for found in named.values()):
        return None
    if max(np.abs(column).max() for column in values.values()) > LARGEST_VALUE:
        return None
    free = [column for column in usable if not column.heading.role]
    bare = [column for column in free if not column.heading.unit]
    clocks = (
        named["t"]
        or [column for column in free if column.heading.unit in TIME_UNITS]
        or [column for column in free if column.heading.unit == FRAMES]
        or [column for column in bare if _is_even(values[column.index])]
    )
    places = [*named["x"], *named["y"]]
    if len(places) < 2:
        lengths = [column for column in free if column.heading.unit in (*LENGTH_UNITS, PIXELS)]
        places += lengths or [column for column in bare if column not in clocks]
    if not clocks:
        is_path = named["x"] and named["y"] and not bare
        return Columns(None, places[0].index, places[1].index) if is_path else None
    if len(clocks) > 1 or len(places) not in (1, 2):
        return None
    return _axes(clocks[0].index, places, values)


def _axes(t: int, places: list[Column], values: dict[int, Array]) -> Columns | None:
    bends = {column: _bend(values[t], values[column.index]) for column in places}
    *others, y = sorted(places, key=lambda column: (column.heading.role == "y", bends[column]))
    if not others:
        return Columns(t, None, y.index) if y.heading.role == "y" or bends[y] else None
    (x,) = others
    both_named = (x.heading.role, y.heading.role) == ("x", "y")
    fits = y.heading.role != "x" and bends[y] > _CLEARLY * bends[x]
    return Columns(t, x.index, y.index) if both_named or fits else None
