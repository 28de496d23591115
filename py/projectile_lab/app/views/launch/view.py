"""What Launch shows, and the input that it takes."""

from typing import Any

import numpy as np
from bokeh import models
from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.state import LAUNCH, MOST_KEPT, TARGET, WALL, defaults
from projectile_lab.app.typed import Refusal
from projectile_lab.app.ui import colours, paths, results, widgets
from projectile_lab.app.ui.charts import Key, Label, Layer
from projectile_lab.app.ui.csv_table import ColumnName, CsvTable, setting_heading
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.ui.player import PlayerView
from projectile_lab.app.ui.results import explain
from projectile_lab.app.ui.scene import Flyer, SceneChart
from projectile_lab.app.ui.timeline import FINE, timeline
from projectile_lab.app.ui.view import Host
from projectile_lab.app.views.launch import equations, graphs, handles, kept, notice
from projectile_lab.app.views.launch.aiming import Aiming, Overlay
from projectile_lab.physics import solve
from projectile_lab.physics.flight import Flight
from projectile_lab.physics.quantities import Array

MOST_ROWS = 20_000  # of one flight in a CSV
_EXPORTED = {"t": "s", "x": "m", "y": "m", "vx": "m/s", "vy": "m/s"}
_VECTORS = ("show_velocity", "show_acceleration", "show_forces")


class LaunchView(PlayerView):
    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self.chart = chart = SceneChart("trajectory", self.form, avoid="path")
        self._path = Layer(chart.plot, models.Line(line_color=colours.INK, line_width=3), "xy", name="path")
        self._kept_dots = chart.dots("colour", 6, name="kept_dots")
        self._dots = chart.dots(colours.TIME, 8, name="dots")
        self._measured = chart.dots(colours.LAUNCH, 7, name="measured")
        self._marks, self._labels = chart.marks(name="marks"), chart.labels()
        self.add(chart)
        self._aiming = Aiming(host)
        self.state.param.watch(lambda *_: self.form.refused.pop("landing", None), list(LAUNCH))
        self._graphs: graphs.Graphs | None = None

    def flights(self) -> list[Flight]:
        return [self.state.flight(), *(shot.flight for shot in kept.shots(self.state))]

    def render(self) -> dict[str, Markup]:
        state, form, aiming = self.state, self.form, self._aiming
        flight, tools = state.flight(), self.host.offers("tools")
        self.jobs = [self.solving, *(aiming.jobs if aiming.shows_solutions else ())]
        figure = self.chart.figure(paths.summary(form, flight), self._draw(flight))
        refusal = form.error("landing")
        more = join(
            refusal and widgets.notice(refusal, role="alert"),
            self._sentences(flight),
            aiming.shows_solutions and tools and aiming.buttons(),
            h("p", self._hints(flight), class_="hint"),
            (tools or "graphs" in state.open) and form.fold("graphs", lambda: self._graph(flight)),
            (tools or "equations" in state.open)
            and form.fold("equations", lambda: equations.equations(form, flight)),
        )
        return {
            "view": join(figure, self.player(tools and self._buttons())),
            "more": more,
            "tools": join(tools and aiming.has_target and aiming.controls()),
        }

    def _sentences(self, flight: Flight) -> Content:
        aiming, self.spoken = self._aiming, ""
        if aiming.has_target:
            verdict, said = aiming.verdict()
            solutions = aiming.solutions() if aiming.shows_solutions else ""
            self.spoken = f"{said} {solutions}".strip()
            wall = not self.state.hidden and results.about_wall(self.form, flight)
            return verdict, wall and widgets.sentence(wall), solutions and widgets.sentence(solutions)
        if self.state.hidden:
            return widgets.sentence(self.t("launch.notice.predict"))
        # It names the best angle and the twin angle, which a lesson leaves for the student to find.
        return self.state.view == "launch" and widgets.sentence(notice.sentence(self.form, flight))

    def _draw(self, flight: Flight) -> list[Key]:
        state, form, aiming, overlay = self.state, self.form, self._aiming, Overlay()
        arrows = handles.arrows(form, flight)
        flyers = []
        if state.hidden:
            self._path.set()
            self._dots.set()
        else:
            own = self.own_timeline(forces=any(arrow["group"] != "velocity" for arrow in arrows))
            flyers.append(Flyer(flight, own))
            path, (xs, ys) = paths.line(flight), own.dots()
            self._path.set(x=path.xs, y=path.ys)
            self._dots.set(x=xs, y=ys)
            overlay.box.cover_lines([path])
            overlay.marks, overlay.labels = paths.landmarks(form, flight)
        if aiming.has_target:
            aiming.draw(overlay)
        others = self._draw_kept(overlay)
        if not (flight.model.is_vacuum or state.aim or state.hidden):
            self._draw_ghost(overlay)
        if aiming.has_target and state.target_falls and not state.hidden:
            others.append(aiming.falling(overlay, self.other_timeline))
        throw = None if state.hidden else self.host.throw
        self._measured.set(**{"x": throw.xs, "y": throw.ys} if throw else {})
        if throw:
            overlay.keys.append(Key(self.t("measure.key.measured"), colours.LAUNCH, "dots"))
            overlay.box.cover(throw.xs, throw.ys)
        self.chart.paths.draw(overlay.lines)
        self._marks.draw(overlay.marks)
        self._labels.draw(overlay.labels)
        self.chart.stage(
            self.t("launch.title"),
            overlay.box,
            self.host.fresh_starts,
            flyers and flyers + others,
            home=state.view == "launch",  # a lesson's step fills the frame
            clock=self.clock(),
            arrows=arrows,
            handles=handles.handles(self.host, flight, aiming.has_target),
            target=aiming.noted() if aiming.has_target else None,
            clickPlacesTarget=aiming.shows_solutions,
            tape={"ends": state.tape, "text": handles.tape_text(form)} if state.tape else None,
        )
        return overlay.keys

    def _differing(self) -> list[str]:
        return kept.differing([kept.in_effect(self.state), *(shot.values for shot in kept.shots(self.state))])

    def _draw_kept(self, overlay: Overlay) -> list[Flyer]:
        t, shots, differing, flyers = self.t, kept.shots(self.state), self._differing(), []
        if differing:
            present = ", ".join(kept.differences(self.form, kept.in_effect(self.state), differing))
            overlay.keys.append(Key(t("launch.kept.present", differences=present), colours.INK))
        for shot in shots:
            parts = kept.differences(self.form, shot.values, differing)
            name = ", ".join(parts) or t("launch.kept.same")
            remove = widgets.button("", "forget", shot.place, aria_label=t("launch.kept.remove", shot=name))
            line = paths.line(shot.flight, shot.colour, 2, shot.dash)
            overlay.lines.append(line)
            overlay.box.cover_lines([line])
            overlay.keys.append(
                Key(name, shot.colour, shot.dash, remove if self.host.offers("tools") else None)
            )
            if parts and shot.flight != self.state.flight():
                at = shot.flight.at(0.62 * shot.flight.duration)
                brief = ", ".join(parts[:2]) + "…" * (len(parts) > 2)
                overlay.labels.append(Label(at.x, at.y, brief, shot.colour, size="14px"))
            if not self.state.hidden:
                flyers.append(Flyer(shot.flight, self.other_timeline(shot.flight), name, shot.colour))
        dots = [(x, y, f.colour) for f in flyers for x, y in zip(*f.timeline.dots(), strict=True)]
        self._kept_dots.set(**{name: [dot[n] for dot in dots] for n, name in enumerate(("x", "y", "colour"))})
        return flyers

    def _draw_ghost(self, overlay: Overlay) -> None:
        """One many times the size of the flight runs off the plot, or the flight would be a speck."""
        ghost, box = paths.line(self.state.flight(drag="none"), colours.MUTED, 1.5, "dashed"), overlay.box
        overlay.lines.append(ghost)
        overlay.keys.append(Key(self.t("launch.ghost"), colours.MUTED, "dashed"))
        if max(np.max(np.abs(ghost.xs)), np.max(ghost.ys)) <= 4 * max(box.x1 - box.x0, box.y1):
            box.cover_lines([ghost])

    def _buttons(self) -> Markup:
        t, state, has_target = self.t, self.state, self._aiming.has_target
        return h(
            "div",
            len(state.kept) > 0 and widgets.button(t("launch.clear"), "kept", ""),
            widgets.button(t("launch.keep"), "keep", disabled=state.hidden),
            widgets.button(self.form.label("target"), "aiming", int(not has_target), aria_pressed=has_target),
            class_="row",
        )

    def options(self) -> Content:
        form, state = self.form, self.state
        ways = {way: self.t(f"settings.vector.{way}") for way in ("off", "whole", "parts")}
        rows = ((form.label(name), name, ways, getattr(state, name)) for name in _VECTORS)
        vectors = (h("div", h("span", row[0]), widgets.segments(*row), class_="vector") for row in rows)
        chooses_object = (
            state.drag in ("none", "linear") and not state.embed
        )  # or else that menu is under Air
        return [
            *vectors,
            chooses_object and form.preset("object"),
            widgets.checkbox(form.label("tape"), "use_tape", bool(state.tape)),
        ]

    def _hints(self, flight: Flight) -> Content:
        aims = self.host.offers("v0") or self.host.offers("angle")
        hints = [h("span", self.t("launch.invitation"), class_="invitation") if aims else ""]
        if flight.duration and not self.state.hidden:
            hints += [
                self.t("launch.dots", interval=numbers.given(self.dot_interval(), "s")),
                self.pace_hint(),
            ]
        return [(hint, " ") for hint in hints if hint]

    def _graph(self, flight: Flight) -> Markup:
        if self.state.hidden:
            return h("p", self.t("page.hidden"), class_="hint")
        self._graphs = self._graphs or graphs.Graphs(self)
        return self._graphs.render(flight)

    def _exported(self, flight: Flight) -> dict[str, Array]:
        """A flight's t, x, y, vx and vy, at the chosen step or else a round one, and at its end."""
        step, end = self.state.csv_step, flight.duration
        if step is None or self.duration() / step > MOST_ROWS:  # which ``check_table`` refuses
            return timeline(flight, self.dot_interval(), self.state.units, FINE).columns
        times = np.append(np.round(np.arange(0, end * (1 - 1e-9), step), 12), end)
        return {"t": times, **flight.at(times)._asdict()}

    def check_table(self) -> None:
        if self.state.csv_step and self.duration() / self.state.csv_step > MOST_ROWS:
            raise Refusal("export.too_many_rows", most=MOST_ROWS)

    def export_options(self) -> Content:
        step = self.form.number("csv_step", placeholder=self.t("export.automatic"))
        return super().export_options(), h("div", step, class_="export-options")

    def table(self) -> CsvTable:
        """With kept shots, each row also names its shot, and gives the settings that differ."""
        t, shots, differing = self.t, kept.shots(self.state), self._differing()
        launches = [kept.in_effect(self.state), *(shot.values for shot in shots)]
        names = [t("launch.kept.this"), *(t("launch.kept.number", number=shot.place + 1) for shot in shots)]
        with_air = any(not flight.model.is_vacuum for flight in self.flights())
        columns: dict[ColumnName, list[float | str]] = {}
        for flight, values, name in zip(self.flights(), launches, names, strict=True):
            rows = self._exported(flight)
            own: dict[ColumnName, Any] = {
                ColumnName(*column): rows[column[0]] for column in _EXPORTED.items()
            }
            for kind, column in graphs.energies(flight, rows["t"], with_air).items():
                own[ColumnName(t(f"launch.curve.{kind}"), "J/kg")] = column
            if shots:
                own[ColumnName(t("launch.kept.shot"))] = [name] * len(rows["t"])
            for setting in self._varying(launches, differing):
                own[setting_heading(self.form, setting)] = [values.get(setting, "")] * len(rows["t"])
            for heading, column in own.items():
                columns.setdefault(heading, []).extend(column)
        return CsvTable(columns, [n for n in self._settings() if n not in self._varying(launches, differing)])

    @staticmethod
    def _varying(launches: list[dict[str, Any]], differing: list[str]) -> list[str]:
        """Those that differ, and those that bear on only some of the launches."""
        named = dict.fromkeys(name for launch in launches for name in launch)
        return [name for name in named if name in differing or not all(name in each for each in launches)]

    def _settings(self) -> list[str]:
        """Those that hold for all that is drawn. The legend states the others."""
        differing = self._differing()
        shared = [name for name in self.state.in_effect() if name not in differing]
        target = (*TARGET, *["target_falls"] * self.state.target_falls)
        return [*shared, *(target if self._aiming.has_target else ())]

    def caption(self) -> str:
        paused = 0 < self.state.t <= self.duration()
        return self.with_dots(self.form.describe([*self._settings(), *["t"] * paused]))

    def on_fire(self, _: str) -> None:
        super().on_fire(_)
        self._aiming.count_try()

    def on_keep(self, _: str) -> None:
        shot = self.state.shot()
        self.state.kept = (*(earlier for earlier in self.state.kept if earlier != shot), shot)[-MOST_KEPT:]

    def on_forget(self, place: str) -> None:
        self.state.kept = tuple(shot for n, shot in enumerate(self.state.kept) if n != int(place))

    # The handles report numbers in SI, which the page has rounded.

    def _move(self, **values: float) -> None:
        self.state.move(**{name: value for name, value in values.items() if self.host.offers(name)})

    def on_velocity(self, launch: list[float]) -> None:
        self._move(v0=launch[0], angle=launch[1])

    def on_platform(self, height: float) -> None:
        self._move(height=height)

    def on_landing(self, x: float) -> None:
        state = self.state

        def change() -> None:
            try:
                self._move(v0=solve.speed_for(state.model(), "range", x, state.angle, near=state.v0))
            except solve.NoSolution as reason:
                raise explain(reason) from None

        self.solve("landing", "", change)

    def on_place_wall(self, place: list[float]) -> None:
        self._move(**dict(zip(WALL, place, strict=True)))

    def on_place_target(self, place: list[float]) -> None:
        self.state.move(target_x=place[0], target_y=place[1])

    def on_place_tape(self, ends: list[float]) -> None:
        self.state.tape = tuple(numbers.significant(value, 10) for value in ends)

    def on_use_tape(self, typed: str) -> None:
        """It starts level, at a round length that says nothing about a hidden flight."""
        flight, size = self.state.flight(), self.form.units.size("m")
        reach = 0 if self.state.hidden or flight.escapes else max(abs(flight.range), flight.max_height)
        length = size * numbers.round_down((reach or 40) / 3 / size)
        self.on_place_tape([length, length / 4, 2 * length, length / 4] if typed == "1" else [])

    def on_aiming(self, typed: str) -> None:
        self.state.change(target=typed == "1", aim=False)

    def on_solutions(self, typed: str) -> None:
        self.state.change(target=True, aim=typed == "1")

    def on_target_on_ground(self, typed: str) -> None:
        self.state.change(**{"target_y": 0.0} if typed == "1" else defaults("target_y"))

    def on_use_shot(self, name: str) -> None:
        self._aiming.use(name)
