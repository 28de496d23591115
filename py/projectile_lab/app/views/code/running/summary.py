"""The facts of a figure that a screen reader is told. The view puts them into words."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import Collection, LineCollection, PathCollection
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.quiver import Quiver
from matplotlib.text import Text

_MOST_AXES, _MOST_LABELS, _LONGEST = 12, 12, 120
_KINDS = ((ContourSet, "contours"), (Quiver, "arrows"), (PathCollection, "points"), (LineCollection, "lines"))


def facts(figure: Figure) -> dict[str, Any]:
    bars = [axes for axes in figure.axes if hasattr(axes, "_colorbar")]
    plots = [axes for axes in figure.axes if axes not in bars and axes.get_visible()]
    return {
        "title": _plain(figure.get_suptitle()),
        "axes": [_of_axes(axes) for axes in plots[:_MOST_AXES]],
        "colours": [_span(vars(axes)["_colorbar"].long_axis, "") for axes in bars[:_MOST_AXES]],
    }


def _plain(text: str) -> str:
    """Mathtext as it is spoken: the names of its symbols, without the marks around them."""
    return " ".join(text.translate({ord(mark): " " for mark in "$\\{}"}).split())[:_LONGEST]


def _count(artist: Line2D | Collection) -> tuple[str, int]:
    if isinstance(artist, Line2D):
        count = len(np.asarray(artist.get_xydata()))
        return (
            ("points", count) if artist.get_linestyle() == "None" or count == 1 else ("lines", int(count > 0))
        )
    kind = next((name for each, name in _KINDS if isinstance(artist, each)), "areas")
    if kind in ("points", "arrows"):
        return kind, len(np.asarray(artist.get_offsets()))
    return kind, 1 if kind == "areas" else len(artist.get_paths())


def _of_axes(axes: Axes) -> dict[str, Any]:
    counts = {"areas": len(axes.patches) + len(axes.images)}
    for kind, count in (*map(_count, axes.lines), *map(_count, axes.collections)):
        counts[kind] = counts.get(kind, 0) + count
    legend = axes.get_legend()
    texts: list[Text] = [*(legend.get_texts() if legend else ()), *axes.texts]
    names = ("θ", "r") if axes.name == "polar" else "xyz"
    spans = (axes.xaxis, axes.yaxis, getattr(axes, "zaxis", None))
    return {
        "title": _plain(axes.get_title()),
        "counts": {kind: count for kind, count in counts.items() if count},
        "spans": [
            _span(axis, name)
            for axis, name in zip(spans, names, strict=False)
            if axis and axes.axison | (axes.name == "3d")
        ],
        "labels": [said for text in texts[:_MOST_LABELS] if (said := _plain(text.get_text()))],
    }


def _span(axis: Axis, name: str) -> dict[str, Any]:
    """Its ends as numbers; or for dates, words and angles, its first and last tick as written."""
    low, high = sorted(axis.get_view_interval())
    ends: list[Any] = [float(low), float(high)]
    if axis.have_units() or name == "θ":
        ticks = [tick for tick in axis.get_majorticklocs() if low <= tick <= high] or ends
        written = axis.get_major_formatter().format_ticks(ticks)
        ends = [_plain(written[0]), _plain(written[-1])]
    return {"name": _plain(axis.label.get_text()) or name, "ends": ends}
