"""The launcher lab on screen: range against angle with the model, the fitted speed, and the next shot."""

import numpy as np
from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui import colours
from projectile_lab.app.ui.charts import Box, Key, Line, Mark
from projectile_lab.app.ui.csv_table import ColumnName
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import h
from projectile_lab.app.ui.view import View
from projectile_lab.app.views.measure import report
from projectile_lab.app.views.measure.plots import PointsChart
from projectile_lab.app.views.measure.study import Study
from projectile_lab.physics.fit_ranges import RangeFit
from projectile_lab.physics.quantities import Array
from projectile_lab.tracks.launcher import Trials


def results(form: Form, fit: RangeFit, angle: float) -> list[report.Result]:
    return [
        report.Result("v0", form.t("tracks.quantity.v0"), fit.v0, "m/s"),
        report.Result(
            "height", form.t("tracks.quantity.height"), fit.height, "m", given=not fit.height.error
        ),
        report.Result(
            "next", form.t("measure.next_range", angle=numbers.degrees(angle)), fit.predict(angle), "m"
        ),
    ]


def sentence(form: Form, fit: RangeFit, angle: float) -> str:
    reach = fit.predict(angle)
    low, high = (form.units.measured(max(reach.value + side * 2 * reach.error, 0), "m") for side in (-1, 1))
    return form.t("measure.next_shot", angle=numbers.degrees(angle), low=low, high=high, g=form.value("g"))


def columns(form: Form, shots: Trials, fit: RangeFit | None) -> dict[ColumnName, Array]:
    found = {
        ColumnName(form.label("angle"), "°"): shots.angles,
        ColumnName(form.t("page.readout.range"), "m"): shots.ranges,
    }
    if fit:
        found[ColumnName(form.t("measure.model_range"), "m")] = np.asarray(fit.range_at(shots.angles))
    return found


class LauncherPlot:
    def __init__(self, view: View) -> None:
        self._form, self._chart = view.form, PointsChart("launcher", "steady")
        self._next = self._chart.marks(name="next")
        view.add(self._chart)

    def render(self, study: Study, angle: float, row: int | None) -> Markup:
        assert study.shots
        form, chart, shots, fit = self._form, self._chart, study.shots, study.launcher
        angles = np.linspace(min(0, angle, *shots.angles), 90, 181)
        lines = [Line(angles, fit.range_at(angles), width=2)] if fit else []
        chart.curve.draw(lines)
        self._next.draw([Mark(angle, fit.predict(angle).value, colours.RANGE, "star", 20)] if fit else [])
        keys = chart.draw_points(form, study, shots.angles, shots.ranges, row)
        if fit:
            keys += [
                Key(form.t("measure.key.model"), colours.INK),
                Key(form.t("measure.key.next"), colours.RANGE, "dots"),
            ]
        box = Box(x1=90).cover(study.spots.track.x, study.spots.track.y).cover_lines(lines)
        x, y = form.axis(form.label("angle"), "°"), form.axis(form.t("page.readout.range"), "m")
        chart.show(
            form.t("measure.title.launcher"), x, y, box, id(study.table), fill=0.95, handle=chart.handle
        )
        summary = form.t("measure.summary", count=len(shots.rows))
        return h("div", chart.html(summary, keys, pick="point", heading=True), class_="launcher")
