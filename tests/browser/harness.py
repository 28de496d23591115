"""What the browser tests share besides fixtures."""

import math
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests import engines
from tests.browser import student

SUB_PATH = "/course/lab/"
PATIENCE = 120_000  # ms, for a start on a slow and busy machine
PYTHON = r"/(?!flights|reserve)[\w.]+\.bin$"  # the files that a start of Python waits for

# An init script that lists in `starts` what each start of Python began from.
NOTE_STARTS = """
window.starts = [];
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (message, ...more) {
  if (message.type === "interpreter") starts.push(message.memory?.blob ? "copy" : "files");
  post.call(this, message, ...more);
};
const warn = console.warn;
console.warn = (text, ...more) => {
  if (/memory is damaged/.test(text)) starts.splice(-1, 1, "files");
  warn(text, ...more);
};"""

_OUTSIDE = re.compile(r"^(https?|wss?)://(?!(127\.0\.0\.1|localhost)[:/])")


def find_chromium(playwright):
    """Chromium or Chrome from PATH, or else Playwright's own, which is installed if need be."""
    if found := engines.find(engines.CHROMIUM):
        return found
    own = Path(playwright.chromium.executable_path)
    if not own.exists():
        subprocess.call([sys.executable, "-m", "playwright", "install", "--no-shell", "chromium"])
    if not own.exists():
        engines.require("Chromium")
    return os.fspath(own)


class Problems:
    """What went wrong in a test's browser contexts."""

    def __init__(self):
        self.outside_requests = []
        self.errors = []
        self._excused = []

    def excuse(self, *parts):
        """From now on, pass over errors that contain one of these. Call it before causing them.

        It lasts to the end of the test, as a browser may report an error long after the page has shown it.
        """
        self._excused += parts

    def watch(self, context):
        context.route(_OUTSIDE, self._block)
        self.listen(context)

    def listen(self, context):
        context.on("weberror", lambda event: self._note(event.error.stack or event.error.message))
        context.on("console", lambda message: message.type == "error" and self._note(message.text))

    def _note(self, error):
        if not any(part in error for part in self._excused):
            self.errors.append(error)

    def _block(self, route):
        self.outside_requests.append(route.request.url)
        route.abort()


def violations(page, axe_source):
    """Each rule that axe-core finds broken, with the elements that break it."""
    page.evaluate(axe_source)
    found = page.evaluate("axe.run()")["violations"]
    return [(rule["id"], [node["html"] for node in rule["nodes"]]) for rule in found]


def wait_until_stored(page, notice="Ready for offline use."):
    wait_until_ready(page)
    expect(page.locator("#offline-status")).to_contain_text(notice, timeout=PATIENCE)


def assert_answers(page):
    """Press a key on the angle's slider, and check the new range. The launch is on Earth, with no air."""
    slider = student.slider(page, "angle")
    angle = math.radians(float(slider.input_value()) - 1)
    slider.press("ArrowLeft")
    student.settle(page)
    speed = float(student.slider(page, "v0").input_value())
    assert student.readout(page, "range") == pytest.approx(speed**2 * math.sin(2 * angle) / 9.81)


def wait_until_ready(page):
    """Wait for Python to answer in a page or frame, and fail at once if the start does."""
    page.wait_for_selector(
        "html[data-state=ready], html[data-state=error]", state="attached", timeout=PATIENCE
    )
    assert page.get_attribute("html", "data-state") == "ready", page.text_content("#boot")
