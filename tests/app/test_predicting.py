"""Results that wait for the shot, and a target that judges it."""

import json
import re

import pytest

from tests.app.driver import Driver

EVERYTHING = (
    "reveal=0&v0=31&angle=52&open=graphs,equations,show&aim=1&t=1&kept=v0:31,angle:52&show_forces=whole"
)
RESULTS = (
    "95.05",
    "30.41",
    "30.42",
    "4.98",
    "47.52",
    "47.53",
    "Apex ",
    "Low shot",
    "least speed",
    "data-verdict",
    "data-value",
)


def everything_sent(lab):
    plots = [plot for sheet in lab.root.sheets for plot in sheet.plots.values()]
    layers = [dict(renderer.data_source.data) for plot in plots for renderer in plot.renderers]
    return f"{lab.html()} {lab.reply['spoken']} {json.dumps([plot.tags for plot in plots])} {layers}"


@pytest.mark.parametrize("view", ["launch", "compare", "maps", "scatter"])
def test_nothing_is_given_away_until_the_shot_is_fired(view):
    lab = Driver(f"view={view}&{EVERYTHING}").finish().send("dialog", "export")
    assert [result for result in RESULTS if result in everything_sent(lab)] == []
    assert lab.send("csv", "point").reply["effects"] == []
    assert "95.05" in lab.send("fire").finish().text()
    assert lab.csv()


@pytest.mark.parametrize(
    "change", [("v0", "21"), ("velocity", [20, 50]), ("platform", 2), ("world", "moon"), ("vx", "3")]
)
def test_a_change_of_launch_hides_the_results_again(change):
    lab = Driver("reveal=0").send("fire")
    assert lab.reply["effects"] == [["play", None]]
    assert lab.send("fold", "air").send("clock", 1.0).readout("range") == pytest.approx(400 / 9.81)
    assert lab.send(*change).text("readouts") == "Range ? Height ? Time ? Impact ?"
    assert (len(lab.layer("trajectory", "path")["x"]), lab.stage()["flyers"]) == (0, [])
    assert "landing" not in lab.stage()["handles"]


def test_the_frame_of_a_hidden_shot_does_not_depend_on_it():
    boxes = [Driver(f"reveal=0&v0={v0}").plot("trajectory").tags[0]["box"] for v0 in (5, 50)]
    assert boxes[0] == boxes[1]


def test_share_hides_the_results_with_one_tick():
    lab = Driver("v0=30").send("dialog", "share").send("hide", "1")
    link, snippet = re.findall(r"<textarea[^>]*>(.*?)</textarea>", lab.html())
    assert link.endswith("?v0=30&amp;reveal=0")
    assert "reveal=0" in snippet


def test_a_challenge_from_a_link_alone():
    lab = Driver("embed=1&controls=angle&reveal=0&target=1&target_x=30&target_y=0&v0=20")
    assert list(lab.stage()["handles"]) == ["velocity"]
    assert "Long by 10.77 m. Tries: 1." in lab.send("fire").send("fire").text()
    assert "data-verdict" not in lab.send("velocity", [40, 15]).html()
    assert "Short by 9.61 m. Tries: 2." in lab.send("fire").text()
    assert 'data-verdict="hit">Hit!</strong> Tries: 3.' in lab.send("angle", "24").send("fire").html()
    assert "shot," not in lab.text()


def test_a_new_target_starts_the_count_again_and_solutions_come_on_request():
    lab = Driver().send("aiming", "1").send("fire")
    assert "High by 4.67 m. Tries: 1." in lab.text()
    assert "Low shot" not in lab.text()
    assert "Tries" not in lab.send("target_on_ground", "1").text()
    assert "Low shot, 18.91°" in lab.send("solutions", "1").text()
    assert "data-verdict" not in lab.send("aiming", "0").html()
