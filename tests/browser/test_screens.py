"""Screens of every size, the dark scheme, full screen, paper, and Safari's limit on the history."""

import io
import re

from PIL import Image
from playwright.sync_api import expect

from projectile_lab.app.state import VIEWS
from tests.browser.harness import violations
from tests.browser.student import overflows_sideways, pixel, press, saved, settle, slider

MAIN = {
    "Launch": ("[data-plot=trajectory]", "#play"),
    "Maps": ("[data-plot=map]", "[data-name=hold][value=range]"),
}
# Whether all of an element is in the window, with nothing over its bottom.
IN_SIGHT = """(element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    return left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight
        && element.contains(document.elementFromPoint((left + right) / 2, bottom - 3));
}"""
AXIS_TEXT = "parseFloat(Lab.plot('map').model.below[0].major_label_text_font_size)"


def out_of_sight(page, view):
    wanted = [*map(page.locator, MAIN[view]), slider(page, "v0"), slider(page, "angle")]
    return [str(element) for element in wanted if not element.evaluate(IN_SIGHT)]


def brightness(png):
    return Image.open(io.BytesIO(png)).convert("L").resize((1, 1), Image.BOX).getpixel((0, 0))


def test_the_plot_its_button_and_both_sliders_are_in_sight_together(open_lab):
    page = open_lab()
    for width, height in ((844, 390), (390, 844), (820, 1180), (1180, 820), (1366, 768), (1920, 1080)):
        page.set_viewport_size({"width": width, "height": height})
        for view in MAIN:
            press(page, view)
            assert out_of_sight(page, view) == [], (width, view)
            assert not overflows_sideways(page)
        rows = page.locator("header button:visible").evaluate_all(
            "(all) => new Set(all.map((b) => b.offsetTop)).size"
        )
        assert rows <= 2
        if width == 820:
            assert page.locator("[data-plot=map]").bounding_box()["width"] > 750
    assert page.evaluate(AXIS_TEXT) > 19
    (x0, _), (x1, _) = pixel(page, "linked", 0, 0), pixel(page, "linked", 40.77, 0)
    assert x1 - x0 > 0.55 * page.locator("[data-plot=linked]").bounding_box()["width"]


def test_a_small_embed_has_them_in_sight_too(open_lab):
    page = open_lab("embed=1&view=maps", (700, 500))
    assert out_of_sight(page, "Maps") == []
    page.evaluate("Lab.send('view', 'launch')")
    settle(page)
    assert out_of_sight(page, "Launch") == []


def test_the_dark_scheme_follows_the_device_or_the_switch_but_not_into_exports(open_lab, axe_source):
    page = open_lab("target=1&open=graphs,show", color_scheme="dark")
    settle(page)
    for plot in ("trajectory", "position"):
        assert brightness(page.locator(f"[data-plot={plot}]").screenshot()) < 70
    assert [rule for rule, _ in violations(page, axe_source) if rule == "color-contrast"] == []
    press(page, "Export")
    assert brightness(saved(page, page.locator("[data-save][value=png]").first)) > 220
    press(page, "Close")
    page.emulate_media(media="print")
    assert page.evaluate("getComputedStyle(document.documentElement).backgroundColor") == "rgb(255, 255, 255)"
    page.emulate_media(media="screen")

    press(page, "Switch between light and dark")
    expect(page).to_have_url(re.compile("theme=light"))
    assert brightness(page.locator("[data-plot=trajectory]").screenshot()) > 220
    press(page, "Full screen")
    page.wait_for_function("document.fullscreenElement === document.documentElement")


def test_every_view_prints_on_one_sheet_with_its_plots_and_settings(open_lab):
    page = open_lab("v0=23&drag=quadratic&open=graphs,equations")
    page.evaluate("""addEventListener("beforeprint", () => {
        window.copies = [...document.querySelectorAll("svg.on-paper")].map((copy) => copy.textContent);
    })""")
    for view in VIEWS:
        page.click(f"nav [data-view={view}]")
        settle(page)
        if view == "measure":
            press(page, "Example")
        if view == "code":
            page.wait_for_selector(".CodeMirror")
        for paper in ("A4", "Letter"):
            assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 1, view
        assert len(page.evaluate("copies")) == page.locator("[data-plot]").count()
        assert ("Seed: 1" if view == "lessons" else "Speed: ") in page.text_content("[data-slot=paper]")
        if view == "launch":
            assert "Lands at" in page.evaluate("copies")[0]


def test_the_address_changes_within_safaris_limit_and_ends_right(open_lab):
    page = open_lab()
    page.clock.install()
    page.evaluate("""() => {
        window.writes = [];
        for (const name of ["pushState", "replaceState"]) {
            const write = history[name].bind(history);
            history[name] = (...given) => { writes.push(performance.now()); write(...given); };
        }
    }""")
    for step in range(300):
        reply = {"serial": 2, "query": f"v0={step}", "view": VIEWS[step // 2 % 2], "spoken": ""}
        page.evaluate("(detail) => dispatchEvent(new CustomEvent('lab:reply', { detail }))", reply)
        page.clock.fast_forward(100)
    page.clock.run_for(31_000)
    writes = page.evaluate("writes")
    assert 50 < max(sum(start <= time < start + 30_000 for time in writes) for start in writes) < 100
    assert page.evaluate("location.search") == "?v0=299"
