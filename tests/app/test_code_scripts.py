"""The scripts as they are downloaded, run with the real matplotlib and held against `fly`."""

import ast
import json
import os
import re
import subprocess
import sys
from itertools import product

import matplotlib
import numpy as np
import pytest

from projectile_lab.app import texts
from projectile_lab.app.paper import FIGURES
from projectile_lab.app.views.code import notebook
from projectile_lab.app.views.code.scripts import MAPS
from projectile_lab.physics.flight import fly_in
from tests.app.driver import Driver
from tests.app.test_code import messages_of, parts

matplotlib.use("Agg")
from matplotlib import pyplot

pytestmark = pytest.mark.filterwarnings("ignore:FigureCanvasAgg", "error::RuntimeWarning")

MODELS = [
    "",
    "v0=25&angle=-20&height=30&g=3.71",
    "drag=linear&rate=0.4&wind=6&v0=31.5",
    "drag=quadratic&v0=40&height=1&wind=-10&angle=52",
    "falloff=1&radius=200&height=15",
    "falloff=1&radius=300&drag=quadratic&wind=3&v0=45",
]
TERRAIN = [
    "drag=spin&ball=golf&spin=6000&v0=70&angle=0",
    "drag=spin&ball=tennis&spin=-3000&v0=25&angle=10&height=1&wind=-4",
    "drag=spin&v0=46&angle=27&slope=-10&wall_x=122&wall_height=50",
    "drag=quadratic&object=cannonball&thinning=1&altitude=10500&v0=200&angle=60",
    "drag=quadratic&object=cannonball&thinning=1&world=venus&v0=200&falloff=1",
    "slope=20&angle=50&drag=linear",
    "wall_x=30&wall_height=5&wall_width=10&angle=50",
    "wall_x=30&wall_height=9&angle=50",
]
EXTREMES = [
    "v0=0",
    "v0=0&drag=quadratic",
    "angle=-30&drag=linear",
    "angle=0&falloff=1",
    "v0=0&height=10&drag=quadratic&wind=8",
    "angle=90&height=10&drag=quadratic",
    "angle=-90&height=1e-6&v0=200&drag=linear",
    "v0=30&drag=quadratic&mass=0.01&diameter=1&cd=0.35&air_density=1.225",
    "v0=200&height=1000&g=0.1&drag=quadratic&wind=-100",
    "drag=linear&rate=0&wind=20",
    "drag=quadratic&air_density=0&falloff=1&radius=100&v0=80",
    "falloff=1&v0=11000&angle=89",
    "falloff=1&v0=12000&angle=80",
]


def download(driver, kind):
    return driver.download("save_script", {"kind": kind, "source": driver.lab.view("code").script()})


def execute(*cells):
    """The names that cells leave behind, and their figures. As in Jupyter, a figure ends with its cell."""
    names, figures = {}, []
    for cell in cells:
        exec(cell, names)
        for number in pyplot.get_fignums():
            figures.append(pyplot.figure(number))
            figures[-1].canvas.draw()
        pyplot.close("all")
    return names, figures


def code_cells(text):
    return [cell["source"] for cell in json.loads(text)["cells"] if cell["cell_type"] == "code"]


def measured(flight):
    return pytest.approx([flight.range, flight.max_height, flight.flight_time], rel=2e-5, abs=1e-6)


@pytest.mark.parametrize("query", MODELS)
@pytest.mark.parametrize(("figure", "kind"), list(product(FIGURES, ["py", "ipynb"])))
def test_a_download_prints_and_draws_what_fly_finds(figure, kind, query, capsys):
    driver = Driver(f"view=code&loop=adaptive&script={figure}&{query}")
    state, text = driver.state, download(driver, kind)
    names, (drawn,) = execute(*([text] if kind == "py" else code_cells(text)))
    flights = {
        "by_angle": [state.flight(angle=angle) for angle in state.angles],
        "by_speed": [state.flight(v0=v0) for v0 in state.speeds],
    }.get(figure, [state.flight()])
    printed = [float(number) for number in re.findall(r"(\S+) m\b(?!/)", capsys.readouterr().out)]
    assert printed == pytest.approx([n for f in flights for n in (f.range, f.max_height)], rel=2e-5)
    if figure in MAPS:
        for spot in product([0, 23, -1], repeat=2):
            flight = fly_in(state.model(), names["speeds"][spot], names["angles"][spot])
            assert [names[name][spot] for name in ("ranges", "heights", "times")] == measured(flight)
        angle, v0 = drawn.axes[0].collections[-1].get_paths()[0].vertices[5]
        quantity = "range" if figure == "range_map" else "max_height"
        if quantity == "range" or state.angle > 0:  # every downward launch has the same height
            on_curve = getattr(fly_in(state.model(), v0, angle), quantity)
            assert on_curve == pytest.approx(getattr(flights[0], quantity), rel=5e-3)
    else:
        for line, flight in zip(drawn.axes[0].lines[: len(flights)], flights, strict=True):
            x, y = line.get_data()
            expected = [flight.range, state.height, flight.max_height]
            assert [x[-1], y[0], y.max()] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("query", TERRAIN)
def test_scripts_with_spin_and_terrain_agree_too(query):
    driver = Driver(f"view=code&loop=adaptive&{query}")
    state, (names, _) = driver.state, execute(download(driver, "py"))
    assert [names[name] for name in "RHT"] == measured(state.flight())
    names, _ = execute(download(driver.send("script", "range_map"), "py"))
    flight = fly_in(state.model().unwalled, names["speeds"][40, 40], names["angles"][40, 40])
    assert [names[name][40, 40] for name in ("ranges", "heights", "times")] == measured(flight)


@pytest.mark.parametrize("query", EXTREMES)
def test_odd_launches_agree_too(query):
    driver = Driver(f"view=code&loop=adaptive&{query}")
    assert not driver.text("notices")
    names, _ = execute(download(driver, "py"))
    assert [names[name] for name in "RHT"] == measured(driver.state.flight())


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("query", ["v0=0", "falloff=1&radius=100&v0=80", "angle=-90&drag=linear"])
@pytest.mark.parametrize("figure", FIGURES)
def test_a_launch_with_no_flight_or_no_landing_still_draws(figure, query):
    for loop in ("simple", "adaptive"):
        source = download(Driver(f"view=code&script={figure}&loop={loop}&{query}"), "py")
        assert len(execute(source)[1]) == 1


def test_a_flight_too_stiff_for_the_script_is_refused_and_not_misreported():
    with pytest.raises(RuntimeError, match="too many steps"):
        execute(download(Driver("view=code&loop=adaptive&drag=linear&rate=100&height=1000"), "py"))


@pytest.mark.parametrize(("figure", "language"), list(product(FIGURES, texts.languages())))
def test_every_script_runs_whole_in_the_page_and_needs_only_numpy_and_matplotlib(figure, language):
    for query in MODELS[3], MODELS[0]:
        source = download(Driver(f"view=code&script={figure}&lang={language}&{query}"), "py")
        imports = [
            ast.unparse(n) for n in ast.walk(ast.parse(source)) if isinstance(n, ast.Import | ast.ImportFrom)
        ]
        assert imports == ["import matplotlib.pyplot as plt", "import numpy as np"]
        assert texts.text(language, "code.script.launch") in source
        result = json.loads(parts(messages_of(source), "result")[0])
        assert (len(result["figures"]), result["error"], result["notes"]) == (1, None, [])
    assert len(source.splitlines()) <= 50


def test_a_downloaded_file_runs_on_its_own(tmp_path):
    file = tmp_path / "script.py"
    file.write_text(download(Driver("view=code&lang=es"), "py"), encoding="utf-8")
    done = subprocess.run(
        [sys.executable, file], env=os.environ | {"MPLBACKEND": "Agg"}, capture_output=True, check=True
    )
    assert done.stdout.startswith(b"Alcance: 40.7747 m")


@pytest.mark.parametrize(
    ("source", "cells"),
    [
        ("a = 1\n\n\nb = 2\n", ["a = 1", "b = 2"]),
        ('a = """one\n\n\ntwo"""\n\n\nb = 2', ['a = """one\n\n\ntwo"""', "b = 2"]),
        ("if a:\n    b\n\n\nelse:\n    c", ["if a:\n    b\n\n\nelse:\n    c"]),
        ("a = 1\n\n\nplt.plot(a)\n\n\nplt.show()", ["a = 1", "plt.plot(a)\n\n\nplt.show()"]),
        ("broken(\n\n\nb = 2", ["broken(\n\n\nb = 2"]),
    ],
)
def test_a_notebook_splits_neither_a_statement_nor_a_figure(source, cells):
    assert code_cells(notebook.write("Title", "Words", source)) == cells


def errors_printed(source, capsys):
    """The errors in R, H and T that a simple loop owns up to, after a check of the lab's side."""
    execute(source)
    rows = re.findall(r"[RHT]: loop (\S+), lab (\S+), error (\S+)", capsys.readouterr().out)
    loop, lab, error = np.array(rows, float).T
    assert error == pytest.approx(loop - lab, rel=0.06, abs=1e-3)
    return lab, loop - lab


@pytest.mark.parametrize("query", [*MODELS[2:], *TERRAIN])
def test_the_simple_loop_is_near_the_labs_answer_and_a_shorter_step_is_nearer(query, capsys):
    driver = Driver(f"view=code&{query}")
    source = download(driver, "py")
    lab, errors = errors_printed(source, capsys)
    assert lab == measured(driver.state.flight())
    assert 0 < max(abs(errors / lab)) < 0.02
    assert 'id="rough"' not in driver.html("view")
    _, finer = errors_printed(re.sub(r"(?m)^dt = \S+", r"\g<0> / 10", source), capsys)
    assert max(abs(finer / lab)) < max(abs(errors / lab)) / 3


def test_the_loop_with_drag_is_short_and_its_force_can_be_edited(capsys):
    source = download(Driver("view=code&drag=quadratic"), "py")
    assert len([line for line in source.splitlines() if line.strip() and line.strip()[0] != "#"]) < 65
    names, _ = execute(source.replace("k = air_density *", "k = 0 *"))
    assert names["R"] == pytest.approx(400 / 9.81, rel=5e-3)


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("drag=quadratic&object=shuttlecock&v0=200&angle=45", "the simple loop is off by"),
        ("drag=linear&rate=100&height=1000", "cannot follow this launch"),
        ("falloff=1&radius=100&v0=80", "cannot follow this launch"),
    ],
)
def test_the_page_says_when_the_simple_loop_is_not_good_enough(query, said):
    driver = Driver(f"view=code&{query}")
    assert said in driver.text("view")
    assert said not in driver.send("loop", "adaptive").text("view")
