"""What Measure shows, and what it hands to the other views."""

from typing import Any

import numpy as np
from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.typed import read_number
from projectile_lab.app.ui import map_window, widgets
from projectile_lab.app.ui.csv_table import ColumnName, CsvTable
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.ui.throw import Throw
from projectile_lab.app.ui.view import Host
from projectile_lab.app.units import Amount
from projectile_lab.app.views.measure import controls, guide, launcher_page, report
from projectile_lab.app.views.measure.filming import Filming
from projectile_lab.app.views.measure.plots import MeasurePlots
from projectile_lab.app.views.measure.study import Study, settings_for, throw_of
from projectile_lab.physics.fit_drag import DragFit
from projectile_lab.physics.fit_free import FreeFit
from projectile_lab.physics.limits import LIMITS
from projectile_lab.tracks.example import LAUNCH

_SIMULATED = LAUNCH | {"v0": Amount(LAUNCH["v0"], "m/s"), "g": Amount(LAUNCH["g"], "m/s²")}


class MeasureView(Filming):
    shows_launch = False

    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self._next_angle = 45.0
        self._plots: MeasurePlots | None = None
        self._launcher_plot: launcher_page.LauncherPlot | None = None

    def _name(self, name: str, kind: str) -> str:
        return name or self.t(f"measure.source.{kind}")

    def _fit(self) -> FreeFit | DragFit | None:
        """The fit on screen."""
        if not (self.study and (both := self.study.fit)):
            return None
        with_drag = both.drag_seen if self._with_drag is None else self._with_drag
        return both.drag if with_drag and both.drag else both.free

    def _results(self, every: bool = False) -> list[report.Result]:
        study, fit = self.study, self._fit()
        if study and study.launcher:
            return launcher_page.results(self.form, study.launcher, self._next_angle)
        return (
            report.results(self.form, study.fit, fit, fit.fitted if every else ())
            if study and study.fit and fit
            else []
        )

    def _throw(self) -> Throw | None:
        study, fit = self.study, self._fit()
        if study and (launcher := study.launcher):
            return Throw(launcher.v0.value, self._next_angle, launcher.height.value, 0.0, *np.empty((2, 0)))
        return throw_of(fit, study.reading.track) if fit and study and study.reading else None

    def render(self) -> dict[str, Markup]:
        t, form, lead = self.t, self.form, controls.sources(self.t)
        self.follow_clip()
        if self.study and self.study.g != self.state.g:
            self.study.fit_at(self.state.g)
        if (study := self.study) is None:
            self.spoken = ""
            return {"lead": lead, "view": join(self._alerts(), controls.welcome(t))}
        fit, throw, results, clip = self._fit(), self._throw(), self._results(), study.clip
        self.spoken = ", ".join(report.stated(form, results)) + "." if results else ""
        video = clip is not None and guide.guide(form, study, clip, fit)
        parts = {"lead": lead, "tools": controls.reading(form, study, self._columns())}
        parts["view"] = join(
            self._alerts(), self._title_row(study, fit), video, self._figures(study, fit, throw)
        )
        if clip:
            self.spoken = f"{guide.instruction(form, clip)} {self.spoken}"
        if throw:
            parts["readouts"] = report.headline(form, results)
            simulated = study.kind in ("example", "clip") and t(
                f"measure.simulated.{study.kind}", **_SIMULATED
            )
            parts["more"] = join(self._verdict(study, throw), simulated and h("p", simulated, class_="hint"))
        return parts

    def _figures(self, study: Study, fit: FreeFit | DragFit | None, throw: Throw | None) -> Content:
        if study.shots:
            self._launcher_plot = self._launcher_plot or launcher_page.LauncherPlot(self)
            plots = self._launcher_plot.render(study, self._next_angle, self._row)
        elif study.reading:
            self._plots = self._plots or MeasurePlots(self)
            plots = self._plots.render(study, fit, throw, self._row)
        else:
            return None if study.clip else controls.unread(self.t, study)
        notes = " ".join(report.worded(self.t, note) for note in study.notes)
        ask = bool(study.launcher) and controls.typed(self.form, "next_angle", self._next_angle, "°")
        picking = h("div", ask, controls.leaving_out(self.t, study, self._row), class_="row picking")
        return notes and h("p", notes, id="assumed"), picking, plots

    def _verdict(self, study: Study, throw: Throw) -> Content:
        if study.launcher:
            return widgets.sentence(launcher_page.sentence(self.form, study.launcher, self._next_angle))
        assert study.fit
        said = widgets.sentence(report.worded(self.t, study.fit.notes[-1]))
        share = numbers.short(100 * study.scale_errors[0], 2)
        scale = bool(study.clip) and h("p", self.t("video.errors", share=share), class_="hint")
        return said, self._carried(throw), report.table(self.form, study.fit), scale

    def _alerts(self) -> Content:
        t, study, alerts = self.t, self.study, []
        if self._refused:
            name, kind, error = self._refused
            said = report.cause(t, error)
            said = (
                said
                if error.code == "frame"
                else t("measure.refused", name=self._name(name, kind), cause=said)
            )
            alerts.append(widgets.notice(said, role="alert"))
        if study and study.table.sheets:
            notes = study.fit.notes[:-1] if study.fit else study.launcher.notes if study.launcher else ()
            causes = [report.cause(t, study.error)] if study.error else [report.worded(t, n) for n in notes]
            if causes:
                lines, remedy = h("div", (h("p", each) for each in causes)), controls.remedy(self.form, study)
                alerts.append(h("div", lines, remedy, class_="notice", role="alert"))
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
            bool(study.clip) and widgets.button(t("video.close"), "close_video"),
            bool(fit or study.launcher) and widgets.button(t("measure.use"), "use", class_="primary"),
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
        parts = [self._name(self.study.name, self.study.kind)] if self.study else []
        return " · ".join([*parts, *report.stated(self.form, self._results())])

    def export_options(self) -> Content:
        return self.clip is not None and h("p", guide.strobe_button(self.form, self.clip))

    def table(self) -> CsvTable | None:
        t, study = self.t, self.study
        columns: dict[ColumnName, Any]
        if study and study.shots:
            columns = launcher_page.columns(self.form, study.shots, study.launcher)
        elif study and study.reading:
            track = study.reading.track
            columns = dict(zip(map(ColumnName, "txy", "smm"), track, strict=True))
            if fit := self._fit():
                for kind, values in (
                    ("fitted", fit.at(track.t)),
                    ("residual", (fit.residual_x, fit.residual_y)),
                ):
                    columns |= {
                        ColumnName(t(f"measure.{kind}", axis=a), "m"): v
                        for a, v in zip("xy", values, strict=True)
                    }
        else:
            return None
        constants: dict[ColumnName, float | str] = {
            ColumnName(t("measure.data")): self._name(study.name, study.kind)
        }
        constants |= report.exported(self.form, self._results(every=True))
        return CsvTable(columns | {name: [value] * len(study.used) for name, value in constants.items()})

    def on_next_angle(self, typed: str) -> None:
        self._next_angle = read_number(typed, LIMITS["angle"])

    def on_strobe(self, _: str) -> None:
        if self.study and (clip := self.clip) and len(clip.track()) > 1:
            picture = guide.strobe(self.form, self.study, clip, self._fit())
            caption = [self.caption(), picture.pop("apart")]
            self.host.effect("strobe", picture | {"caption": " · ".join(map(str, filter(None, caption)))})

    def on_fit(self, name: str) -> None:
        self._with_drag = name == "drag"

    def on_use(self, _: str) -> None:
        if (throw := self._throw()) and (settings := settings_for(throw, self.state)):
            window = vars(map_window.whole_plane(throw.v0, throw.angle))
            self.state.change(**settings, **window, view="launch", aim=False, target=False)
            self.host.throw = throw
            self.host.fresh_starts += 1
