"""Links, the Share dialog and exports."""

import csv
import io
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.harness import wait_until_ready
from tests.browser.student import drag, enter, press, readout, saved, settle, slider, unfold, words

# Notes every headline range that is in the page at any painted frame.
WATCH = """{
    window.seen = new Set();
    const look = () => {
        for (const number of document.querySelectorAll("[data-readout=range]")) seen.add(number.textContent);
        if (window.Lab?.plot?.("trajectory") && !seen.size) seen.add("a plot without numbers");
        requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
}"""


def test_the_address_follows_and_restores_the_screen(open_lab, lab_url):
    page = open_lab()
    entries = page.evaluate("history.length")
    box = slider(page, "v0").bounding_box()
    drag(page, (box["x"] + 20, box["y"] + 10), (box["x"] + box["width"], box["y"] + 10), steps=60)
    expect(page).to_have_url(f"{lab_url}?v0=50")
    assert page.evaluate("history.length") == entries
    press(page, "Compare")
    enter(page, "angles", "20; 70")
    unfold(page, "air")
    press(page, "Linear")
    expect(page).to_have_url(f"{lab_url}?view=compare&v0=50&drag=linear&angles=20,70&open=air")
    assert page.evaluate("history.length") == entries + 1

    screen = words(page, "main")
    page.reload()
    wait_until_ready(page)
    assert words(page, "main") == screen


def test_a_link_shows_only_its_own_numbers_and_names_what_is_wrong(new_page, lab_url):
    page = new_page()
    page.add_init_script(WATCH)
    page.goto(f"{lab_url}?v0=30&angle=<img src=x onerror=alert(1)>&utm_source=course")
    wait_until_ready(page)
    settle(page)
    assert page.evaluate("[...seen]") == ["91.74\u00a0m"]
    notice = words(page, "[data-slot=notices]")
    assert "angle: “<img src=x onerror=alert(1)>” is not a number" in notice
    assert "utm_source" not in notice
    assert page.locator("img").count() == 0


def test_share_copies_or_else_says_what_to_do(open_lab, lab_url):
    page = open_lab("v0=30", permissions=["clipboard-read", "clipboard-write"])
    press(page, "Share")
    assert page.locator("#share-qr").bounding_box()["width"] > 450
    for button, start in (
        ("Copy link", f"{lab_url}?v0=30"),
        ("Copy snippet", f'<iframe src="{lab_url}?embed=1'),
    ):
        press(page, button)
        expect(page.locator("#copy-status")).to_have_text("Copied.")
        assert page.evaluate("navigator.clipboard.readText()").startswith(start)
    press(page, "Copy QR code")
    page.wait_for_function("navigator.clipboard.read().then(([item]) => item.types.includes('image/png'))")

    page.evaluate("Object.defineProperty(navigator, 'clipboard', { value: undefined })")
    press(page, "Copy link")
    expect(page.locator("#copy-status")).to_contain_text("Ctrl+C")
    assert page.evaluate(
        "(({ value, selectionEnd }) => value.slice(0, selectionEnd))(document.activeElement)"
    ) == (f"{lab_url}?v0=30")
    assert Image.open(io.BytesIO(saved(page, page.get_by_text("Copy QR code")))).size == (1024, 1024)
    page.keyboard.press("Escape")
    expect(page.locator("dialog")).to_be_hidden()


def test_every_plot_and_table_is_exported(open_lab):
    page = open_lab("open=graphs")
    views = {"Launch": 4, "Compare": 1, "Maps": 2, "Scatter": 4, "Measure": 4}
    for view, count in views.items():
        press(page, view)
        if view == "Measure":
            press(page, "Example")
        press(page, "Export")
        buttons = page.locator("[data-save][value=svg]").all()
        assert len(buttons) == count
        for button in buttons:
            svg = ElementTree.fromstring(saved(page, button))
            written = " ".join(svg.itertext())
            assert button.get_attribute("aria-label").removesuffix(": SVG") in written
            assert "Gravity g: 9.8" in written
            assert len(svg.findall(".//{*}path")) > 10
        picture = Image.open(io.BytesIO(saved(page, page.locator("[data-save][value=png]").first)))
        assert picture.width > 1800
        assert 0.005 < sum(picture.convert("L").histogram()[:200]) / (picture.width * picture.height) < 0.9
        rows = list(csv.reader(io.StringIO(saved(page, page.get_by_text("CSV (1.5)")).decode("utf-8-sig"))))
        assert len(rows) > 5
        assert "(m)" in "".join(rows[0])
        if view == "Launch":
            assert float(rows[-1][1]) == pytest.approx(readout(page, "range"))
        press(page, "Close")
