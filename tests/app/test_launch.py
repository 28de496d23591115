"""Launch's handles, kept shots, arrows and tape, and the units and Undo that all views share."""

import math
import re

import pytest

from projectile_lab.app.state import VIEWS
from tests.app.driver import Driver


def test_the_landing_mark_solves_for_the_speed_or_says_why_not():
    lab = Driver("angle=30").send("landing", 100)
    assert (lab.state.angle, lab.state.v0) == (30, pytest.approx(math.sqrt(981 / math.sin(math.pi / 3))))
    assert "Landing: that takes 336.6 m/s, more than the limit of 200 m/s" in lab.send("landing", 1e4).text()
    assert lab.readout("range") == pytest.approx(100)
    assert "more than the limit" not in lab.send("angle", "31").text()


@pytest.mark.parametrize(
    ("controls", "handles"),
    [
        ("none", []),
        ("angle", ["velocity"]),
        ("v0", ["velocity", "landing"]),
        ("height,tools", ["platform", "target"]),
    ],
)
def test_an_embeds_controls_bind_the_handles(controls, handles):
    lab = Driver(f"embed=1&target=1&controls={controls}")
    assert list(lab.stage()["handles"]) == handles
    lab.send("velocity", [30, 60]).send("platform", 4)
    moved = {
        name
        for name, value in {"v0": 30, "angle": 60, "height": 4}.items()
        if getattr(lab.state, name) == value
    }
    assert moved == set(controls.split(",")) - {"none", "tools"}


def test_kept_shots_say_what_differs_and_go_singly():
    lab = Driver("kept=v0:25,angle:30;v0:20,g:1.62")
    keys = ("This shot: 20 m/s, 45°", "25 m/s, 30°", "20 m/s, 45°")
    assert "{}, Gravity g: 9.81 m/s² {}, Gravity g: 9.81 m/s² {}, Gravity g: 1.62".format(*keys) in lab.text()
    lines = lab.layer("trajectory", "paths")
    assert len(set(lines["colour"])) == len(set(lines["dash"])) == 2
    assert lab.send("forget", "0").reply["query"] == "kept=g:1.62,v0:20"
    assert "This shot: Gravity g: 9.81 m/s² Gravity g: 1.62 m/s²" in lab.text()


def test_an_export_of_shots_at_two_values_of_g_states_neither_for_both():
    lab = Driver("kept=v0:20,g:1.62;v0:20,drag:linear").send("dialog", "export")
    assert re.search(r'id="export-caption"[^>]*>([^<]*)', lab.html())[1].split(" · ") == [
        "Speed: 20\xa0m/s",
        "Angle: 45°",
        "Launch height: 0\xa0m",
        "Dots every 0.5\xa0s",
    ]
    last = {row["Shot"]: row for row in lab.csv()}
    assert list(last) == ["This shot", "Kept shot 1", "Kept shot 2"]
    for row, g in ((last["This shot"], 9.81), (last["Kept shot 1"], 1.62)):
        assert (float(row["Gravity g (m/s²)"]), float(row["x (m)"])) == (g, pytest.approx(400 / g))
    assert [row["Drag rate (1/s)"] for row in last.values()] == ["", "", "0.1"]


def test_kept_shots_and_a_family_fly_on_one_clock():
    assert Driver("kept=v0:20,g:1.62").stage()["clock"]["end"] == pytest.approx(math.sqrt(800) / 1.62)
    family = Driver("view=compare&angles=30,90").stage("family")
    assert [flyer["time"] for flyer in family["flyers"]] == ["2.88\xa0s", "2.04\xa0s", "4.08\xa0s"]


def test_arrows_whole_and_in_components_also_with_no_air():
    stage = Driver("show_velocity=parts&show_acceleration=whole&show_forces=parts").stage()
    assert [arrow["text"] for arrow in stage["arrows"]] == ["vx", "vy", "a", "weight"]
    assert {(row["ax"], row["ay"]) for row in stage["flyers"][0]["rows"]} == {(0, -9.81)}
    stage = Driver("drag=linear&rate=0.5&angle=30&show_velocity=off&show_forces=parts").stage()
    assert [arrow["text"] for arrow in stage["arrows"]] == ["weight", "drag x", "drag y"]
    assert stage["flyers"][0]["rows"][0]["drag_y"] == pytest.approx(-5)


def test_the_tape_measures_and_is_in_the_link():
    lab = Driver().send("use_tape", "1").send("place_tape", [1, 2, 4, 6])
    assert lab.stage()["tape"]["text"].replace("\xa0", " ") == "5.00 m (Δx 3.00 m, Δy 4.00 m)"
    assert lab.reply["query"] == "tape=1,2,4,6"
    assert lab.send("use_tape", "0").stage()["tape"] is None


def test_the_launch_as_components():
    lab = Driver("components=1").send("vx", "12").send("vy", "16")
    assert (lab.state.v0, lab.state.angle) == pytest.approx((20, math.degrees(math.atan2(16, 12))))
    assert re.findall(r'data-name="v[xy]" value="([^"]+)"', lab.html()) == ["12", "16"]
    assert "Launch vy: “200” is out of range. It goes from −199.639" in lab.send("vy", "200").text()


def test_us_units_are_shown_and_typed_while_links_and_values_stay_si():
    lab = Driver("units=us&open=equations").send("v0", "60").send("height", "12")
    assert lab.reply["query"].startswith("units=us&v0=26.8224&height=3.6576")
    assert lab.send("height", "0").readout("range") == pytest.approx(26.8224**2 / 9.81)
    assert f"Range {88**2 * 0.3048 / 9.81:.2f} ft" in lab.text()
    assert "60 mph = 88 ft/s" in lab.text("more")
    last = lab.csv()[-1]
    assert (float(last["x (ft)"]), last["Speed (mph)"]) == (pytest.approx(88**2 * 0.3048 / 9.81), "60")


@pytest.mark.parametrize("view", [view for view in VIEWS if view not in ("lessons", "code")])
def test_no_view_shows_metres_in_us_units(view):
    lab = Driver(
        f"view={view}&units=us&aim=1&drag=quadratic&v0=190&kept=v0:9&open=ground,gravity,air,graphs,equations,window,zone"
    )
    if view == "measure":
        lab.send("example")
    plots = [plot for sheet in lab.finish().root.sheets for plot in sheet.plots.values()]
    labels = [
        text
        for plot in plots
        for r in plot.renderers
        if r.name == "labels"
        for text in r.data_source.data["text"]
    ]
    shown = lab.html("view", "more", "readouts", "caveats", "sliders", "settings")  # not a file's own columns
    said = " ".join(
        [shown, *labels, *(axis.axis_label for plot in plots for axis in plot.axis), *lab.csv()[0]]
    )
    assert re.findall(r"(?:\d\xa0|\()m(?:/s²?)?(?![\w/])", said) == []
    assert "ft" in said


def test_a_reset_can_be_undone_until_the_launch_changes():
    query = "v0=33&height=7&kept=v0:25,angle:30&target=1"
    lab = Driver(query)
    assert "Undo" not in lab.text()
    assert lab.send("reset").send("reset").reply["query"] == ""
    assert lab.send("undo").reply["query"] == query
    assert "Undo" in lab.send("reset").text()
    assert "Undo" not in lab.send("v0", "21").text()
