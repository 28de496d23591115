import math
import re

import pytest

from projectile_lab.app.paper import FIGURES
from tests.app.driver import Driver


def slider_ends(lab, name):
    found = re.search(rf'type="range" data-name="{name}" min="([^"]+)" max="([^"]+)"', lab.html())
    return float(found[1]), float(found[2])


def test_the_first_screen_shows_the_papers_launch():
    assert Driver().text("readouts") == "Range 40.77 m Height 10.19 m Time 2.88 s Impact 20.00 m/s"


def test_a_refused_value_is_named_and_kept_in_its_field_while_the_launch_stays():
    lab = Driver("v0=30").send("v0", "250")
    assert "Speed: “250” is out of range. It goes from 0 to 200 m/s." in lab.text("sliders")
    assert 'value="250"' in lab.html("sliders")
    assert lab.readout("range") == pytest.approx(900 / 9.81)
    assert "out of range" in lab.send("angle", "40").text()
    assert "out of range" not in lab.send("v0", "25").text()


def test_a_refusal_goes_once_its_setting_is_changed_some_other_way():
    lab = Driver("open=gravity").send("g", "0")
    assert "never comes down" in lab.text("settings")
    assert "never comes down" not in lab.send("world", "moon").text()


def test_sliders_stretch_for_a_typed_value_and_stay_so_until_a_reset():
    lab = Driver()
    assert (slider_ends(lab, "v0"), slider_ends(lab, "angle")) == ((0, 50), (0, 90))
    lab.send("v0", "120").send("angle", "−10").send("v0", "10")
    assert (slider_ends(lab, "v0"), slider_ends(lab, "angle")) == ((0, 200), (-90, 90))
    assert slider_ends(lab.send("reset"), "v0") == (0, 50)


def test_a_world_sets_gravity_and_air():
    lab = Driver("drag=quadratic&open=air").send("world", "moon")
    assert lab.readout("range") == pytest.approx(400 / 1.62)
    assert "Terminal speed: ∞" in lab.text()


def test_the_terminal_speed_follows_the_object_and_the_altitude():
    lab = Driver("drag=quadratic&open=air").send("object", "basketball").send("altitude", "4000")
    terminal = math.sqrt(2 * 0.62 * 9.81 / (0.81935 * 0.5 * math.pi * 0.12**2))
    assert f"Terminal speed: {terminal:.2f} m/s" in lab.text()
    assert lab.send("air_density", "1").state.altitude is None


def test_high_speeds_need_falling_gravity_and_can_escape():
    lab = Driver("open=gravity").send("falloff", "1").send("angle", "90").send("v0", "11200")
    assert lab.readout("max_height") == math.inf
    assert "This launch escapes" in lab.text("caveats")
    assert "speeds above 200 m/s need this" in lab.send("falloff", "0").text("settings")
    assert lab.state.falloff


def test_a_launch_outside_the_model_gets_a_warning():
    assert "Buoyancy is not modelled" in Driver("drag=quadratic&mass=0.01&diameter=1").text("caveats")
    assert Driver("drag=quadratic").text("caveats") == ""


@pytest.mark.parametrize("name", FIGURES)
def test_a_paper_figure_is_restored_from_any_state(name):
    lab = Driver("v0=90&drag=linear&height=5&angles=1,2&speeds=3&hold=range&angle_min=0&aim=1")
    lab.send("dialog", "figures").send("figure", name)
    assert lab.readout("range") == pytest.approx(40.7747, abs=1e-4)
    assert lab.text("dialog") == ""
    expected = {
        "trajectory": "At 20 m/s, no angle sends the ball further than 45° does.",
        "by_angle": "15° 20.39 m 1.37 m 1.06 s 30° 35.31 m 5.10 m 2.04 s 45° 40.77 m 10.19 m",
        "by_speed": "40 m/s 163.10 m 40.77 m 5.77 s 50 m/s 254.84 m",
        "range_map": "red curve land at 40.77 m",
        "height_map": "red curve peak at 10.19 m",
        "iso_curves": "solid curve land at 40.77 m, and those on the dashed curve peak at 10.19 m",
    }
    assert expected[name] in lab.text()


def test_an_embed_offers_only_the_chosen_controls():
    lab = Driver("embed=1&view=maps&controls=angle&v0=25")
    assert set(re.findall(r'data-name="(\w+)"', lab.html())) == {"angle"}
    assert "Speed: 25 m/s" in lab.text("sliders")
    lab.send("pick", [30, 40, 0.1])
    assert (lab.state.angle, lab.state.v0) == (30, 25)


def test_a_view_is_built_when_first_opened_and_only_the_open_one_is_updated():
    lab = Driver("view=compare")
    assert list(lab.lab.views) == ["compare"]
    before = lab.layer("family", "paths")["xs"]
    lab.send("view", "launch").send("v0", "30")
    assert lab.layer("family", "paths")["xs"] is before
