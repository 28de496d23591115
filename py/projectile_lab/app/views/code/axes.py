"""The stand-in for matplotlib's Axes: titles, limits, scales and legends, on top of the drawing calls."""

from collections.abc import Callable
from functools import partial
from typing import Any

from projectile_lab.app.views.code.drawing import Drawing
from projectile_lab.app.views.code.quotas import Ledger, Unsupported
from projectile_lab.app.views.code.sketch import Artist, Axis
from projectile_lab.app.views.code.styles import plain

_COSMETIC = ("tick_params", "minorticks_on", "margins", "set_facecolor", "set_axisbelow", "ticklabel_format")


def ignored(ledger: Ledger, name: str) -> Callable[..., None]:
    """A call that is accepted, and reported as having had no effect."""
    return lambda *arguments, **options: ledger.ignore(name)


class Axes(Drawing):
    def __getattr__(self, name: str) -> Any:
        """``set_xlim``, ``set_ylabel`` and the like are one method for both axes."""
        if name in _COSMETIC:
            return ignored(self._ledger, name)
        verb, _, rest = name.partition("_")
        if rest[:1] in ("x", "y") and (method := vars(Axes).get(f"_{verb}_{rest[1:]}")):
            return partial(method, self, getattr(self._sketch, rest[0]))
        raise Unsupported(name)

    def _set_label(self, axis: Axis, text: object, **options: Any) -> None:
        axis.label = plain(text)
        self._ledger.ignore(*options)

    def _get_lim(self, axis: Axis) -> tuple[float, float]:
        low, high = axis.extent(self._sketch.shapes)
        return (10**low, 10**high) if axis.log else (low, high)

    def _set_lim(self, axis: Axis, low: Any = None, high: Any = None, **ends: Any) -> tuple[float, float]:
        if hasattr(low, "__len__"):
            low, high = low
        for name in ("left", "bottom", "xmin", "ymin"):
            low = ends.pop(name, low)
        for name in ("right", "top", "xmax", "ymax"):
            high = ends.pop(name, high)
        self._ledger.ignore(*ends)
        axis.low = axis.low if low is None else float(low)
        axis.high = axis.high if high is None else float(high)
        return self._get_lim(axis)

    def _set_scale(self, axis: Axis, scale: str, **options: Any) -> None:
        if scale not in ("linear", "log"):
            raise Unsupported(f"{axis.name}scale({scale!r})")
        axis.log = scale == "log"
        self._ledger.ignore(*options)

    def _set_ticks(self, axis: Axis, ticks: Any = None, labels: Any = None, **options: Any) -> None:
        self._ledger.ignore(*options)
        if ticks is not None:
            self._ledger.spend("labels", len(ticks))
            names = [f"{tick:g}" for tick in ticks] if labels is None else map(plain, labels)
            axis.ticks = dict(zip(map(float, ticks), names, strict=True))

    def _invert_axis(self, axis: Axis) -> None:
        axis.inverted = not axis.inverted

    def set_title(self, text: object, **options: Any) -> None:
        self._sketch.title = plain(text)
        self._ledger.ignore(*options)

    def set_aspect(self, aspect: Any, *_: Any, **options: Any) -> None:
        self._sketch.equal = aspect in ("equal", 1)
        self._ledger.ignore(*options, *([] if aspect in ("equal", "auto", 1) else ["aspect"]))

    def set(self, **settings: Any) -> None:
        for name, value in settings.items():
            getattr(self, f"set_{name}")(value)

    def axis(self, how: Any) -> None:
        if not isinstance(how, str):
            self.set(xlim=how[:2], ylim=how[2:])
        elif how in ("equal", "scaled", "square", "auto"):
            self._sketch.equal = how != "auto"
        else:
            self._ledger.ignore(f"axis({how!r})")

    def grid(self, visible: bool = True, **options: Any) -> None:
        self._sketch.grid = bool(visible)
        self._ledger.ignore(*options)

    def legend(self, *given: Any, **options: Any) -> None:
        self._sketch.legend = True
        self._ledger.ignore(*options)
        if given:
            drawn = [shape for shape in self._sketch.shapes if shape.kind in ("line", "marks", "fill")]
            named = given[0] if given[1:] else [shape for shape in drawn if not shape.companion]
            for shape, name in zip(named, given[-1], strict=False):
                shape.set_label(name)

    def semilogx(self, *arguments: Any, **options: Any) -> list[Artist]:
        self._sketch.x.log = True
        return self.plot(*arguments, **options)

    def semilogy(self, *arguments: Any, **options: Any) -> list[Artist]:
        self._sketch.y.log = True
        return self.plot(*arguments, **options)

    def loglog(self, *arguments: Any, **options: Any) -> list[Artist]:
        self._sketch.x.log = True
        return self.semilogy(*arguments, **options)
