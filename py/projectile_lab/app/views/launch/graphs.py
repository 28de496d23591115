"""Position, velocity and energy against time."""

from bokeh import models
from markupsafe import Markup

from projectile_lab.app.numbers import fixed
from projectile_lab.app.ui import colours
from projectile_lab.app.ui.charts import Box, Chart, Key, Layer, Line
from projectile_lab.app.ui.markup import h
from projectile_lab.app.ui.view import View
from projectile_lab.physics.flight import Flight
from projectile_lab.physics.quantities import Array

# Each graph's curves: the column of samples, its colour and its dashes.
_CURVES = {
    "position": (("x", colours.RANGE, "solid"), ("y", colours.HEIGHT, "dashed")),
    "velocity": (("vx", colours.RANGE, "solid"), ("vy", colours.HEIGHT, "dashed")),
    "energy": (
        ("kinetic", colours.SPEED, "solid"),
        ("potential", colours.HEIGHT, "dashed"),
        ("total", colours.INK, "dotted"),
        ("lost", colours.DRAG, "dotdash"),
    ),
}
_UNITS = {"position": "m", "velocity": "m/s", "energy": "J/kg"}


def energies(flight: Flight, times: Array, with_air: bool) -> dict[str, Array]:
    """Per kilogram. ``lost`` is there only with air."""
    energy = flight.energies(times)
    columns = {
        "kinetic": energy.kinetic,
        "potential": energy.potential,
        "total": energy.kinetic + energy.potential,
    }
    return {**columns, "lost": energy.lost} if with_air else columns


class Graphs:
    def __init__(self, view: View) -> None:
        self._view = view
        self._graphs: list[tuple[Chart, Layer]] = []
        for name in _CURVES:
            chart = Chart(name)
            self._graphs.append((chart, chart.lines(name="curves")))
            cursor = models.VSpan(line_color=colours.LAUNCH, line_width=1.5)
            Layer(chart.plot, cursor, "x", name="cursor", level="overlay")
            view.add(chart)

    def render(self, flight: Flight) -> Markup:
        t, form, times = self._view.t, self._view.form, flight.times(120)
        columns = {
            "t": times,
            **flight.at(times)._asdict(),
            **energies(flight, times, not flight.model.is_vacuum),
        }
        figures = []
        for chart, layer in self._graphs:
            curves = [curve for curve in _CURVES[chart.name] if curve[0] in columns]
            lines = [Line(columns["t"], columns[name], colour, 2.5, dash) for name, colour, dash in curves]
            layer.draw(lines)
            title, axis = (
                t(f"launch.graph.{chart.name}"),
                form.axis(t(f"launch.axis.{chart.name}"), _UNITS[chart.name]),
            )
            chart.show(
                title,
                form.axis(t("launch.axis.t"), "s"),
                axis,
                Box().cover_lines(lines),
                self._view.host.fresh_starts,
                fill=0.85,
            )
            keys = [Key(t(f"launch.curve.{name}"), colour, dash) for name, colour, dash in curves]
            ends = (
                t(
                    "launch.curve_summary",
                    curve=key.text,
                    start=fixed(columns[name][0] / axis.unit_size),
                    end=fixed(columns[name][-1] / axis.unit_size),
                )
                for key, (name, _, _) in zip(keys, curves, strict=True)
            )
            figures.append(chart.html(f"{axis.text}. {' '.join(ends)}", keys))
        return h("div", figures, class_="graphs")
