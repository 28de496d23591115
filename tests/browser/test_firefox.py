"""The site and the single file in Firefox."""

import asyncio
import math
from concurrent.futures import ThreadPoolExecutor

import pytest

from projectile_lab.sitebuild.build import SINGLE_FILE
from tests import engines
from tests.browser.firefox import open_firefox
from tests.browser.harness import NOTE_STARTS

SLIDER = "document.querySelector('input[type=range][data-name=angle]')"
STORED = "document.getElementById('offline-status').textContent"


@pytest.fixture
def in_firefox(serve, tmp_path):
    """Run an async function on a tab, and fail on any console error or outside request."""
    engines.require("Firefox")

    async def session(steps):
        async with open_firefox(tmp_path, serve({}).port) as tab:
            await steps(tab)
            assert tab.errors == []
            own = ("http://127.0.0.1:", "file:", "data:", "blob:")
            assert [url for url in tab.requests if not url.startswith(own)] == []

    with ThreadPoolExecutor() as pool:  # Playwright may hold this thread's event loop
        yield lambda steps: pool.submit(asyncio.run, session(steps)).result()


async def open_and_drag(tab, address):
    await tab.goto(address)
    await tab.wait_for("document.documentElement.dataset.state !== 'loading'")
    state = await tab.evaluate("document.documentElement.dataset.state")
    assert state == "ready", await tab.evaluate("document.getElementById('boot').textContent")
    box = await tab.evaluate(f"{SLIDER}.getBoundingClientRect()")
    await tab.drag(
        *((box["x"] + share * box["width"], box["y"] + box["height"] / 2) for share in (0.5, 0.25))
    )
    await tab.wait_for("!document.documentElement.hasAttribute('data-busy')")
    angle = await tab.evaluate(f"{SLIDER}.valueAsNumber")
    assert 15 < angle < 30
    shown = await tab.evaluate("Number(document.querySelector('[data-readout=range]').dataset.value)")
    assert shown == pytest.approx(400 * math.sin(math.radians(2 * angle)) / 9.81)
    assert (
        await tab.evaluate("Lab.plot(document.querySelector('[data-plot]').dataset.plot).frame.bbox.width")
        > 200
    )


def test_the_site_online_and_then_offline(in_firefox, server):
    async def steps(tab):
        await open_and_drag(tab, server.url)
        await tab.wait_for(STORED)
        await tab.add_init_script(NOTE_STARTS)
        server.stop()
        await open_and_drag(tab, f"{server.url}?view=maps")
        assert await tab.evaluate("starts") == ["copy"]

    in_firefox(steps)


def test_stop_ends_an_endless_loop(in_firefox, lab_url):
    async def steps(tab):
        await tab.goto(f"{lab_url}?view=code")
        await tab.wait_for("document.querySelector('.CodeMirror') !== null")
        for script, button, said in (
            ("while True: pass", "run", "Running"),
            ("", "stop", "Stopped"),
            ("print(6 * 7)", "run", "Finished"),
        ):
            await tab.evaluate(f"document.querySelector('.CodeMirror').CodeMirror.setValue({script!r})")
            await tab.evaluate(f"document.getElementById('{button}').click()")
            await tab.wait_for(f"document.getElementById('code-status').textContent.includes('{said}')")
        assert await tab.evaluate("document.getElementById('printed').textContent") == "42\n"

    in_firefox(steps)


def test_the_single_file(in_firefox, site):
    in_firefox(lambda tab: open_and_drag(tab, (site / SINGLE_FILE).as_uri()))
