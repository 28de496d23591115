"""Drives WebKitGTK, the engine of every iPad browser, over W3C WebDriver."""

import contextlib
import json
import os
import signal
import socket
import subprocess
import time
from http.client import HTTPConnection
from pathlib import Path

from tests import engines
from tests.browser.harness import PATIENCE

# What Safari on an iPad says. Only its touch points tell it from a Mac.
IPAD = (
    "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 (KHTML, like Gecko) "
    "Version/18.0 Safari/605.1.15"
)
_ELEMENT = "element-6066-11e4-a52e-4f735466cecf"


def wait(condition, what):
    deadline = time.monotonic() + PATIENCE / 1000
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Timed out on {what}"
        time.sleep(0.1)
    return found


@contextlib.contextmanager
def open_webkit(profile):
    engines.require("WebKit")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    folders = {f"XDG_{kind}_HOME": str(profile / kind) for kind in ("DATA", "CACHE", "CONFIG")}
    command = ["xvfb-run", "-a", "-s", "-screen 0 1400x1000x24", "WebKitWebDriver", f"--port={port}"]
    with (profile / "output.txt").open("w") as log:
        process = subprocess.Popen(
            command, env=os.environ | folders, stdout=log, stderr=log, start_new_session=True
        )
    window = Window(port, process.pid)
    try:
        wait(window.listens, "WebKitWebDriver")
        window.open()
        yield window
    finally:
        os.killpg(process.pid, signal.SIGTERM)
        process.wait()


class Window:
    def __init__(self, port, group):
        self._port, self._group, self._session = port, group, ""

    def listens(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self._port)) == 0

    def _call(self, path, **body):
        connection = HTTPConnection("127.0.0.1", self._port, timeout=PATIENCE / 1000)
        with contextlib.closing(connection):
            connection.request("POST", f"/session{self._session}{path}", json.dumps(body))
            response = connection.getresponse()
            value = json.load(response)["value"]
        assert response.status == 200, value
        return value

    def open(self):
        browser = {"binary": str(engines.mini_browser()), "args": ["--automation", f"--user-agent={IPAD}"]}
        found = self._call("", capabilities={"alwaysMatch": {"webkitgtk:browserOptions": browser}})
        self._session = f"/{found['sessionId']}"
        self._call("/window/rect", width=1366, height=900)

    def goto(self, url):
        self._call("/url", url=url)

    def evaluate(self, expression):
        return self._call("/execute/sync", script=f"return {expression}", args=[])

    def wait_for(self, expression):
        return wait(lambda: self.evaluate(expression), expression)

    def text(self, selector):
        return " ".join(self.evaluate(f"document.querySelector({selector!r}).innerText").split())

    def settle(self):
        self.wait_for("!document.documentElement.matches('[data-busy], [data-gliding]')")

    def click(self, selector):
        self._call(f"/element/{self._call('/element', using='css selector', value=selector)[_ELEMENT]}/click")
        self.settle()

    def enter_frame(self):
        self._call("/frame", id=0)

    def drag(self, selector, right, down):
        origin = self._call("/element", using="css selector", value=selector)
        steps = [{"type": "pointerMove", "origin": "pointer", "x": right // 4, "y": down // 4}] * 4
        press, release = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        moves = [{"type": "pointerMove", "origin": origin, "x": 0, "y": 0}, press, *steps, release]
        self._call("/actions", actions=[{"type": "pointer", "id": "mouse", "actions": moves}])
        self.settle()

    def workers(self):
        """The number of workers' threads that live in this browser."""
        count = 0
        for stat in Path("/proc").glob("[0-9]*/task/*/stat"):
            with contextlib.suppress(OSError):
                name, _, rest = stat.read_text().rpartition(")")
                count += int(rest.split()[3]) == self._group and name.endswith("WebCore: Worker")
        return count
