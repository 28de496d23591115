"""Bokeh plots that are made once and then updated through their data sources.

Python says what a plot must show. ``site/js/page/frames.js`` and ``lab/labels.js``, which know its size in
pixels, set the axes and find room for the labels.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from bokeh import models
from bokeh.core import properties as prop
from markupsafe import Markup
from numpy.typing import ArrayLike

from projectile_lab.app.ui import colours
from projectile_lab.app.ui.form import AxisName
from projectile_lab.app.ui.markup import h

FONT = "system-ui, sans-serif"
DASHES = {"solid": "", "dashed": "9 6", "dotted": "2 5", "dotdash": "11 5 2 5"}


class UnitTicker(models.BasicTicker):
    """Data stays in SI. This and its formatter mark an axis in another unit: see ``site/js/lab/ticks.js``."""

    __view_module__ = "projectile_lab"
    __view_model__ = "UnitTicker"
    unit_size = prop.Float(default=1.0)


class UnitFormatter(models.BasicTickFormatter):
    __view_module__ = "projectile_lab"
    __view_model__ = "UnitFormatter"
    unit_size = prop.Float(default=1.0)


class Line(NamedTuple):
    xs: ArrayLike
    ys: ArrayLike
    colour: str = colours.INK
    width: float = 2.5
    dash: str = "solid"
    alpha: float = 1.0


class Mark(NamedTuple):
    x: float
    y: float
    colour: str = colours.INK
    shape: str = "circle"
    size: float = 13


class Label(NamedTuple):
    """``side`` is where it would rather stand: above, below, left, right, or ``on`` its point.

    A label that stands on its point is left out where an earlier one is in its way.
    """

    x: float
    y: float
    text: str
    colour: str = colours.INK
    side: str = "above"
    size: str = "16px"


class Key(NamedTuple):
    """An entry of a plot's legend."""

    text: str
    colour: str
    dash: str = "solid"
    button: Markup | None = None


def swatch(colour: str, dash: str = "solid") -> Markup:
    """A sample of a line, or of points if ``dash`` is ``dots`` or ``squares``."""
    if cap := {"dots": "round", "squares": "square"}.get(dash):
        look = {"x1": 4, "stroke_width": 6, "stroke_dasharray": "0.01 9.9", "stroke_linecap": cap}
    else:
        look = {"x1": 0, "stroke_width": 3, "stroke_dasharray": DASHES[dash] or None}
    line = h("line", x2=28, y1=5, y2=5, stroke=colour, **look)
    return h("svg", line, class_="swatch", viewBox="0 0 28 10", aria_hidden=True)


def legend(keys: Iterable[Key]) -> list[Markup]:
    return [h("span", swatch(key.colour, key.dash), key.text, key.button) for key in keys]


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, np.ndarray) or isinstance(new, np.ndarray):
        return old is new or np.array_equal(old, new)
    if isinstance(old, list) and old and isinstance(old[0], np.ndarray):
        return len(old) == len(new) and all(map(_same, old, new))
    return bool(old == new)


class Layer:
    """A glyph and its data. Data that has not changed is not sent to the page again."""

    def __init__(
        self, plot: models.Plot, glyph: models.Glyph, columns: Iterable[str], **options: Any
    ) -> None:
        self._data: Mapping[str, Any] = {name: [] for name in columns}
        self.source = models.ColumnDataSource(dict(self._data))
        self.renderer = models.GlyphRenderer(data_source=self.source, glyph=glyph, **options)
        plot.renderers.append(self.renderer)

    def also(self, plot: models.Plot, glyph: models.Glyph, **options: Any) -> None:
        """Draw the same data with a second glyph."""
        plot.renderers.append(models.GlyphRenderer(data_source=self.source, glyph=glyph, **options))

    def set(self, **columns: Any) -> None:
        """Replace the data; with no columns, empty the layer."""
        data = columns or {name: [] for name in self._data}
        if data.keys() != self._data.keys() or not all(_same(self._data[n], data[n]) for n in data):
            self.source.data = self._data = data

    def draw(self, items: Iterable[Line] | Iterable[Mark] | Iterable[Label]) -> None:
        """Replace the data with one row an item."""
        columns = dict(zip(self._data, map(list, zip(*items, strict=True)), strict=False))
        for name in columns.keys() & {"xs", "ys"}:
            columns[name] = [np.ascontiguousarray(part, dtype=float) for part in columns[name]]
        for name in columns.keys() & {"x", "y"}:
            columns[name] = [float(value) for value in columns[name]]
        if "dash" in columns:
            columns["dash"] = [DASHES[dash] or dash for dash in columns["dash"]]
        self.set(**columns)


class Labels(Layer):
    """Its offsets and its fonts are for the page to fill in."""

    def set(self, **columns: Any) -> None:
        unmoved = [0] * len(columns.get("x", ()))
        super().set(**columns and {**columns, "dx": unmoved, "dy": unmoved, "font": columns["size"]})


@dataclass
class Box:
    """The part of the plane that must be in sight."""

    x0: float = 0.0
    x1: float = 0.0
    y0: float = 0.0
    y1: float = 0.0

    def cover(self, xs: ArrayLike, ys: ArrayLike) -> "Box":
        x, y = np.asarray(xs, dtype=float), np.asarray(ys, dtype=float)
        x, y = x[np.isfinite(x)], y[np.isfinite(y)]
        self.x0, self.x1 = float(x.min(initial=self.x0)), float(x.max(initial=self.x1))
        self.y0, self.y1 = float(y.min(initial=self.y0)), float(y.max(initial=self.y1))
        return self

    def cover_lines(self, lines: Iterable[Line]) -> "Box":
        for line in lines:
            self.cover(line.xs, line.ys)
        return self


class Chart:
    """A plot with axes. Layers are drawn in the order in which they are added."""

    def __init__(self, name: str, fit: str = "steady", grid: bool = True) -> None:
        """``fit`` is ``equal`` (one scale for both axes), ``steady``, ``exact`` (just the box) or ``scene``.

        The first two hold the axes still until the box leaves them or becomes tiny.
        """
        self.name, self.title, self._fit = name, "", fit
        self.axes = [self._axis(), self._axis()]
        grids = [
            models.Grid(axis=a, dimension=d, grid_line_color=colours.GRID) for d, a in enumerate(self.axes)
        ]
        self.plot = models.Plot(
            x_range=models.Range1d(),
            y_range=models.Range1d(),
            below=[self.axes[0]],
            left=[self.axes[1]],
            center=grids if grid else [],
            title=None,
            toolbar_location=None,
            context_menu=None,
            sizing_mode="stretch_both",
            border_fill_color=None,
            outline_line_color=colours.GRID,
            min_border_left=58,
            min_border_right=12,
            min_border_top=8,
        )
        self._hover: models.HoverTool | None = None

    def let_move(self, *renderers: models.GlyphRenderer) -> None:
        """These change with each move of the hand. On their own canvas, they spare the rest a repaint."""
        for renderer in renderers:
            renderer.level = "overlay"

    @staticmethod
    def _axis() -> models.LinearAxis:
        return models.LinearAxis(
            ticker=UnitTicker(),
            formatter=UnitFormatter(power_limit_low=-6, power_limit_high=9),
            axis_label_text_font=FONT,
            axis_label_text_font_size="15px",
            axis_label_text_font_style="normal",
            axis_label_text_color=colours.INK,
            axis_label_standoff=3,
            major_label_text_font=FONT,
            major_label_text_font_size="14px",
            major_label_text_color=colours.MUTED,
            axis_line_color=colours.FAINT,
            major_tick_line_color=colours.FAINT,
            major_tick_in=0,
            minor_tick_line_color=None,
        )

    def lines(self, **options: Any) -> Layer:
        glyph = models.MultiLine(
            line_color="colour",
            line_width="width",
            line_dash={"field": "dash"},
            line_alpha="alpha",
            line_join="round",
        )
        return Layer(self.plot, glyph, Line._fields, **options)

    def marks(self, **options: Any) -> Layer:
        glyph = models.Scatter(
            marker="shape", size="size", fill_color="colour", line_color="white", line_width=1.5
        )
        return Layer(self.plot, glyph, Mark._fields, **options)

    def dots(
        self, colour: str, size: float, alpha: float = 1.0, marker: Any = "circle", **options: Any
    ) -> Layer:
        """Many points that look alike, given as ``x`` and ``y``."""
        glyph = models.Scatter(marker=marker, size=size, fill_color=colour, fill_alpha=alpha, line_color=None)
        return Layer(self.plot, glyph, "xy", **options)

    def labels(self) -> Layer:
        glyph = models.Text(
            text_color="colour",
            text_font={"value": FONT},
            text_font_size={"field": "font"},
            anchor={"value": "center"},
            background_fill_color="white",
            background_fill_alpha=0.88,
            padding=(4, 0),
            border_radius=4,
        )
        glyph.update(x_offset="dx", y_offset="dy")
        return Labels(self.plot, glyph, (*Label._fields, "dx", "dy", "font"), name="labels")

    def hover(self, layer: Layer, rows: Sequence[tuple[str, str]], **options: Any) -> None:
        """Show values under the pointer. ``options`` count on the first call only."""
        if self._hover is None:
            self._hover = models.HoverTool(renderers=[layer.renderer], **options)
            self.plot.add_tools(self._hover)
        # Bokeh's own table has small, pale labels.
        cells = (
            (h("span", label, style=f"color:{colours.MUTED}"), h("span", value, style=f"color:{colours.INK}"))
            for label, value in rows
        )
        look = (
            f"display:grid;grid-template-columns:auto auto;gap:0 8px;font:1rem/1.4 {FONT};white-space:nowrap"
        )
        assign(self._hover, tooltips=str(h("div", cells, style=look)))

    def show(self, title: str, x: AxisName, y: AxisName, box: Box, scene: object = 0, **tags: object) -> None:
        """Name the plot and its axes, and frame it. A new ``scene`` frames it afresh."""
        self.title = title
        for axis, name in zip(self.axes, (x, y), strict=True):
            if axis.axis_label != name.text:
                axis.axis_label = name.text
                if isinstance(axis.ticker, UnitTicker):
                    axis.ticker.unit_size = axis.formatter.unit_size = name.unit_size
        corners = [float(corner) for corner in (box.x0, box.x1, box.y0, box.y1)]
        assign(self.plot, tags=[{"box": corners, "fit": self._fit, "scene": str(scene), **tags}])

    def html(self, summary: str, keys: Iterable[Key] = (), pick: str = "", heading: bool = False) -> Markup:
        """The plot's place on the page, with its text summary and legend.

        With ``pick``, the pointer reports ``[x, y]`` under that name, and arrow keys report
        ``[dx, dy]`` in steps under ``<pick>_step``.
        """
        area = h(
            "div",
            class_="plot",
            data_plot=self.name,
            data_pick=pick or None,
            role="application" if pick else "img",
            tabindex=0 if pick else None,
            aria_label=f"{self.title}. {summary}",
        )
        entries = legend(keys)
        caption = (heading or entries) and h("figcaption", heading and h("strong", self.title), entries)
        return h("figure", caption, area, id=f"figure-{self.name}", data_title=self.title)


def assign(model: Any, **properties: Any) -> None:
    """Set those properties that differ: Bokeh's own check is slow enough to feel on a slider."""
    for name, value in properties.items():
        if getattr(model, name) != value:
            setattr(model, name, value)
