"""A quantity over the plane of angle and speed, with its contours and the launch."""

from collections.abc import Sequence
from itertools import compress
from typing import Any

import numpy as np
from bokeh import models, palettes

from projectile_lab.app.ui import colours, results
from projectile_lab.app.ui.charts import FONT, Box, Chart, Label, Layer, Line, Mark, assign
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.jobs import Job, Search
from projectile_lab.physics.maps import LaunchMap, Regions, Window, survey
from projectile_lab.physics.model import Model

QUANTITIES = ("range", "max_height", "flight_time")
DASH_OF = {"range": "solid", "max_height": "dashed"}
_CLEARANCE = 0.015  # of the window

# Formats a hovered value with the digits that are right: ``format`` is their number, or 0 for two decimals.
_HOVER_FORMAT = """
const digits = Number(format);
const text = !isFinite(value) ? "∞" : digits ? String(Number(value.toPrecision(digits))) : value.toFixed(2);
return text.replace("-", "−");
"""


def point_along(curves: Sequence[np.ndarray], window: Window, share: float) -> np.ndarray | None:
    """The point a share of the way along the longest curve, as drawn, from its left end."""
    if not curves:
        return None
    curve = max(curves, key=len)
    curve = curve[::-1] if curve[0, 0] > curve[-1, 0] else curve
    steps = np.diff(curve, axis=0) / (
        window.angle_max - window.angle_min,
        window.speed_max - window.speed_min,
    )
    along = np.concatenate([[0], np.cumsum(np.hypot(*steps.T))])
    return curve[min(int(np.searchsorted(along, share * along[-1])), len(curve) - 1)]


def cased(curves: Sequence[np.ndarray], colour: str, dash: str = "solid", width: float = 3.5) -> list[Line]:
    """Curves with a white edge, which stand out on every shade of the map."""
    casings = [Line(curve[:, 0], curve[:, 1], "white", width + 2) for curve in curves]
    return casings + [Line(curve[:, 0], curve[:, 1], colour, width, dash) for curve in curves]


class MapChart(Chart):
    def __init__(self, name: str, form: Form) -> None:
        super().__init__(name, fit="exact", grid=False)
        self.form = form
        self.job: Job[LaunchMap] = Job()
        self._isos: dict[str, Search[list[np.ndarray]]] = {name: Search() for name in QUANTITIES}
        self.jobs: list[Job[Any]] = [self.job, *self._isos.values()]
        self.window = Window()
        self._digits = 0
        self._escapes = False
        self._colours = models.LinearColorMapper(palette=palettes.Cividis256, high_color="#ffffff")
        glyph = models.Image(image="image", x="x", y="y", dw="dw", dh="dh", color_mapper=self._colours)
        columns = ("image", "x", "y", "dw", "dh", "angle", "speed", *QUANTITIES)
        self._image = Layer(self.plot, glyph, columns, name="map", level="image")
        self._bar = models.ColorBar(
            color_mapper=self._colours,
            width=14,
            padding=6,
            formatter=models.PrintfTickFormatter(),
            major_label_text_font=FONT,
            major_label_text_font_size="14px",
            major_label_text_color=colours.MUTED,
        )
        self.plot.add_layout(self._bar, "right")
        stopped = models.MultiPolygons(
            fill_color="white",
            fill_alpha=0.45,
            line_color=colours.MUTED,
            hatch_pattern="/",
            hatch_color=colours.MUTED,
            hatch_alpha=0.6,
        )
        hitting = models.MultiPolygons(
            fill_color=colours.HIT, fill_alpha=0.85, line_color=colours.HIT, line_width=2
        )
        self._regions = {
            name: Layer(self.plot, glyph, ("xs", "ys"), name=name)
            for name, glyph in (("stopped", stopped), ("hitting", hitting))
        }
        self._shaded_regions: Regions | None = None
        self._contours = self.lines(name="contours")
        self._contour_labels: list[Label] = []
        self._drawn: tuple[object, ...] = ()
        self.cloud = self.dots(colours.WHITE, 3, 0.5, name="cloud")
        self._curves, self._marks, self._labels = (
            self.lines(name="curves"),
            self.marks(name="marks"),
            self.labels(),
        )
        self.let_move(*(layer.renderer for layer in (self.cloud, self._curves, self._marks, self._labels)))
        formatter = models.CustomJSHover(code=_HOVER_FORMAT)
        self.hover(self._image, [], formatters={f"@{n}": formatter for n in ("angle", "speed", *QUANTITIES)})

    def survey(self, model: Model, window: Window) -> LaunchMap | None:
        """The map so far. It is computed anew only for another model or window."""
        self.window, model = window, model.unwalled
        self._digits = 0 if model.is_parabolic else 3
        return self.job.want((model, window), lambda: survey(model, window))

    def iso(self, quantity: str, level: float) -> list[np.ndarray]:
        """The curves at a level. Where they take further flights, they come a few slices later."""
        if (found := self.job.result) is None:
            return []
        return self._isos[quantity].of((found, level), lambda: found.iso(quantity, level)) or []

    def backdrop(self, shaded: str | None, contoured: Sequence[str]) -> None:
        """Shade one quantity, or none, and draw the contours of some."""
        found, t, units = self.job.result, self.form.t, self.form.units
        if (
            self._drawn
            and self._drawn[0] is found
            and self._drawn[1:] == (shaded, contoured, self.form.language, units)
        ):
            return
        self._drawn = (found, shaded, contoured, self.form.language, units)
        assign(self._bar, visible=bool(shaded))
        assign(self._image.renderer.glyph, global_alpha=1 if shaded else 0)
        self._contour_labels, lines = [], []
        if found is None:
            self._image.set()
        else:
            self._shade(found, shaded or "range")
            for index, quantity in enumerate(contoured):
                lines += self._contour(found, quantity, on_shading=bool(shaded), share=(0.2, 0.85)[index])
            if self._escapes:
                corner = self.window.angle_max, self.window.speed_max
                self._contour_labels.insert(0, Label(*corner, t("maps.escape"), side="on"))
        self._contours.draw(lines)
        if shaded:
            assign(self._bar.formatter, format=f"%g {units.name(results.UNITS[shaded])}")
        rows = [
            (self.form.label("angle"), "@angle{4}°"),
            (self.form.label("v0"), f"@speed{{4}} {units.name('m/s')}"),
        ]
        for name in QUANTITIES if found and found.final else ():
            rows.append(
                (t(f"page.readout.{name}"), f"@{name}{{{self._digits}}} {units.name(results.UNITS[name])}")
            )
        self.hover(self._image, rows)

    def shade_regions(self, found: Regions | None) -> None:
        if found is self._shaded_regions:
            return
        self._shaded_regions = found
        for name, layer in self._regions.items():
            polygons = getattr(found, name, [])
            layer.set(
                **{
                    column: [[[ring[:, axis].tolist() for ring in polygon]] for polygon in polygons]
                    for axis, column in enumerate(("xs", "ys"))
                }
            )

    def _size(self, quantity: str) -> float:
        return self.form.units.size(results.UNITS[quantity])

    def _shade(self, found: LaunchMap, quantity: str) -> None:
        values = (found.values(quantity) / self._size(quantity)).astype(np.float32)
        lands = np.isfinite(values)
        self._escapes = not lands.all()
        if self._escapes and (levels := found.levels(quantity, self._size(quantity))):
            # Values grow without bound toward escape, so the colours end with the contours.
            values[lands] = np.minimum(values[lands], levels[-1] / self._size(quantity))
        finite = values[lands]
        low, high = (float(finite.min()), float(finite.max())) if finite.size else (0.0, 1.0)
        assign(self._colours, low=low, high=high if high > low else low + 1)
        cell_width, cell_height = found.angles[1] - found.angles[0], found.speeds[1] - found.speeds[0]
        angle, speed = np.meshgrid(found.angles, found.speeds)
        hovered = {name: np.ascontiguousarray(found.values(name) / self._size(name)) for name in QUANTITIES}
        self._image.set(
            image=[values],
            x=[found.angles[0] - cell_width / 2],  # each cell is centred on the launch that it shows
            y=[found.speeds[0] - cell_height / 2],
            dw=[cell_width * len(found.angles)],
            dh=[cell_height * len(found.speeds)],
            angle=[angle.astype(np.float32)],
            speed=[(speed / self.form.units.size("m/s")).astype(np.float32)],
            **{name: [grid if found.final else grid[:1, :1].copy()] for name, grid in hovered.items()},
        )

    def _contour(self, found: LaunchMap, quantity: str, on_shading: bool, share: float) -> list[Line]:
        colour = colours.OF[quantity]
        style = (colours.WHITE, 1, "solid", 0.7) if on_shading else (colour, 1, DASH_OF[quantity], 0.45)
        lines = []
        levels = found.levels(quantity, self._size(quantity))
        for level, curves in zip(levels, found.isos(quantity, levels), strict=True):
            lines += [Line(curve[:, 0], curve[:, 1], *style) for curve in curves]
            if (spot := point_along(curves, self.window, 0.8 if on_shading else share)) is not None:
                text = self.form.units.given(level, results.UNITS[quantity])
                self._contour_labels.append(
                    Label(spot[0], spot[1], text, colours.INK if on_shading else colour, "on", "13px")
                )
        return lines

    def _labels_clear_of(self, lines: Sequence[Line]) -> list[Label]:
        """A contour's label on the launch's own curve would seem to name that curve."""
        if not lines or not self._contour_labels:
            return self._contour_labels
        window, spots = self.window, np.array([label[:2] for label in self._contour_labels])
        xs, ys = (np.concatenate([np.asarray(line[axis]) for line in lines]) for axis in (0, 1))
        near_x = np.abs(spots[:, :1] - xs) < _CLEARANCE * (window.angle_max - window.angle_min)
        near_y = np.abs(spots[:, 1:] - ys) < _CLEARANCE * (window.speed_max - window.speed_min)
        return list(compress(self._contour_labels, ~(near_x & near_y).any(axis=1)))

    def overlay(
        self,
        title: str,
        v0: float,
        angle: float,
        lines: Sequence[Line],
        labels: Sequence[Label],
        marks: Sequence[Mark] = (),
    ) -> None:
        """What moves with the launch: its point, guides to the axes, and the curves through it."""
        window, t = self.window, self.form.t
        guides = [window.angle_min, angle, angle], [v0, v0, window.speed_min]
        self._curves.draw(
            [Line(*guides, colours.WHITE if self._bar.visible else colours.INK, 1.5, "dashed"), *lines]
        )
        self._marks.draw([*marks, Mark(angle, v0, colours.LAUNCH, "circle", 19)])
        self._labels.draw([*labels, *self._labels_clear_of(lines)])
        box = Box(window.angle_min, window.angle_max, window.speed_min, window.speed_max)
        x, y = self.form.axis(t("maps.axis.angle"), "°"), self.form.axis(t("maps.axis.speed"), "m/s")
        self.show(title, x, y, box, handle=[angle, v0], avoid="curves")
