"""First and repeat visits."""

from tests.benchmarks.bench import report
from tests.benchmarks.results import amount, figure, ratio
from tests.benchmarks.visits import time_start

SCHOOL_LINK = 20_000_000  # bit/s


def loopback(bench):
    stock, first, eager, repeat = [], [], [], []
    for run in range(bench.runs):
        stock.append(time_start(bench.playwright, bench.profile(), bench.stock, "main.html"))
        eager.append(time_start(bench.playwright, bench.profile(), bench.lab, fires=True))
        profile = bench.profile()
        first.append(time_start(bench.playwright, profile, bench.lab, stay=True))
        repeat.append(time_start(bench.playwright, profile, bench.lab))
        report(run, baseline=stock[-1].answer, first=first[-1].answer, repeat=repeat[-1].answer)
    yield from _first_visit("loopback", stock, first, eager)
    yield ratio(
        "repeat visit, loopback", [start.answer for start in repeat], "s", [s.answer for s in stock], 0.12
    )


def throttled(bench):
    stock, first, eager = [], [], []
    bench.lab.bits_per_second = bench.stock.bits_per_second = SCHOOL_LINK
    for run in range(bench.runs):
        stock.append(time_start(bench.playwright, bench.profile(), bench.stock, "main.html"))
        first.append(time_start(bench.playwright, bench.profile(), bench.lab))
        eager.append(time_start(bench.playwright, bench.profile(), bench.lab, fires=True))
        report(run, baseline=stock[-1].answer, first=first[-1].answer)
    bench.lab.bits_per_second = bench.stock.bits_per_second = None
    yield from _first_visit("20 Mbit/s", stock, first, eager)
    yield amount("bytes until the scene follows", [start.live_megabytes for start in eager], "MB", 0.7)
    yield figure("baseline's bytes until ready", [start.ready_megabytes for start in stock], "MB")
    yield amount("bytes until ready", [start.ready_megabytes for start in first], "MB", 7)


def _first_visit(link, stock, first, eager):
    baseline = [start.answer for start in stock]
    yield figure(f"baseline's first visit, {link}", baseline, "s")
    yield ratio(f"first visit, {link}", [start.answer for start in first], "s", baseline, 0.24)
    yield ratio("the same, while a shot plays", [start.answer for start in eager], "s", baseline, 0.24)
    yield ratio(f"the scene follows and fires, {link}", [start.live for start in eager], "s", baseline, 0.07)
