import csv
import io
import math
import random
import re

import numpy as np
import pytest

from projectile_lab import QuadraticDrag, fly
from projectile_lab.app.setting_types import OneOf, Quantity, Switch
from projectile_lab.app.state import LabState, settings
from projectile_lab.app.ui.charts import DASHES
from projectile_lab.app.ui.csv_table import ColumnName, CsvTable, to_csv
from tests.app.driver import Driver

LIMITS_OF = LabState().limit
G = 9.81
BASEBALL = QuadraticDrag(mass=0.145, diameter=0.073, cd=0.33, air_density=1.225)


def rows(text, delimiter=","):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff")), delimiter=delimiter))


def test_launch_labels_the_apex_and_the_landing():
    labels = Driver().layer("trajectory", "labels")
    assert [text.replace("\xa0", " ") for text in labels["text"]] == ["Lands at 40.77 m", "Apex 10.19 m"]
    assert labels["x"] == pytest.approx([40.7747, 20.3874], abs=1e-4)


def test_dots_are_equal_times_apart():
    lab = Driver()
    assert "0.2 s apart" in lab.text()
    assert np.diff(lab.layer("trajectory", "dots")["x"]) == pytest.approx(0.2 * 20 / math.sqrt(2))


def test_equations_hold_the_launchs_numbers():
    text = Driver("angle=30&height=2&g=10&open=equations").text("more")
    assert "17.32 m/s · t" in text
    assert "2 m + 10.00 m/s · t − 5 m/s² · t" in text
    assert "− 0.0167 m⁻¹ · x 2 + 0.577 · x + 2 m" in text


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("angle=30", "60° also lands at 35.31 m, and 45° goes furthest"),
        ("height=20&angle=10", f"{math.degrees(math.atan(20 / math.sqrt(400 + 40 * G))):.2f}° goes furthest"),
        ("v0=0", "never leaves the ground"),
        ("v0=15&angle=90&height=10", "along a vertical line"),
        (
            "drag=quadratic",
            f"lost {200 - fly(20, 45, drag=BASEBALL).impact_speed ** 2 / 2:.2f} J/kg to the air",
        ),
        ("drag=linear&rate=1&wind=60", "from the wind"),
        ("view=compare", "15° and 75° add up to 90°, and both land at 20.39 m"),
        ("view=compare&drag=quadratic", "here they do not tie"),
        ("view=compare&height=5", "here they do not tie"),
        ("view=compare&vary=speed", "multiplied by 2 and the range by 4. Range and height go as the square"),
        ("view=compare&vary=mass", "mass makes no difference"),
        ("view=compare&vary=wind&drag=linear", "for −20 m/s to"),
    ],
)
def test_the_sentence_is_true_for_the_model(query, said):
    assert said in Driver(query).text("more")


def test_the_square_law_is_not_claimed_where_it_fails():
    assert "square" not in Driver("view=compare&vary=speed&height=3").text()


def test_kept_shots_stay_as_they_were_flown_until_cleared():
    lab = Driver().send("keep").send("world", "moon").send("keep").send("v0", "5")
    assert [xs[-1] for xs in lab.layer("trajectory", "paths")["xs"]] == pytest.approx([400 / G, 400 / 1.62])
    assert lab.send("kept", "").layer("trajectory", "paths")["xs"] == []


def test_complementary_angles_share_a_colour_and_differ_in_dashes():
    lines = Driver("view=compare").layer("family", "paths")
    colours, dashes = lines["colour"][1:], lines["dash"][1:]
    assert colours == colours[::-1]
    assert len(set(colours)) == 3
    assert dashes == ["solid"] * 3 + [DASHES["dashed"]] * 2


def test_aim_gives_both_shots_and_the_least_speed():
    lab = Driver("aim=1").send("place_target", [30.0, 4.0])
    root = math.sqrt(20**4 - G * (G * 30**2 + 2 * 4 * 20**2))
    for name, sign in (("low", -1), ("high", 1)):
        expected = math.degrees(math.atan((400 + sign * root) / (G * 30)))
        assert lab.send("use_shot", name).state.angle == pytest.approx(expected)
    assert lab.send("use_shot", "least").state.v0 == pytest.approx(
        math.sqrt(G * (4 + math.hypot(30, 4))), abs=1e-4
    )
    assert "out of reach" not in lab.text()
    assert "is out of reach" in lab.send("target_x", "60").text()


@pytest.mark.parametrize("model", ["", "height=10", "drag=quadratic&wind=-4"])
@pytest.mark.parametrize(("hold", "name"), [("range", "range"), ("height", "max_height")])
def test_a_held_value_stays_through_sliders_picks_and_keys(model, hold, name):
    lab = Driver(f"view=maps&hold={hold}&{model}").finish()
    held, launches = lab.readout(name), set()
    for change in (("angle", "25"), ("v0", "30"), ("pick", [65, 20, 0.1]), ("pick_step", [-1, 0])):
        assert lab.send(*change).finish().readout(name) == pytest.approx(held, rel=1e-5)
        launches.add((lab.state.v0, lab.state.angle))
    assert len(launches) == 4


def test_a_family_of_one_angle_is_labelled_where_it_lands_unless_that_is_one_spot():
    lab = Driver("view=compare&vary=speed&speeds=10,20")
    assert lab.layer("family", "labels")["x"] == pytest.approx([100 / G, 400 / G])
    assert lab.send("angle", "90").layer("family", "labels")["y"] == pytest.approx([50 / G, 200 / G])


def test_a_hold_that_cannot_be_kept_says_why():
    lab = Driver("view=maps&hold=range").send("v0", "10")
    assert "Speed: 40.77 m is out of reach at 10 m/s. The nearest at any angle is 10.19 m." in lab.text()
    assert lab.state.v0 == 20


def test_a_typed_target_jumps_to_the_crossing():
    lab = Driver("view=maps").send("target_range", "60").send("target_height", "5")
    assert math.tan(math.radians(lab.state.angle)) == pytest.approx(4 * 5 / 60)
    assert (lab.readout("range"), lab.readout("max_height")) == pytest.approx((60, 5))
    assert "cannot be below the launch point, at 8 m" in lab.send("height", "8").send("solve").text("tools")


@pytest.mark.parametrize(
    ("name", "typed", "v0"),
    [
        ("target_range", "100", math.sqrt(100 * G / math.sin(math.pi / 3))),
        ("target_height", "20", math.sqrt(160 * G)),
    ],
)
def test_one_typed_target_alone_keeps_the_angle(name, typed, v0):
    state = Driver("view=maps&angle=30").send(name, typed).finish().state
    assert (state.angle, state.v0) == (30, pytest.approx(v0))


def test_the_search_for_a_target_with_drag_ends_at_it_or_says_why_not():
    lab = Driver("view=maps&drag=quadratic&target_range=60").finish().send("target_height", "25")
    assert lab.reply["working"]
    lab.finish()
    found = fly(lab.state.v0, lab.state.angle, drag=BASEBALL)
    assert (found.range, found.max_height) == pytest.approx((60, 25), rel=1e-6)
    assert "out of reach" in lab.send("target_range", "9000").finish().text("tools")
    assert lab.readout("range") == found.range


@pytest.mark.parametrize("newer", [("v0", "30"), ("wind", "5"), ("view", "launch"), ("reset", "")])
def test_the_search_for_a_target_gives_way_to_newer_input(newer):
    lab = Driver("view=maps&drag=quadratic&target_range=60&target_height=25").send("solve").exchange([])
    lab.send(*newer).send("view", "maps").finish()
    assert lab.state.angle == 45


def test_the_window_never_loses_the_launch():
    lab = Driver("view=maps&open=window").send("v0", "70").send("angle", "5")
    assert lab.state.angle_min < 5
    assert lab.state.speed_max > 70
    assert "the window must hold the launch, which is at 5°" in lab.send("angle_min", "20").text()
    reversed_edges = Driver("view=maps&angle_min=60&angle_max=20").state
    assert reversed_edges.angle_min < 45 < reversed_edges.angle_max


def test_a_map_is_computed_again_for_a_new_model_but_not_for_a_new_launch():
    lab = Driver("view=maps&drag=quadratic").finish()
    (image,) = lab.layer("map", "map")["image"]
    assert image[-1, 0] == pytest.approx(fly(50, 15, drag=BASEBALL).range, rel=1e-3)
    assert not lab.send("pick", [30, 30, 0.1]).lab.view("maps").map.job.running
    lab.finish()
    assert lab.layer("map", "map")["image"][0] is image
    assert lab.send("wind", "5").reply["working"]
    lab.send("wind", "-5").finish()  # supersedes the map that was under way
    expected = fly(50, 15, drag=BASEBALL, wind=-5).range
    assert lab.layer("map", "map")["image"][0][-1, 0] == pytest.approx(expected, rel=1e-3)


def test_scatter_is_seeded_and_its_statistics_are_those_of_its_shots():
    lab = Driver("view=scatter&shots=400&seed=5").finish()
    shots = rows(lab.download("csv", "point"))
    speeds, angles, ranges = (
        np.array([float(row[n]) for row in shots]) for n in np.take(list(shots[0]), [0, 1, 3])
    )
    assert ranges == pytest.approx(speeds**2 * np.sin(np.radians(2 * angles)) / G)
    chance = np.mean(abs(ranges - 400 / G) <= 2)
    sd = ranges.std(ddof=1)
    said = f"{ranges.mean():.2f} m on average, with an SD of {sd:.2f} m. {100 * chance:.1f} % hit"
    assert said in lab.text()
    assert f"From speed {2 * 20 / G * 0.5:.2f} m From angle 0.00 m" in lab.text()
    assert sum(lab.layer("histogram", "bars")["top"]) == 400
    assert said in Driver(lab.reply["query"]).finish().text()
    assert said not in lab.send("seed", "6").finish().text()


def test_csv_has_units_and_every_setting_in_effect():
    last = rows(Driver("drag=quadratic&wind=-3").download("csv", "point"))[-1]
    assert float(last["x (m)"]) == pytest.approx(fly(20, 45, drag=BASEBALL, wind=-3).range)
    assert (last["Wind (m/s)"], last["Mass (kg)"], last["Drag"]) == ("-3", "0.145", "quadratic")


def test_csv_of_a_family_and_of_a_map():
    family = rows(Driver("view=compare").download("csv", "comma"), ";")
    assert [row["Range (m)"][:7] for row in family[:2]] == ["20,3873", "35,3119"]
    for row in rows(Driver("view=maps").download("csv", "point"))[::500]:
        v0, angle = float(row["Speed (m/s)"]), math.radians(float(row["Angle (°)"]))
        assert float(row["Height (m)"]) == pytest.approx((v0 * math.sin(angle)) ** 2 / (2 * G))


def test_text_in_a_csv_is_never_a_formula():
    text = to_csv(Driver().lab.form, CsvTable({ColumnName("=A1"): ["@x", -1.5, "+1"]}))
    assert text.split() == ["\ufeff'=A1", "'@x", "-1.5", "'+1"]


def random_query(rng, view):
    pairs = {"view": view, "shots": 50, "open": "graphs,equations,air,gravity,window,zone"}
    for name, setting in settings().items():
        if name in pairs or name == "embed" or rng.random() < 0.45:
            continue
        if isinstance(setting, Quantity) and not setting.whole:
            low, high = LIMITS_OF(name).low, LIMITS_OF(name).high
            pairs[name] = rng.choice([low, high, max(low, 0), low + (high - low) * rng.random() ** 4])
        elif isinstance(setting, OneOf):
            pairs[name] = rng.choice(setting.options)
        elif isinstance(setting, Switch):
            pairs[name] = rng.randrange(2)
    if view == "launch" and pairs.get("drag") == "spin":
        pairs.pop("air_density", None)  # in the thickest air, Aim's hundreds of flights take minutes
    return "&".join(f"{name}={value}" for name, value in pairs.items())


OWN_INPUT = {
    "launch": [
        ("aim", "1"),
        ("place_target", [8, 2]),
        ("use_tape", "1"),
        ("velocity", [9, 80]),
        ("landing", 5),
        ("platform", 3),
        ("use_shot", "least"),
        ("keep", ""),
    ],
    "compare": [("vary", "wind"), ("vary", "gravity")],
    "maps": [("pick", [40, 20, 0.1]), ("pick_step", [0, 1]), ("solve", ""), ("paper_window", "")],
    "scatter": [("seed", "2"), ("zone_centre", "")],
}


@pytest.mark.parametrize("view", OWN_INPUT)
@pytest.mark.parametrize("seed", range(8))
def test_no_allowed_setting_faults_or_shows_nan(view, seed):
    lab = Driver(random_query(random.Random(f"{view}{seed}"), view))
    for name, value in (*OWN_INPUT[view], ("fire", ""), ("dialog", "export")):
        under_way = lab.send(name, value).html()
        assert not re.search(r"\b(nan|inf)\b", under_way + lab.finish().html(), re.I)
    for sheet in lab.root.sheets:
        assert all(np.isfinite(plot.tags[0]["box"]).all() for plot in sheet.plots.values())


def test_a_contours_label_gives_way_to_the_launchs_own_curve():
    assert "50\u00a0m" in Driver("view=maps").finish().layer("map", "labels")["text"]
    near = Driver("view=maps&v0=22.1").finish().layer("map", "labels")["text"]
    assert "49.79\u00a0m" in near
    assert "50\u00a0m" not in near


def test_launches_near_escape_do_not_take_all_the_colours():
    lab = Driver("view=maps&map=height&falloff=1&radius=200&speed_max=100").finish()
    (image,) = lab.layer("map", "map")["image"]
    assert np.isinf(image[-1, -1])
    assert np.median(image[np.isfinite(image)]) > 0.05 * image[np.isfinite(image)].max()
    assert "These escape" in lab.layer("map", "labels")["text"]


def test_the_search_for_the_least_speed_gives_way_to_newer_input():
    lab = Driver("aim=1&drag=quadratic&object=shuttlecock&target_x=8&target_y=1")
    assert lab.reply["working"]
    assert "Looking for the angles" in lab.text("more")
    while "Looking for the least speed" not in lab.text("more"):
        assert lab.exchange([]).reply["working"]
    assert not lab.send("aim", "0").reply["working"]
    lab.send("aim", "1").send("target_y", "0").finish().send("use_shot", "least")
    assert lab.readout("range") == pytest.approx(8, rel=2e-5)
    assert "Looking for the least speed" not in lab.send("v0", "30").text("more")
    assert "Looking" not in lab.finish().text("more")
