"""The start: the first plot, progress, the byte budget, and failure."""

import gzip
import re

import pytest
from playwright.sync_api import expect

from tests.browser import student
from tests.browser.harness import PATIENCE, PYTHON, SUB_PATH, assert_answers, wait_until_ready

NOTE_PROGRESS = "window.seen = []; addEventListener('lab:progress', ({ detail }) => seen.push(detail));"
PLOT_IS_DRAWN = "Lab.plot?.(document.querySelector('[data-plot]').dataset.plot)?.has_finished()"


def megabytes(site, paths):
    """As sent by a host that gzips."""
    files = (site / (path.removeprefix(SUB_PATH) or "index.html") for path in paths)
    return sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) / 1e6


def wait_for_failure(page, message):
    expect(page.locator("html")).to_have_attribute("data-state", "error", timeout=PATIENCE)
    expect(page.get_by_role("alert")).to_contain_text(message)
    expect(page.locator("#boot-progress")).to_be_hidden()
    expect(student.slider(page, "v0")).to_be_disabled()


def test_a_first_visit_step_by_step(new_page, server, site):
    page = new_page()
    page.add_init_script(NOTE_PROGRESS)
    with server.holding("/reserve."):
        with server.holding(PYTHON):
            page.goto(server.url)
            page.wait_for_function(PLOT_IS_DRAWN)
            expect(student.slider(page, "v0")).to_be_enabled()
            expect(page.locator("[data-plot] canvas").first).to_be_visible()
            assert student.readout(page, "range") == pytest.approx(400 / 9.81)
            assert megabytes(site, [p for p in server.requests if not re.search(PYTHON, p)]) <= 0.7
            expect(page.locator("#boot")).to_contain_text("Downloading Python")
            assert page.evaluate("document.getElementById('boot-progress').value") == 0
            assert page.locator("#app :is(input, button, select)").count() > 10
            assert page.locator(".fold > button:enabled, [type=text]:enabled").count() == 0

        wait_until_ready(page)
        assert megabytes(site, [path for path in server.requests if "/reserve." not in path]) <= 7
        expect(page.locator("#boot")).to_be_hidden()
        assert_answers(page)
        assert page.locator("[data-plot] .bk-Plot").count() == 1  # the pre-rendered one is gone

    seen = page.evaluate("seen")
    fractions = [step["fraction"] for step in seen]
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1]) == (0, 1)
    assert len({step["fraction"] for step in seen if step["stage"] == "download"}) > 8
    assert seen[-1]["stage"] == "start"


def test_an_import_fetches_the_reserve_if_it_has_not_come_yet(new_page, server):
    page = new_page()
    page.add_init_script("delete Navigator.prototype.serviceWorker")  # which would have the reserve at hand
    page.goto(server.url)
    script = """async (source) => {
        const worker = await Lab.spawnPython(source);
        worker.postMessage("");
        return new Promise((resolve) => worker.addEventListener("message", ({ data }) => resolve(data)));
    }"""
    source = "import colorsys\nreceive = lambda _: post(str(colorsys.hsv_to_rgb(0, 1, 1)[0]))"
    assert page.evaluate(script, source) == "1"


def test_each_failed_start_says_why_and_a_retry_works(new_page, server, site, problems):
    page = new_page()
    retry = page.get_by_role("button", name="Try again")
    problems.excuse("status of 404", "ZstdError")
    app = next(site.glob("assets/app.*")).read_bytes()
    with server.replacing("/vendor.", None):
        page.goto(server.url)
        wait_for_failure(page, "could not be downloaded")
    for part, body, message in [
        ("/packages.", None, "could not be downloaded"),
        ("/base.", b"<h1>Please log in to the school's network</h1>", "A filter on this network"),
        ("/app.", app[:-500], "arrived incomplete"),
        (
            "/app.",
            gzip.compress(gzip.decompress(app)[:-999].ljust(len(gzip.decompress(app)))),
            "Python could not start",
        ),
    ]:
        with server.replacing(part, body):
            with page.expect_navigation():
                retry.click()
            wait_for_failure(page, message)
    with page.expect_navigation():
        retry.click()
    wait_until_ready(page)
    assert_answers(page)


def test_a_download_that_stalls_does_not_spin_for_ever(new_page, server):
    page = new_page()
    page.clock.install()
    page.add_init_script(NOTE_PROGRESS)
    with server.holding(".bin"):
        page.goto(server.url)
        page.wait_for_function("seen.length")
        page.clock.fast_forward("01:00")
        wait_for_failure(page, "stopped loading")
        page.close()


def test_a_browser_without_webassembly_is_told_so(new_page, lab_url):
    page = new_page()
    page.add_init_script("delete window.WebAssembly")
    page.goto(lab_url)
    wait_for_failure(page, "too old")


def test_a_browser_that_cannot_read_bokeh_is_told_that_it_is_old(new_page, server, site, problems):
    problems.excuse("Unexpected")
    page = new_page()
    with server.replacing("/vendor.", b"?" * next(site.glob("assets/vendor.*")).stat().st_size):
        page.goto(server.url)
        wait_for_failure(page, "update the system to 16.4")
