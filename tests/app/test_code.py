"""A student's own script, run as the page runs it and shown by the view."""

import html
import io
import json
import re
import subprocess
import sys

import numpy as np
import pytest

from projectile_lab.app.views.code import runner
from projectile_lab.app.views.code.quotas import MOST
from tests.app.driver import Driver

OPENING = "import matplotlib.pyplot as plt, numpy as np; x = np.r_[1.0:5]; X, Y = np.meshgrid(x, x[:3])\n"


def run(source, driver=None):
    """The lab after a run, with what was printed in `printed`. The source starts at line 2."""
    driver, messages = driver or Driver("view=code"), []
    runner.answer(OPENING + source, lambda text: messages.append(json.loads(text)))
    driver.printed = "".join(message["output"] for message in messages[:-1])
    return driver.send("report", {"serial": driver.serial, "phase": "done", "result": messages[-1]["result"]})


def summaries(driver):
    return [
        html.unescape(text) for text in re.findall(r'role="img" aria-label="([^"]*)"', driver.html("view"))
    ]


def frame(driver):
    return driver.lab.view("code").charts[0].plot.tags[0]


def test_the_runner_loads_neither_panel_nor_bokeh():
    check = f"import sys, {runner.__name__}; assert not {{'panel', 'bokeh', 'matplotlib'}} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True)


def test_the_script_follows_the_launch_and_no_link_can_supply_one():
    driver = Driver(
        "view=code&v0=31&source=print(666)&code=print(666)&script=print(666)&report=1&save_script=1"
    )
    assert "v0 = 31  # m/s" in driver.html("view")
    assert "666" not in driver.html("view")
    assert "rate = 0.1" in driver.send("drag", "linear").html("view")


@pytest.mark.parametrize(
    ("source", "said"),
    [
        (
            "plt.plot(x, x**2, 'ro--', x, x, 'k:')",
            "Lines: 2. Points: 4. x runs from 1 to 4. y runs from 1 to 16.",
        ),
        ("plt.plot([3, 7], lw=3, c='tab:orange')", "Lines: 1. x runs from 0 to 1. y runs from 3 to 7."),
        ("plt.plot(x, X.T, 'green')", "Lines: 3."),
        ("plt.plot([1, np.nan, np.inf, 2])", "y runs from 1 to 2."),
        ("plt.plot([])", "Nothing is drawn."),
        (
            "plt.scatter(x, x, c=x * 2, s=x, cmap='plasma_r'); plt.colorbar().set_label('v')",
            "v runs from 2 to 8.",
        ),
        ("plt.scatter(1, 2, color=(1, 0, 0), marker='x')", "Points: 1."),
        ("plt.hist([1, 1, 1, 3], bins=2, alpha=0.5)", "x runs from 1 to 3. y runs from 0 to 3."),
        ("plt.bar(['a', 'b'], [2, 5])", "x runs from −0.4 to 1.4. y runs from 0 to 5."),
        ("plt.errorbar(x, x, yerr=0.5, fmt='o')", "y runs from 0.5 to 4.5."),
        (
            "plt.fill_between(x, x); plt.axhline(9); plt.axvspan(2, 3)",
            "x runs from 1 to 4. y runs from 0 to 9.",
        ),
        ("plt.vlines([1, 2], 0, [3, 4], colors='r', linestyles='dashed')", "y runs from 0 to 4."),
        ("plt.loglog(x, 10**x)", "y runs from 10 to 10000."),
        ("plt.colorbar(plt.contourf(X, Y, X + Y, levels=[2, 4, 8]))", "The colour runs from 2 to 8."),
        ("plt.clabel(plt.contour(x, x[:3], X + Y, [3, 5]), inline=True)", "Labels: 3; 5."),
        ("plt.pcolormesh(X.T, Y.T, X.T)", "x runs from 0.5 to 4.5. y runs from 0.5 to 3.5."),
        ("plt.imshow(X, extent=[0, 8, 0, 2], origin='lower', aspect='auto')", "x runs from 0 to 8."),
        (r"plt.plot(x); plt.xlabel(r'$\theta_0$ ($^\circ$) $$v^2$$')", "θ₀ (°) v² runs from 0 to 3."),
        ("fig, ax = plt.subplots(figsize=(8, 5)); ax.plot(x); ax.set(title='T', ylabel='h')", "T. Lines: 1."),
        ("from matplotlib import pyplot as p; p.text(1, 2, 'here'); p.tight_layout()", "Labels: here."),
    ],
)
def test_ordinary_plotting_is_drawn_and_described(source, said):
    driver = run(source)
    assert "Finished." in driver.text("view")
    assert "no effect" not in driver.text("view")
    (summary,) = summaries(driver)
    assert said in summary


def test_the_plot_gets_the_data_limits_and_legend():
    driver = run(
        "plt.plot(x, x**2, 'r-o'); plt.plot(x); plt.xlim(0, 9); plt.ylim(top=20); plt.legend(['one', 'two'])"
    )
    lines = driver.layer("script-1", "lines")
    assert (list(lines["ys"][0]), lines["colour"][0]) == ([1, 4, 9, 16], "red")
    assert frame(driver)["box"] == pytest.approx([0, 9, 0.25, 20])
    assert re.search('stroke="red".*one.*two', driver.html("view"))
    assert frame(run("plt.plot(x); plt.gca().set_aspect('equal')", driver))["fit"] == "equal"


def test_an_image_stands_the_way_up_that_matplotlib_puts_it():
    driver = run("plt.imshow([[1, 2], [3, 4]], extent=[0, 1, 0, 1])")
    assert np.array_equal(driver.layer("script-1", "image")["image"][0], [[3, 4], [1, 2]])


def test_each_figure_and_subplot_is_a_plot_and_the_next_run_replaces_them():
    driver = run("_, (a, b) = plt.subplots(1, 2); a.plot(x); b.hist(x); plt.show(); plt.plot(x)")
    assert len(summaries(driver)) == 3
    assert summaries(run("print(1)", driver)) == []


def test_what_had_no_effect_is_named():
    assert "no effect here: color=[…]." in run("plt.bar([1, 2], 1, color=['r', 'b'])").text("view")
    driver = run(
        "plt.plot(x, zorder=3, color='reddish'); plt.savefig('a.png'); plt.pcolormesh(X, cmap='jet')"
    )
    assert "no effect here: zorder, savefig, color='reddish', cmap='jet'." in driver.text("view")


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("a = 1\nb = (\n", "Line 3: SyntaxError"),
        ("if x:\nb = 2", "Line 3: IndentationError"),
        ("speed = 1\nprint(sped)", "Line 3: NameError"),
        (
            "def f():\n    return 1 / 0\nf()",
            "Line 3: ZeroDivisionError: division by zero Go to line 3 Called from line 4",
        ),
        ("def f(): f()\nf()", "Line 2: RecursionError"),
        ("from projectile_lab import fly\nfly(-1, 45)", "Line 3: ValueError: v0 must be between"),
        ("plt.plot(x, [1, 2])", "Line 2: ValueError: x and y must have the same length"),
        ("plt.quiver(x, x)", "Line 2: the page’s small matplotlib does not have “plt.quiver”"),
        ("plt.gca().twinx()", "does not have “twinx”"),
        ("plt.subplot(projection='3d')", "does not have “projection='3d'”"),
        ("from matplotlib import animation", "does not have “from matplotlib import animation”"),
        ("import matplotlib.patches", "does not have “import matplotlib.patches”"),
        ("import no_such_thing", "Line 2: there is no module “no_such_thing” here"),
        ("input('speed?')", "Line 2: input() cannot ask"),
        ("while True: plt.figure().gca()", "at most 6 plots"),
        ("while True: plt.plot(x)", "at most 2000 lines"),
        ("plt.plot(np.zeros(10**6))", "at most 100000 points"),
        ("while True: plt.text(0, 0, 'a')", "at most 100 labels"),
    ],
)
def test_an_error_names_the_students_line(source, said):
    assert said in run(source).text("view")


def test_an_error_changes_language_with_the_page_and_keeps_what_came_before_it():
    driver = run("print('before'); plt.plot(x)\ninput()").send("lang", "es")
    assert "Línea 3: aquí input()" in driver.text("view")
    assert (driver.printed, len(summaries(driver))) == ("before\n", 1)


def test_output_is_capped_and_the_script_goes_on():
    driver = run("for n in range(10**5): print(n)\nplt.plot(x)")
    assert (len(driver.printed), len(summaries(driver))) == (MOST["characters"] + 1, 1)


def test_a_warning_is_printed_with_its_line_on_every_run():
    for _ in range(2):
        assert "script.py:2: RuntimeWarning" in run("np.sqrt(-x)").printed


def test_markup_from_a_script_stays_text():
    driver = run(
        "t = '<img src=x>'; plt.plot(x, label=t, color=t); plt.legend(); plt.title(t); raise ValueError(t)"
    )
    assert "<img" not in driver.html()
    assert "ValueError: <img src=x>" in driver.text("view")


def test_a_run_leaves_nothing_for_the_next(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO())
    run("np.pi = 3; plt.title = 'oops'; secret = 1; exit()")
    assert not sys.stdin.closed
    assert run("plt.title('ok'); print(round(np.pi, 2), 'secret' in dir())").printed == "3.14 False\n"


@pytest.mark.parametrize(
    "result", ["", "[]", '{"plots": [{}], "ignored": []}', '{"plots": [], "ignored": [], "error": 1}']
)
def test_a_spoilt_result_does_not_stop_the_lab(result):
    driver = Driver("view=code").send("report", {"serial": 1, "phase": "done", "result": result})
    assert "could not be drawn" in driver.text("view")
    assert len(summaries(run("plt.plot(x)", driver))) == 1
