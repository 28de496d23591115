"""The site in WebKit, posing as Safari on an iPad."""

import math

import pytest

from projectile_lab.app.chrome.share import snippet
from projectile_lab.app.state import VIEWS
from projectile_lab.sitebuild.build import SINGLE_FILE
from tests.browser.harness import NOTE_STARTS, SUB_PATH
from tests.browser.webkit import open_webkit, wait

# WebDriver has no init scripts, so the server puts this into the page.
WATCH = f"""<script>
Object.defineProperty(navigator, "maxTouchPoints", {{ value: 5 }});
window.errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
console.error = (...parts) => errors.push(parts.join(" "));
{NOTE_STARTS}
</script>"""


def watched(file):
    return file.read_text("utf-8").replace("<script>", WATCH + "<script>", 1)


@pytest.fixture
def webkit(tmp_path):
    with open_webkit(tmp_path) as window:
        yield window
        assert [e for e in window.evaluate("errors") if "ResizeObserver loop" not in e] == []


@pytest.fixture
def address(server, site, tmp_path):
    """Of the site, with the watch in its page."""
    folder = tmp_path / "site"
    folder.mkdir()
    for entry in site.iterdir():
        if entry.name != "index.html":
            (folder / entry.name).symlink_to(entry)
    (folder / "index.html").write_text(watched(site / "index.html"), "utf-8")
    server.folders[SUB_PATH] = folder
    return server.url


def wait_until_ready(window):
    window.wait_for("['ready', 'error'].includes(document.documentElement.dataset.state)")
    assert window.evaluate("document.documentElement.dataset.state") == "ready", window.text("#boot")
    window.settle()


def aim_and_fire(window):
    window.drag("[data-handle=velocity]", 40, 20)
    v0, angle = (
        float(window.evaluate(f"document.getElementById('field-{n}').value")) for n in ("v0", "angle")
    )
    assert v0 > 20 and angle < 35
    window.click("#play")
    window.wait_for("Number(document.querySelector('[data-probe=vy]').dataset.value) < 0")
    window.wait_for("document.getElementById('player').dataset.face === 'fire'")
    for selector in ("[data-readout=range]", "[data-probe=x]"):
        shown = float(window.evaluate(f"document.querySelector('{selector}').dataset.value"))
        assert shown == pytest.approx(v0**2 * math.sin(math.radians(2 * angle)) / 9.81)


def test_every_view_and_then_a_repeat_visit_offline(webkit, address, server):
    webkit.goto(address)
    wait_until_ready(webkit)
    aim_and_fire(webkit)
    for view in VIEWS[1:]:
        webkit.click(f"nav [data-view={view}]")
        if view == "measure":
            webkit.click("[data-name=example]")
        assert len(webkit.text("#stage")) > 150
        webkit.wait_for(
            "[...document.querySelectorAll('[data-plot]')]"
            ".every((area) => Lab.plot(area.dataset.plot)?.has_finished())"
        )
    webkit.wait_for("document.getElementById('offline-status').textContent.includes('Home Screen')")
    assert webkit.evaluate("errors") == []

    server.stop()
    webkit.goto(f"{address}?view=lessons&lesson=same-range")
    wait_until_ready(webkit)
    assert webkit.evaluate("starts") == ["copy"]
    webkit.click("[type=radio]")
    webkit.click(".lesson .primary")
    assert "after a week without a visit" in webkit.text(".fleeting")
    assert webkit.text(".fleeting [data-name=lesson_download]") == "Download"


def test_the_crash_guard_and_stop(webkit, address):
    def run(script, until):
        webkit.evaluate(f"document.querySelector('.CodeMirror').CodeMirror.setValue({script!r})")
        webkit.click("#run")
        webkit.wait_for(f"document.getElementById('printed').textContent.includes({until!r})")

    webkit.goto(f"{address}?view=code")
    wait_until_ready(webkit)
    webkit.wait_for("document.querySelector('.CodeMirror') !== null")
    webkit.wait_for("document.getElementById('offline-status').textContent")
    run("import js\nprint(js.navigator.userAgent[-4:], flush=True)\nwhile True: pass", "iPad")
    running = webkit.workers()
    webkit.click("#stop")
    wait(lambda: webkit.workers() < running, "the end of the stopped worker")
    run("print(6 * 7)", "42")


def test_a_frame_of_another_site(webkit, address, serve, tmp_path):
    (tmp_path / "index.html").write_text(f"<!doctype html>{snippet(f'{address}?embed=1')}")
    webkit.goto(serve({"/": tmp_path}).origin.replace("127.0.0.1", "localhost"))
    webkit.enter_frame()
    wait_until_ready(webkit)
    aim_and_fire(webkit)
    webkit.wait_for("document.documentElement.dataset.fleeting === 'frame'")


def test_the_single_file(webkit, site, tmp_path):
    (file := tmp_path / SINGLE_FILE).write_text(watched(site / SINGLE_FILE), "utf-8")
    webkit.goto(file.as_uri())
    wait_until_ready(webkit)
    aim_and_fire(webkit)
