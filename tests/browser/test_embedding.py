"""The lab in a course page on another origin."""

import math
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from projectile_lab.app.chrome.share import snippet
from tests.browser.harness import PATIENCE, wait_until_ready
from tests.browser.student import enter, overflows_sideways, readout, settle, slider, swipe, words

TEACHING = Path(__file__).parents[2] / "docs" / "teaching.md"
(FOLLOW_HEIGHT,) = re.findall(r"<script>.*?</script>", TEACHING.read_text(encoding="utf-8"), re.DOTALL)


@pytest.fixture
def course(new_page, serve, tmp_path):
    """Open a page with these contents, from a site of its own. Returns it and its frames."""

    def open_course(contents, **options):
        head = '<!doctype html><meta name="viewport" content="width=device-width"><body style="margin:0">'
        (tmp_path / "index.html").write_text(f'{head}{contents}<p style="height:3000px">', encoding="utf-8")
        page = new_page(**options)
        page.goto(serve({"/": tmp_path}).origin.replace("127.0.0.1", "localhost"))
        return page, [frame.content_frame() for frame in page.query_selector_all("iframe")]

    return open_course


def sandboxed(link, allowed):
    return snippet(link).replace("<iframe", f'<iframe sandbox="{allowed}"')


def test_three_frames_load_lazily_and_work_apart(course, lab_url):
    queries = ("v0=30&controls=angle", "view=maps", "view=compare")
    first, second, third = (snippet(f"{lab_url}?embed=1&{query}") for query in queries)
    page, frames = course(f'{FOLLOW_HEIGHT}{first}{second}<p style="height:9000px"></p>{third}')
    for frame in frames[:2]:
        wait_until_ready(frame)
    assert lab_url not in frames[2].url

    assert not frames[0].locator("header").is_visible()
    assert slider(frames[0], "v0").count() == 0
    assert words(frames[0], "#fixed") == "Speed: 30 m/s"
    enter(frames[0], "angle", "15")
    assert readout(frames[0], "range") == pytest.approx(450 / 9.81)
    assert readout(frames[1], "range") == pytest.approx(400 / 9.81)

    for frame in frames[:2]:
        needed = math.ceil(frame.evaluate("document.documentElement.getBoundingClientRect().height"))
        expect(page.locator("iframe").nth(frames.index(frame))).to_have_attribute("height", str(needed))
    frames[1].locator("[data-plot=map]").hover()
    before = page.evaluate("scrollY")
    page.mouse.wheel(0, 300)
    page.wait_for_function("(before) => scrollY > before + 200", arg=before)

    page.locator("iframe").last.scroll_into_view_if_needed()
    wait_until_ready(frames[2])
    assert "35.31 m" in words(frames[2], "table")


def test_of_five_stacked_frames_only_those_in_sight_start_and_canvas_can_size_them(course, lab_url):
    canvas = """<script>window.heights = [];
    addEventListener("message", ({ data }) =>
      data.subject === "lti.frameResize" && heights.push(data.height));
    </script>"""
    page, frames = course(canvas + snippet(f"{lab_url}?embed=1") * 5, viewport=(1000, 700))
    wait_until_ready(frames[0])
    settle(frames[0])
    assert [lab_url in frame.url for frame in frames[:2]] == [
        True,
        True,
    ]  # the browser's laziness is not enough
    assert len(page.workers) == 1
    needed = frames[0].evaluate("Math.ceil(document.documentElement.getBoundingClientRect().height)")
    assert needed in page.evaluate("heights")
    page.locator("iframe").nth(3).evaluate("(frame) => scrollTo(0, frame.offsetTop + 5)")
    wait_until_ready(frames[3])
    assert len(page.workers) == 2


def test_a_narrow_sandboxed_frame_with_no_storage(course, lab_url):
    frame_html = sandboxed(f"{lab_url}?embed=1&view=maps", "allow-scripts allow-same-origin")
    page, _ = course(FOLLOW_HEIGHT + frame_html, viewport=(320, 640), has_touch=True, is_mobile=True)
    page.add_init_script("""for (const [owner, name] of [
        [window, "localStorage"], [window, "sessionStorage"], [window, "indexedDB"], [window, "caches"],
        [navigator, "serviceWorker"],
    ]) Object.defineProperty(owner, name, { get() { throw new DOMException("", "SecurityError"); } })""")
    page.reload()
    frame = page.query_selector("iframe").content_frame()
    wait_until_ready(frame)
    settle(frame)
    frame.wait_for_function("document.documentElement.scrollHeight <= innerHeight")
    assert not overflows_sideways(frame)
    box = frame.locator("[data-plot=map]").bounding_box()
    swipe(page, (box["x"] + 75, box["y"] + 150), (box["x"] + 75, box["y"] + 10))
    page.wait_for_function("scrollY > 0")
    assert readout(frame, "range") == pytest.approx(400 / 9.81)
    enter(frame, "v0", "10")
    assert readout(frame, "range") == pytest.approx(100 / 9.81)


def test_allow_scripts_alone_works_with_cors_headers_and_else_says_what_is_missing(
    course, lab_url, serve, site, problems
):
    like_github_pages = serve({"/": site}, {"Access-Control-Allow-Origin": "*"})
    _, (frame,) = course(sandboxed(f"{like_github_pages.origin}/?embed=1", "allow-scripts"))
    wait_until_ready(frame)
    enter(frame, "v0", "10")
    assert readout(frame, "range") == pytest.approx(100 / 9.81)

    problems.excuse("blocked by CORS policy", "net::ERR_FAILED")
    _, (frame,) = course(sandboxed(f"{lab_url}?embed=1", "allow-scripts"))
    expect(frame.locator("#boot")).to_contain_text("allow-same-origin", timeout=PATIENCE)
