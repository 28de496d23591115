"""What Maps shows, and the input that it takes."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.state import TARGET, WINDOW, defaults
from projectile_lab.app.ui import colours, map_window, paths, results, widgets
from projectile_lab.app.ui.charts import Box, Key, Label, Line, Mark
from projectile_lab.app.ui.csv_table import ColumnName, CsvTable, setting_heading
from projectile_lab.app.ui.jobs import Job, Search
from projectile_lab.app.ui.map_chart import DASH_OF, QUANTITIES, MapChart, cased
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.results import explain
from projectile_lab.app.ui.scene import Flyer, SceneChart
from projectile_lab.app.ui.timeline import dot_interval, timeline
from projectile_lab.app.ui.view import Host, View
from projectile_lab.app.views.maps.holding import Hold
from projectile_lab.physics import solve
from projectile_lab.physics.encounters import encounters
from projectile_lab.physics.flight import Flight, fly_in
from projectile_lab.physics.maps import LaunchMap, Regions, regions
from projectile_lab.physics.numerics.work import finish, sliced

_SHADED = {"range": "range", "height": "max_height", "time": "flight_time", "curves": None}
_TARGETS = {"target_range": "range", "target_height": "max_height"}


class MapsView(View):
    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self.map = self.add(MapChart("map", self.form))
        self._others: Search[list[tuple[float, float]]] = Search()
        self._best: Search[float] = Search()
        self._regions: Job[Regions] = Job()
        self.jobs += [*self.map.jobs, self._others, self._best, self._regions]
        self.state.param.watch(lambda *_: self.solving.drop(), list(_TARGETS))
        self.flights = chart = SceneChart("linked", self.form)
        self._marks, self._labels = chart.marks(), chart.labels()
        self.add(chart)
        self.hold = Hold(self.state)

    def render(self) -> dict[str, Markup]:
        state, form, t = self.state, self.form, self.t
        flight, tools = state.flight(wall_x=None), self.host.offers("tools")
        found = self.map.survey(flight.model, map_window.around_launch(state))
        shaded = _SHADED[state.map] or "range"
        others = self._companions(found, shaded) if found and found.final else []
        keys = self._draw_map(flight, found, others)
        keys += self._draw_regions()
        self._draw_flights(state.flight(), others)
        same = [Key(t(f"maps.others.{self.hold.quantity or shaded}"), colours.FAINT)]
        self.spoken = f"{self._sentence(flight)} {self._about_wall()}".strip()
        free = self.host.offers("v0", "angle")
        pick = "pick" if self.host.offers("v0") or self.host.offers("angle") else ""
        summary = f"{self.spoken} {t('maps.keys') if pick else ''}"
        figures = (
            self.map.html(summary, keys, pick, heading=True),
            h(
                "div",
                self.flights.figure(paths.summary(form, state.flight()), same, probed=False),
                widgets.sentence(self.spoken),
                class_="linked",
            ),
        )
        problem = form.error("pick") if state.hold != "none" else ""
        return {
            "view": join(
                tools and h("div", form.segments("map"), free and form.segments("hold"), class_="row apart"),
                h("div", figures, class_="maps"),
            ),
            "more": join(problem and widgets.notice(problem, role="alert")),
            "tools": join(tools and (free and self._target(), form.fold("window", self._window))),
        }

    def _companions(self, found: LaunchMap, shaded: str) -> list[tuple[float, float]]:
        """A few other launches of the iso-curve, once they are flown."""
        model = self.state.model()

        def flown() -> list[tuple[float, float]]:
            launches = self.hold.companions(found, self.map.window, shaded)
            return [(flight.v0, flight.angle) for flight in (fly_in(model, *each) for each in launches)]

        key = found, model, shaded, self.hold.quantity, self.hold.level(shaded)
        return self._others.of(key, flown, model.is_parabolic) or []

    def _draw_map(
        self, flight: Flight, found: LaunchMap | None, others: list[tuple[float, float]]
    ) -> list[Key]:
        state, t, shaded = self.state, self.t, _SHADED[self.state.map]
        contoured = (shaded,) if shaded else ("range", "max_height")
        self.map.backdrop(shaded, contoured)
        lines: list[Line] = []
        keys: list[Key] = []
        labels: list[Label] = []
        if found and state.ridge and "range" in contoured:
            lines += cased([found.ridge()], colours.INK, "dotdash", 2)
            keys.append(Key(t("maps.ridge"), colours.INK, "dotdash"))
        traced = dict.fromkeys([*contoured, *filter(None, [self.hold.quantity])])
        for quantity in () if flight.escapes else traced:
            value = results.shown(self.form, flight, quantity)
            colour, dash = (
                (colours.LAUNCH, "solid") if quantity == shaded else (colours.OF[quantity], DASH_OF[quantity])
            )
            lines += cased(self.map.iso(quantity, getattr(flight, quantity)), colour, dash)
            keys.insert(len(labels), Key(t(f"maps.iso.{quantity}"), colour, dash))
            text = value if len(traced) == 1 else f"{t(f'page.readout.{quantity}')} {value}"
            labels.append(Label(state.angle, state.v0, text, colour, "below" if labels else "above"))
        marks = [Mark(angle, v0, colours.FAINT, size=11) for v0, angle in others]
        if throw := self.host.throw:
            marks.append(Mark(throw.angle, throw.v0, colours.INK, "star", 36))
            labels.append(Label(throw.angle, throw.v0, t("measure.key.measured"), side="right", size="14px"))
        self.map.overlay(t(f"maps.title.{state.map}"), state.v0, state.angle, lines, labels, marks)
        return keys

    def _draw_regions(self) -> list[Key]:
        """The launches that the wall stops, and those that hit the target."""
        t, wanted = self.t, (self.state.model(), self.map.window, self.state.bullseye())
        if not (wanted[0].wall or wanted[2]):
            self._regions.drop()
        found = (wanted[0].wall or wanted[2]) and self._regions.want(wanted, lambda: regions(*wanted))
        self.map.shade_regions(found or None)
        keys = [Key(t("maps.stopped"), colours.MUTED, "squares")] if wanted[0].wall else []
        return keys + ([Key(t("maps.hitting"), colours.HIT, "squares")] if wanted[2] else [])

    def _about_wall(self) -> str:
        return self.t("maps.notice.blocked") if self.state.flight().hit in ("wall", "roof") else ""

    def _draw_flights(self, flight: Flight, others: list[tuple[float, float]]) -> None:
        """The launch's own flight, among others from along its iso-curve."""
        lines = [
            *(paths.line(fly_in(flight.model, *other), colours.FAINT, 1.5) for other in others),
            paths.line(flight),
        ]
        # While the launch moves freely, the others may run off the plot.
        box = Box().cover_lines(lines if self.hold.quantity else lines[-1:])
        if self.hold.quantity == "max_height" and not flight.escapes:
            lines.insert(0, Line([box.x0, box.x1], [flight.max_height] * 2, colours.HEIGHT, 2, "dashed"))
        marks, labels = paths.landmarks(self.form, flight)
        self.flights.paths.draw(lines)
        self._marks.draw(marks)
        self._labels.draw(labels)
        target = self.state.bullseye() and dict(
            zip(("x", "y", "size"), self.state.bullseye() or (), strict=True)
        )
        flyer = Flyer(flight, timeline(flight, dot_interval(flight, 0), self.state.units, is_read=False))
        self.flights.stage(
            self.t("launch.title"),
            box,
            (self.host.fresh_starts, self.state.hold, self.state.map),
            [flyer],
            target=target,
        )

    def _sentence(self, flight: Flight) -> str:
        t, state = self.t, self.state
        if flight.escapes:
            return t("maps.notice.escapes")
        values = {name: results.shown(self.form, flight, name) for name in QUANTITIES}
        if self.hold.quantity:
            return t(f"maps.notice.hold_{state.hold}", **values)
        said = t(f"maps.notice.{state.map}", **values)
        if state.map != "range" or not state.v0:
            return said
        launch = flight.model, state.v0
        angle = self._best.of(launch, partial(solve.best_angle, *launch), flight.model.is_parabolic)
        if angle is None:
            return said
        best = numbers.degrees(angle)
        return f"{said} {t('maps.notice.best', v0=self.form.value('v0'), best=best)}"

    def _target(self) -> Markup:
        form, error, wanted = self.form, self.form.error("solve"), self._wanted()
        return h(
            "div",
            h("h2", self.t("maps.target")),
            form.number("target_range", placeholder=self.t("maps.any")),
            form.number("target_height", placeholder=self.t("maps.any")),
            error and h("p", error, class_="error", id="target-error", role="alert"),
            widgets.button(
                self.t("maps.find" if len(wanted) == 2 else "maps.find_speed"), "solve", disabled=not wanted
            ),
            class_="stack",
        )

    def _window(self) -> Markup:
        paper = widgets.button(self.t("maps.paper_window"), "paper_window")
        return join(map(self.form.number, WINDOW), self.form.switch("ridge"), paper)

    def _fixed(self) -> list[str]:
        return [name for name in self.state.in_effect() if name not in ("v0", "angle")] + [
            *TARGET * bool(self.state.bullseye())
        ]

    def caption(self) -> str:
        return self.form.describe(["v0", "angle", *self._fixed(), *["hold"] * bool(self.hold.quantity)])

    def table(self) -> CsvTable:
        names = [setting_heading(self.form, "angle"), setting_heading(self.form, "v0")]
        names += [ColumnName(self.t(f"page.readout.{name}"), results.UNITS[name]) for name in QUANTITIES]
        found = self.map.job.result
        grids = [*np.meshgrid(found.angles, found.speeds), *map(found.values, QUANTITIES)] if found else []
        columns = dict(zip(names, map(np.ravel, grids), strict=False))
        model, target = self.state.model(), self.state.bullseye()
        if found and (model.wall or target):
            met = finish(encounters(model, grids[1], grids[0], target=target))
            columns |= {ColumnName(self.t("maps.stopped")): met.stops.ravel() * 1} if model.wall else {}
            columns |= {ColumnName(self.t("maps.hitting")): met.hits.ravel() * 1} if target else {}
        return CsvTable(columns, self._fixed())

    # The launch moves along the held iso-curve, if there is one.

    def on_angle(self, typed: str) -> None:
        self.solve("angle", typed, partial(self._launch, **self.form.read("angle", typed)))

    def on_v0(self, typed: str) -> None:
        self.solve("v0", typed, partial(self._launch, **self.form.read("v0", typed)))

    def _launch(self, **wanted: float) -> None:
        if self.hold.quantity and self.host.offers("v0", "angle"):
            self.hold.slide(**wanted)
        else:
            self.state.change(**{name: value for name, value in wanted.items() if self.host.offers(name)})

    def on_pick(self, picked: list[float]) -> None:
        angle, v0, _ = picked
        found, window = self.map.job.result, self.map.window
        if self.hold.quantity and found and self.host.offers("v0", "angle"):
            self.solve("pick", "", partial(self.hold.slide_towards, found, window, angle, v0))
        else:
            self._launch(**map_window.snapped(window, self.form.units, angle, v0))

    def on_pick_step(self, steps: list[int]) -> None:
        name, count = ("angle", steps[0]) if steps[0] else ("v0", steps[1])
        step, limit = map_window.steps(self.map.window, self.form.units)[name] * 5, self.state.limit(name)
        wanted = numbers.significant((round(getattr(self.state, name) / step) + count) * step, 8)
        self.solve("pick", "", partial(self._launch, **{name: min(max(wanted, limit.low), limit.high)}))

    def on_target_range(self, typed: str) -> None:
        self._set_target("target_range", typed)

    def on_target_height(self, typed: str) -> None:
        self._set_target("target_height", typed)

    def _set_target(self, name: str, typed: str) -> None:
        self.host.set(name, typed)
        with self.form.trying("solve"):
            self.on_solve()

    def _wanted(self) -> dict[str, float]:
        typed = {quantity: getattr(self.state, name) for name, quantity in _TARGETS.items()}
        return {quantity: value for quantity, value in typed.items() if value is not None}

    def on_solve(self, _: str = "") -> None:
        """Jump to the crossing of the two targets. For one alone, keep the angle and find the speed."""
        if wanted := self._wanted():
            self.solving.start(self._seek(wanted))

    def _seek(self, wanted: dict[str, float]) -> Iterator[None]:
        model, angle = self.state.model(), self.state.angle
        try:
            if len(wanted) == 2:
                v0, angle = yield from solve.seek_launch(model, **wanted)
            else:
                ((quantity, value),) = wanted.items()
                v0 = yield from sliced(partial(solve.speed_for, model, quantity, value, angle, self.state.v0))
        except solve.NoSolution as reason:
            self.form.refused["solve"] = ("", explain(reason))
        else:
            self.state.move(v0=v0, angle=angle)

    def on_angle_min(self, typed: str) -> None:
        map_window.set_edge(self.state, "angle_min", typed)

    def on_angle_max(self, typed: str) -> None:
        map_window.set_edge(self.state, "angle_max", typed)

    def on_speed_min(self, typed: str) -> None:
        map_window.set_edge(self.state, "speed_min", typed)

    def on_speed_max(self, typed: str) -> None:
        map_window.set_edge(self.state, "speed_max", typed)

    def on_paper_window(self, _: str) -> None:
        self.state.change(**defaults(*WINDOW))
