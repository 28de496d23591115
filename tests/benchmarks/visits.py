"""Visits to a page, each in a browser that is started for it."""

import contextlib
from dataclasses import dataclass
from pathlib import Path

from tests.browser.harness import PATIENCE, Problems, find_chromium

_PROBE = Path(__file__).with_name("probe.js").read_text("utf-8")


@contextlib.contextmanager
def browser_page(playwright, profile, script="", args=()):
    """A page in the profile at that folder, which is a fresh one if the folder is new."""
    context = playwright.chromium.launch_persistent_context(
        profile,
        executable_path=find_chromium(playwright),
        viewport={"width": 1366, "height": 768},
        locale="en-US",
        args=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", *args],
    )
    try:
        context.set_default_timeout(PATIENCE)
        context.add_init_script(_PROBE + script)
        problems = Problems()
        problems.listen(context)  # blocking requests through Playwright would turn the HTTP cache off
        context.pages[0].wait_for_timeout(500)  # the browser's own start is no part of a visit
        yield context.pages[0]
        assert not problems.errors, "\n".join(problems.errors)
    finally:
        context.close()


@dataclass(frozen=True)
class Start:
    """Seconds from the start of navigation, and megabytes sent until the scene follows and until ready."""

    live: float
    answer: float
    live_megabytes: float
    ready_megabytes: float


def time_start(playwright, profile, host, path="", stay=False, fires=False):
    """With `stay`, the visitor stays until the site is ready for offline use.

    One who `fires` does so as soon as possible, and the flight then plays while Python starts.
    """
    script = f"window.start = Promise.all([{'Probe.firstMove()' if fires else 0}, Probe.firstAnswer()]);"
    with browser_page(playwright, profile, script) as page:
        host.sent.clear()
        page.goto(f"{host.origin}/{path}", wait_until="commit")
        page.wait_for_selector("html[data-state=ready], html[data-state=error]", state="attached")
        times = page.evaluate("async () => [performance.timeOrigin, await start].flat(2)")
        origin, live, ready, answer = (ms / 1000 for ms in times)
        if stay:
            page.wait_for_selector("#offline-status:not(:empty)")
        return Start(live, answer, *(host.bytes_until(origin + moment) / 1e6 for moment in (live, ready)))
