"""The parts that load on request, Code and video, and the memory of a long visit."""

import base64
import itertools
import random

from projectile_lab.app.state import VIEWS
from tests.benchmarks.results import figure, ratio
from tests.benchmarks.visits import browser_page
from tests.browser import filming, student
from tests.clips import EXAMPLE, Film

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


_TIMED_DECODING = """async (bytes) => {
    const clip = await Lab.clipOf(new Blob([Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0))]));
    const start = performance.now();
    for await (const sample of clip.sink.samples(0)) sample.close();
    const time = performance.now() - start;
    clip.close();
    return time;
}"""
_TIMED_FOLLOWING = """() => {
    const consult = Lab.consult;
    let start;
    addEventListener("pointerup", ({ timeStamp }) => (start = timeStamp), { capture: true, once: true });
    window.following = new Promise((resolve) => {
        Lab.consult = async (...question) => {
            const crop = await consult(...question);
            if (!crop) [Lab.consult] = [consult, resolve(performance.now() - start)];
            return crop;
        };
    });
}"""


def video(bench):
    film = Film(1920, 1080, tuple(n / 30 - 0.03 for n in range(30)), exposure=1 / 120, noise=4, clutter=100)
    content, decoding, tracking = film.encoded(), [], []
    with browser_page(bench.playwright, bench.profile()) as blank:
        page = bench.open_lab(blank.context, "view=measure")
        for _ in range(bench.runs):
            filming.open_video(page, content)
            page.wait_for_selector("[data-name=span_here]")
            filming.prepare(page, film)
            decoding.append(page.evaluate(_TIMED_DECODING, base64.b64encode(content).decode()))
            page.evaluate(_TIMED_FOLLOWING)
            filming.click(page, film, film.ball(film.times[0]))
            tracking.append(page.evaluate("following"))
            page.wait_for_selector("[data-fitted=g]")
            assert len(filming.tracked(page)) == 30
            page.wait_for_selector("html:not([data-busy])")
    yield figure(f"decoding a second of 1080p, {8 * len(content) / 1e6:.0f} Mbit", decoding, "ms")
    yield ratio("tracking it", tracking, "ms", decoding, 3)


def memory(bench):
    """One long session: ten rounds, each of 200 slider moves, 10 changes of view, a script and a video."""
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
            _run_and_measure(page)
            page.evaluate(
                "(values) => Probe.slide('v0', values)", [random.randint(50, 500) / 10 for _ in range(200)]
            )
            if done in (1, 10):
                megabytes.append(_megabytes_in_use(page))
    bench.lab.headers = usual
    yield figure("memory after one round of use", megabytes[:1], "MB")
    yield ratio("memory after ten", megabytes[1:], "MB", megabytes[:1], 1.1)


def _run_and_measure(page):
    page.click("nav [data-view=code]")
    page.wait_for_selector(".CodeMirror")
    page.evaluate(_TIMED_RUN, page.evaluate("Lab.editor.source()"))
    page.click("nav [data-view=measure]")
    student.press(page, "Try a simulated clip")
    filming.measure(page, EXAMPLE)
    student.press(page, "Close the video")
    page.click("nav [data-view=launch]")
    student.settle(page)


def _megabytes_in_use(page):
    """Chromium's count leaves out WebAssembly memory, so the top of Python's heap is added."""
    counted = page.evaluate("performance.measureUserAgentSpecificMemory()")["bytes"]
    return (counted + sum(worker.evaluate("pyodide._module._sbrk(0)") for worker in page.workers)) / 1e6
