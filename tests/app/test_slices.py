"""No reply holds up the next input for long, counted in steps of the integrator."""

import pytest

from projectile_lab import Model, ball, best_angle
from projectile_lab.physics.numerics import stepper
from projectile_lab.physics.numerics.work import STEPS_IN_A_SLICE, finish, sliced
from tests.app.driver import Driver

SEARCHES = {
    "hold": ("view=maps&hold=range", "v0", "23"),
    "best angle": ("view=maps", "v0", "24"),
    "aim": ("aim=1&target_x=4&target_y=1", "v0", "25"),
    "landing": ("view=launch", "landing", 5),
}


def steps_of_each_reply(lab, change, monkeypatch):
    steps, attempt = [0], stepper.attempt

    def counted(*arguments):
        steps[-1] += 1
        return attempt(*arguments)

    monkeypatch.setattr(stepper, "attempt", counted)
    lab.send(*change)
    while lab.reply["working"]:
        steps.append(0)
        lab.exchange([])
    return steps


@pytest.mark.parametrize("model", ["drag=quadratic&object=shuttlecock", "drag=spin&ball=golf"])
@pytest.mark.parametrize("search", SEARCHES)
def test_searches_come_in_short_slices(search, model, monkeypatch):
    query, *change = SEARCHES[search]
    steps = steps_of_each_reply(Driver(f"{query}&{model}").finish(), change, monkeypatch)
    assert 0 < max(steps) <= 2 * STEPS_IN_A_SLICE


@pytest.mark.parametrize("view", ["compare", "scatter"])
def test_many_flights_in_thick_air_come_in_short_slices(view, monkeypatch):
    lab = Driver(f"view={view}&drag=spin&world=venus&shots=10").finish()
    steps = steps_of_each_reply(lab, ("v0", "27.5"), monkeypatch)
    assert sum(steps) > 4 * STEPS_IN_A_SLICE and max(steps) <= 3 * STEPS_IN_A_SLICE


def test_a_family_that_is_still_flown_shows_no_old_numbers():
    lab = Driver("view=compare&drag=spin&world=venus").finish()
    assert "…" not in lab.text("view")
    lab.send("v0", "28.5")
    assert "60° … … … 75° … … …" in lab.text("view") and "Working out the flights" in lab.text("more")
    assert lab.layer("family", "labels")["text"] == []
    assert "…" not in lab.finish().text("view")


@pytest.mark.parametrize("model", ["drag=spin&ball=golf", "drag=quadratic"])
def test_an_everyday_family_comes_with_the_move(model):
    assert "…" not in Driver(f"view=compare&{model}").finish().send("v0", "41.5").text("view")


def test_a_sliced_search_finds_what_the_plain_one_does():
    sliced_model, plain_model = (Model(drag=ball("golf", spin=3000), top_speed=top) for top in (100, 101))
    work = sliced(lambda: best_angle(sliced_model, 60))
    assert (next(work), next(work)) == (None, None)
    assert finish(work) == best_angle(plain_model, 60)


def test_newer_input_takes_the_place_of_a_search():
    lab = Driver("view=maps&hold=range&drag=spin&world=venus").finish().send("angle", "30")
    assert lab.reply["working"]
    assert lab.send("hold", "none").send("angle", "50").finish().state.angle == 50


def test_a_new_scene_is_not_framed_around_the_last_family():
    lab = Driver("view=compare&drag=spin&world=venus&v0=31.5").finish()
    assert len(lab.layer("family", "paths")["xs"]) == 6
    assert lab.send("vary", "wind").reply["working"]
    assert len(lab.layer("family", "paths")["xs"]) == 1
