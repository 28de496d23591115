"""The Launch and Compare views, with the real mouse and keyboard."""

import math

import pytest
from playwright.sync_api import expect

from tests.browser.student import (
    axes,
    column,
    drag,
    enter,
    field,
    launch,
    pixel,
    press,
    readout,
    settle,
    slider,
    unfold,
    words,
)


def vacuum_range(v0, angle):
    return v0**2 * math.sin(math.radians(2 * angle)) / 9.81


def along(page, name, share):
    box = slider(page, name).bounding_box()
    return box["x"] + share * box["width"], box["y"] + box["height"] / 2


def test_the_first_screen_and_its_sliders(open_lab):
    page = open_lab()
    assert words(page, "[data-slot=readouts]") == "Range 40.77 m Height 10.19 m Time 2.88 s Impact 20.00 m/s"
    assert page.locator(".sentence").bounding_box()["y"] < 740
    (x0, y0), (x1, y1) = pixel(page, "trajectory", 0, 0), pixel(page, "trajectory", 10, 10)
    assert x1 - x0 == pytest.approx(y0 - y1, rel=1e-3)

    slider(page, "v0").focus()
    for _ in range(10):
        page.keyboard.press("ArrowRight")
    settle(page)
    assert readout(page, "range") == pytest.approx(vacuum_range(21, 45))
    page.keyboard.press("End")
    settle(page)
    assert axes(page, "trajectory")[1] > 254.842

    # A fast drag ends on the value under the pointer, however many were skipped.
    for share in (0.3, 0.8):
        stops = (along(page, "angle", s) for s in (0.05, 0.95, 0.1, 0.9, share))
        drag(page, along(page, "angle", 0.5), *stops, steps=20)
        angle = float(slider(page, "angle").input_value())
        assert angle == pytest.approx(90 * share, abs=3)
        assert launch(page) == (50, angle)
        assert readout(page, "range") == pytest.approx(vacuum_range(50, angle))
        assert column(page, "trajectory", "path", "x")[-1] == pytest.approx(vacuum_range(50, angle))


def test_typed_numbers(open_lab):
    page = open_lab()
    enter(page, "v0", " 12,5 ")
    assert readout(page, "range") == pytest.approx(vacuum_range(12.5, 45))
    enter(page, "v0", "45 km/h")
    assert readout(page, "range") == pytest.approx(vacuum_range(12.5, 45))
    for typed, cause in (("fast", "is not a number"), ("201", "is out of range")):
        enter(page, "v0", typed)
        assert f"Speed: “{typed}” {cause}" in words(page, "#row-v0")
        assert field(page, "v0").input_value() == typed
        assert readout(page, "range") == pytest.approx(vacuum_range(12.5, 45))
    enter(page, "v0", "100")
    assert page.locator(".error").count() == 0
    assert slider(page, "v0").input_value() == "100"
    assert words(page, "[data-readout=range]") == "1019.37 m"

    unfold(page, "ground")
    for name, typed in (("height", "20"), ("v0", "25"), ("angle", "−35")):
        enter(page, name, typed)
    assert readout(page, "impact_speed") == pytest.approx(math.sqrt(25**2 + 2 * 9.81 * 20))
    assert readout(page, "max_height") == 20

    field(page, "angle").fill("0")
    page.keyboard.press("Tab")
    settle(page)
    assert readout(page, "flight_time") == pytest.approx(math.sqrt(40 / 9.81))
    unfold(page, "graphs")
    expect(page.locator(".graphs canvas").first).to_be_visible()
    unfold(page, "equations")
    assert f"{25 * math.sqrt(40 / 9.81):.2f}" in page.text_content(".equations")


def test_drag_wind_and_aim(open_lab):
    page = open_lab("v0=40&height=1&g=9.8&air_density=1.2")
    unfold(page, "air")
    press(page, "Quadratic")
    enter(page, "wind", "−10")
    assert readout(page, "range") == pytest.approx(74.358641, rel=1e-6)

    press(page, "Aim")
    page.get_by_label("Show the solutions").check()
    settle(page)
    page.mouse.click(*pixel(page, "trajectory", 60, -1))
    settle(page)
    target = float(field(page, "target_x").input_value())
    assert target == pytest.approx(60, abs=0.5)
    for shot in ("low", "high"):
        press(page, f"Use the {shot} shot")
        assert readout(page, "range") == pytest.approx(target, rel=1e-5)
        assert (launch(page)[1] > 40) == (shot == "high")


def test_compare_and_the_papers_figures(open_lab):
    page = open_lab("v0=33&drag=linear")
    for figure, said in (
        ("Trajectories by speed", "50 m/s 254.84 m"),
        ("Range map", "land at 40.77 m"),
        ("Height map", "peak at 10.19 m"),
        ("Iso-curves", "Where the curves cross"),
        ("One trajectory", "no angle sends the ball further"),
        ("Trajectories by angle", "75° 20.39 m 19.02 m"),
    ):
        press(page, "Paper figures")
        page.locator("dialog").get_by_role("button", name=figure).click()
        settle(page)
        assert said in words(page, "#stage")
    enter(page, "angles", "5, 85")
    enter(page, "v0", "18")
    assert words(page, ".compare tbody").count("5.74 m") == 2


def test_a_family_is_labelled_only_where_there_is_room(open_lab):
    page = open_lab("view=compare&vary=speed")
    in_sight = "Lab.layer(Lab.plot('family'), 'labels').get_column('dx').filter((dx) => dx > -1000).length"
    for width, count in ((1366, 5), (390, 0), (1024, 5)):
        page.set_viewport_size({"width": width, "height": 768})
        page.wait_for_function(f"{in_sight} === {count}")
