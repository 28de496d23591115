"""Ambiguity is asked about, a choice settles it, and the report tells what was done."""

import numpy as np
import pytest

from projectile_lab.tracks import Columns, describe, parse_table, read_track
from tests.tracks.throw_files import POINTS, T, X, Y, comma, read, read_throw, refusal, workbook, written

TWO_TRACKS = {
    "tracker": written("#multi:\n,mass A,,mass B,,\nt,x,y,x,y,", "{t},1,2,{x},{y},"),
    "tracker, a time each": written("#multi:\nmass A,,,mass B\nt,x,y,t,x,y", "9,1,2,{t},{x},{y}"),
    "vernier": written("VA: Time (s),VA: X (m),VA: Y (m),VA: X 2 (m),VA: Y 2 (m)", "{t},1,2,{x},{y}"),
    "pasco": written(
        ";".join(
            f"Time (s) Run #{n};x-Position, Object #1 (m) Run #{n};y-Position, Object #1 (m) Run #{n}"
            for n in (1, 2)
        ),
        "9;1;2;{t};{x};{y}",
        comma,
    ),
    "numbered": written("t1,t2,x1,x2,y1,y2", "9,{t},1,{x},2,{y}"),
}


def codes(reading):
    return [note.code for note in reading.notes]


@pytest.mark.parametrize("form", TWO_TRACKS)
def test_several_tracks_need_a_choice(form):
    error = refusal(TWO_TRACKS[form])
    assert (error.code, error.choice, len(error.options)) == ("which_track", "track", 2)
    read_throw(TWO_TRACKS[form], track=1)


def test_tracks_are_named_after_their_objects():
    assert refusal(TWO_TRACKS["tracker"]).options == ("1: mass A y", "2: mass B y")


ROWS = [["t", "x", "y"], *POINTS]
SETTLED = [
    (written("a,b,c"), "missing_columns", {"columns": Columns(0, 1, 2)}),
    (written("t,x,y,y", "{t},{x},1,{y}"), "which_columns", {"columns": Columns(0, 1, 3)}),
    (written(row="7,{t},{x},{y}"), "shifted_cells", {"columns": Columns(1, 2, 3)}),
    (written("t,x (cubit),y"), "unknown_unit", {"length_unit": "m"}),
    (written("t,x (px),y (px)", scale=(1, 200, 200)), "needs_scale", {"pixels_per_metre": 200}),
    (written("t (frames),x,y", scale=(25, 1, 1)), "needs_fps", {"fps": 25}),
    (written("Fotograma,x,y", scale=(25, 1, 1)), "needs_fps", {"fps": 25}),
    (written("n,x (m),y (m)", scale=(25, 1, 1)), "needs_fps", {"fps": 25}),
    (workbook(A=ROWS[:7], B=ROWS), "which_sheet", {"sheet": "B"}),
    (
        written("t (ms);x (mm);y (mm)", "{t};{x};{y}", "{:,.0f}".format, (1e3, 1e3, 1e3)),
        "which_decimal",
        {"decimal": "point"},
    ),
]


@pytest.mark.parametrize(("source", "code", "choice"), SETTLED, ids=[case[1] for case in SETTLED])
def test_the_choice_that_an_error_names_settles_it(source, code, choice):
    error = refusal(source)
    assert (error.code, [error.choice]) == (code, list(choice))
    read_throw(source, **choice)


REFUSED = [
    (b"", {}, "empty"),
    (b"t,x,y\n", {}, "no_numbers"),
    (b"Dear diary, no throws today.", {}, "no_numbers"),
    (bytes(range(256)), {}, "not_a_table"),
    (b"\xd0\xcf\x11\xe0 old Excel", {}, "other_format"),
    (workbook(A=ROWS)[:900], {}, "damaged_workbook"),
    (written(number=comma), {}, "shifted_cells"),
    (written(row="{t},{x},"), {}, "empty_column"),
    (written(row="0:{t},{x},{y}"), {}, "not_numbers"),
    (written("t,x (m),y", "{t},{x} cm,{y}"), {}, "mixed_units"),
    (written() + "0.4,7,7", {}, "repeated_time"),
    (written() + "9,1e300,7", {}, "huge_value"),
    (written(), {"span": (5, 6)}, "empty_span"),
    (written(), {"span": (1, 0)}, "bad_span"),
    (written(), {"fps": 0}, "bad_factor"),
    (written(), {"slow_motion": float("nan")}, "bad_factor"),
    (written(), {"left_out": frozenset({1})}, "no_such_row"),
    (written(), {"track": 1}, "no_such_option"),
    (written(), {"length_unit": "cubit"}, "no_such_option"),
    (written(), {"sheet": "A"}, "no_such_sheet"),
    (written(), {"columns": Columns(0, 1, 1)}, "bad_columns"),
    (written(), {"columns": Columns(0, 1, 3)}, "bad_columns"),
]


@pytest.mark.parametrize(("source", "choices", "code"), REFUSED, ids=[case[2] for case in REFUSED])
def test_refusals_name_the_cause(source, choices, code):
    assert refusal(source, **choices).code == code


def test_skipped_rows_are_reported_by_number_and_reason():
    reading = read_throw(written() + "\n2,,1\n3,#DIV/0!,1\n0.4,-0.5,0.25\n4,1,5,2\n5,inf,1")
    assert reading.skipped == {"empty": [19], "not_a_number": [20, 23], "duplicate": [21], "shifted": [22]}
    assert reading.rows == tuple(range(2, 18))
    assert {f"skipped.{why}" for why in reading.skipped} <= set(codes(reading))


def test_every_assumption_leaves_a_note():
    stated = written("t (s),x (m),y (m)")
    header, *lines = stated.splitlines()
    assert codes(read_throw(stated)) == []
    assert codes(read_throw("\n".join([header, *reversed(lines)]))) == ["sorted"]
    assert codes(read_throw(written(""))) == ["columns_assumed", "units_assumed"]
    assert "short_rows" in codes(read_throw(written("t x y v", "{t} {x} {y} 1").replace(" 1\n", "\n", 1)))
    doubtful = read("t;x;y\n1,000;1,250;2,500")
    assert (doubtful.track.x[0], codes(doubtful)[0]) == (1.25, "decimal_assumed")


def test_units_are_stated_chosen_or_assumed():
    reading = read_throw(written("t (s),x (cm),y", scale=(1000, 100, 100)), time_unit="ms")
    assert reading.units == {"t": ("ms", "chosen"), "x": ("cm", "stated"), "y": ("cm", "assumed")}


def test_flip_and_trim():
    reading = read(written(), flip_y=True, span=(0.48, 0.8))
    np.testing.assert_allclose(reading.track, [T[2:11], X[2:11], -Y[2:11]], atol=1e-9)
    assert reading.full_span == (0.4, 1.0)


def test_a_drop_without_x_is_read_with_a_note():
    source = written("t,y", "{t},{y}")
    assert "drop_assumed" in codes(read(source))
    assert read(source).columns == (0, None, 1)
    np.testing.assert_allclose(read(source, columns=Columns(0, None, 1)).track, [T, 0 * X, Y], atol=1e-9)


def test_the_report_tells_how_the_file_was_read():
    table = parse_table(written("y;x (cm);tiempo", "{y};{x};{t}", comma).encode("utf-16"))
    report = [(note.code, *note.values.values()) for note in describe(table, read_track(table))]
    assert report == [
        ("read.encoding", "UTF-16"),
        ("read.separator.semicolon",),
        ("read.decimal.comma",),
        ("read.unit.assumed", "t", "3: tiempo", "s"),
        ("read.unit.stated", "x", "2: x (cm)", "cm"),
        ("read.unit.assumed", "y", "1: y", "cm"),
        ("read.rows", 16, 0.4, 1.0),
    ]


def test_a_unit_that_is_chosen_still_overrides_pixels_and_frames():
    read_throw(written("t (frames),x (px),y (px)"), length_unit="m", time_unit="s")


def test_a_rate_or_a_scale_that_has_no_use_is_reported():
    reading = read_throw(written("t (s),x (m),y (m)"), fps=30, pixels_per_metre=200)
    assert codes(reading) == ["fps_unused", "scale_unused"]
