"""Tables of the kinds that labs make, beyond plain t, x and y."""

import datetime
import io
import math
import zipfile

import numpy as np
import openpyxl
import pytest

from projectile_lab.tracks import Analysis, Choices, Columns, parse_table
from tests.tracks.throw_files import POINTS, T, X, Y, comma, read, read_throw, refusal, workbook, written

SPEED, ANGLE = math.hypot(2.5, 3), math.degrees(math.atan2(3, 2.5))


def analysed(source, g=10, **choices):
    return Analysis(parse_table(source), Choices(**choices), g)


def zipped(**members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize(
    "source",
    [
        written("Time (s),Sx (m),Sy (m)"),
        written("waktu (s),x (m),y (m)"),
        written("tinggi (cm),jarak (cm),waktu (ms),v (m/s)", "{y},{x},{t},3", scale=(1000, 100, 100)),
        written("No.,t,horizontal (m),korkeus (m)", "1,{t},{x},{y}"),
    ],
)
def test_unknown_names_with_one_sensible_reading_are_taken_with_a_note(source):
    assert "columns_guessed" in [note.code for note in read_throw(source).notes]


def test_a_clock_is_told_from_a_measured_x_by_its_even_steps():
    noise = np.random.default_rng(0).normal(0, 0.003, len(T))
    rows = (f"{y:.4f},{x:.4f},{t:.4f}" for t, x, y in zip(T, X + noise, Y, strict=True))
    assert read("\n".join(["a,b,c", *rows])).columns == (2, 1, 0)


@pytest.mark.parametrize(
    "source",
    [
        written("a (s),b (s),x,y", "{t},1{t},{x},{y}"),
        written("t,a (m),b (m),c (m)", "{t},{x},{y},{y}"),
        written("t,a (m),b (m)", "{t},{y},{y}"),
        written("t,a (m)", "{t},{x}"),
        written("t;x;t;y", "{t};{x};1{t};{y}"),
        written("t (s),vx (m/s),vy (m/s)"),
    ],
)
def test_any_other_doubt_is_a_question(source):
    assert refusal(source).choice == "columns"


def test_repeated_time_columns():
    read_throw(written("Temps;Mouvement X;Temps;Mouvement Y", "{t};{x};{t};{y}", comma))
    read_throw(written("t,x1,t,y1,t,x2,t,y2", "{t},1,{t},2,{t},{x},{t},{y}"), track=1)


OTHER = written(scale=(1, 2, 2))
BODY = written().partition("\n")[2]


@pytest.mark.parametrize(
    ("source", "second"),
    [
        (f"Run 1\n{OTHER}\nRun 2\n{written()}", "Run 2"),
        (OTHER + written("y (cm),x (cm),t", "{y},{x},{t}", scale=(1, 100, 100)), "19–34"),
        (OTHER + written(), "19–34"),
        (f"{OTHER}Ana\n{BODY}", "Ana"),
        (OTHER + BODY, "18–33"),
        (written("Trial,t,x,y", "1,{t},0,{y}") + written("", "2,{t},{x},{y}"), "Trial 2"),
    ],
)
def test_stacked_runs_are_tracks_to_choose_from(source, second):
    error = refusal(source)
    assert (error.choice, error.options[1:]) == ("track", (f"2: {second}",))
    read_throw(source, track=1)


def test_a_header_on_each_page_or_halves_out_of_order_make_no_runs():
    header, *lines = written().splitlines()
    read_throw("\n".join([header, *lines[:8], header, *lines[8:]]))
    read_throw("\n".join([header, *lines[8:], *lines[:8]]))


@pytest.mark.parametrize("flip_y", [False, True])
def test_pixels_that_count_downward_are_turned_whether_or_not_that_is_asked(flip_y):
    source = written("frame,x,y", scale=(25, 200, -200))
    assert analysed(source, fps=25).error.choice == "pixels_per_metre"
    free = analysed(source, fps=25, pixels_per_metre=200, flip_y=flip_y).fit.free
    assert (free.g.value, free.angle.value) == pytest.approx((10, ANGLE))


def test_slow_motion_is_named_and_undone():
    source = written(scale=(8, 1, 1))
    assert {"factor": 8} in [note.values for note in analysed(source).fit.notes]
    read_throw(source, slow_motion=8)


@pytest.mark.parametrize("way", [1, -1])
def test_a_path_with_no_times_gives_the_launch_at_the_worlds_g(way):
    source = written("x,y", "{x},{y}", scale=(1, way, 1))
    found = analysed(source)
    assert (found.fit.free.v0.value, found.fit.free.elevation) == pytest.approx((SPEED, ANGLE))
    assert found.reading.track.t == pytest.approx(T - T[0], abs=1e-9)
    assert "g" not in found.fit.free.fitted
    assert analysed(source, g=2.5).fit.free.v0.value == pytest.approx(SPEED / 2)
    assert analysed(source, flip_y=True).error.code == "y_points_down"
    assert analysed(written("x,y", "0,{y}")).error.code == "path_not_wide"
    assert analysed(written(), columns=Columns(None, 1, 2)).fit.free.v0.value == pytest.approx(SPEED)


def test_a_row_can_be_left_out():
    reading = read_throw(written() + "0.5,9,9", left_out=frozenset({18}))
    assert reading.skipped == {"left_out": [18]}


@pytest.mark.parametrize("shown", ["mm:ss.000", "[h]:mm:ss", "mmss.0", "[ss].00"])
def test_xlsx_times_that_are_stored_in_days(shown):
    book = openpyxl.Workbook()
    book.active.append(["Time", "x_x000D_\n(m)", "y_x000D_\n(m)"])
    for t, x, y in POINTS:
        book.active.append([t / 86_400, x, y])
        cells = book.active[book.active.max_row]
        cells[0].number_format, cells[1].number_format, cells[2].number_format = shown, '0.0 "ms"', "[Red]0.0"
    book.save(file := io.BytesIO())
    assert {unit.source for unit in read_throw(file.getvalue()).units.values()} == {"stated"}


def test_times_of_a_clock():
    read_throw(workbook(A=[["t", "x", "y"], *([datetime.timedelta(seconds=t), x, y] for t, x, y in POINTS)]))
    read_throw(written("t (mm:ss.000);x;y", "00:0{t};{x};{y}", comma))


def ods(rows):
    return zipped(
        **{"content.xml": f'<o:document-content><t:table t:name="A">{rows}</t:table></o:document-content>'}
    )


def test_ods_with_repeats_comments_and_times():
    def number(value):
        return f'<t:table-cell o:value-type="float" o:value="{value}"><x:p>rounded</x:p></t:table-cell>'

    gap = '<t:table-cell t:number-columns-repeated="3"/>'
    names = (
        f"<t:table-cell><o:annotation><x:p>v</x:p></o:annotation><x:p>{n}</x:p></t:table-cell>" for n in "txy"
    )
    rows = [gap + "".join(names)] + [
        f'{gap}<t:table-cell o:value-type="time" o:time-value="PT00H00M{t}S"/>{number(x)}{number(y)}'
        '<t:table-cell t:number-columns-repeated="16000"/>'
        for t, x, y in POINTS
    ]
    empty = '<t:table-row t:number-rows-repeated="1000000"><t:table-cell/></t:table-row>'
    reading = read_throw(ods("".join(f"<t:table-row>{row}</t:table-row>" for row in rows) + empty))
    assert (reading.columns, reading.rows[0]) == ((3, 4, 5), 2)


@pytest.mark.parametrize(
    ("rows", "columns", "code"),
    [
        (10**9, 1, "too_many_rows"),
        (40_000, 900, "too_big_unpacked"),
        (60_000, 1, "too_many_rows"),
        (1, 10**9, "too_many_columns"),
    ],
)
def test_ods_repeats_are_bounded(rows, columns, code):
    cell = f'<t:table-cell t:number-columns-repeated="{columns}"><x:p>1</x:p></t:table-cell>'
    found = refusal(ods(f'<t:table-row t:number-rows-repeated="{rows}">{cell}</t:table-row>')).code
    assert found == code


def properties(kind, **values):
    inner = "".join(f'<property name="{name}">{value}</property>' for name, value in values.items())
    return f'<object class="org.opensourcephysics.{kind}">{inner}</object>'


def by_frame(entries):
    return "".join(
        f'<property name="[{n}]">{properties("FrameData", **v)}</property>' for n, v in entries.items()
    )


def trk(scale=200.0, kinds=("TapeMeasure", "PointMass")):
    """Every second frame from the tenth. The axes are turned by 30°, and move at frame 20."""
    axes = {
        n: {"xorigin": x, "yorigin": 400, "angle": 30, "xscale": scale, "yscale": scale}
        for n, x in ((0, 90), (20, 70))
    }
    marks = {4: {"x": 1, "y": 1}, 11: {"x": 1, "y": 1}, 42: {"x": 1, "y": 1}}
    for i, (_, x, y) in enumerate(POINTS):
        turned = complex(x, y) * complex(math.sqrt(3) / 2, 0.5) * scale
        marks[10 + 2 * i] = {"x": (90 if i < 5 else 70) + turned.real, "y": 400 - turned.imag}
    tracks = (properties(kind, name=f"balón {n}", framedata=by_frame(marks)) for n, kind in enumerate(kinds))
    return '<?xml version="1.0" encoding="UTF-8"?>' + properties(
        "TrackerPanel",
        videoclip=properties("VideoClip", startframe=10, stepsize=2, stepcount=16, starttime=400.0),
        clipcontrol=properties("StepperClipControl", delta_t=20.0),
        coords=properties("ImageCoordSystem", framedata=by_frame(axes)),
        tracks="".join(f'<property name="item">{track}</property>' for track in tracks),
    )


@pytest.mark.parametrize(
    "source",
    [
        trk().encode(),
        trk().encode("latin-1"),
        trk().encode("utf-8-sig"),
        zipped(**{"videos/a.mp4": bytes(999), "lab/a.TRK": trk(), "__MACOSX/._a.trk": b"\0"}),
    ],
    ids=["utf-8", "latin-1", "marked", "trz"],
)
def test_tracker_projects(source):
    assert read_throw(source).rows[:2] == (10, 12)


def test_tracker_projects_that_ask_or_are_refused():
    two = trk(kinds=["PointMass"] * 2).encode()
    assert refusal(two).options == ("1: balón 0", "2: balón 1")
    read_throw(two, track=1)
    assert refusal(trk(scale=1.0).encode()).choice == "pixels_per_metre"
    assert refusal(trk(kinds=["Vector"]).encode()).code == "no_point_mass"
    assert refusal(trk(scale=0.0).encode()).code == "damaged_workbook"
    assert refusal(trk()[:900].encode()).code == "damaged_workbook"
    assert refusal(b"<?xml version='1.0'?><svg/>").code == "other_format"
    assert refusal(zipped(**{"a.trz": zipped(**{"a.trk": trk()})})).code == "other_format"


@pytest.mark.parametrize("member", [None, "a.trk", "content.xml", "xl/workbook.xml"])
@pytest.mark.parametrize(
    ("xml", "code"),
    [
        ("<a>" * 101, "too_deep"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "damaged_workbook"),
        (None, "too_big"),
    ],
)
def test_all_xml_has_the_same_bounds(member, xml, code):
    content = ("<?xml version='1.0'?>" + (xml or "<a>" + " " * 42_000_000)).encode()
    assert refusal(zipped(**{member: content}) if member else content).code.startswith(code)


def landing(angle, v0=5.0, height=0.25, g=10):
    vx, vy = v0 * math.cos(math.radians(angle)), v0 * math.sin(math.radians(angle))
    return vx * (vy + math.sqrt(vy * vy + 2 * g * height)) / g


ANGLES = range(10, 90, 10)


@pytest.mark.parametrize(
    ("header", "row", "count"),
    [
        ("Angle (deg),Trial 1 (m),Trial 2 (m),Average (m),Predicted range (m)", "{a},{r},{r},9,9", 16),
        ("Ángulo;Ensayo;Alcance (cm);Tiempo (s)", "{a}°;1;{cm};7\n;2;{cm};7", 16),
        ("Trial,θ (rad),Distance,sin 2θ,Height (m)", "1,{rad},{r},0.5,0.25", 8),
        ("Angle,Range\n(deg),(cm)", '{a},"{cm}"', 8),
        ("Angle,R1,R2,R3", "{a},{r},,{r}", 16),
        ("Launch angle (°),Mean range (m),SD (m)", "{a},{r},0.1", 8),
    ],
)
def test_a_launcher_lab_gives_the_speed_and_the_next_shot(header, row, count):
    rows = (row.format(a=a, rad=math.radians(a), r=landing(a), cm=comma(100 * landing(a))) for a in ANGLES)
    found = analysed("\n".join([header, *rows]))
    assert len(found.shots.rows) == count
    assert (found.launcher.v0.value, found.launcher.height.value) == pytest.approx((5, 0.25), rel=1e-4)
    assert found.launcher.predict(37).value == pytest.approx(landing(37), rel=1e-5)


def test_level_shots_need_their_height_and_bad_ones_are_named():
    level = "Angle,Range\n" + f"0,{landing(0, height=1)}\n" * 4
    assert analysed(level).error.choice == analysed(level, height=0).error.choice == "height"
    assert analysed(level, height=1).launcher.v0.value == pytest.approx(5)
    assert analysed(level + "120,1", height=1).error.values == {"row": 6}
    assert analysed(level + "120,1", height=1, left_out=frozenset({6})).launcher
    assert analysed("Angle,Range\n10,9\n45,0.1\n80,9\n50,0.2").error.code == "no_launcher"


@pytest.mark.parametrize(
    "cells",
    [
        "t,x,y\n" + "\n".join(f"{i / 20},{3 * i / 20},{4 * i / 20 - 4.9 * (i / 20) ** 2}" for i in range(15)),
        "x,y\n" + "\n".join(f"{3 * i / 20},{4 * i / 20 - 4.9 * (i / 20) ** 2}" for i in range(15)),
        "angle,range\n20,1.33\n30,1.78\n45,2.07\n60,1.79",
    ],
)
def test_a_fit_at_another_gravity_is_that_of_a_new_analysis(cells):
    moved, new = (Analysis(parse_table(cells), Choices(), g) for g in (9.81, 1.62))
    moved.fit_at(0)
    assert (moved.fit, moved.launcher, moved.error.code) == (None, None, "bad_gravity")
    moved.fit_at(1.62)
    assert moved.error is None
    assert (moved.launcher or moved.fit.free).v0 == (new.launcher or new.fit.free).v0
    assert (moved.launcher or moved.fit).notes == (new.launcher or new.fit).notes
