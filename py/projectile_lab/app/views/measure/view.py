"""What Measure shows, and the input that it takes."""

import base64
import math
from dataclasses import replace
from typing import Any

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.typed import Refusal, read_number
from projectile_lab.app.ui import map_window, widgets
from projectile_lab.app.ui.csv_table import ColumnName, CsvTable
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.ui.throw import Throw
from projectile_lab.app.ui.view import Host, View
from projectile_lab.app.units import Amount
from projectile_lab.app.views.measure import controls, report
from projectile_lab.app.views.measure.plots import MeasurePlots
from projectile_lab.app.views.measure.study import Study, settings_for, throw_of
from projectile_lab.physics.fit_drag import DragFit
from projectile_lab.physics.fit_free import LARGEST_VALUE, FreeFit
from projectile_lab.physics.limits import Limit
from projectile_lab.tracks import Choices, Columns, MeasureError, parse_table
from projectile_lab.tracks.example import LAUNCH, simulated_throw
from projectile_lab.tracks.table import tidy

_SIMULATED = LAUNCH | {"v0": Amount(LAUNCH["v0"], "m/s"), "g": Amount(LAUNCH["g"], "m/s²")}
_TIMES = Limit(-LARGEST_VALUE, LARGEST_VALUE, "s")


class MeasureView(View):
    shows_launch = False

    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self.study: Study | None = None
        self._aside: Study | None = None  # the data that is not on screen: the earlier, or a refused file
        self._refused: tuple[str, str, MeasureError] | None = None  # the name and kind of new data, and why
        self._picked: dict[str, int | None] = {}  # columns by role, while some are still to be chosen
        self._with_drag: bool | None = None  # None follows the verdict on drag
        self._plots: MeasurePlots | None = None

    def _name(self, name: str, kind: str) -> str:
        return name or self.t(f"measure.source.{kind}")

    def _fit(self) -> FreeFit | DragFit | None:
        """The fit on screen."""
        if not (self.study and (both := self.study.fit)):
            return None
        with_drag = both.drag_seen if self._with_drag is None else self._with_drag
        return both.drag if with_drag and both.drag else both.free

    def _throw(self) -> Throw | None:
        fit = self._fit()
        return throw_of(fit, self.study.reading.track) if fit and self.study and self.study.reading else None

    def render(self) -> dict[str, Markup]:
        t, lead = self.t, controls.sources(self.t)
        if self.study and self.study.g != self.state.g:
            self.study.fit_at(self.state.g)
        if (study := self.study) is None:
            self.spoken = ""
            return {"lead": lead, "view": join(self._alerts(), controls.welcome(t))}
        fit, throw = self._fit(), self._throw()
        self.spoken = report.spoken(self.form, fit) if fit else ""
        parts = {"lead": lead, "tools": controls.reading(self.form, study, self._columns())}
        if not study.reading:
            figures = controls.unread(t, study)
        else:
            self._plots = self._plots or MeasurePlots(self)
            notes = " ".join(report.worded(t, note) for note in study.reading.notes)
            figures = join(notes and h("p", notes, id="assumed"), self._plots.render(study, fit, throw))
        parts["view"] = join(self._alerts(), self._title_row(study, fit), figures)
        if study.fit and fit and throw:
            parts["readouts"] = report.headline(self.form, fit)
            parts["more"] = join(
                widgets.sentence(report.worded(t, study.fit.notes[-1])),
                self._carried(throw),
                report.table(self.form, study.fit),
                study.kind == "example" and h("p", t("measure.simulated", **_SIMULATED), class_="hint"),
            )
        return parts

    def _alerts(self) -> Content:
        t, study, alerts = self.t, self.study, []
        if self._refused:
            name, kind, error = self._refused
            cause = report.cause(t, error)
            alerts.append(
                widgets.notice(t("measure.refused", name=self._name(name, kind), cause=cause), role="alert")
            )
        if study:
            said = [report.cause(t, study.error)] if study.error else []
            said += [report.worded(t, note) for note in study.fit.notes[:-1]] if study.fit else []
            if said:
                remedy = controls.remedy(t, study)
                alerts.append(
                    h("div", h("div", (h("p", each) for each in said)), remedy, class_="notice", role="alert")
                )
        return alerts

    def _title_row(self, study: Study, fit: FreeFit | DragFit | None) -> Markup:
        t, other = self.t, self._name(self._aside.name, self._aside.kind) if self._aside else ""
        options = {name: t(f"measure.fit.{name}") for name in ("free", "drag")}
        chosen = "drag" if isinstance(fit, DragFit) else "free"
        return h(
            "div",
            h("h2", self._name(study.name, study.kind), id="data-name"),
            other and widgets.button(t("measure.switch", name=other), "switch"),
            bool(study.fit and study.fit.drag)
            and widgets.segments(t("measure.fit.label"), "fit", options, chosen),
            bool(fit) and widgets.button(t("measure.use"), "use", class_="primary"),
            class_="row data",
        )

    def _carried(self, throw: Throw) -> Markup:
        if settings_for(throw, self.state) is None:
            return widgets.notice(self.t("measure.beyond_limits"))
        values = {
            "angle": numbers.degrees(throw.angle),
            "height": self.form.units.measured(throw.height, "m"),
        }
        said = self.t(
            "measure.carries", v0=self.form.units.measured(throw.v0, "m/s"), g=self.form.value("g"), **values
        )
        return h("p", said, class_="hint")

    def caption(self) -> str:
        fit, study = self._fit(), self.study
        parts = [self._name(study.name, study.kind)] if study else []
        return " · ".join([*parts, *(report.stated(self.form, fit) if fit else ())])

    def table(self) -> CsvTable | None:
        if not (self.study and self.study.reading):
            return None
        t, track = self.t, self.study.reading.track
        columns: dict[ColumnName, Any] = dict(zip(map(ColumnName, "txy", "smm"), track, strict=True))
        constants: dict[ColumnName, float | str] = {
            ColumnName(t("measure.data")): self._name(self.study.name, self.study.kind)
        }
        if fit := self._fit():
            for kind, values in (("fitted", fit.at(track.t)), ("residual", (fit.residual_x, fit.residual_y))):
                columns |= {
                    ColumnName(t(f"measure.{kind}", axis=a), "m"): v
                    for a, v in zip("xy", values, strict=True)
                }
            constants |= report.exported(self.form, fit)
        return CsvTable(columns | {name: [value] * len(track.t) for name, value in constants.items()})

    # New data takes the place of the earlier only if it gives a fit, or asks a question that leads to one.

    def on_file(self, file: dict[str, str]) -> None:
        self._open(tidy(file["name"]), "file", base64.b64decode(file["content"]))

    def on_unreadable(self, file: dict[str, str]) -> None:
        name = tidy(file["name"])
        self._refused = (
            name,
            "file",
            MeasureError("unreadable", file=name, cause=tidy(file["cause"]).rstrip(".")),
        )

    def on_cells(self, text: str) -> None:
        self._open("", "cells", text)

    def on_example(self, _: str) -> None:
        if self.study and self.study.kind == "example":
            self.study, self._aside = self._aside, None  # so that the student's data is what is set aside
        self._open("", "example", simulated_throw())

    def _open(self, name: str, kind: str, content: bytes | str) -> None:
        try:
            new = Study(name, kind, parse_table(content), Choices(), self.state.g)
        except MeasureError as error:
            self._refused = name, kind, error
            return
        if new.error and not new.error.choice and (self.study or not new.reading):
            self._refused = name, kind, new.error
            self._aside = new if new.layout and self.study else self._aside
        else:
            self._show(new)

    def _show(self, study: Study) -> None:
        self.study, self._aside = study, self.study
        self._refused, self._picked, self._with_drag = None, {}, None
        for name in ("span_start", "span_end"):
            self.form.refused.pop(name, None)

    def on_switch(self, _: str) -> None:
        if self._aside:
            self._show(self._aside)

    # The student's choices about the reading.

    def _choose(self, **changed: Any) -> None:
        if self.study:
            self.study = replace(self.study, choices=replace(self.study.choices, **changed))
            self._refused = None

    def on_sheet(self, name: str) -> None:
        self._picked = {}
        self._choose(sheet=name, track=None, columns=None, span=Choices.span)

    def on_track(self, index: str) -> None:
        self._picked = {}
        self._choose(track=int(index), columns=None, span=Choices.span)

    def _columns(self) -> dict[str, int | None]:
        study = self.study
        known = study and (study.reading.columns if study.reading else study.choices.columns)
        return self._picked or (known._asdict() if known else {})

    def _pick_column(self, role: str, value: str) -> None:
        """A role that has this column already gets the one given up, or else is left to be chosen."""
        picked, index = dict(self._columns()), None if value == "none" else int(value)
        given_up = picked.pop(role, None)
        if other := next((name for name in picked if picked[name] == index), None):
            del picked[other]
            picked |= {} if given_up is None else {other: given_up}
        self._picked = picked = picked | {role: index}
        if (t := picked.get("t")) is not None and (y := picked.get("y")) is not None and "x" in picked:
            self._picked = {}
            self._choose(columns=Columns(t, picked["x"], y))

    def on_column_t(self, value: str) -> None:
        self._pick_column("t", value)

    def on_column_x(self, value: str) -> None:
        self._pick_column("x", value)

    def on_column_y(self, value: str) -> None:
        self._pick_column("y", value)

    def on_length_unit(self, unit: str) -> None:
        self._choose(length_unit=unit)

    def on_time_unit(self, unit: str) -> None:
        self._choose(time_unit=unit, span=Choices.span)

    def on_decimal(self, mark: str) -> None:
        self._choose(decimal=mark)

    def on_flip_y(self, value: str) -> None:
        self._choose(flip_y=value == "1")

    def _trim(self, end: int, typed: str) -> None:
        span = list(self.study.choices.span if self.study else Choices.span)
        span[end] = read_number(typed, _TIMES) if typed.strip() else (-math.inf, math.inf)[end]
        try:
            self._choose(span=tuple(span))
        except MeasureError as error:
            raise Refusal(f"tracks.error.{error.code}", **error.values) from None

    def on_span_start(self, typed: str) -> None:
        self._trim(0, typed)

    def on_span_end(self, typed: str) -> None:
        self._trim(1, typed)

    def on_trim(self, _: str) -> None:
        if self.study and (span := controls.suggested_span(self.study)):
            self._choose(span=span)

    def on_fit(self, name: str) -> None:
        self._with_drag = name == "drag"

    def on_use(self, _: str) -> None:
        if (throw := self._throw()) and (settings := settings_for(throw, self.state)):
            window = vars(map_window.whole_plane(throw.v0, throw.angle))
            self.state.change(**settings, **window, view="launch", aim=False, target=False)
            self.host.throw = throw
            self.host.fresh_starts += 1
