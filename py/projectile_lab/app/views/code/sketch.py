"""What a script has drawn on one pair of axes, and its description as plain data for the lab."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from projectile_lab.app.views.code.quotas import Partial
from projectile_lab.app.views.code.styles import plain
from projectile_lab.physics.quantities import Array

_FARTHEST = 1e100


@dataclass
class Scale:
    """How numbers become colours."""

    cmap: str
    low: float
    high: float


@dataclass(eq=False)
class Artist(Partial):
    """``kind`` is line, marks, fill, label, image, or frame, which only keeps its corners in sight.

    An image's ``x`` and ``y`` are its edges. A shape with ``values`` takes its colours from them and its
    ``scale``. One that ``spans`` an axis runs from edge to edge along it.
    """

    kind: str
    x: Array
    y: Array
    colour: str = "black"
    size: Any = 2.0
    style: str = "solid"  # the dashes, the marker, or the side on which a label stands
    alpha: float = 1.0
    text: str = ""  # what a label says, or a shape's name in the legend
    values: Array | None = None
    scale: Scale | None = None
    spans: str = ""
    tight: bool = False  # wants no margin around it
    companion: bool = False  # belongs to the shape before it, as the markers of a line do

    def set_label(self, text: object) -> None:
        self.text = plain(text)


@dataclass
class Axis:
    name: str
    label: str = ""
    low: float | None = None
    high: float | None = None
    log: bool = False
    inverted: bool = False
    ticks: dict[float, str] = field(default_factory=dict)

    def place(self, values: Any) -> Array:
        """Where values lie along the axis; NaN for those that have no place on it."""
        with np.errstate(all="ignore"):
            placed = np.log10(values, dtype=float) if self.log else np.asarray(values, dtype=float)
        return np.where(abs(placed) < _FARTHEST, placed, np.nan)

    def extent(self, shapes: list[Artist]) -> tuple[float, float]:
        """The placed ends of the axis: those that were set, or else around the shapes."""
        ends = []
        drawn = [(s, self.place(getattr(s, self.name))) for s in shapes if s.kind != "label"]
        seen = [(s, at[np.isfinite(at)]) for s, at in drawn if s.spans != self.name and np.isfinite(at).any()]
        low, high = min((at.min() for _, at in seen), default=0), max((at.max() for _, at in seen), default=1)
        for given, end, outward in ((self.low, low, -1), (self.high, high, 1)):
            if given is not None and np.isfinite(self.place(given)):
                ends.append(float(self.place(given)))
            else:
                tight = any(s.tight and end in (at.min(), at.max()) for s, at in seen)
                ends.append(float(end + (0 if tight else 0.05 * outward * (high - low))))
        if abs(ends[1] - ends[0]) <= 1e-12 * abs(ends[0]):
            room = 0.05 * abs(ends[0]) or 1.0
            ends = [ends[0] - room, ends[0] + room]
        return (ends[1], ends[0]) if self.inverted else (ends[0], ends[1])

    def describe(self, shapes: list[Artist]) -> dict[str, Any]:
        ends, ticks = self.extent(shapes), self.ticks
        if self.log and not ticks:
            first, last = int(np.floor(min(ends))), int(np.ceil(max(ends)))
            powers = range(first, last + 1, 1 + (last - first) // 9)
            multiples = range(1, 10) if abs(ends[1] - ends[0]) < 1 else (1, 2, 5) if len(powers) < 6 else (1,)
            ticks = {m * 10.0**power: f"{m * 10.0**power:g}" for power in powers for m in multiples}
        placed = [(float(self.place(at)), text) for at, text in ticks.items() if np.isfinite(self.place(at))]
        return {"label": self.label, "ends": ends, "log": self.log, "ticks": placed}


@dataclass
class Sketch:
    x: Axis = field(default_factory=lambda: Axis("x"))
    y: Axis = field(default_factory=lambda: Axis("y"))
    shapes: list[Artist] = field(default_factory=list)
    title: str = ""
    equal: bool = False
    grid: bool = False
    legend: bool = False
    bar: Scale | None = None
    bar_label: str = ""

    def describe(self) -> dict[str, Any]:
        axes = {axis.name: axis.describe(self.shapes) for axis in (self.x, self.y)}
        shapes = []
        for shape in self.shapes:
            fields = vars(shape) | {"x": self.x.place(shape.x), "y": self.y.place(shape.y)}
            if shape.spans:  # well past both ends, since equal scales can widen an axis
                low, high = sorted(axes[shape.spans]["ends"])
                beyond = (high - low) * (20 if self.equal else 0)
                fields[shape.spans] = np.where(getattr(shape, shape.spans), high + beyond, low - beyond)
            shapes.append({name: _as_data(value) for name, value in fields.items()})
        return {name: _as_data(value) for name, value in vars(self).items()} | axes | {"shapes": shapes}


def _as_data(value: Any) -> Any:
    if isinstance(value, Scale):
        return vars(value)
    return value.tolist() if isinstance(value, np.ndarray) else value
