"""Flights as lines, marks and labels, for every view that draws them."""

from functools import lru_cache
from typing import Any

from projectile_lab.app.ui import colours, results
from projectile_lab.app.ui.charts import Box, Chart, Label, Line, Mark
from projectile_lab.app.ui.form import Form
from projectile_lab.physics.flight import Flight, fly_in
from projectile_lab.physics.model import Model


@lru_cache(maxsize=64)
def _points(model: Model, v0: float, angle: float) -> tuple[Any, Any]:
    flight = fly_in(model, v0, angle)
    motion = flight.at(flight.times(100))
    return motion.x, motion.y


def line(flight: Flight, colour: str = colours.INK, width: float = 3, dash: str = "solid") -> Line:
    return Line(*_points(flight.model, flight.v0, flight.angle), colour, width, dash)


def landmarks(form: Form, flight: Flight) -> tuple[list[Mark], list[Label]]:
    """The apex and the landing."""
    if flight.escapes:
        end = flight.at(flight.duration)
        return [], [Label(end.x, end.y, form.t("launch.escaping"))]
    marks = [
        Mark(flight.apex_x, flight.max_height, colours.HEIGHT, "diamond", 19),
        Mark(flight.range, 0, colours.RANGE, "square"),
    ]
    apex = form.t("launch.apex", height=results.shown(form, flight, "max_height"))
    landing = form.t("launch.landing", range=results.shown(form, flight, "range"))
    labels = [
        Label(flight.range, 0, landing, colours.RANGE, "below"),
        Label(flight.apex_x, flight.max_height, apex, colours.HEIGHT),
    ]
    return marks, labels


def summary(form: Form, flight: Flight) -> str:
    launch = form.t(
        "launch.summary", v0=form.units.given(flight.v0, "m/s"), angle=form.units.given(flight.angle, "°")
    )
    return f"{launch} {results.spoken(form, flight)}"


class FlightChart(Chart):
    """The plane of x and y over the ground, with equal scales."""

    def __init__(self, name: str, form: Form, fit: str = "equal") -> None:
        super().__init__(name, fit)
        self.form = form
        if fit == "equal":  # a scene has a ground of its own
            self.ground()
        self.paths = self.lines(name="paths")

    def frame(self, title: str, box: Box, scene: object, **tags: object) -> None:
        x, y = (self.form.axis(self.form.t(f"launch.axis.{name}"), "m") for name in "xy")
        self.show(title, x, y, box, scene, **tags)
