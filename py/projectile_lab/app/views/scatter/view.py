"""What Scatter shows, and the input that it takes."""

import math
from functools import partial
from typing import Any

import numpy as np
from bokeh import models
from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.state import SCATTER, TARGET
from projectile_lab.app.ui import colours, paths, widgets
from projectile_lab.app.ui.charts import Box, Chart, Key, Label, Layer, Line, Mark
from projectile_lab.app.ui.csv_table import ColumnName, CsvTable, setting_heading
from projectile_lab.app.ui.form import AxisName
from projectile_lab.app.ui.jobs import Job, Search
from projectile_lab.app.ui.map_chart import MapChart, cased
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.view import Host, View
from projectile_lab.physics.flight import Flight
from projectile_lab.physics.maps import Window
from projectile_lab.physics.model import Model
from projectile_lab.physics.numerics.batch import has_closed_form
from projectile_lab.physics.scatter import Scatter, Spread, scatter, sd_by_angle

_CLOUD = 2000  # the most launches drawn on the map
_ZONE = colours.FAMILY[2]


def _forgiveness(model: Model, v0: float, spread: float, lowest: float) -> tuple[np.ndarray, np.ndarray]:
    angles = np.arange(lowest, 90.1, 2.5)
    return angles, sd_by_angle(model, v0, Spread(0.0, spread, 0.0), angles)


class ScatterView(View):
    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self.sample: Job[Scatter] = Job()
        self.fan = self.add(paths.FlightChart("fan", self.form))

        self.histogram = chart = Chart("histogram")
        zone = models.VStrip(fill_color=_ZONE, fill_alpha=0.18, line_color=_ZONE, line_dash="dotted")
        self._zone = Layer(chart.plot, zone, ("x0", "x1"), name="zone")
        bars = models.Quad(bottom=0, fill_color=colours.RANGE, fill_alpha=0.8, line_color="white")
        self._bars = Layer(chart.plot, bars, ("left", "right", "top"), name="bars")
        self._mean = chart.lines()
        self.add(chart)

        self.map = self.add(MapChart("cloud", self.form))

        self.forgiveness = chart = Chart("forgiveness")
        self._curve, self._here, self._names = chart.lines(name="curve"), chart.marks(), chart.labels()
        self.add(chart)
        self._sds: Search[tuple[np.ndarray, np.ndarray]] = Search()
        self._own_sd: Search[float] = Search()
        self.jobs += [self.sample, self._sds, self._own_sd, *self.map.jobs]

    def _shots(self, flight: Flight) -> Scatter | None:
        state = self.state
        spread = Spread(state.spread_v0, state.spread_angle, state.spread_wind)
        arguments = (flight.model, state.v0, state.angle, spread, state.shots, state.seed, state.bullseye())
        return self.sample.want(arguments, lambda: scatter(*arguments))

    def _zone_edges(self, flight: Flight) -> tuple[float, float]:
        """With no centre given, the zone lies where the perfect shot lands."""
        state = self.state
        centre = (0.0 if flight.escapes else flight.range) if state.zone_centre is None else state.zone_centre
        return centre - state.zone_width / 2, centre + state.zone_width / 2

    def render(self) -> dict[str, Markup]:
        t, flight = self.t, self.state.flight()
        shots = self._shots(flight)
        landed = shots if shots and len(shots.landed) >= 2 else None
        self.spoken = (
            self._sentence(flight, landed)
            if landed
            else t("scatter.none_land" if shots else "scatter.flying")
        )
        figures = (
            self._draw_fan(flight, shots),
            self._draw_histogram(flight, landed),
            self._draw_map(flight, shots),
            self._draw_forgiveness(flight),
        )
        return {
            "view": h("div", figures, class_="scatter"),
            "more": join(widgets.sentence(self.spoken), self._statistics(flight, landed) if landed else None),
            "tools": join(self.host.offers("tools") and self._controls(flight)),
        }

    def _controls(self, flight: Flight) -> Markup:
        number = self.form.number

        def zone() -> Markup:
            return join(
                number("zone_centre", placeholder=numbers.fixed(flight.range / self.form.units.size("m"))),
                number("zone_width"),
            )

        idle_wind = self.state.spread_wind > 0 and flight.model.is_vacuum
        return join(
            map(number, SCATTER[:3]),
            idle_wind and h("p", self.t("scatter.wind_needs_air"), class_="hint"),
            map(number, SCATTER[3:]),
            widgets.button(self.t("scatter.again"), "seed", (self.state.seed + 1) % 1_000_000_000),
            self.form.fold("zone", zone, self.form.value("zone_width")),
        )

    def _draw_fan(self, flight: Flight, shots: Scatter | None) -> Markup:
        fan = [Line(xs, ys, colours.MUTED, 1, "solid", 0.35) for xs, ys in (shots.paths if shots else ())]
        lines = [*fan, paths.line(flight, colours.LAUNCH, 2.5)]
        box, edges = Box().cover_lines([*lines, *self._ring(flight)]), self._zone_edges(flight)
        self.fan.paths.draw(
            [*lines, Line(edges, np.multiply(edges, flight.model.gradient), _ZONE, 7), *self._ring(flight)]
        )
        self.fan.frame(self.t("scatter.title.fan"), box, self.host.fresh_starts, fill=0.85)
        return self.fan.html(self.t("scatter.fan_summary", count=len(fan)), heading=True)

    def _ring(self, flight: Flight) -> list[Line]:
        """The target's outline."""
        if not (target := self.state.bullseye()):
            return []
        x, y, size = target
        turns = np.exp(2j * np.pi * np.linspace(0, 1, 41))
        xs = x + size / 2 * turns.real
        ys = flight.model.gradient * x + y + size / 2 * turns.imag if y else flight.model.gradient * xs
        return [Line(xs, ys, colours.LAUNCH, 3)]

    def _draw_histogram(self, flight: Flight, shots: Scatter | None) -> Markup:
        t, (low, high) = self.t, self._zone_edges(flight)
        box = Box(low, high, 0, 1)
        self._zone.set(x0=[low], x1=[high])
        if shots:
            ranges = shots.landed
            margin = 0 if np.ptp(ranges) > 1e-9 * abs(shots.mean) else max(self.state.zone_width, 1) / 2
            span = (ranges.min() - margin, ranges.max() + margin)
            counts, edges = np.histogram(ranges, bins=min(41, max(7, math.isqrt(len(ranges)))), range=span)
            self._bars.set(left=edges[:-1], right=edges[1:], top=counts.astype(float))
            self._mean.draw([Line([shots.mean] * 2, [0, 1.1 * counts.max()], colours.INK, 2, "dashed")])
            box = Box(edges[0], edges[-1], 0, counts.max())
        else:
            self._bars.set()
            self._mean.set()
        scene = (self.host.fresh_starts, self.state.shots, bool(shots))
        self.histogram.show(
            t("scatter.title.histogram"),
            self.form.axis(t("scatter.axis.range"), "m"),
            AxisName(t("scatter.axis.count")),
            box,
            scene,
            fill=0.85,
        )
        keys = [Key(t("scatter.mean"), colours.INK, "dashed"), Key(t("settings.open.zone"), _ZONE)]
        return self.histogram.html(self.spoken, keys, heading=True)

    def _window(self) -> Window:
        """Room for the whole cloud. It moves in steps, since each new window is a new map."""
        state, edges = self.state, []
        for name, spread, least in (
            ("angle", state.spread_angle, 5),
            ("v0", state.spread_v0, state.v0 / 25 + 0.1),
        ):
            step, limit = numbers.round_up(max(1.6 * spread, least)), state.limit(name)
            middle = getattr(state, name) / step
            edges += [
                max((math.floor(middle) - 2) * step, limit.low),
                min((math.floor(middle) + 3) * step, limit.high),
            ]
        return Window(*edges)

    def _draw_map(self, flight: Flight, shots: Scatter | None) -> Markup:
        self.map.survey(flight.model, self._window())
        self.map.backdrop("range", ("range",))
        self.map.cloud.set(**{"x": shots.angles[:_CLOUD], "y": shots.speeds[:_CLOUD]} if shots else {})
        unwalled = self.state.flight(wall_x=None)
        curves = self.map.iso("range", unwalled.range) if not unwalled.escapes else []
        self.map.overlay(
            self.t("scatter.title.cloud"), flight.v0, flight.angle, cased(curves, colours.LAUNCH, width=2), []
        )
        return self.map.html(self.t("scatter.cloud_summary"), heading=True)

    def _draw_forgiveness(self, flight: Flight) -> Markup:
        t, state = self.t, self.state
        lowest = -90.0 if state.angle < 0 else 0.0
        asked, quick = (
            (flight.model.unwalled, state.v0, state.spread_angle),
            has_closed_form(flight.model.unwalled),
        )
        angles, sds = self._sds.of(
            (*asked, lowest), partial(_forgiveness, *asked, lowest), quick
        ) or np.empty((2, 0))
        spread = Spread(0.0, state.spread_angle, 0.0)
        own = self._own_sd.of(
            (*asked, state.angle), lambda: float(sd_by_angle(asked[0], state.v0, spread, state.angle)), quick
        )
        known = np.isfinite(sds)
        self._curve.draw([Line(angles, np.where(known, sds, np.nan), colours.RANGE)])
        here = [(state.angle, own)] if own is not None and math.isfinite(own) else []
        self._here.draw(Mark(*point, colours.LAUNCH) for point in here)
        self._names.draw(
            Label(*point, self.form.units.given(point[1], "m", 2), colours.LAUNCH) for point in here
        )
        box = Box(lowest, 90).cover(angles, sds)
        title = t("scatter.title.forgiveness", spread=self.form.value("spread_angle"))
        self.forgiveness.show(
            title,
            self.form.axis(t("maps.axis.angle"), "°"),
            self.form.axis(t("scatter.axis.sd"), "m"),
            box,
            self.host.fresh_starts,
            fill=0.97,
        )
        return self.forgiveness.html(t("scatter.forgiveness_summary"), heading=True)

    def _sentence(self, flight: Flight, shots: Scatter) -> str:
        chance, _ = shots.chance(*self._zone_edges(flight))
        said = [self.t("scatter.notice", mean=self._length(shots.mean), sd=self._length(shots.sd))]
        if shots.hits is None:
            said.append(self.t("scatter.in_zone", chance=_percent(chance)))
        else:
            share, error = map(_percent, shots.share(shots.hits))
            said.insert(0, self.t("scatter.target", chance=share, error=error))
        if shots.stopped:
            said.append(self.t("scatter.stopped", share=_percent(shots.share(shots.stopped)[0])))
        if shots.escaped:
            said.append(self.t("scatter.escaped", count=shots.escaped))
        elif self.state.spread_angle and flight.range > 0 and not shots.stopped and shots.hits is None:
            said.append(self.t("scatter.forgives"))
        return " ".join(said)

    def _statistics(self, flight: Flight, shots: Scatter) -> Markup:
        t = self.t
        chance, error = shots.chance(*self._zone_edges(flight))
        sampled = [
            (t("scatter.mean"), self._length(shots.mean)),
            (t("scatter.standard_error"), self._length(shots.standard_error)),
            (t("scatter.sd"), self._length(shots.sd)),
            (t("scatter.chance"), f"{_percent(chance)} ± {_percent(error)}"),
        ]
        terms = shots.first_order_terms.items()
        estimated = [(t(f"scatter.from_{name}"), self._length(abs(term))) for name, term in terms]
        estimated.append((t("scatter.sd"), self._length(shots.first_order_sd)))
        tables = (
            widgets.table(t(f"scatter.{name}"), [t(f"scatter.{name}"), t("scatter.value")], rows)
            for name, rows in (("sampled", sampled), ("estimated", estimated))
        )
        return h("div", tables, h("p", t("scatter.estimate_hint"), class_="hint"), class_="statistics")

    def _length(self, value: float) -> str:
        """Less than 0.1 mm may be the noise of rounding, as in the slope of the range at 45°."""
        return self.form.units.measured(0.0 if abs(value) < 1e-4 else value, "m")

    def _settings(self) -> list[str]:
        zone = ["zone_width"] if self.state.zone_centre is None else ["zone_centre", "zone_width"]
        return [*self.state.in_effect(), *SCATTER, *zone, *TARGET * bool(self.state.bullseye())]

    def caption(self) -> str:
        return self.form.describe(self._settings())

    def table(self) -> CsvTable:
        t, shots = self.t, self.sample.result
        names = [setting_heading(self.form, name) for name in ("v0", "angle", "wind")]
        names = [
            *(name._replace(label=t("scatter.of_shot", heading=name.label)) for name in names),
            ColumnName(t("page.readout.range"), "m"),
        ]
        columns = (shots.speeds, shots.angles, shots.winds, shots.ranges) if shots else ()
        return CsvTable(dict(zip(names, columns, strict=False)), self._settings())


def _percent(share: float) -> str:
    return numbers.with_unit(numbers.marked(f"{100 * share:.1f}"), "%")
