"""The first scene before Python has started, and how Python takes it over."""

import pytest
from playwright.sync_api import expect

from tests.browser import student
from tests.browser.harness import PYTHON, wait_until_ready

SHOWN = """() => {
    const all = (selector, read) => [...document.querySelectorAll(selector)].map(read);
    const column = (layer, name) => [...Lab.layer(Lab.plot("trajectory"), layer).get_column(name)];
    return {
        readouts: all("[data-readout]", (each) => [each.textContent, Number(each.dataset.value)]),
        fields: all("[data-name=v0], [data-name=angle]", (each) => [each.value, each.ariaValueText]),
        labels: column("labels", "text"),
    };
}"""


def start(new_page, server, query=""):
    page = new_page()
    page.goto(server.url + query)
    return page


def set_launch(page, v0, angle):
    student.slider(page, "v0").fill(str(v0))
    student.slider(page, "angle").fill(str(angle))
    student.settle(page)


def test_what_is_shown_early_is_what_the_live_lab_shows(new_page, server):
    launches, early = [(0, 45), (1, 3), (13, 0), (27, 62), (50, 90), (50, 89), (35, 30)], []
    with server.holding(PYTHON):
        page = start(new_page, server)
        for launch in launches:
            set_launch(page, *launch)
            early.append((page.evaluate(SHOWN), student.column(page, "trajectory", "dots", "y")))
        expect(page.locator(".sentence")).to_be_hidden()
        assert page.locator("[data-probe], [data-handle=landing]").count() == 0
        axes = student.axes(page, "trajectory")
    wait_until_ready(page)
    student.settle(page)
    assert (student.launch(page), student.axes(page, "trajectory")) == ((35, 30), pytest.approx(axes))
    expect(page.locator(".sentence")).to_contain_text("60°")
    expect(page).to_have_url(f"{server.url}?v0=35&angle=30")
    assert student.slider(page, "v0").get_attribute("step") == "0.1"
    assert page.locator("#app :disabled").count() == 0
    for launch, (shown, dots) in zip(launches, early, strict=True):
        set_launch(page, *launch)
        live = page.evaluate(SHOWN)
        assert (live["fields"], live["labels"]) == (shown["fields"], shown["labels"])
        for now, then in zip(live["readouts"], shown["readouts"], strict=True):
            assert now == [then[0], pytest.approx(then[1], rel=1e-14)]
        assert student.column(page, "trajectory", "dots", "y") == pytest.approx(dots, rel=2e-3, abs=0.02)


def test_a_drag_of_the_arrow_goes_on_through_the_start(new_page, server):
    with server.holding(PYTHON):
        page = start(new_page, server)
        expect(student.slider(page, "v0")).to_be_enabled()
        x, y = student.centre(page, "[data-handle=velocity]")
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 40, y, steps=4)
        v0, angle = student.launch(page)
        assert (v0.is_integer(), v0 > 20, angle < 45) == (True, True, True)
    wait_until_ready(page)
    assert student.launch(page) == (v0, angle)
    page.mouse.move(x, y - 40, steps=4)
    page.mouse.up()
    student.settle(page)
    assert student.launch(page)[1] > 45


def test_a_ball_fired_early_flies_on(new_page, server):
    with server.holding(PYTHON):
        page = start(new_page, server)
        set_launch(page, 50, 90)
        student.press(page, "Slow motion")
        page.click("#play")
        page.wait_for_function("document.getElementById('scrubber').valueAsNumber > 0.01")
        before = float(student.field(page, "t").input_value())
        page.click("#play")
    wait_until_ready(page)
    student.settle(page)
    t = student.probe(page, "t")
    assert before <= t == pytest.approx(float(student.field(page, "t").input_value()))
    assert student.probe(page, "y") == pytest.approx(50 * t - 4.905 * t * t)


def test_another_model_waits_and_a_tab_is_remembered(new_page, server):
    with server.holding(PYTHON):
        page = start(new_page, server, "?g=1.62")
        page.click("nav [data-view=maps]")
        assert page.locator("[data-readout], #play").count() == 0
    wait_until_ready(page)
    expect(page.locator("nav [aria-current]")).to_have_text("Maps")
    assert student.readout(page, "range") == pytest.approx(400 / 1.62)
