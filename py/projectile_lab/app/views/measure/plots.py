"""The plots of Measure: the path and the positions in time with the fit, the residuals, and the map."""

import numpy as np
from markupsafe import Markup

from projectile_lab.app.ui import colours, map_window, results
from projectile_lab.app.ui.charts import Box, Chart, Key, Label, Line, Mark
from projectile_lab.app.ui.form import AxisName, Form
from projectile_lab.app.ui.map_chart import MapChart, cased
from projectile_lab.app.ui.markup import h
from projectile_lab.app.ui.throw import Throw
from projectile_lab.app.ui.view import View
from projectile_lab.app.units import SI, TYPED
from projectile_lab.app.views.measure.report import Fit
from projectile_lab.app.views.measure.study import Study, settings_for
from projectile_lab.physics.quantities import Array
from projectile_lab.tracks import Track

_PICKED = "#ffd24d"
_NOTHING = Track(*np.empty((3, 0)))


def _around(xs: Array, ys: Array) -> Box:
    return Box(xs[0], xs[0], ys[0], ys[0]).cover(xs, ys)


class _AgainstTime(Chart):
    """Points for x and for y, told apart by colour and shape, with lines behind them."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.curves = self.lines()
        self.left_out = self.dots(colours.FAINT, 4)
        self.x = self.dots(colours.RANGE, 6, marker="square", name="x")
        self.y = self.dots(colours.HEIGHT, 7, name="y")


class PointsChart(Chart):
    """The measured points with a curve. One of them can be picked, to leave it out."""

    def __init__(self, name: str, fit: str) -> None:
        super().__init__(name, fit)
        self.curve, self._picked = self.lines(name="fit"), self.marks(name="picked")
        self._left_out = self.dots(colours.FAINT, 5, name="left_out")
        self._points = self.dots(colours.LAUNCH, 7, name="points")
        self.handle = [0.0, 0.0]

    def draw_points(self, form: Form, study: Study, xs: Array, ys: Array, row: int | None) -> list[Key]:
        (rows, whole), unused = study.spots, study.unused()
        picked = [Mark(whole.x[i], whole.y[i], _PICKED, size=19) for i, n in enumerate(rows) if n == row]
        self._picked.draw(picked)
        self._points.set(x=xs, y=ys)
        self._left_out.set(x=unused.x, y=unused.y)
        self.handle = (
            [float(value) for value in (picked[0][:2] if picked else (whole.x[0], whole.y[0]))]
            if rows
            else [0, 0]
        )
        keys = [Key(form.t("measure.key.points"), colours.LAUNCH, "dots")]
        return keys + ([Key(form.t("measure.key.left_out"), colours.FAINT, "dots")] if len(unused.x) else [])


class MeasurePlots:
    def __init__(self, view: View) -> None:
        self._view, self._t = view, view.t
        self._path = view.add(PointsChart("throw", "equal"))
        self._positions, self._residuals = (
            view.add(_AgainstTime(name)) for name in ("positions", "residuals")
        )
        self._map = view.add(MapChart("throw_map", view.form))
        view.jobs += self._map.jobs

    def render(self, study: Study, fit: Fit | None, throw: Throw | None, row: int | None) -> Markup:
        assert study.reading
        t, axis, track = self._t, self._view.form.axis, study.reading.track
        whole, outside, timed = study.spots.track, study.unused(), study.reading.columns.t is not None
        times = np.linspace(track.t.min(), track.t.max(), 120)
        model = Track(times, *fit.at(times)) if fit else _NOTHING
        summary = f"{t('measure.summary', count=len(track.t))} {self._view.spoken}".strip()
        scene = (id(study), type(fit))
        keys = self._path.draw_points(self._view.form, study, track.x, track.y, row)
        keys += [Key(t("measure.key.fit"), colours.INK)] if fit else []
        axes = [Key("x", colours.RANGE, "squares"), Key("y", colours.HEIGHT, "dots")]

        self._path.curve.draw([Line(model.x, model.y, width=2)])
        self._path.show(
            t("measure.title.path"),
            axis("x", "m"),
            axis("y", "m"),
            _around(whole.x, whole.y),
            scene,
            fill=1,
            handle=self._path.handle,
        )

        chart = self._positions
        chart.x.set(x=track.t, y=track.x)
        chart.y.set(x=track.t, y=track.y)
        chart.left_out.set(x=np.tile(outside.t, 2), y=np.concatenate([outside.x, outside.y]))
        chart.curves.draw(Line(model.t, values, width=1.5) for values in (model.x, model.y))
        box = _around(whole.t, whole.y).cover(whole.t, whole.x).cover(track.t, track.y)
        chart.show(t("measure.title.positions"), axis("t", "s"), axis("x, y", "m"), box, scene, fill=0.9)

        figures = (
            self._path.html(summary, keys, pick="point", heading=True),
            self._draw_map(throw) if throw else None,
            chart.html(summary, axes, heading=True) if timed else None,
            self._draw_residuals(track, fit, scene, axes) if fit else None,
        )
        return h("div", figures, class_="measure")

    def _draw_residuals(self, track: Track, fit: Fit, scene: object, keys: list[Key]) -> Markup:
        t, chart = self._t, self._residuals
        unit = "mm" if self._view.form.units is SI else "in"
        size = TYPED["m"][unit]
        xs, ys = fit.residual_x / size, fit.residual_y / size
        chart.x.set(x=track.t, y=xs)
        chart.y.set(x=track.t, y=ys)
        chart.curves.draw([Line(track.t[[0, -1]], [0, 0], width=1.5)])
        reach = max(np.abs(xs).max(), np.abs(ys).max(), 0.01)
        box = Box(track.t.min(), track.t.max(), -reach, reach)
        chart.show(
            t("measure.title.residuals"),
            AxisName("t (s)"),
            AxisName(f"{t('measure.axis.residual')} ({unit})"),
            box,
            scene,
            fill=0.9,
        )
        typical = SI.given(fit.rms / size, unit, 2)
        return chart.html(t("measure.residual_summary", rms=typical), keys, heading=True)

    def _draw_map(self, throw: Throw) -> Markup | None:
        """The map of the model that "Use this launch" would set."""
        t, state = self._t, self._view.state
        if (settings := settings_for(throw, state)) is None:
            return None
        flight = state.flight(**settings)
        self._map.survey(flight.model, map_window.whole_plane(throw.v0, throw.angle))
        self._map.backdrop("range", ("range",))
        curves = self._map.iso("range", flight.range) if not flight.escapes else []
        reach = results.shown(self._view.form, flight, "range")
        label = Label(flight.angle, flight.v0, reach, colours.LAUNCH)
        self._map.overlay(
            t("measure.title.map"), flight.v0, flight.angle, cased(curves, colours.LAUNCH, width=2), [label]
        )
        return self._map.html(t("measure.map_summary", range=reach), heading=True)
