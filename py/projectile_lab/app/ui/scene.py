"""A flight in a place. Bokeh draws the paths; ``site/js/lab/scene/`` draws the rest, from notes."""

import json
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from bokeh import models
from markupsafe import Markup

from projectile_lab.app.state import world_of
from projectile_lab.app.ui import colours, paths, results
from projectile_lab.app.ui.charts import Box, Key, Layer, assign, legend
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import h
from projectile_lab.app.ui.timeline import Timeline
from projectile_lab.app.units import SI
from projectile_lab.physics.drag import QuadraticDrag
from projectile_lab.physics.flight import Flight

# What stands beside the launcher for scale: its height in metres, or in feet where those are shown.
_FIGURES = {
    "cup": (0.1, 0.3),
    "person": (1.75, 6),
    "flag": (10, 30),
    "tower": (100, 300),
    "hill": (1000, 3000),
}


class Flyer(NamedTuple):
    """A ball that the page moves. The first of a scene is the present launch's."""

    flight: Flight
    timeline: Timeline
    name: str = ""
    colour: str = colours.LAUNCH


class SceneChart(paths.FlightChart):
    def __init__(self, name: str, form: Form, avoid: str = "") -> None:
        """Labels keep clear of the lines of the layer ``avoid`` where they can."""
        super().__init__(name, form, fit="scene")
        self._avoid = avoid
        self.plot.background_fill_color = None
        for grid in self.plot.center:
            grid.update(grid_line_color=colours.INK, grid_line_alpha=0.09)
        # The present launch's rows travel apart from the others', which seldom change with it.
        self._rows = [
            Layer(self.plot, models.Scatter(x=0, y=0), ["rows"], name=n, visible=False)
            for n in ("own", "others")
        ]

    def stage(self, title: str, box: Box, scene: object, flyers: Sequence[Flyer], **noted: Any) -> None:
        """Frame the plot, and note the place, the launcher and all else that is in ``noted``."""
        form, state, units = self.form, self.form.state, self.form.units
        model = state.model()
        if not self.plot.tags:  # the first time: by now it has all its layers
            self.let_move(*self.plot.renderers)
        for marked in (self.axes[1], self.plot.center[1]):  # nothing is below level ground
            assign(marked, bounds=(-1e300 if model.slope else 0, 1e300))
        if model.wall:
            box.cover(model.wall.x, [model.roof, model.roof - model.wall.height])
        for layer, some in zip(self._rows, (flyers[:1], flyers[1:]), strict=True):
            layer.set(rows=[np.column_stack(list(f.timeline.columns.values())).ravel() for f in some])
        sizes = {
            kind: metres if units is SI else feet * units.size("m")
            for kind, (metres, feet) in _FIGURES.items()
        }
        diameter = model.drag.diameter if isinstance(model.drag, QuadraticDrag) else state.diameter
        stage = {
            "world": world_of(state.g),
            "object": state.ball if state.drag == "spin" else state.preset("object"),
            "gradient": model.gradient,
            "wall": vars(model.wall) if model.wall else None,
            "figures": [[kind, size, units.given(size, "m")] for kind, size in sizes.items()],
            "length": {"size": units.size("m"), "name": units.name("m")},
            "speed": {"size": units.size("m/s"), "name": units.name("m/s")},
            "launch": {name: getattr(state, name) for name in ("v0", "angle", "height")}
            | {"diameter": diameter},
            "topSpeed": form.slider_ends("v0")[1] or 1,
            "span": state.span,
            "flyers": [self._about(flyer) for flyer in flyers],
            "words": {name: form.t(f"scene.{name}") for name in ("apex", "landed")},
        }
        self.frame(
            title, box.cover(0, state.height), scene, stage=json.dumps(stage | noted), avoid=self._avoid
        )

    def _about(self, flyer: Flyer) -> dict[str, Any]:
        flight, line = flyer.flight, flyer.timeline
        return {
            "name": flyer.name,
            "colour": flyer.colour,
            "fields": list(line.columns),
            "lengths": line.lengths,
            "speeds": line.speeds,
            "range": "" if flight.escapes else results.shown(self.form, flight, "range"),
            "time": "" if flight.escapes else results.shown(self.form, flight, "flight_time"),
        }

    def figure(self, summary: str, keys: Iterable[Key] = (), probed: bool = True) -> Markup:
        """The legend stands below, so that the plot never moves under the hand when the legend changes."""
        t = self.form.t
        area = h(
            "div",
            class_="plot",
            data_plot=self.name,
            role="application" if probed else "img",
            tabindex=0 if probed else None,
            aria_label=f"{self.title}. {summary} {t('scene.keys') if probed else ''}".strip(),
        )
        buttons = (
            h("button", face, type="button", data_zoom=name, aria_label=t(f"scene.zoom.{name}"))
            for name, face in (("out", "−"), ("in", "+"), ("fit", t("scene.zoom.fit")))
        )
        entries = legend(keys)
        return h(
            "figure",
            area,
            h("div", buttons, class_="zoom"),
            entries and h("figcaption", entries),
            id=f"figure-{self.name}",
            class_="scene",
            data_title=self.title,
        )
