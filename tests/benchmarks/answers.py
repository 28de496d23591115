"""How soon, and how evenly, a started lab answers the hand."""

import itertools
import math
import random
from collections import defaultdict

from projectile_lab.app.state import PRESETS
from projectile_lab.physics.spin import SPIN_LAWS
from tests.benchmarks.bench import report
from tests.benchmarks.results import figure, ratio, share
from tests.benchmarks.visits import browser_page
from tests.browser import student

MOVES_A_ROUND = 10
FRAME = 1000 / 60  # ms
DRAG = "drag=quadratic"


def _bare_page(bench, page):
    page.goto(f"{bench.stock.origin}/bare_app.html")
    page.wait_for_function(
        "typeof jsdoc !== 'undefined' && Probe.plots().some((view) => view.has_finished())"
    )
    return page.get_by_role("slider")


def _timed(page, control, keys, layer=None):
    """For each key but the first, which warms up: the times of the repaints that follow it."""
    page.bring_to_front()
    control.focus()
    return [_repaints(page, key, layer) for key in keys][1:]


def moves(bench):
    with browser_page(bench.playwright, bench.profile()) as bare:
        bare_slider = _bare_page(bench, bare)

        def lab(query, name="angle"):
            page = bench.open_lab(bare.context, query)
            return page, student.slider(page, name) if name else page.locator("[data-handle=velocity]")

        # The page, its control, the layer to wait for if only one counts, and the repaint that ends the wait.
        cases = {
            "bare": (bare, bare_slider, None, -1),
            "slider to plot, Launch": (*lab("view=launch"), None, -1),
            "handle to plot, Launch": (*lab("view=launch", None), None, -1),
            "slider to plot, Maps": (*lab("view=maps"), None, -1),
            "slider to plot, Launch with drag": (*lab(DRAG), None, -1),
            "first picture of new maps with drag": (*lab(f"view=maps&{DRAG}&open=air", "wind"), "map", 0),
            "first picture of new maps with spin": (*lab("view=maps&drag=spin&open=air", "wind"), "map", 0),
            "1,000": (*lab(f"view=scatter&{DRAG}&shots=1000", "spread_angle"), "bars", -1),
            "10,000": (*lab(f"view=scatter&{DRAG}&shots=10000", "spread_angle"), "bars", -1),
        }
        times = defaultdict(list)
        for run in range(bench.runs):
            for name, (page, control, layer, which) in cases.items():
                # Fresh values each time, so that no cache can answer.
                keys = (
                    ["ArrowRight"] * 3
                    if layer
                    else [("ArrowRight", "ArrowLeft")[run // 3 % 2]] * (MOVES_A_ROUND + 1)
                )
                if "handle" in name:  # to change the angle, as the sliders do
                    keys = [{"ArrowRight": "ArrowUp", "ArrowLeft": "ArrowDown"}[key] for key in keys]
                times[name] += [repaints[which] for repaints in _timed(page, control, keys, layer)]
            report(run, bare=times["bare"][-1] / 1000)
    yield figure("bare Panel app, slider to plot", times["bare"], "ms")
    for name in list(cases)[1:-2]:
        yield ratio(name, times[name], "ms", times["bare"], 3 if "maps with" in name else 1.2)
    yield figure("1,000 shots with drag", times["1,000"], "ms")
    yield ratio("10,000 shots with drag", times["10,000"], "ms", times["1,000"], 12)


def slices(bench):
    """The longest that Python keeps the next input waiting, in the searches, for each preset."""
    presets = [f"{DRAG}&{kind}={name}" for kind, names in PRESETS.items() for name in names]
    presets += [f"drag=spin&ball={ball}" for ball in SPIN_LAWS] + ["drag=spin&world=venus"]
    searches = {
        "hold": ("view=maps&hold=range", [("angle", "40"), ("v0", "23")]),
        "best angle": ("view=maps", [("v0", "24")]),
        "Aim": ("view=launch&aim=1&target_x=4&target_y=1", [("v0", "25")]),
        "Compare": ("view=compare", [("v0", "26")]),
        "Scatter": ("view=scatter", [("v0", "27")]),
    }
    longest = defaultdict(dict)
    with browser_page(bench.playwright, bench.profile()) as bare:
        slider = _bare_page(bench, bare)
        page, trips = bench.open_lab(bare.context, ""), []
        page.evaluate("() => { window.slices = Probe.slices(); }")
        for preset, key in zip(presets, itertools.cycle(["ArrowRight", "ArrowLeft"]), strict=False):
            trips += [times[-1] for times in _timed(bare, slider, [key] * 4)]
            page.bring_to_front()
            for name, (query, inputs) in searches.items():
                for step in [("reset", ""), ("hello", {"query": f"{query}&{preset}"}), None, *inputs]:
                    page.evaluate("(step) => (step ? Lab.send(...step) : void slices.splice(0))", step)
                    student.settle(page)
                longest[name][preset.rpartition("&")[2] + " with spin" * ("spin" in preset)] = max(
                    page.evaluate("slices")
                )
    yield figure("bare Panel app, beside the slices", trips, "ms")
    for name, found in longest.items():
        worst = max(found, key=found.get)
        yield figure(f"longest slice of {name}, by preset", list(found.values()), "ms")
        yield ratio(f"longest of those, {worst}", [found[worst]], "ms", trips, 3)


def frames(bench):
    gaps = defaultdict(list)
    with browser_page(bench.playwright, bench.profile()) as blank:
        page = bench.open_lab(blank.context, "")
        for _ in range(bench.runs):
            page.evaluate("() => { window.watch = Probe.frames(); }")
            page.click("#play")
            page.wait_for_timeout(2500)
            gaps["playback"] += page.evaluate("watch.stop()")
            x, y = student.centre(page, "[data-handle=velocity]")
            page.mouse.move(x, y)
            page.mouse.down()
            page.evaluate("() => { window.watch = Probe.frames(); }")
            for step in range(1, 121):  # Playwright waits for a frame after each move
                page.mouse.move(
                    x + 40 * math.sin(step * math.pi / 30), y - 25 * math.sin(step * math.pi / 20)
                )
            gaps["dragging"] += page.evaluate("watch.stop()")
            page.mouse.up()
            student.settle(page)
    for name, found in gaps.items():
        yield share(f"frames on time, {name}", [gap < 1.5 * FRAME for gap in found], 0.95)


def _repaints(page, key, layer):
    page.evaluate("(layer) => { window.times = Probe.repaints(layer); }", layer)
    page.wait_for_timeout(random.uniform(20, 37))  # so that keys fall anywhere within a frame
    page.keyboard.press(key)
    return page.evaluate("times")
