"""Every view by keyboard, by screen reader, zoomed, and in Spanish."""

import pytest
from playwright.sync_api import expect

from projectile_lab.app.state import VIEWS
from tests.browser.student import overflows_sideways, press, readout, settle, words

EVERYTHING_OPEN = "open=ground,gravity,air,show,graphs,equations,window,zone"
EVERYTHING_OPEN += "&drag=quadratic&aim=1&kept=v0:9&tape=0,0,9,9&v0=none"

FINDINGS = """async () => (await axe.run()).violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`))"""

# Marks the focused control as reached, if its focus can be seen.
REACH = """() => {
    const control = document.activeElement, { outlineStyle, outlineWidth } = getComputedStyle(control);
    control.reached = outlineStyle !== "none" && parseFloat(outlineWidth) >= 2;
}"""
CONTROLS = "[...document.querySelectorAll('button, input, select, a, [data-pick], [data-handle]')]"
USABLE = f"{CONTROLS}.filter((control) => !control.disabled && control.checkVisibility())"


def each_view(page):
    for view in VIEWS:
        page.click(f"nav [data-view={view}]")
        settle(page)
        if view == "measure":
            page.locator("[data-name=example]").first.click()
            settle(page)
        yield view


@pytest.mark.parametrize(("viewport", "locale"), [((1366, 768), "en-US"), ((390, 844), "es-MX")])
def test_axe_finds_nothing_serious(open_lab, axe_source, viewport, locale):
    page = open_lab(EVERYTHING_OPEN, viewport, locale=locale)
    assert page.get_attribute("html", "lang") == locale[:2]
    page.evaluate(axe_source)
    for view in each_view(page):
        assert page.evaluate(FINDINGS) == [], view
        assert not overflows_sideways(page), view
        for plot in page.locator("[data-plot]").all():
            assert len(plot.get_attribute("aria-label")) > 25, view
    page.click("nav [data-view=launch]")
    for dialog in ("figures", "export", "share"):
        page.click(f"[data-name=dialog][value={dialog}]")
        settle(page)
        assert page.evaluate(FINDINGS) == [], dialog
        page.keyboard.press("Escape")
        settle(page)


def test_the_keyboard_reaches_every_control_and_results_are_announced(open_lab):
    page = open_lab(EVERYTHING_OPEN)
    for view in each_view(page):
        page.locator("nav button").first.focus()
        for _ in range(page.evaluate(f"{USABLE}.length") + 12):
            page.keyboard.press("Tab")
            page.evaluate(REACH)
        assert page.evaluate(f"{USABLE}.filter((c) => !c.reached).map((c) => c.outerHTML)") == [], view

    page.locator("[data-view=launch]").press("Enter")
    settle(page)
    page.get_by_role("button", name="Reset").press("Space")
    settle(page)
    assert page.evaluate("document.activeElement.textContent") == "Reset"
    expect(page.locator("#announcer[aria-live=polite]")).to_contain_text("Range 40.77 m, Height 10.19 m")


def test_200_percent_zoom_reduced_motion_and_a_change_of_language(open_lab):
    page = open_lab("v0=30", (683, 384), device_scale_factor=2, reduced_motion="reduce")
    for view in each_view(page):
        assert not overflows_sideways(page), view
        assert page.evaluate("document.getAnimations().length") == 0, view
    press(page, "Launch")
    assert page.input_value("#field-t") == "0.00"  # nothing plays unasked
    page.click("[data-name=lang]")
    settle(page)
    assert words(page, "[data-slot=readouts]").startswith("Alcance 91.74 m")
    assert readout(page, "range") == pytest.approx(900 / 9.81)
