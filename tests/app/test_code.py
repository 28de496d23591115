"""A student's own script, run as the page runs it and shown by the view."""

import base64
import html
import io
import json
import re
import sys

import matplotlib
import pytest
from PIL import Image

from projectile_lab.app.views.code.quotas import MOST
from projectile_lab.app.views.code.running import runner
from tests.app.driver import Driver

OPENING = "import matplotlib.pyplot as plt, numpy as np; x = np.r_[1.0:5]; X, Y = np.meshgrid(x, x[:3])\n"


def messages_of(source, answers=(), seed=1):
    messages = []
    runner.Run(lambda **message: messages.append(message), answers).execute(OPENING + source, seed)
    return messages


def parts(messages, kind):
    return [message[kind] for message in messages if kind in message]


def run(source, driver=None):
    """The lab after a run, with what was printed in `printed`. The source starts at line 2."""
    driver, messages = driver or Driver("view=code"), messages_of(source)
    driver.printed, driver.films = "".join(parts(messages, "output")), parts(messages, "picture")
    return driver.send("report", {"serial": driver.serial, "phase": "done", "result": messages[-1]["result"]})


def summaries(driver):
    return [
        html.unescape(text) for text in re.findall(r'role="img" aria-label="([^"]*)"', driver.html("view"))
    ]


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
            "plt.plot(x, x**2, 'ro--', x, x, 'k:'); plt.axis([0, 9, -1, 20])",
            "Lines: 2. x runs from 0 to 9. y runs from −1 to 20.",
        ),
        ("plt.plot([3, 7], lw=3, c='tab:orange'); plt.ylim(bottom=0)", "y runs from 0 to 7.2."),
        ("plt.plot(x, X.T, 'green')", "Lines: 3."),
        ("plt.plot([1, np.nan, np.inf, 2], 'o')", "Points: 4."),
        ("plt.plot([])", "Nothing is drawn."),
        (
            "plt.scatter(x, x, c=x * 2, s=x, cmap='plasma_r'); plt.colorbar().set_label('v')",
            "v runs from 2 to 8.",
        ),
        ("plt.hist([1, 1, 1, 3], bins=2, alpha=0.5)", "Shaded areas: 2."),
        ("plt.bar(['a', 'b'], [2, 5])", "x runs from a to b."),
        ("plt.errorbar(x, x, yerr=0.5, fmt='o')", "Points: 4. Lines: 4."),
        ("plt.fill_between(x, x); plt.axhline(9); plt.axvspan(2, 3)", "Shaded areas: 2. Lines: 1."),
        ("plt.vlines([1, 2], 0, [3, 4], colors='r', linestyles='dashed')", "Lines: 2."),
        ("plt.loglog(x, 10**x); plt.margins(0)", "y runs from 10 to 10000."),
        ("plt.colorbar(plt.contourf(X, Y, X + Y, levels=[2, 4, 8]))", "The colour runs from 2 to 8."),
        ("plt.clabel(plt.contour(x, x[:3], X + Y, [3, 5]), inline=True)", "Labels: 3; 5."),
        ("plt.pcolormesh(X.T, Y.T, X.T)", "x runs from 0.5 to 4.5. y runs from 0.5 to 3.5."),
        ("plt.imshow(X, extent=[0, 8, 0, 2], origin='lower', aspect='auto')", "x runs from 0 to 8."),
        (r"plt.plot(x); plt.xlabel(r'$\theta$ (°)'); plt.xlim(0, 3)", "theta (°) runs from 0 to 3."),
        ("fig, ax = plt.subplots(figsize=(8, 5)); ax.plot(x); ax.set(title='T', ylabel='h')", "T. Lines: 1."),
        ("from matplotlib import pyplot as p; p.text(1, 2, 'here'); p.tight_layout()", "Labels: here."),
        ("plt.quiver(x, x, x, x)", "Arrows: 4."),
        ("plt.polar(x, x)", "θ runs from 0° to 315°."),
        ("ax = plt.axes(projection='3d'); ax.plot(x, x, x); ax.set_zlim(0, 5)", "z runs from 0 to 5."),
        ("_, (a, b) = plt.subplots(2); b.plot(x, label='one'); b.legend()", "Panel 2. Lines: 1."),
        (
            "%matplotlib inline\nimport matplotlib; matplotlib.use('TkAgg'); plt.plot(x); plt.gcf().show()",
            "Lines: 1.",
        ),
    ],
)
def test_ordinary_plotting_is_drawn_and_described(source, said):
    driver = run(source)
    assert "Finished." in driver.text("view")
    (summary,) = summaries(driver)
    assert said in summary


def test_each_figure_is_a_sharp_picture_and_the_next_run_replaces_them():
    driver = run(
        "_, (a, b) = plt.subplots(1, 2); a.plot(x); b.hist(x); plt.show(); plt.plot(x); plt.figure()"
    )
    assert len(summaries(driver)) == len(driver.films) == 2
    assert Image.open(io.BytesIO(base64.b64decode(driver.films[0][0][0]))).width > 1100
    assert summaries(run("print(1)", driver)) == []


def test_usetex_falls_back_to_mathtext_with_a_note():
    for wish in (
        "plt.rcParams.update({'text.usetex': True, 'font.family': 'Times'})",
        "plt.xlabel('a', usetex=True)",
    ):
        driver = run(wish + r"; plt.title(r'$\frac{1}{g}$')")
        assert "There is no LaTeX here" in driver.text("view")
        assert (len(driver.films), driver.printed) == (1, "")
    assert "LaTeX" not in run("plt.plot(x)").text("view")


def test_saved_files_are_offered_within_a_limit(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "Download <b>.pdf" in run("plt.plot(x); plt.savefig('<b>.pdf')").text("view")
    many = "for n in range(11): np.savetxt(f'{n}.csv', x)"
    assert len(parts(messages_of(many), "file")) == MOST["files"]
    assert "Some files were left out" in run(many).text("view")
    assert not list(tmp_path.iterdir())


def test_a_shown_figure_can_be_saved_afterwards():
    said = []
    session = runner.Session(lambda text: said.append(json.loads(text)))
    session.receive(
        json.dumps({"source": OPENING + "plt.title('mine'); plt.show()", "answers": [], "seed": 1})
    )
    for number in (0, 1):
        session.receive(json.dumps({"figure": number, "kind": "svg"}))
    (name, data), missing = parts(said, "saved")
    assert (name, b"<!-- mine -->" in base64.b64decode(data), missing) == (
        "projectile-figure-1.svg",
        True,
        None,
    )


@pytest.mark.parametrize(
    "source",
    [
        "from matplotlib.animation import FuncAnimation\n"
        "FuncAnimation(plt.gcf(), lambda n: plt.title(n), interval=50, cache_frame_data=False)",
        "for n in range(9): plt.title(n); plt.pause(0.05)",
    ],
)
def test_an_animation_stops_at_its_limit_of_frames(source, monkeypatch):
    monkeypatch.setitem(MOST, "frames", 3)
    driver = run(source)
    (film,) = driver.films
    assert ([seconds for _, seconds in film], len(dict(film))) == ([0.05] * 3, 3)
    assert "only its first 3 frames" in driver.text("view")


def test_figures_beyond_the_limit_are_left_out_with_a_note(monkeypatch):
    monkeypatch.setitem(MOST, "figures", 2)
    driver = run("for n in range(4): plt.plot(x); plt.show()")
    assert len(driver.films) == 2
    assert "Only the first 2 figures" in driver.text("view")


def test_input_asks_and_the_next_run_repeats_the_random_numbers():
    source = """import random
print(random.random(), np.random.rand(), np.random.default_rng().random())
try: print(float(input('<speed>? ')) * 2)
except: print('swallowed')"""
    first, second = messages_of(source), messages_of(source, ["21"])
    assert (parts(first, "question"), parts(first, "result")) == (["<speed>? "], [None])
    drawn = "".join(parts(first, "output"))
    assert "".join(parts(second, "output")) == drawn + "<speed>? 21\n42.0\n"
    assert not set("".join(parts(messages_of(source, seed=2), "output")).split()) & set(drawn.split())
    asking = Driver("view=code").send("report", {"serial": 1, "phase": "asking", "result": "<speed>? "})
    assert "&lt;speed&gt;?</label>" in asking.html("view")


def test_a_refused_file_is_named_and_changes_nothing():
    driver = Driver("view=code").send("open_script", {"name": "<a>.xlsx", "refusal": "foreign"})
    assert "“<a>.xlsx” was not opened: it is not a Python script" in driver.text("view")
    assert driver.state.script == "trajectory"
    assert driver.send("open_script", {"name": "a.py", "refusal": ""}).state.script == "own"
    assert "not opened" not in driver.text("view")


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
        ("from projectile_lab import fly\nfly(-1, 45)", "Line 3: ValueError: v0 must"),
        ("plt.plot(x, [1, 2])", "Line 2: ValueError: x and y must have same first dimension"),
        ("plt.title(r'$\\nosuch$')\nplt.show()", "Line 3: ValueError"),
        ("plt.title(r'$\\nosuch$')", "Unknown symbol"),
        ("import no_such_thing", "Line 2: there is no module “no_such_thing” here"),
    ],
)
def test_an_error_names_the_students_line(source, said):
    assert said in run(source).text("view")


def test_an_error_changes_language_with_the_page_and_keeps_what_came_before_it():
    driver = run("print('before'); plt.plot(x)\nimport nada").send("lang", "es")
    assert "Línea 3: aquí no hay un módulo" in driver.text("view")
    assert (driver.printed, len(summaries(driver))) == ("before\n", 1)


def test_output_is_capped_and_the_script_goes_on():
    driver = run("for n in range(10**5): print(n)\nplt.plot(x)")
    assert (len(driver.printed), len(summaries(driver))) == (MOST["characters"] + 1, 1)


def test_a_warning_is_printed_with_its_line_on_every_run():
    for _ in range(2):
        assert "script.py:2: RuntimeWarning" in run("np.sqrt(-x)").printed


def test_markup_from_a_script_stays_text():
    driver = run("t = '<img src=x>'; plt.plot(x, label=t); plt.legend(); plt.title(t); raise ValueError(t)")
    assert "<img" not in driver.html()
    assert "ValueError: <img src=x>" in driver.text("view")


def test_a_run_leaves_nothing_for_the_next(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO())
    run("np.pi = 3; plt.title = 'oops'; plt.style.use('ggplot'); secret = 1; exit()")
    assert not sys.stdin.closed
    assert not matplotlib.rcParams["axes.grid"]
    assert run("plt.title('ok'); print(round(np.pi, 2), 'secret' in dir())").printed == "3.14 False\n"


@pytest.mark.parametrize(
    "result", ["", "[]", '{"figures": [{}]}', '{"figures": [], "files": [], "notes": [], "error": 1}']
)
def test_a_spoilt_result_does_not_stop_the_lab(result):
    driver = Driver("view=code").send("report", {"serial": 1, "phase": "done", "result": result})
    assert "could not be drawn" in driver.text("view")
    assert len(summaries(run("plt.plot(x)", driver))) == 1
