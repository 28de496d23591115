"""Flights as lines, marks and labels, for every view that draws them."""

from functools import lru_cache
from typing import Any

import numpy as np
from bokeh import models

from projectile_lab.app import numbers
from projectile_lab.app.ui import colours, results
from projectile_lab.app.ui.charts import Box, Chart, Label, Layer, Line, Mark
from projectile_lab.app.ui.form import Form
from projectile_lab.physics.flight import Flight, fly_in
from projectile_lab.physics.model import Model

_SHARES = np.linspace(0, 1, 99)


@lru_cache(maxsize=64)
def _points(model: Model, v0: float, angle: float) -> tuple[Any, Any]:
    flight = fly_in(model, v0, angle)
    if model.is_parabolic:  # even steps suit it, and are quicker to find
        motion = flight.at(np.sort(np.append(_SHARES * flight.duration, flight.apex_time)))
    else:
        motion = flight.at(flight.times(100))
    return motion.x, motion.y


def line(flight: Flight, colour: str = colours.INK, width: float = 3, dash: str = "solid") -> Line:
    return Line(*_points(flight.model, flight.v0, flight.angle), colour, width, dash)


def landmarks(form: Form, flight: Flight) -> tuple[list[Mark], list[Label]]:
    """The apex and the landing."""
    if flight.escapes:
        last = flight.at(flight.duration)
        return [], [Label(last.x, last.y, form.t("launch.escaping"))]
    end = flight.range, flight.landing_y
    marks = [
        Mark(flight.apex_x, flight.max_height, colours.HEIGHT, "diamond", 19),
        Mark(*end, colours.RANGE, "square"),
    ]
    apex = form.t("launch.apex", height=results.shown(form, flight, "max_height"))
    landing = form.t(
        "launch.hits_wall" if flight.hit == "wall" else "launch.landing",
        range=results.shown(form, flight, "range"),
    )
    labels = [
        Label(*end, landing, colours.RANGE, {"wall": "left", "roof": "above"}.get(flight.hit or "", "below")),
        Label(flight.apex_x, flight.max_height, apex, colours.HEIGHT),
    ]
    ends_rising = 0 < flight.apex_time == flight.flight_time
    return (marks[1:], labels[:1]) if ends_rising else (marks, labels)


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
        self._ground = None
        if fit == "equal":
            shapes = models.Patches(fill_color="colour", line_color=colours.FAINT)
            self._ground = Layer(self.plot, shapes, ("xs", "ys", "colour"), name="ground", level="image")
        self.paths = self.lines(name="paths")

    def frame(self, title: str, box: Box, scene: object, model: Model | None = None, **tags: object) -> None:
        if self._ground:  # a scene draws its own
            self._draw_ground(self._ground, model or self.form.state.model(), box)
        x, y = (self.form.axis(self.form.t(f"launch.axis.{name}"), "m") for name in "xy")
        self.show(title, x, y, box, scene, **tags)

    @staticmethod
    def _draw_ground(layer: Layer, model: Model, box: Box) -> None:
        """It reaches far beyond any frame that the page might choose."""
        far = 100 * numbers.round_up(max(box.x1 - box.x0, box.y1 - box.y0, 1))
        rise = far * model.gradient
        shapes = [([-far, far, far, -far], [-rise, rise, -3 * far, -3 * far], colours.GROUND)]
        if wall := model.wall:
            near, back = wall.x, wall.x + wall.width
            shapes.insert(0, ([near, back, back, near], [model.roof, model.roof, -far, -far], colours.WALL))
        layer.set(**dict(zip(("xs", "ys", "colour"), map(list, zip(*shapes, strict=True)), strict=True)))
