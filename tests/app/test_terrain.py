"""Spin, thin air, slopes and walls in every view, and the scenes."""

import math
import re

import numpy as np
import pytest

from projectile_lab import Atmosphere, ball, fly
from projectile_lab.app import url
from projectile_lab.app.chrome.scenes import SCENES
from projectile_lab.app.formula import Formula
from projectile_lab.app.state import LabState
from projectile_lab.app.views.lessons.vocabulary import functions
from tests.app.driver import Driver

AT_WALL = 30 * math.tan(math.radians(50)) - 9.81 * 900 / (800 * math.cos(math.radians(50)) ** 2)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("drag=spin&ball=golf&spin=2545&v0=76.44&angle=10.4", 254.71929),
        ("drag=quadratic&object=cannonball&thinning=1&v0=200&angle=60", 1630.451),
        ("slope=20&angle=50", 29.681569 * math.cos(math.radians(20))),
        ("wall_x=30&wall_height=5&wall_width=10&angle=50", 35.395590),
    ],
)
def test_a_link_gives_the_reference_value_and_so_does_its_export(query, expected):
    lab = Driver(query)
    last = lab.csv()[-1]
    assert [lab.readout("range"), float(last["x (m)"])] == pytest.approx([expected] * 2, rel=1e-6)
    assert {"Backspin (rpm)", "The air thins with height", "Slope (°)", "Wall at x (m)"} & last.keys()
    kept = Driver(lab.send("keep").send("reset").send("undo").reply["query"]).send("v0", "1")
    assert kept.layer("trajectory", "paths")["xs"][0][-1] == pytest.approx(expected, rel=1e-6)


def test_the_air_thins_from_the_sites_altitude_or_by_another_worlds_scale_height():
    shot = "drag=quadratic&object=cannonball&thinning=1&v0=200&angle=60"
    high = fly(200, 60, drag=ball("cannonball", air_density=0.41351), thinning=Atmosphere(10000))
    assert Driver(f"{shot}&altitude=10000").readout("range") == pytest.approx(high.range)
    venus = fly(
        200, 60, g=8.87, drag=ball("cannonball", air_density=65), thinning=Atmosphere(scale_height=15900)
    )
    assert Driver(f"{shot}&world=venus").readout("range") == pytest.approx(venus.range)
    assert "real air loses" not in Driver(f"{shot}&angle=89").text()


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("wall_height=5", f"It clears the wall by {AT_WALL - 5:.2f} m."),
        ("wall_height=10", f"It hits the wall {10 - AT_WALL:.2f} m below the top."),
        ("wall_height=5&wall_width=10", "It lands on the roof, 5.40 m past the edge."),
        ("wall_x=50", f"It lands {50 - 400 * math.sin(math.radians(100)) / 9.81:.2f} m short of the wall."),
        (
            "wall_height=10&aim=1&target_x=35&target_y=0",
            "Low shot, 29.57° (the wall blocks it) High shot, 60.43° (the",
        ),
        ("wall_height=10&view=maps&hold=range", "held at 40.16 m. Drag on"),
        ("wall_height=10&view=maps", "the wall blocks this launch"),
        ("wall_height=50&view=scatter&spread_angle=1", "The wall stops 100.0 % of them"),
        (
            "wall_x=&slope=20",
            "It lands 29.68 m along the slope. At this speed, 60° also lands at 27.89 m, and 55° goes",
        ),
        ("wall_x=&slope=-45&drag=linear&rate=1&wind=20", "falls away from it for ever"),
    ],
)
def test_the_page_says_how_a_shot_fares(query, said):
    assert said in Driver(f"angle=50&wall_x=30&{query}").finish().text()


def test_the_wall_is_added_dragged_and_blocks_a_try():
    lab = Driver("target=1&target_x=40&target_y=0&open=ground").send("use_wall", "1")
    assert 'data-verdict="hit"' in lab.html()
    assert 'data-verdict="blocked"' in lab.send("place_wall", [20, 12, 3]).html()
    assert "wall_x=20&wall_height=12&wall_width=3" in lab.reply["query"]
    assert "wall" not in lab.send("use_wall", "0").reply["query"]


def test_maps_keep_their_open_ground_values_and_shade_what_is_stopped_and_what_hits():
    lab = Driver("view=maps&wall_x=30&wall_height=10&target=1&target_x=60&target_y=0&target_size=4").finish()
    assert np.array_equal(
        lab.layer("map", "map")["image"][0], Driver("view=maps").layer("map", "map")["image"][0]
    )

    def outline(name):
        data = lab.layer("map", name)
        angle, v0 = (np.concatenate([polygon[0][0] for polygon in data[axis]]) for axis in ("xs", "ys"))
        return np.radians(angle), v0, v0**2 * np.sin(np.radians(2 * angle)) / 9.81

    assert abs(outline("hitting")[2] - 60).max() == pytest.approx(2, abs=0.02)
    angle, v0, reach = outline("stopped")
    assert reach.min() == pytest.approx(30, abs=0.1)
    assert (30 * np.tan(angle) - 9.81 * 450 / (v0 * np.cos(angle)) ** 2).max() == pytest.approx(10, abs=0.1)
    for row in lab.csv()[::97]:
        stopped = (
            fly(float(row["Speed (m/s)"]), float(row["Angle (°)"]), wall=lab.state.model().wall).hit == "wall"
        )
        assert row["Stopped by the wall"] == str(int(stopped))
        assert row["Hits the target"] == str(int(not stopped and abs(float(row["Range (m)"]) - 60) <= 2))


def test_scatter_gives_the_chance_to_hit_the_target():
    lab = Driver("view=scatter&target=1&target_x=40&target_y=0&target_size=3").finish()
    share = np.mean([abs(float(row["Range (m)"]) - 40) <= 1.5 for row in lab.csv()])
    assert f"The chance to hit the target is {100 * share:.1f} %" in lab.text()


def test_spin_is_a_family_and_lift_an_arrow():
    lab = Driver("view=compare&vary=spin&ball=golf&v0=50&angle=20&spins=-3000,0")
    assert "Turn on spin" in lab.text()
    assert "−3000 rpm 70.86 m 6.87 m 1.79 s" in lab.send("drag", "spin").text()
    stage = lab.send("view", "launch").send("show_forces", "whole").stage()
    assert [arrow["text"] for arrow in stage["arrows"]] == ["v", "weight", "drag", "lift"]
    first = stage["flyers"][0]["rows"][0]
    assert math.degrees(math.atan2(first["lift_y"], first["lift_x"])) == pytest.approx(110)


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("fly(v0=50, angle=20, drag='spin', ball='golf', spin=-3000).range", 70.86219),
        ("best_angle(slope=20)", 55),
        ("fly(angle=50, wall_x=30).clearance", AT_WALL - 5),
        ("fly(angle=50, wall_x=30, wall_width=10).landing_y", 5),
        ("at(0, drag='spin', spin=700).spin", 700),
    ],
)
def test_a_lessons_formulas_know_the_new_settings(formula, value):
    assert Formula("", formula).number(functions(LabState())) == pytest.approx(value)


@pytest.mark.parametrize("name", SCENES)
def test_a_scene_is_a_whole_link_and_can_be_undone(name):
    assert url.apply(LabState(), SCENES[name]) == []
    lab = Driver("v0=33&wind=4").send("dialog", "scenes")
    assert name in re.findall(r'data-name="scene" value="(\w+)"', lab.html())
    assert lab.send("scene", name).reply["query"] == url.encode(Driver(SCENES[name]).state)
    assert (lab.text("caveats", "dialog"), lab.readout("range") > 1) == ("", True)
    assert lab.send("undo").reply["query"] == "v0=33&wind=4"
