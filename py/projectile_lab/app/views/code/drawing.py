"""The calls of matplotlib's Axes that draw something."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np

from projectile_lab.app.views.code import grids, styles
from projectile_lab.app.views.code.grids import floats
from projectile_lab.app.views.code.quotas import Ledger, Partial
from projectile_lab.app.views.code.sketch import Artist, Scale, Sketch
from projectile_lab.physics.quantities import Array

_PIXELS_A_POINT = 1.5
_NOTHING = ("", " ", "none", "None")
_MET_ANYWAY = {"backgroundcolor", "bbox", "shading", "inline"}  # labels always stand on white


class Contours(Partial):
    def __init__(self, levels: Array, lines: list[Artist], scale: Scale) -> None:
        self.levels, self.lines, self.scale = levels, lines, scale


def _scale(values: Array, options: dict[str, Any]) -> Scale:
    low, high = grids.bounds(values)
    low, high = float(options.pop("vmin", low)), float(options.pop("vmax", high))
    return Scale(str(options.pop("cmap", "viridis")), low, high if high > low else low + 1)


def _each(given: Any) -> Any:
    """One setting, or several, repeated for ever."""
    return cycle([given] if isinstance(given, str) or np.ndim(given) == 0 else given)


class Drawing(Partial):
    """Each call takes the options that it knows, and reports the rest as ignored."""

    def __init__(self, ledger: Ledger) -> None:
        self._sketch, self._ledger = Sketch(), ledger
        self._colours = cycle(styles.CYCLE)

    def _add(self, kind: str, x: Any, y: Any, **look: Any) -> Artist:
        x, y = np.atleast_1d(floats(x), floats(y))
        if x.shape != y.shape:
            raise ValueError(f"x and y must have the same length, but have shapes {x.shape} and {y.shape}")
        self._ledger.spend("labels" if kind == "label" else "shapes")
        self._ledger.spend("points", x.size)
        self._sketch.shapes.append(shape := Artist(kind, x.ravel(), y.ravel(), **look))
        return shape

    def _look(self, options: dict[str, Any], colour: str = "") -> dict[str, Any]:
        """Takes the options that all shapes share. No other may be left."""
        if styles.is_colour_list(options.get("color")):
            self._ledger.ignore("color=[…]")  # one for each bar or point
            del options["color"]
        look = {
            "colour": styles.colour(
                options.pop("color") if "color" in options else colour or next(self._colours)
            ),
            "alpha": float(options.pop("alpha", 1)),
            "text": styles.plain(options.pop("label", "")),
        }
        self._ledger.ignore(*(name for name in options if name not in _MET_ANYWAY))
        return look

    def _known(self, table: dict[str, str], name: Any, otherwise: str) -> str:
        if str(name) not in table:
            self._ledger.ignore(repr(name))
        return table.get(str(name), otherwise)

    def _line(self, x: Any, y: Any, given: dict[str, Any], colour: str = "", **more: Any) -> Artist:
        options = styles.spelt_out(given)
        dash, marker = options.pop("linestyle", "-"), options.pop("marker", "")
        width = float(options.pop("linewidth", 1.5)) * _PIXELS_A_POINT
        size = float(options.pop("markersize", 6)) * _PIXELS_A_POINT * (0.5 if marker in (".", ",") else 1)
        look, line = self._look(options, colour) | more, None
        if dash not in _NOTHING or marker in _NOTHING:
            style = self._known(styles.DASHES, dash, "solid")
            line = self._add("line", x, y, size=width, style=style, **look)
            if marker in _NOTHING:
                return line
            look |= {"text": "", "companion": True}
        marks = self._add(
            "marks", x, y, size=size, style=self._known(styles.MARKERS, marker, "circle"), **look
        )
        return line or marks

    def _numbered(self, name: str, values: Any) -> Any:
        """Words stand at 0, 1, 2, ... along an axis, in the order in which they first come."""
        words = np.atleast_1d(values)
        if words.dtype.kind != "U":
            return values
        ticks = getattr(self._sketch, name).ticks
        order = list(dict.fromkeys([*ticks.values(), *map(styles.plain, words)]))
        self._ledger.spend("labels", len(order) - len(ticks))
        ticks.update(enumerate(order))
        return [order.index(styles.plain(word)) for word in words]

    def plot(self, *arguments: Any, **options: Any) -> list[Artist]:
        lines, rest = [], list(arguments)
        while rest:
            data = [rest.pop(0)]
            if rest and not isinstance(rest[0], str):
                data.append(rest.pop(0))
            fmt = styles.read_format(rest.pop(0)) if rest and isinstance(rest[0], str) else {}
            y = np.atleast_1d(floats(data[-1]))
            x = np.atleast_1d(floats(self._numbered("x", data[0]))) if data[1:] else np.arange(len(y))
            columns = [np.atleast_2d(part.T) for part in (x, y)]
            for n in range(max(map(len, columns))):
                lines.append(
                    self._line(
                        columns[0][n % len(columns[0])], columns[1][n % len(columns[1])], fmt | options
                    )
                )
        return lines

    def scatter(self, x: Any, y: Any, s: Any = 36, c: Any = None, marker: str = "o", **given: Any) -> Artist:
        options, shading = styles.spelt_out(given), {}
        if c is not None and np.asarray(c).dtype.kind != "U" and np.size(c) == np.size(x):
            shading = {"values": floats(c).ravel(), "scale": _scale(floats(c), options)}
        elif c is not None:
            options["color"] = c
        size = np.broadcast_to(np.sqrt(floats(s)).ravel() * _PIXELS_A_POINT, np.size(x))
        style = self._known(styles.MARKERS, marker, "circle")
        return self._add("marks", x, y, size=size, style=style, **shading, **self._look(options))

    def axhline(self, y: float = 0, **options: Any) -> Artist:
        return self._line([0, 1], [y, y], options, "C0", spans="x")

    def axvline(self, x: float = 0, **options: Any) -> Artist:
        return self._line([x, x], [0, 1], options, "C0", spans="y")

    def axhspan(self, ymin: float, ymax: float, **options: Any) -> Artist:
        look = self._look(styles.spelt_out(options), "C0")
        return self._add("fill", [0, 1, 1, 0], [ymin, ymin, ymax, ymax], spans="x", **look)

    def axvspan(self, xmin: float, xmax: float, **options: Any) -> Artist:
        look = self._look(styles.spelt_out(options), "C0")
        return self._add("fill", [xmin, xmin, xmax, xmax], [0, 1, 1, 0], spans="y", **look)

    def _segments(self, x0: Any, y0: Any, x1: Any, y1: Any, given: dict[str, Any]) -> Artist:
        x0, y0, x1, y1, gap = np.broadcast_arrays(*map(floats, (x0, y0, x1, y1, np.nan)))
        options = {name.removesuffix("s") if len(name) > 2 else name: value for name, value in given.items()}
        return self._line(np.dstack([x0, x1, gap]), np.dstack([y0, y1, gap]), options, "C0")

    def hlines(self, y: Any, xmin: Any, xmax: Any, **options: Any) -> Artist:
        return self._segments(xmin, y, xmax, y, options)

    def vlines(self, x: Any, ymin: Any, ymax: Any, **options: Any) -> Artist:
        return self._segments(x, ymin, x, ymax, options)

    def errorbar(
        self, x: Any, y: Any, yerr: Any = None, xerr: Any = None, fmt: str = "", **options: Any
    ) -> Artist:
        x, y = floats(x), floats(y)
        shape = self._line(x, y, styles.read_format(fmt) | options)
        for error, across, up in ((xerr, 1, 0), (yerr, 0, 1)):
            if error is not None:
                less, more = np.broadcast_to(floats(error), (2, x.size))
                ends = x - across * less, y - up * less, x + across * more, y + up * more
                self._segments(*ends, {"color": shape.colour, "linewidth": 1}).companion = True
        return shape

    def fill_between(self, x: Any, y1: Any, y2: Any = 0, **options: Any) -> Artist:
        x, y1, y2 = np.broadcast_arrays(floats(x), floats(y1), floats(y2))
        return self._add(
            "fill", np.append(x, x[::-1]), np.append(y1, y2[::-1]), **self._look(styles.spelt_out(options))
        )

    def bar(self, x: Any, height: Any, width: Any = 0.8, bottom: Any = 0, **options: Any) -> Artist:
        x, height, width, base, gap = np.broadcast_arrays(
            *map(floats, (self._numbered("x", x), height, width, bottom, np.nan))
        )
        left, right, top = x - width / 2, x + width / 2, base + height
        corners = np.dstack([left, left, right, right, gap]), np.dstack([base, top, top, base, gap])
        return self._add("fill", *corners, **self._look(styles.spelt_out(options)))

    def hist(self, x: Any, bins: Any = 10, range: Any = None, density: bool = False, **options: Any) -> Any:
        values = floats(x)
        if values.squeeze().ndim > 1:
            raise ValueError("the page draws one histogram a call: give hist a 1D array")
        counts, edges = np.histogram(values[np.isfinite(values)], bins, range, density=density)
        return counts, edges, self.bar((edges[:-1] + edges[1:]) / 2, counts, np.diff(edges), **options)

    def text(self, x: float, y: float, s: object, **given: Any) -> Artist:
        options = styles.spelt_out(given)
        up, across = options.pop("va", ""), options.pop("ha", "")
        side = "below" if up == "top" else {"left": "right", "right": "left"}.get(across, "above")
        return self._add(
            "label", x, y, style=side, **self._look(options, "black") | {"text": styles.plain(s)}
        )

    def annotate(self, text: object, xy: Sequence[float], **options: Any) -> Artist:
        return self.text(xy[0], xy[1], text, **options)

    def contour(self, *arguments: Any, **given: Any) -> Contours:
        x, y, z, wanted = grids.read_grid(arguments)
        options = styles.spelt_out(given)
        levels = grids.levels_for(z, options.pop("levels", wanted))
        scale, colours = _scale(levels, options), options.pop("colors", None)
        looks = zip(
            *map(_each, (colours or "k", options.pop("linewidths", 1.5), options.pop("linestyles", "-"))),
            strict=False,
        )
        alpha, lines = self._look(options, "k")["alpha"], []
        for level, points, (colour, width, dash) in zip(
            levels, grids.contour_lines(x, y, z, levels), looks, strict=False
        ):
            lines.append(
                self._line(points[:, 0], points[:, 1], {"c": colour, "lw": width, "ls": dash, "alpha": alpha})
            )
            if not colours:
                lines[-1].values, lines[-1].scale = np.array([level]), scale
        self._add("frame", grids.bounds(x), grids.bounds(y), tight=True)
        return Contours(levels, lines, scale)

    def clabel(self, contours: Contours, fmt: Any = "%g", **options: Any) -> None:
        self._ledger.ignore(*(options.keys() - _MET_ANYWAY))
        for level, line in zip(contours.levels, contours.lines, strict=False):
            if len(known := np.flatnonzero(np.isfinite(line.x))):
                at = known[np.argsort(line.x[known])[len(known) // 5]]
                text = fmt(level) if callable(fmt) else fmt[level] if isinstance(fmt, dict) else fmt % level
                self._add("label", line.x[at], line.y[at], style="on", text=styles.plain(text))

    def _image(self, x: Array, y: Array, z: Array, scale: Scale, options: dict[str, Any]) -> Artist:
        """A plot has one image, so a later one takes the place of an earlier."""
        self._sketch.shapes = [shape for shape in self._sketch.shapes if shape.kind != "image"]
        return self._add("image", x, y, values=z, scale=scale, tight=True, **self._look(options, "k"))

    def pcolormesh(self, *arguments: Any, **given: Any) -> Artist:
        x, y, z, _ = grids.read_grid(arguments)
        options = styles.spelt_out(given)
        return self._image(*grids.image(x, y, z, smooth=False), _scale(z, options), options)

    pcolor = pcolormesh

    def contourf(self, *arguments: Any, **given: Any) -> Artist:
        x, y, z, wanted = grids.read_grid(arguments)
        options = styles.spelt_out(given)
        levels = grids.levels_for(z, options.pop("levels", wanted))
        x, y, z = grids.image(x, y, z, smooth=True)
        middles = np.concatenate([[np.nan], (levels[:-1] + levels[1:]) / 2, [np.nan]])
        return self._image(
            x, y, middles[np.searchsorted(levels, z, "right")], _scale(levels, options), options
        )

    def imshow(
        self, z: Any, extent: Any = None, origin: str = "upper", aspect: Any = "equal", **options: Any
    ) -> Artist:
        z = grids.read_grid((z,))[2]
        rows, columns = z.shape
        if extent is None:
            self._sketch.y.inverted = origin == "upper"
            extent, origin = (-0.5, columns - 0.5, -0.5, rows - 0.5), "lower"
        self._sketch.equal = aspect != "auto"
        x, y = np.linspace(extent[0], extent[1], columns + 1), np.linspace(extent[2], extent[3], rows + 1)
        return self.pcolormesh(x, y, z if origin == "lower" else z[::-1], **options)
