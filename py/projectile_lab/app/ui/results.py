"""A flight's results, and the figures in the physics' messages, as text."""

import math

from projectile_lab.app import numbers
from projectile_lab.app.typed import Refusal
from projectile_lab.app.ui.form import Form
from projectile_lab.app.units import Amount
from projectile_lab.physics.flight import Flight
from projectile_lab.physics.solve import NoSolution

UNITS = {"range": "m", "max_height": "m", "flight_time": "s", "impact_speed": "m/s"}
_UNIT_OF = dict.fromkeys(("height", "rise", "range", "radius", "value", "nearest"), "m")
_UNIT_OF |= dict.fromkeys(("speed", "needed", "limit"), "m/s")


def shown(form: Form, flight: Flight, name: str) -> str:
    """One number with its unit. What never lands has no impact."""
    if form.blank:
        return "?"
    if flight.escapes and name == "impact_speed":
        return "—"
    return form.units.measured(getattr(flight, name), UNITS[name])


def spoken(form: Form, flight: Flight) -> str:
    """The numbers as a sentence, for screen readers."""
    if form.state.hidden:
        return form.t("page.hidden")
    if flight.escapes:
        return form.t("page.escapes")
    return ", ".join(f"{form.t(f'page.readout.{name}')} {shown(form, flight, name)}" for name in UNITS) + "."


def figures(values: dict[str, float]) -> dict[str, Amount | str]:
    """The numbers in a message from the physics, ready for its text. A share becomes a percentage.

    A limit is rounded to the side on which it can still be had.
    """
    sides, digits = {"limit": -1, "needed": 1, "height": 1}, 4
    if {"value", "nearest"} <= values.keys():
        sides["nearest"] = 1 if values["nearest"] > values["value"] else -1
        digits = (
            8 if math.isclose(values["nearest"], values["value"], rel_tol=1e-3) else 4
        )  # to tell them apart

    def figure(name: str, value: float) -> Amount | str:
        if name in _UNIT_OF:
            return Amount(value, _UNIT_OF[name], sides.get(name, 0), digits)
        return numbers.short(100 * value, 2) if name == "share" else numbers.short(value, 4)

    return {name: figure(name, value) for name, value in values.items()}


def explain(reason: NoSolution) -> Refusal:
    return Refusal(f"physics.no_solution.{reason.code}", **figures(reason.values))


def about_wall(form: Form, flight: Flight) -> str:
    """How a flight fares at the wall, if there is one."""
    if not (wall := flight.model.wall):
        return ""
    length = form.units.measured
    if flight.hit == "wall":
        return form.t("launch.wall.face", below=length(flight.model.roof - flight.landing_y, "m"))
    if flight.hit == "roof":
        return form.t("launch.wall.roof", past=length(flight.range - wall.x, "m"))
    if flight.clearance is not None:
        return form.t("launch.wall.clears", by=length(flight.clearance, "m"))
    return form.t("launch.wall.short", by=length(wall.x - flight.range, "m")) if flight.range < wall.x else ""
