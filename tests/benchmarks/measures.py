"""The measures. Each takes a Bench, and yields rows of the table."""

import itertools
import random
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp

from playwright.sync_api import Playwright

from projectile_lab.app.state import VIEWS
from tests.benchmarks.host import Host
from tests.benchmarks.results import amount, figure, ratio
from tests.benchmarks.visits import browser_page, time_start
from tests.browser import student
from tests.browser.harness import wait_until_ready

SCHOOL_LINK = 20_000_000  # bit/s
MOVES_A_ROUND = 10
DRAG = "drag=quadratic"


@dataclass(frozen=True)
class Bench:
    playwright: Playwright
    lab: Host
    stock: Host
    runs: int
    folder: Path

    def profile(self):
        return mkdtemp(dir=self.folder)

    def open_lab(self, context, query):
        page = context.new_page()
        page.goto(f"{self.lab.origin}/?{query}")
        wait_until_ready(page)
        page.wait_for_selector("#offline-status:not(:empty)")  # the work that follows a start is over
        student.settle(page)
        return page


def loopback(bench):
    stock, first, repeat = [], [], []
    for run in range(bench.runs):
        stock.append(time_start(bench.playwright, bench.profile(), bench.stock, "main.html"))
        profile = bench.profile()
        first.append(time_start(bench.playwright, profile, bench.lab, stay=True))
        repeat.append(time_start(bench.playwright, profile, bench.lab))
        _note(run, baseline=stock[-1].answer, first=first[-1].answer, repeat=repeat[-1].answer)
    yield from _first_visit("loopback", stock, first)
    yield ratio(
        "repeat visit, loopback", [start.answer for start in repeat], "s", [s.answer for s in stock], 0.35
    )


def throttled(bench):
    stock, first = [], []
    bench.lab.bits_per_second = bench.stock.bits_per_second = SCHOOL_LINK
    for run in range(bench.runs):
        stock.append(time_start(bench.playwright, bench.profile(), bench.stock, "main.html"))
        first.append(time_start(bench.playwright, bench.profile(), bench.lab))
        _note(run, baseline=stock[-1].answer, first=first[-1].answer)
    bench.lab.bits_per_second = bench.stock.bits_per_second = None
    yield from _first_visit("20 Mbit/s", stock, first)
    yield amount("bytes until the first plot", [start.plot_megabytes for start in first], "MB", 1)
    yield figure("baseline's bytes until ready", [start.ready_megabytes for start in stock], "MB")
    yield amount("bytes until ready", [start.ready_megabytes for start in first], "MB", 10)


def _first_visit(link, stock, first):
    baseline = [start.answer for start in stock]
    yield figure(f"baseline's first visit, {link}", baseline, "s")
    yield ratio(f"first visit, {link}", [start.answer for start in first], "s", baseline, 0.45)
    yield ratio(f"first plot, {link}", [start.plot for start in first], "s", baseline, 0.1)


def moves(bench):
    with browser_page(bench.playwright, bench.profile()) as bare:
        bare.goto(f"{bench.stock.origin}/bare_app.html")
        bare.wait_for_function(
            "typeof jsdoc !== 'undefined' && Probe.plots().some((view) => view.has_finished())"
        )

        def lab(query, name="angle"):
            page = bench.open_lab(bare.context, query)
            return page, student.slider(page, name)

        # The page, its slider, the layer to wait for if only one counts, and the repaint that ends the wait.
        cases = {
            "bare": (bare, bare.get_by_role("slider"), None, -1),
            "launch": (*lab("view=launch"), None, -1),
            "maps": (*lab("view=maps"), None, -1),
            "drag": (*lab(DRAG), None, -1),
            "new maps": (*lab(f"view=maps&{DRAG}&open=air", "wind"), "map", 0),
            "1,000": (*lab(f"view=scatter&{DRAG}&shots=1000", "spread_angle"), "bars", -1),
            "10,000": (*lab(f"view=scatter&{DRAG}&shots=10000", "spread_angle"), "bars", -1),
        }
        times = defaultdict(list)
        for run in range(bench.runs):
            for name, (page, slider, layer, which) in cases.items():
                page.bring_to_front()
                slider.focus()
                # Fresh values each time, so that no cache can answer; the first move warms up.
                keys = ["ArrowRight" if layer else ("ArrowRight", "ArrowLeft")[run % 2]] * (
                    3 if layer else MOVES_A_ROUND + 1
                )
                times[name] += [_repaints(page, key, layer)[which] for key in keys][1:]
            _note(run, **{name: found[-1] / 1000 for name, found in times.items()})
    yield figure("bare Panel app, slider to plot", times["bare"], "ms")
    yield ratio("slider to plot, Launch", times["launch"], "ms", times["bare"], 2)
    yield ratio("slider to plot, Maps", times["maps"], "ms", times["bare"], 2)
    yield ratio("slider to plot, Launch with drag", times["drag"], "ms", times["bare"], 3)
    yield ratio("first picture of new maps with drag", times["new maps"], "ms", times["bare"], 10)
    yield figure("1,000 shots with drag", times["1,000"], "ms")
    yield ratio("10,000 shots with drag", times["10,000"], "ms", times["1,000"], 12)


def _repaints(page, key, layer):
    page.evaluate("(layer) => { window.times = Probe.repaints(layer); }", layer)
    page.wait_for_timeout(random.uniform(20, 37))  # so that keys fall anywhere within a frame
    page.keyboard.press(key)
    return page.evaluate("times")


_TIMED_RUN = """(source) => new Promise((resolve) => {
    document.querySelector(".CodeMirror").CodeMirror.setValue(source);
    const [code, start] = [document.getElementById("code").dataset, performance.now()];
    const before = code.report;
    document.getElementById("run").click();
    (async function check() {
        if (code.report === before || code.phase !== "done") return requestAnimationFrame(check);
        await document.querySelector("#picture-0 img")?.decode();
        resolve(performance.now() - start);
    })();
})"""
_BARE_DRAWING = """import io, time, matplotlib.pyplot as plt
start = time.perf_counter()
{}
plt.savefig(io.BytesIO(), dpi=1400 / 6.4, bbox_inches="tight", pil_kwargs=dict(compress_level=1))
print(1000 * (time.perf_counter() - start))
plt.close()"""


def code(bench):
    with browser_page(bench.playwright, bench.profile()) as blank:
        page = bench.open_lab(blank.context, "view=code")
        page.wait_for_selector(".CodeMirror")
        source, whole, bare = page.evaluate("Lab.editor.source()"), [], []
        page.evaluate(_TIMED_RUN, source)
        for _ in range(bench.runs):
            whole.append(page.evaluate(_TIMED_RUN, source))
            page.evaluate(_TIMED_RUN, _BARE_DRAWING.format(source.replace("plt.show()", "")))
            bare.append(float(page.text_content("#printed").split()[-1]))
    yield figure("bare matplotlib, one figure", bare, "ms")
    yield ratio("a further Run in Code", whole, "ms", bare, 2)


def memory(bench):
    """One long session: ten rounds, each of 200 slider moves in Launch and 10 changes of view."""
    # Chromium reports the memory of a page and its workers only to an isolated page.
    isolation = {"Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp"}
    usual, bench.lab.headers = bench.lab.headers, bench.lab.headers | isolation
    views = itertools.cycle(VIEWS[1:])
    megabytes = []
    flags = ["--enable-blink-features=ForceEagerMeasureMemory"]
    with browser_page(bench.playwright, bench.profile(), args=flags) as blank:
        page = bench.open_lab(blank.context, "")
        for done in range(1, 11):
            for view in [*itertools.islice(views, 9), VIEWS[0]]:
                page.click(f"nav [data-view={view}]")
                student.settle(page)
            page.evaluate(
                "(values) => Probe.slide('v0', values)", [random.randint(50, 500) / 10 for _ in range(200)]
            )
            if done in (1, 10):
                megabytes.append(_megabytes_in_use(page))
    bench.lab.headers = usual
    yield figure("memory after 200 moves and 10 changes of view", megabytes[:1], "MB")
    yield ratio("memory after 2,000 and 100", megabytes[1:], "MB", megabytes[:1], 1.1)


def _megabytes_in_use(page):
    """Chromium's count leaves out WebAssembly memory, so the top of Python's heap is added."""
    counted = page.evaluate("performance.measureUserAgentSpecificMemory()")["bytes"]
    return (counted + sum(worker.evaluate("pyodide._module._sbrk(0)") for worker in page.workers)) / 1e6


def _note(run, **seconds):
    said = ", ".join(f"{name} {value:.3g} s" for name, value in seconds.items())
    print(f"  run {run + 1}: {said}", file=sys.stderr, flush=True)


MEASURES = {measure.__name__: measure for measure in (loopback, throttled, moves, code, memory)}
