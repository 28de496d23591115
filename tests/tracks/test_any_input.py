"""Whatever comes in, the outcome is a sound track or an error that can be put into words."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from projectile_lab.app.texts import text
from projectile_lab.tracks import Analysis, Choices, Columns, MeasureError, describe, parse_table, read_track
from tests.tracks.test_kinds import trk
from tests.tracks.throw_files import POINTS, workbook, written

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=120)

cells = st.one_of(
    st.floats().map(repr),
    st.integers(-2000, 2000).map(str),
    st.sampled_from(["", "t", "x", "y", "x (cm)", "ms", "1,234", "1.234", "0,5", '"', "(2)", "1e999", "{x}"]),
    st.text(max_size=4),
)
tables = st.builds(
    lambda header, rows, separator: "\n".join(separator.join(row) for row in [header, *rows]),
    st.sampled_from(["txy", "yxt", "txyxy", "ty", "xy", "abc", "", ["angle", "range"]]),
    st.lists(st.lists(cells, min_size=2, max_size=5), max_size=8),
    st.sampled_from(",;\t |"),
)
choices = st.just(Choices()) | st.builds(
    Choices,
    track=st.none() | st.integers(-1, 2),
    columns=st.none() | st.permutations(range(4)).map(lambda order: Columns(*order[:3])),
    decimal=st.sampled_from([None, "point", "comma"]),
    flip_y=st.booleans(),
)


def check(source, choices=None):
    try:
        table = parse_table(source)
        if launcher := Analysis(table, choices or Choices(height=1), 9.81).launcher:
            assert np.isfinite([launcher.v0, launcher.predict(45)]).all()
            return
        reading = read_track(table, choices)
        assert np.isfinite(reading.track).all()
        assert (np.diff(reading.track.t) > 0).all()
        found = Analysis(table, choices or Choices(), 9.81)
        if found.error:
            raise found.error
        fit = found.fit
    except MeasureError as error:
        assert text("en", f"tracks.error.{error.code}", **error.values)
    else:
        assert np.isfinite([fit.free.v0, fit.free.angle, fit.free.g]).all()
        for note in (*describe(table, reading), *reading.notes, *fit.notes):
            assert text("en", f"tracks.note.{note.code}", **note.values)


@seeded
@given(st.binary() | st.text())
def test_anything(source):
    check(source)


@seeded
@given(tables, choices)
def test_anything_like_a_table(source, choices):
    check(source, choices)


@seeded
@given(st.lists(st.tuples(*[st.floats(-1e15, 1e15)] * 3), min_size=5, max_size=9, unique_by=lambda p: p[0]))
def test_any_numbers(points):
    check("t,x,y\n" + "\n".join(",".join(map(repr, point)) for point in points))


@seeded
@given(
    st.sampled_from([written().encode(), trk().encode(), workbook(A=[["t", "x", "y"], *POINTS])]),
    st.floats(0, 1),
    st.binary(min_size=1, max_size=4),
)
def test_damaged_files(file, place, damage):
    at = int(place * len(file))
    check(file[:at] + damage + file[at + len(damage) :])
