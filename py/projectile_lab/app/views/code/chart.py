"""Draws a plot that a script made, from its description (see ``sketch.py``)."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from bokeh import models, palettes
from bokeh.colors import named
from bokeh.models.annotations.legends import ColorBar
from bokeh.models.glyphs import Patches
from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui import colours
from projectile_lab.app.ui.charts import FONT, Box, Chart, Key, Label, Layer, Line, assign
from projectile_lab.app.ui.form import AxisName, Form

_PALETTES = {name: name.title() for name in ("viridis", "cividis", "plasma", "inferno", "magma", "turbo")}
_PALETTES |= {"gray": "Greys", "grey": "Greys"}
_MOST_KEYS = 20

Data = dict[str, Any]


class ScriptChart(Chart):
    def __init__(self, name: str, form: Form) -> None:
        super().__init__(name)
        self.form = form
        self.unknown: list[str] = []  # the colours and colour maps for which others had to stand in
        self._keys: list[Key] = []
        self._plot: Data = {}
        self._shading, self._bar_shading = (
            models.LinearColorMapper(palette=["white"], nan_color="white") for _ in "12"
        )
        image = models.Image(image="image", x="x", y="y", dw="dw", dh="dh", color_mapper=self._shading)
        self._image = Layer(self.plot, image, ("image", "x", "y", "dw", "dh"), name="image", level="image")
        patches = Patches(fill_color="colour", fill_alpha="alpha", line_color="white", line_width=0.5)
        self._fills = Layer(self.plot, patches, ("xs", "ys", "colour", "alpha"), name="fills")
        self._lines = self.lines(name="lines")
        glyph = models.Scatter(marker="shape", size="size", fill_color="colour", line_color="colour")
        glyph.update(fill_alpha="alpha", line_alpha="alpha")
        self._marks = Layer(self.plot, glyph, ("x", "y", "colour", "shape", "size", "alpha"), name="marks")
        self._labels = self.labels()
        self._bar = ColorBar(color_mapper=self._bar_shading, width=14, padding=6, visible=False)
        self._bar.update(title_text_font=FONT, title_text_font_style="normal", title_text_font_size="14px")
        self._bar.update(major_label_text_font=FONT, major_label_text_font_size="13px")
        self.plot.add_layout(self._bar, "right")

    def _palette(self, name: str) -> Sequence[str]:
        if (base := name.removesuffix("_r")) not in _PALETTES:
            self.unknown.append(f"cmap={name!r}")
        return getattr(palettes, f"{_PALETTES.get(base, 'Viridis')}256")[:: 1 if base == name else -1]

    def _colours(self, shape: Data) -> list[str]:
        """The one colour of a shape, or that of each of its values."""
        if scale := shape["scale"]:
            palette = self._palette(scale["cmap"])
            shades = np.interp(
                np.array(shape["values"], float), (scale["low"], scale["high"]), (0, len(palette) - 1)
            )
            return [palette[round(shade)] if shade >= 0 else "#00000000" for shade in shades]
        if shape["colour"] in named.__all__ or re.fullmatch(r"#([0-9a-f]{3,4}){1,2}", shape["colour"]):
            return [shape["colour"]]
        self.unknown.append(f"color={shape['colour']!r}")
        return [colours.INK]

    def _map(self, mapper: models.LinearColorMapper, scale: Data) -> None:
        assign(mapper, palette=self._palette(scale["cmap"]), low=scale["low"], high=scale["high"])

    def draw(self, plot: Data, scene: object) -> None:
        self._plot, self.unknown, self._keys = plot, [], []
        lines, labels, fills, marks, image = [], [], [], [], {}
        for shape in plot["shapes"]:
            kind, x, y = shape["kind"], np.array(shape["x"], float), np.array(shape["y"], float)
            if kind == "image":
                self._map(self._shading, shape["scale"])
                image = {"image": [np.array(shape["values"], float)], "x": x[:1], "y": y[:1]}
                image |= {"dw": np.diff(x), "dh": np.diff(y)}
                continue
            shades, size, style, alpha = self._colours(shape), shape["size"], shape["style"], shape["alpha"]
            if kind == "line":
                lines.append(Line(x, y, shades[0], size, style, alpha))
            elif kind == "fill":
                fills.append((x, y, shades[0], alpha))
            elif kind == "marks":
                marks.append(np.broadcast_arrays(x, y, shades, style, size, alpha))
            elif kind == "label" and np.isfinite(x + y).all():
                labels.append(Label(x[0], y[0], shape["text"], shades[0], style, "14px"))
            if plot["legend"] and kind != "label" and shades and shape["text"][:1] not in ("", "_"):
                dash = {"line": style, "marks": "dotted"}.get(kind, "solid")
                self._keys.append(Key(shape["text"], shades[0], dash))
        self._image.set(**image)
        self._fills.draw(fills)  # type: ignore[arg-type]
        self._lines.draw(lines)
        self._labels.draw(labels)
        columns = (np.concatenate(parts) for parts in zip(*marks, strict=True))
        named_columns = zip(("x", "y", "colour", "shape", "size", "alpha"), columns, strict=False)
        self._marks.set(**{name: c.tolist() if c.dtype.kind == "U" else c for name, c in named_columns})
        self._frame(plot, scene)

    def _frame(self, plot: Data, scene: object) -> None:
        if plot["bar"]:
            self._map(self._bar_shading, plot["bar"])
        assign(self._bar, visible=bool(plot["bar"]), title=plot["bar_label"])
        for axis, grid, about in zip(self.axes, self.plot.center, (plot["x"], plot["y"]), strict=False):
            ticks = dict(about["ticks"])
            axis.update(ticker=models.FixedTicker(ticks=list(ticks)) if ticks else models.BasicTicker())
            assign(axis, major_label_overrides=ticks)
            assign(grid, visible=plot["grid"])
        box = Box(*plot["x"]["ends"], *plot["y"]["ends"])
        fit = "equal" if plot["equal"] and box.x0 < box.x1 and box.y0 < box.y1 else "exact"
        self.show(
            plot["title"],
            AxisName(plot["x"]["label"]),
            AxisName(plot["y"]["label"]),
            box,
            scene,
            fit=fit,
            fill=1,
        )

    def figure(self, number: int) -> Markup:
        self.title = self._plot["title"] or self.form.t("code.plot.untitled", number=number)
        return self.html(self._summary(), self._keys[:_MOST_KEYS], heading=True)

    def _summary(self) -> str:
        t, shapes = self.form.t, self._plot["shapes"]

        def of_kind(*kinds: str) -> list[Data]:
            return [shape for shape in shapes if shape["kind"] in kinds and shape["x"]]

        def span(name: str, low: float, high: float) -> str:
            return t("code.plot.span", name=name, low=numbers.short(low, 4), high=numbers.short(high, 4))

        counts = {"lines": len(of_kind("line")), "areas": len(of_kind("fill", "image"))}
        counts["points"] = sum(len(shape["x"]) for shape in of_kind("marks"))
        said = [t(f"code.plot.{name}", count=count) for name, count in counts.items() if count]
        for name in "xy":
            axis, drawn = self._plot[name], of_kind("line", "marks", "fill", "image", "frame")
            values = np.concatenate([[], *(shape[name] for shape in drawn if shape["spans"] != name)])
            if (values := values[np.isfinite(values)]).size:
                values = (
                    10**values if axis["log"] else np.where(abs(values) < 1e-9 * np.ptp(values), 0, values)
                )
                said.append(span(axis["label"] or name, values.min(), values.max()))
        if bar := self._plot["bar"]:
            said.append(span(self._plot["bar_label"] or t("code.plot.colour"), bar["low"], bar["high"]))
        if texts := [shape["text"] for shape in of_kind("label")][:_MOST_KEYS]:
            said.append(t("code.plot.labels", texts="; ".join(texts)))
        return " ".join(said) or t("code.plot.empty")
