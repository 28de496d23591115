"""The site and the single file in Firefox."""

import asyncio
import math
from concurrent.futures import ThreadPoolExecutor

import pytest

from projectile_lab.sitebuild.build import SINGLE_FILE
from tests import engines
from tests.browser.firefox import open_firefox
from tests.browser.harness import NOTE_STARTS
from tests.clips import EXAMPLE

SLIDER = "document.querySelector('input[type=range][data-name=angle]')"
NEXT = "#next:enabled"
ENTER = "{ key: 'Enter', bubbles: true }"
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


def test_the_example_video_gives_g(in_firefox, lab_url):
    async def steps(tab):
        async def click(selector, place=EXAMPLE.width / 2 + 0.5j * EXAMPLE.height):
            element = f"document.querySelector({selector!r})"
            await tab.wait_for(f"{element} !== null && !document.documentElement.hasAttribute('data-busy')")
            if selector == "#clip":
                await tab.wait_for("Boolean(document.querySelector('#clip canvas')?.dataset.shows)")
            box = await tab.evaluate(f"{element}.getBoundingClientRect()")
            across, down = place.real / EXAMPLE.width, place.imag / EXAMPLE.height
            point = box["x"] + across * box["width"], box["y"] + down * box["height"]
            await tab.drag(point, point)

        await tab.goto(f"{lab_url}?view=measure")
        await tab.wait_for("document.documentElement.dataset.state === 'ready'")
        await click("#example-clip")
        await click(NEXT)
        for end in EXAMPLE.ruler:
            await click("#clip", end)
        field = "document.querySelector('[data-name=known_length]')"
        await tab.evaluate(
            f"({field}.value = 2, {field}.dispatchEvent(new KeyboardEvent('keydown', {ENTER})))"
        )
        await click(NEXT)
        await click(NEXT)
        await click("#clip", EXAMPLE.ball(EXAMPLE.times[0]))
        await tab.wait_for("document.querySelector('[data-fitted=g]') !== null")
        g = await tab.evaluate("Number(document.querySelector('[data-fitted=g]').dataset.value)")
        assert g == pytest.approx(9.81, rel=0.01)

    in_firefox(steps)
