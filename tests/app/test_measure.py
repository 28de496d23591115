import base64
import csv
import io
import math
import re

import numpy as np
import openpyxl
import pytest

from projectile_lab import QuadraticDrag, fly
from projectile_lab.app import numbers
from tests.app.driver import Driver


def points(v0=6.0, angle=50.0, height=1.5, g=9.81, count=24):
    t = np.arange(count) / 30
    vx, vy = v0 * math.cos(math.radians(angle)), v0 * math.sin(math.radians(angle))
    return t, vx * t, height + vy * t - g * t**2 / 2


def text(columns, header="t (s),x (m),y (m)"):
    return "\n".join([header, *(",".join(f"{v:.7f}" for v in row) for row in zip(*columns, strict=True))])


def upload(lab, content, name="throw.csv"):
    content = content.encode() if isinstance(content, str) else content
    return lab.send("file", {"name": name, "content": base64.b64encode(content).decode()})


def fitted(lab, name):
    found = re.search(rf'data-fitted="{name}" data-value="([^"]+)"', lab.html())
    return found and float(found[1])


@pytest.fixture
def lab():
    return Driver("view=measure")


def test_a_file_shows_its_fit_its_points_and_how_it_was_read(lab):
    upload(lab, text(points()) + "\n0.9,oops,1")
    assert [fitted(lab, name) for name in ("v0", "angle", "g")] == pytest.approx([6, 50, 9.81], rel=1e-5)
    assert lab.layer("throw", "points")["y"] == pytest.approx(points()[2], abs=1e-6)
    assert "Rows used: 24" in lab.text("tools")
    assert "not a number: 1 (26)" in lab.text("view")
    marks = lab.layer("throw_map", "marks")
    assert (marks["x"], marks["y"]) == ([50], [6])


def test_the_example_is_labelled_as_simulated(lab):
    assert "Simulated, not measured" in lab.send("example").text("more")
    assert "Simulated, not measured" not in upload(lab, text(points())).text("more")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"%PDF-1.4", "cannot be read"),
        (b"only words\nand more", "No rows of numbers"),
        (text(points(count=3)), "Too few points"),
        (text(points(g=0)), "not a free flight"),
        (b"1,2,3\n" * 900_000, "limit of 5 MB"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "bytes",
)
def test_a_bad_file_leaves_the_earlier_data_in_place(lab, content, cause):
    upload(upload(lab, text(points())), content, "bad.csv")
    assert "“bad.csv” was not used" in lab.text("view")
    assert cause in lab.text("view")
    assert fitted(lab, "v0") == pytest.approx(6)


def test_refused_data_can_be_opened_and_left_again(lab):
    upload(upload(lab, text(points())), text(points(g=0)), "cart.csv").send("switch")
    assert fitted(lab, "v0") is None
    assert len(lab.layer("throw", "points")["x"]) == 24
    assert fitted(lab.send("switch"), "v0") == pytest.approx(6)


def test_several_tracks_are_a_question(lab):
    t, *first = points()
    upload(lab, text([t, *first, *points(v0=8)[1:]], "t,x_A,y_A,x_B,y_B"))
    assert "several tracks" in lab.text("view")
    assert 'data-name="track" value="1">2: y_B<' in lab.html("view")
    assert "5: y_B 2 0.0000000 0.0000000 1.5000000" in lab.text("view")  # the table's first row
    assert fitted(lab, "v0") is None
    assert fitted(lab.send("track", "1"), "v0") == pytest.approx(8)


def test_several_sheets_are_a_question(lab):
    book = openpyxl.Workbook()
    for name, v0 in (("Monday", 6), ("Friday", 7)):
        sheet = book.create_sheet(name)
        for row in [("t", "x", "y"), *zip(*points(v0), strict=True)]:
            sheet.append(row)
    book.save(file := io.BytesIO())
    assert "Several sheets" in upload(lab, file.getvalue()).text("view")
    assert fitted(lab.send("sheet", "Friday"), "v0") == pytest.approx(7)


def test_unknown_columns_are_chosen_one_by_one_and_trade_places(lab):
    t, x, y = points()
    upload(lab, text([y, t, x], "up,clock,along"))
    assert fitted(lab.send("column_t", "1").send("column_x", "0"), "v0") is None
    assert fitted(lab.send("column_y", "2"), "v0") is None  # x and y are the wrong way round
    assert fitted(lab.send("column_y", "0"), "angle") == pytest.approx(50)
    assert fitted(lab.send("column_x", "none"), "angle") == pytest.approx(90)


def test_a_wrong_scale_gets_a_hint_until_the_unit_or_the_world_is_right(lab):
    t, x, y = points(g=1.62)
    upload(lab, text([t, 100 * x, 100 * y], "t,x,y"))
    assert "Assumed" in lab.text("view")
    assert "frame rate" in lab.send("length_unit", "cm").text("view")
    assert "frame rate" not in lab.send("world", "moon").text("view")


def test_y_that_points_down_can_be_flipped(lab):
    t, x, y = points()
    assert 'data-name="flip_y" value="1"' in upload(lab, text([t, x, -y])).html("view")
    assert fitted(lab.send("flip_y", "1"), "angle") == pytest.approx(50)


def test_a_bounce_is_trimmed_by_button_or_by_typing(lab):
    t, x, y = points(count=44)
    upload(lab, text([t, x, np.abs(y)]))
    assert "turns sharply" in lab.text("view")
    assert fitted(lab.send("trim"), "g") == pytest.approx(9.81, rel=1e-4)
    assert fitted(lab.send("span_start", "0,2"), "v0") == pytest.approx(
        math.hypot(3.856726, 4.596267 - 1.962)
    )
    assert "must start before it ends" in lab.send("span_end", "0.1").text("tools")
    assert "End at: “soon” is not a number" in lab.send("span_end", "soon").text("tools")
    assert fitted(lab, "g") == pytest.approx(9.81, rel=1e-4)


@pytest.mark.parametrize(("mirror", "shift", "height"), [(1, 0, 1.5), (-1, 0, 1.5), (1, -2, 0)])
def test_use_this_launch_carries_it_to_the_other_views(lab, mirror, shift, height):
    t, x, y = points()
    upload(lab, text([t + 12, mirror * x + 3, y + shift])).send("use")
    assert (lab.state.view, lab.state.v0, lab.state.angle) == ("launch", 6, 50)
    assert lab.state.height == pytest.approx(height, abs=1e-6)
    assert lab.layer("trajectory", "measured")["x"] == pytest.approx(x, abs=1e-5)
    marks = lab.send("view", "maps").send("angle", "30").layer("map", "marks")
    assert marks["x"][-2:] == pytest.approx([50, 30])
    assert lab.send("reset").layer("map", "marks")["x"][4:] == [45]


@pytest.mark.parametrize("mass", [0.03, 0.003])
def test_a_throw_with_drag_lands_where_the_lab_then_lands(lab, mass):
    flight = fly(9, 40, 1, drag=QuadraticDrag(mass, 0.07, 0.5, 1.2))
    t = np.linspace(0, flight.flight_time * 0.98, 40)
    upload(lab, text([t, *flight.at(t)[:2]]))
    assert "The data show drag" in lab.text("more")
    assert lab.send("use").readout("range") == pytest.approx(flight.range, rel=1e-3)


def test_a_throw_beyond_the_limits_is_not_clamped(lab):
    assert "beyond the lab’s limits" in upload(lab, text(points(v0=500))).text("more")
    assert (lab.send("use").state.view, lab.state.v0) == ("measure", 20)


def test_names_stay_text_in_the_page_and_in_the_export(lab):
    upload(lab, text(points(), "t,x,y,<b>note</b>"), "=1+<img src=x>.csv")
    assert "<img" not in lab.html()
    assert "<b>" not in lab.html()
    row = next(csv.DictReader(io.StringIO(lab.download("csv", "point").removeprefix("\ufeff"))))
    assert row["Data"] == "'=1+<img src=x>.csv"
    assert float(row["Fitted y (m)"]) == pytest.approx(1.5)
    assert float(row["Gravity g (m/s²)"]) == pytest.approx(9.81)


@pytest.mark.parametrize(
    ("value", "error", "shown"),
    [
        (9.8149, 0.0171, "9.815 ± 0.017"),
        (-0.00001, 0.0996, "0.00 ± 0.10"),
        (-58.04, 1.26, "−58.0 ± 1.3"),
        (981.2, 123, "981 ± 123"),
        (6.0, 0.0, "6.000000 ± 0.000000"),
    ],
)
def test_a_fitted_value_has_the_digits_of_its_error(value, error, shown):
    assert numbers.uncertain(value, error) == shown


def test_a_second_click_on_the_example_keeps_the_students_data(lab):
    assert "Switch to" not in lab.send("example").send("example").text("view")
    upload(lab, text(points())).send("example").send("example").send("switch")
    assert fitted(lab, "v0") == pytest.approx(6, rel=1e-5)


def test_frames_and_pixels_are_asked_for_where_the_message_stands(lab):
    t, x, y = points()
    assert 'data-name="fps"' in upload(lab, text([30 * t, 200 * x, -200 * y], "frame,x,y")).html("view")
    assert "Frames a second: “fast” is not a number" in lab.send("fps", "fast").text("view")
    assert 'data-name="pixels_per_metre"' in lab.send("fps", "30").html("view")
    assert fitted(lab.send("pixels_per_metre", "200"), "g") == pytest.approx(9.81)


@pytest.mark.parametrize(
    ("change", "button"),
    [
        (lambda t, x, y: (8 * t, x, y), "Undo slow motion ×8"),
        (lambda t, x, y: (t[:-1], np.delete(x, 9), np.delete(y, 9)), "Mend the times"),
        (
            lambda t, x, y: (np.arange(90) / 30, *(np.pad(v, (0, 66), "edge") for v in (x, -y))),
            "Flip y and trim",
        ),
    ],
)
def test_the_button_beside_a_message_leads_to_the_right_fit(lab, change, button):
    upload(lab, text(change(*points())))
    lab.send(*re.search(rf'data-name="(\w+)" value="([^"]*)">{button}<', lab.html("view")).groups())
    assert fitted(lab, "g") == pytest.approx(9.81, rel=1e-4)
    assert 'role="alert"' not in lab.html()


def test_a_point_is_picked_left_out_and_put_back(lab):
    t, x, y = points()
    y[5] += 0.02
    upload(lab, text([t, x, y])).send("point", [x[4], y[4], 0.01]).send("point_step", [1, 0])
    assert "Leave out row 7" in lab.text("view")
    assert fitted(lab.send("leave_out", "7"), "g") == pytest.approx(9.81, rel=1e-6)
    assert (lab.layer("throw", "left_out")["y"], len(lab.csv())) == (pytest.approx([y[5]]), 23)
    assert "Put back row 7" in lab.text("view")
    assert len(lab.send("leave_out", "7").csv()) == 24


def test_a_drop_and_a_bare_path_state_only_what_they_measure(lab):
    t, x, y = points()
    assert "Angle from +x vertical" in upload(lab, text([t, y], "t,y")).text("readouts")
    assert "9.81 m/s² (given)" in upload(lab, text([x, y], "x,y")).text("readouts")
    assert lab.send("use").state.v0 == 6


def test_stacked_runs_are_a_question(lab):
    upload(lab, f"Run 1\n{text(points())}\n\nRun 2\n{text(points(v0=8))}")
    assert 'data-name="track" value="1">2: Run 2<' in lab.html("view")
    assert fitted(lab.send("track", "1"), "v0") == pytest.approx(8)


def test_a_launcher_lab_predicts_the_next_shot(lab):
    angles = np.arange(10, 90, 10)
    ranges = [fly(5, angle, 0.25).range for angle in angles]
    upload(lab, text([angles, ranges, ranges], "Angle (deg),Trial 1 (m),Trial 2 (m)")).send(
        "next_angle", "33"
    )
    assert (fitted(lab, "v0"), fitted(lab, "height")) == pytest.approx((5, 0.25), rel=1e-5)
    assert len(lab.send("point", [21, 0, 1]).send("leave_out", "3").layer("launcher", "points")["x"]) == 14
    assert float(lab.csv()[0]["Model’s range (m)"]) == pytest.approx(ranges[0], rel=1e-5)
    predicted = fitted(lab, "next")
    assert "0.25 m (given)" in lab.send("launcher_height", "25 cm").text("readouts")
    assert lab.send("use").readout("range") == pytest.approx(predicted, rel=1e-5)
    assert lab.send("view", "maps").state.angle == 33
