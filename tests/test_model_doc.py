"""The tables of docs/model.md say what the code does."""

import math
from pathlib import Path

import pytest
from pytest import approx

from projectile_lab import Model, QuadraticDrag, fly
from projectile_lab.physics import maps, scatter, validity
from projectile_lab.physics.limits import FAST_SPEED
from projectile_lab.physics.presets import OBJECTS, WORLDS, Ball, World, air_density_at
from tests.physics.messages import REFUSALS, codes_in_source, refusal_of

TEXT = (Path(__file__).parents[1] / "docs" / "model.md").read_text(encoding="utf-8")


def table(heading):
    """The rows of a section's table, each under its first cell."""
    section = TEXT.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    rows = [line.split("|")[1:-1] for line in section.splitlines() if line.startswith("|")][2:]
    return {name.strip(" `"): [cell.strip() for cell in cells] for name, *cells in rows}


def test_the_objects():
    rows = table("Objects")
    assert {name: Ball(*map(float, row[:3])) for name, row in rows.items()} == OBJECTS
    for row in rows.values():
        assert float(row[3]) == round(QuadraticDrag(*map(float, row[:3]), 1.225).terminal_speed(9.81), 1)


def test_the_worlds():
    listed = {
        name: World(float(g), float(f"{radius}e3"), float(air), float(f"{scale}e3") if scale else None)
        for name, (g, radius, air, scale) in table("Worlds").items()
    }
    assert listed == WORLDS


def test_the_altitudes():
    for altitude, (density,) in table("Altitude").items():
        assert air_density_at(float(altitude)) == approx(float(density), rel=6e-5)


def ball(mass=0.145, diameter=0.073):
    return QuadraticDrag(mass, diameter, 0.33, 1.225)


# For each warning, a flight in which the quantity that the table names has a given size.
FLIGHT_WITH = {
    "mach": lambda mach: fly(mach * (1.4 * 9.81 * 8500) ** 0.5 - 40, 0, 1, drag=ball(), wind=-40),
    "thin_air": lambda share: fly(0, 0, -8500 * math.log(1 - share), drag=ball()),
    "drag_crisis": lambda reynolds: fly(reynolds * 1.8e-5 / 1.225 / 0.073, 45, drag=ball()),
    "low_reynolds": lambda reynolds: fly(reynolds * 1.8e-5 / 1.225 / 0.005, 45, drag=ball(diameter=0.005)),
    "buoyancy": lambda share: fly(5, 45, drag=ball(mass=1.225 * math.pi * 0.073**3 / 6 / share)),
    "constant_g": lambda share: fly((2 * 1.62 * 1737400 * ((1 - share) ** -0.5 - 1)) ** 0.5, 90, g=1.62),
    "flat_ground": lambda share: fly((9.81 * 1000 * share) ** 0.5, 45, radius=1000),
}


def test_every_warning_is_listed():
    assert table("Warnings").keys() == codes_in_source("Caveat")


@pytest.mark.parametrize("code", table("Warnings"))
def test_a_warning_appears_at_its_listed_threshold(code):
    threshold, when, _ = table("Warnings")[code]
    flights = (FLIGHT_WITH[code](share * float(threshold)) for share in (0.98, 1.02))
    warned = [code in {caveat.code for caveat in validity.warnings(flight)} for flight in flights]
    assert warned == ([True, False] if "stays below" in when else [False, True])


def test_the_listed_reasons_for_no_solution_are_those_that_the_solvers_give():
    given = {refusal_of(ask).code for ask, _, _ in REFUSALS}
    assert table("Maps and the target solver").keys() == given == codes_in_source("NoSolution")


def test_the_figures_in_the_text():
    low, best = scatter.sd_by_angle(Model(), 20, scatter.Spread(angle=3), [15, 45])
    for phrase in (
        f"{maps.ANGLES} angles by {maps.SPEEDS} speeds",
        f"the first {scatter.FAN}.",
        f"speeds go to {FAST_SPEED:g} m/s",
        f"by {low:.2g} m at 15°, but by {best:.2g} m at 45°",
    ):
        assert phrase in " ".join(TEXT.split())
