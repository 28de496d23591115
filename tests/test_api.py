"""The calls at the package's top."""

import doctest
import math
import pickle
from concurrent.futures import ProcessPoolExecutor
from importlib import metadata

import numpy as np
import pytest
from pytest import approx

import projectile_lab as lab
from projectile_lab import Model, Wall, api
from projectile_lab.physics import flight, maps, scatter
from projectile_lab.physics.numerics.work import finish
from tests.tracks.throw_files import written


@pytest.mark.parametrize("module", [lab, api, flight])
def test_the_examples_in_the_docstrings(module):
    failed, tried = doctest.testmod(module)
    assert (failed, tried > 0) == (0, True)


def test_the_version_is_the_installed_one():
    assert lab.__version__ == metadata.version("projectile-lab")


def test_arrays_broadcast_and_end_on_the_wall():
    found = lab.fly_each(Model(), v0=[[10], [20]], angle=[30, 45, 60])
    assert found.range == approx(np.outer([100, 400], np.sin(np.radians([60, 90, 120]))) / 9.81)
    assert lab.fly_each(Model(wall=Wall(30, 5, 10)), 20, [20, 50, 70]).range == approx(
        [26.2095, 35.39559, 26.2095], rel=1e-5
    )


def test_a_map_is_of_speed_by_angle_in_the_papers_window():
    grid = lab.launch_map(Model())
    assert (*grid.angles[[0, -1]], *grid.speeds[[0, -1]]) == (15, 75, 10, 50)
    assert grid.range == approx(np.outer(grid.speeds**2, np.sin(np.radians(2 * grid.angles))) / 9.81)


def test_finishing_any_work_gives_its_result():
    assert finish(maps.survey(Model(), maps.Window())).final
    assert finish(
        scatter.scatter(Model(), 20, 45, scatter.Spread(), np.int64(10), np.int32(1))
    ).mean == approx(400 / 9.81)


def test_the_pages_speed_limit_does_not_bind_the_solvers_unless_asked():
    assert lab.speed_for(Model(), "range", 9e4 / 9.81, 45) == approx(300)
    assert lab.launch_for(Model(), 9e4 / 9.81, 22500 / 9.81) == approx((300, 45))
    assert lab.least_speed(Model(), 9e4 / 9.81, 0) == approx((300, 45))
    with pytest.raises(lab.NoSolution, match="more than the limit of 250"):
        lab.speed_for(Model(top_speed=250), "range", 9e4 / 9.81, 45)


def test_a_solver_says_when_the_wall_blocks_its_answer():
    with pytest.warns(lab.BlockedWarning, match="hits the wall"):
        assert lab.best_angle(Model(wall=Wall(20, 12)), 20) == approx(45)
    with pytest.warns(lab.BlockedWarning) as said:
        lab.aim(Model(wall=Wall(15, 8)), 20, 30, 3)
    assert ["at 30.98" in str(warning.message) for warning in said] == [True]


def test_the_chance_to_hit_a_target():
    """At 45° a mat 2 m wide takes speeds within about 1/(2 v/g) of 20 m/s."""
    shots = lab.scatter(Model(), 20, 45, spread_v0=0.5, shots=20000, target=(400 / 9.81, 0, 2))
    share, error = shots.share(shots.hits)
    assert share == approx(math.erf(9.81 / 40 / 0.5 / math.sqrt(2)), abs=3 * error)


def test_a_file_is_read_and_fitted_by_its_path(tmp_path):
    content = written()
    (path := tmp_path / "throw.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    assert len(lab.read_file(path).t) == 16
    assert lab.fit_file(str(path), g=10).free.v0.value == approx(math.hypot(2.5, 3), rel=1e-3)
    with pytest.raises(lab.MeasureError, match="unreadable") as refused:
        lab.read_file(tmp_path / "missing.csv")
    copy = pickle.loads(pickle.dumps(refused.value))
    assert (vars(copy), str(copy)) == (vars(refused.value), str(refused.value))


def test_flights_and_refusals_cross_a_process_pool():
    model = Model(drag=lab.ball("golf", 2545), thinning=True, wall=Wall(30, 2))
    with ProcessPoolExecutor(1) as pool:
        assert pool.submit(lab.fly_in, model, 70, 12).result() == lab.fly_in(model, 70, 12)
        refusal = pool.submit(lab.angle_for, Model(), "range", 50, 20).exception()
    assert (refusal.code, refusal.values["nearest"]) == ("too_slow", approx(400 / 9.81))


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("model", lambda: lab.fly_each(20, 45, 1)),
        ("v0", lambda: lab.fly_each(Model(), [20, -1], 45)),
        ("angle", lambda: lab.fly_each(Model(), 20, ["45"])),
        ("angle", lambda: lab.fly_each(Model(), 20, [45, math.nan])),
        ("v0 and angle", lambda: lab.fly_each(Model(), [1, 2], [1, 2, 3])),
        ("speeds", lambda: lab.launch_map(Model(), speeds=30)),
        ("target", lambda: lab.scatter(Model(), 20, 45, target=(1, 2))),
    ],
)
def test_a_bad_argument_is_named(name, call):
    with pytest.raises(ValueError, match=f"^{name} must be"):
        call()
