"""What Launch shows, and the input that it takes."""

import math
from typing import Any

import numpy as np
from bokeh import models
from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.state import LAUNCH, MOST_KEPT, defaults
from projectile_lab.app.ui import colours, paths, widgets
from projectile_lab.app.ui.charts import Box, Key, Layer
from projectile_lab.app.ui.csv_table import CsvTable, heading
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.view import Host, View
from projectile_lab.app.views.launch import aiming, equations, graphs, playback
from projectile_lab.physics import solve
from projectile_lab.physics.flight import Flight

_HOVER = {"t": "s", "x": "m", "y": "m", "vx": "m/s", "vy": "m/s", "speed": "m/s"}


class LaunchView(View):
    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self.chart = chart = paths.FlightChart("trajectory", self.form)
        self._path = Layer(chart.plot, models.Line(line_color=colours.INK, line_width=3), _HOVER, name="path")
        self._dots = chart.dots(colours.TIME, 8, name="dots")
        self._measured = chart.dots(colours.LAUNCH, 7, name="measured")
        self._marks, self._labels = chart.marks(name="marks"), chart.labels()
        playback.add_layers(chart)
        rows = [
            ("v" if name == "speed" else name, f"@{name}{{%.2f}} {unit}") for name, unit in _HOVER.items()
        ]
        chart.hover(
            self._path, rows, formatters={f"@{name}": "printf" for name in _HOVER}, line_policy="nearest"
        )
        self.add(chart)
        self._aiming = aiming.Aiming(host)
        self._graphs: graphs.Graphs | None = None

    def render(self) -> dict[str, Markup]:
        flight, form, tools = self.state.flight(), self.form, self.host.offers("tools")
        samples = playback.sample(flight)
        self.jobs = [self._aiming.slowest] if self.state.aim else []
        keys = self._draw(flight, samples)
        said = self._aiming.sentence() if self.state.aim else self._sentence(flight)
        self.spoken = said if self.state.aim else ""
        pick = "target" if self.state.aim and tools else ""
        figure = self.chart.html(paths.summary(form, flight), keys, pick)
        transport = h("div", playback.player(form), tools and self._buttons(), class_="row transport")
        more = join(
            # It names the best angle and the twin angle, which a lesson leaves for the student to find.
            self.state.view == "launch" and widgets.sentence(said),
            self.state.aim and tools and self._aiming.buttons(),
            flight.duration > 0 and h("p", self._playback_hint(flight), class_="hint"),
            (tools or "graphs" in self.state.open)
            and form.fold("graphs", lambda: self._graph(flight, samples)),
            (tools or "equations" in self.state.open)
            and form.fold("equations", lambda: equations.equations(form, flight)),
        )
        target = (
            (
                form.number("target_x"),
                form.number("target_y"),
                h("p", self.t("launch.aim.hint"), class_="hint"),
            )
            if pick
            else ()
        )
        return {"view": join(figure, transport), "more": more, "tools": join(target)}

    def _draw(self, flight: Flight, samples: playback.Samples) -> list[Key]:
        state, overlay = self.state, aiming.Overlay()
        overlay.marks, overlay.labels = paths.landmarks(self.form, flight)
        box = Box().cover(samples["x"], samples["y"])
        for shot in state.kept:
            overlay.lines.append(paths.line(state.flight(**defaults(*LAUNCH) | dict(shot)), colours.FAINT, 2))
        if state.kept:
            overlay.keys.append(Key(self.t("launch.kept"), colours.FAINT))
        box.cover_lines(overlay.lines)
        if not flight.model.is_vacuum and not state.aim:
            ghost = paths.line(state.flight(drag="none"), colours.MUTED, 1.5, "dashed")
            overlay.lines.append(ghost)
            overlay.keys.append(Key(self.t("launch.ghost"), colours.MUTED, "dashed"))
            self._cover_if_near(box, ghost.xs, ghost.ys)
        throw = self.host.throw
        self._measured.set(**{"x": throw.xs, "y": throw.ys} if throw else {})
        if throw:
            overlay.keys.append(Key(self.t("measure.key.measured"), colours.LAUNCH, "dots"))
            box.cover(throw.xs, throw.ys)
        if state.aim:
            first = len(overlay.lines)
            self._aiming.draw(overlay)
            box.cover(state.target_x, state.target_y).cover_lines(overlay.lines[first:])
        self._path.set(**samples)
        dots = flight.at(np.arange(0, flight.duration, playback.dot_interval(flight)))
        self._dots.set(x=dots.x, y=dots.y)
        self.chart.paths.draw(overlay.lines)
        self._marks.draw(overlay.marks)
        self._labels.draw(overlay.labels)
        tags = playback.tags(self.form, flight, samples) | {"handle": [state.target_x, state.target_y]}
        self.chart.frame(self.t("launch.title"), box, self.host.fresh_starts, **tags)
        return overlay.keys

    @staticmethod
    def _cover_if_near(box: Box, xs: Any, ys: Any) -> None:
        """A ghost many times the size of the flight runs off the plot, or the flight would be a speck."""
        if max(np.max(np.abs(xs)), np.max(ys)) <= 4 * max(box.x1 - box.x0, box.y1):
            box.cover(xs, ys)

    def _buttons(self) -> Markup:
        t, state = self.t, self.state
        return h(
            "div",
            widgets.button(t("launch.keep"), "keep"),
            widgets.button(t("launch.clear"), "kept", "", disabled=not state.kept),
            widgets.button(self.form.label("aim"), "aim", int(not state.aim), aria_pressed=state.aim),
            class_="row",
        )

    def _playback_hint(self, flight: Flight) -> str:
        hint = self.t("launch.dots", interval=numbers.given(playback.dot_interval(flight), "s"))
        if (factor := playback.speed_up(flight)) > 1:
            hint += " " + self.t("launch.sped_up", factor=numbers.short(factor))
        return hint

    def _graph(self, flight: Flight, samples: playback.Samples) -> Markup:
        self._graphs = self._graphs or graphs.Graphs(self)
        return self._graphs.render(flight, samples)

    def _sentence(self, flight: Flight) -> str:
        t, model = self.t, flight.model
        if flight.escapes:
            return t("launch.notice.escapes")
        if not flight.flight_time:
            return t("launch.notice.no_flight")
        if not model.is_vacuum:
            ghost, lost = self.state.flight(drag="none"), float(flight.energies(flight.flight_time).lost)
            without = t(
                "launch.notice.ghost_escapes" if ghost.escapes else "launch.notice.ghost",
                range=numbers.measured(ghost.range, "m"),
            )
            energy = t(
                "launch.notice.lost" if lost >= 0 else "launch.notice.gained",
                energy=numbers.measured(abs(lost), "J/kg"),
            )
            return f"{without} {energy}"
        if not model.is_parabolic:
            return t(
                "launch.notice.falling",
                g=numbers.measured(-flight.accelerations(flight.apex_time)[0], "m/s²"),
            )
        if not flight.range:
            return t("launch.notice.vertical")
        best = solve.best_angle(model, flight.v0)
        if math.isclose(best, flight.angle, abs_tol=1e-5):
            return t("launch.notice.best", angle=self.form.value("angle"), v0=self.form.value("v0"))
        values = {"best": numbers.degrees(best), "range": numbers.measured(flight.range, "m")}
        if (other := solve.other_angle(model, flight.v0, flight.angle)) is None:
            return t("launch.notice.alone", **values)
        return t("launch.notice.other", other=numbers.degrees(other), **values)

    def table(self) -> CsvTable:
        flight = self.state.flight()
        samples = playback.sample(flight)
        columns = {heading(name, _HOVER[name]): samples[name] for name in ("t", "x", "y", "vx", "vy")}
        for name, column in graphs.energies(flight, samples).items():
            columns[heading(self.t(f"launch.curve.{name}"), "J/kg")] = column
        return CsvTable(columns, self._settings())

    def _settings(self) -> list[str]:
        return [*self.state.in_effect(), *(("target_x", "target_y") if self.state.aim else ())]

    def caption(self) -> str:
        return self.form.describe(self._settings())

    def on_keep(self, _: str) -> None:
        shot = self.state.shot()
        self.state.kept = (*(kept for kept in self.state.kept if kept != shot), shot)[-MOST_KEPT:]

    def on_target(self, picked: list[float]) -> None:
        x, y, pixel = picked
        digits = -math.floor(math.log10(pixel))
        self.state.move(target_x=round(x, digits), target_y=round(y, digits))

    def on_target_step(self, steps: list[int]) -> None:
        x, y = self.state.target_x, self.state.target_y
        step = numbers.round_up(max(abs(x), y, 1) / 50)
        self.state.move(target_x=x + steps[0] * step, target_y=y + steps[1] * step)

    def on_use_shot(self, name: str) -> None:
        if shot := self._aiming.shots().get(name):
            # The least speed is rounded up, since anything below it falls short.
            self.state.move(v0=shot[0] * (1 + 1e-7 * (name == "least")), angle=shot[1])
