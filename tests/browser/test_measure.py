"""A student's table, chosen, dropped and pasted."""

import io
import math

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.student import column, enter, launch, press, settle, words


def rows(v0):
    vx, vy = v0 * math.cos(math.radians(50)), v0 * math.sin(math.radians(50))
    return [(t, 100 * vx * t, 150 + 100 * (vy * t - 4.905 * t * t)) for t in (i / 30 for i in range(25))]


def spanish_text(v0, separator):
    lines = (separator.join(f"{value:.6f}".replace(".", ",") for value in row) for row in rows(v0))
    return "\r\n".join([separator.join(["Tiempo (s)", "Posición X (cm)", "Posición Y (cm)"]), *lines])


def choose(page, name, content):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose a file").click()
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})


def expect_speed(page, v0):
    near = "(v0) => Math.abs(document.querySelector('[data-fitted=v0]')?.dataset.value - v0) < 1e-4"
    page.wait_for_function(near, arg=v0, timeout=60_000)
    assert float(page.get_attribute("[data-fitted=g]", "data-value")) == pytest.approx(9.81, rel=1e-4)
    settle(page)


def test_a_table_is_read_fitted_and_carried_to_the_other_views(open_lab):
    page = open_lab("view=measure", permissions=["clipboard-read", "clipboard-write"])
    choose(page, "<b>tiro</b>.csv", spanish_text(6, ";").encode("cp1252"))
    expect_speed(page, 6)
    assert words(page, "#data-name") == "<b>tiro</b>.csv"
    assert "Posición Y (cm), in cm" in words(page, "#reading")

    for name, content, cause in (
        ("film.mp4", b"\0\0\0 ftyp" * 50, "is damaged"),
        ("long.csv", b"1," * 4_000_000, "5 MB"),
    ):
        choose(page, name, content)
        expect(page.locator("[data-slot=view] [role=alert]")).to_contain_text(cause, timeout=60_000)
        expect_speed(page, 6)

    book = openpyxl.Workbook()
    for row in [("t (s)", "x (cm)", "y (cm)"), *rows(7)]:
        book.active.append(row)
    book.save(file := io.BytesIO())
    make = """(bytes) => {
        const carried = new DataTransfer();
        carried.items.add(new File([Uint8Array.from(bytes)], "throw.xlsx"));
        return carried;
    }"""
    page.dispatch_event("#stage", "drop", {"dataTransfer": page.evaluate_handle(make, list(file.getvalue()))})
    expect_speed(page, 7)

    page.evaluate("(text) => navigator.clipboard.writeText(text)", spanish_text(8, "\t"))
    page.locator("#cells").press("ControlOrMeta+v")
    expect_speed(page, 8)
    page.locator("#cells").fill(spanish_text(9, "\t"))
    press(page, "Read")
    expect_speed(page, 9)
    choose(page, "utf16.txt", spanish_text(5, "\t").encode("utf-16"))
    expect_speed(page, 5)

    enter(page, "span_end", "0,5")
    assert len(column(page, "throw", "points", "x")) == 16
    press(page, "Use this launch")
    assert launch(page) == (5, 50)
    assert len(column(page, "trajectory", "measured", "x")) == 16


def test_on_a_phone_the_answer_to_a_pasted_table_comes_into_sight(open_lab):
    page = open_lab("view=measure")
    page.set_viewport_size({"width": 390, "height": 640})
    for cells, answer in (("no table", "[role=alert]"), (spanish_text(6, "\t"), "[data-fitted=g]")):
        page.fill("#cells", cells)
        assert page.evaluate("scrollY") > 100
        press(page, "Read")
        expect(page.locator(f"#stage {answer}")).to_be_in_viewport()
