"""Position, velocity and energy against time."""

from bokeh import models
from markupsafe import Markup

from projectile_lab.app.numbers import fixed
from projectile_lab.app.ui import colours
from projectile_lab.app.ui.charts import Box, Chart, Key, Layer, Line
from projectile_lab.app.ui.markup import h
from projectile_lab.app.ui.view import View
from projectile_lab.app.views.launch.playback import Samples
from projectile_lab.physics.flight import Flight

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


def energies(flight: Flight, samples: Samples) -> Samples:
    """Per kilogram. ``lost`` is there only if there is air."""
    energy = flight.energies(samples["t"])
    columns = {
        "kinetic": energy.kinetic,
        "potential": energy.potential,
        "total": energy.kinetic + energy.potential,
    }
    return columns if flight.model.is_vacuum else {**columns, "lost": energy.lost}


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

    def render(self, flight: Flight, samples: Samples) -> Markup:
        t, columns = self._view.t, samples | energies(flight, samples)
        figures = []
        for chart, layer in self._graphs:
            curves = [curve for curve in _CURVES[chart.name] if curve[0] in columns]
            lines = [Line(columns["t"], columns[name], colour, 2.5, dash) for name, colour, dash in curves]
            layer.draw(lines)
            title, axis = t(f"launch.graph.{chart.name}"), t(f"launch.axis.{chart.name}")
            chart.show(
                title,
                t("launch.axis.t"),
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
                    start=fixed(columns[name][0]),
                    end=fixed(columns[name][-1]),
                )
                for key, (name, _, _) in zip(keys, curves, strict=True)
            )
            figures.append(chart.html(f"{axis}. {' '.join(ends)}", keys))
        return h("div", figures, class_="graphs")
