"""The stand-in for matplotlib.pyplot, which is too large to ship. It records what a script draws."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType, SimpleNamespace
from typing import Any

import numpy as np

from projectile_lab.app.views.code.axes import Axes, ignored
from projectile_lab.app.views.code.quotas import Ledger, Partial, Unsupported
from projectile_lab.app.views.code.sketch import Sketch
from projectile_lab.app.views.code.styles import plain

_SETTERS = ("title", "xlabel", "ylabel", "xlim", "ylim", "xscale", "yscale", "xticks", "yticks")
_LAYOUT = ("tight_layout", "subplots_adjust", "set_size_inches")  # the page lays plots out itself
_WITHOUT_EFFECT = ("savefig", "pause", "ion", "ioff", "draw", "rc")


class Figure(Partial):
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._places: dict[object, Axes] = {}
        self._current: Axes | None = None
        self._title = ""

    def __getattr__(self, name: str) -> Any:
        if name in _WITHOUT_EFFECT:
            return ignored(self._ledger, name)
        if name in (*_LAYOUT, "show"):
            return lambda *arguments, **options: None
        raise Unsupported(name)

    def add_subplot(self, *place: int, projection: str | None = None, **settings: Any) -> Axes:
        if projection or settings.pop("polar", False):
            raise Unsupported(f"projection={projection or 'polar'!r}")
        key = "".join(map(str, place)) or "111"
        if key not in self._places:
            self._ledger.spend("plots")
            self._places[key] = Axes(self._ledger)
        self._current = self._places[key]
        self._current.set(**settings)
        return self._current

    def subplots(self, nrows: int = 1, ncols: int = 1, squeeze: bool = True, **options: Any) -> Any:
        settings = options.pop("subplot_kw", {})
        self._ledger.ignore(*options)
        axes = [self.add_subplot(nrows, ncols, n + 1, **settings) for n in range(nrows * ncols)]
        grid = np.array(axes, dtype=object).reshape(nrows, ncols)
        return grid.squeeze()[()] if squeeze else grid

    def gca(self) -> Axes:
        return self._current or self.add_subplot()

    def clf(self) -> None:
        self._places, self._current = {}, None

    def suptitle(self, text: object, **options: Any) -> None:
        self._title = plain(text)
        self._ledger.ignore(*options)

    def colorbar(self, mappable: Any = None, label: str = "", ax: Any = None, **options: Any) -> "Colourbar":
        self._ledger.ignore(*options)
        for axes in (self.gca(), *self._places.values()):
            scales = [shape.scale for shape in axes._sketch.shapes if shape.scale]
            if found := [scale for scale in scales if mappable is None or scale is mappable.scale]:
                axes._sketch.bar, axes._sketch.bar_label = found[-1], plain(label)
                return Colourbar(axes._sketch)
        raise RuntimeError("colorbar needs something coloured by its values, such as a pcolormesh")

    def _describe(self) -> Iterator[dict[str, Any]]:
        for axes in self._places.values():
            yield axes._sketch.describe() | {
                "title": ": ".join(filter(None, (self._title, axes._sketch.title)))
            }


class Colourbar(Partial):
    def __init__(self, sketch: Sketch) -> None:
        self._sketch = sketch

    def set_label(self, text: object, **_: Any) -> None:
        self._sketch.bar_label = plain(text)


class Pyplot(ModuleType):
    """A call that it does not have goes to the current figure, or else to the current axes."""

    def __init__(self, ledger: Ledger) -> None:
        super().__init__("matplotlib.pyplot")
        self._ledger = ledger
        self._figures: list[Figure] = []
        self._open: dict[object, Figure] = {}
        self._current: Figure | None = None
        self.style = SimpleNamespace(use=ignored(ledger, "style.use"))
        self.rcParams: dict[str, Any] = {}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name in (*_LAYOUT, *_WITHOUT_EFFECT, "gca", "clf", "suptitle", "colorbar"):
            return lambda *arguments, **options: getattr(self.gcf(), name)(*arguments, **options)
        method = f"set_{name}" if name in _SETTERS else name
        if name.startswith("set") or not hasattr(Axes(self._ledger), method):
            raise Unsupported(f"plt.{name}")
        return lambda *arguments, **options: getattr(self.gca(), method)(*arguments, **options)

    def figure(self, num: object = None, figsize: object = None, **options: Any) -> Figure:
        self._ledger.ignore(*(options.keys() - {"dpi", "layout", "constrained_layout"}))
        key = len(self._open) + 1 if num is None else num
        if num is None or key not in self._open:
            self._ledger.spend("shapes")
            self._open[key] = Figure(self._ledger)
            self._figures.append(self._open[key])
        self._current = self._open[key]
        return self._current

    def gcf(self) -> Figure:
        return self._current or self.figure()

    def subplot(self, *place: int, **settings: Any) -> Axes:
        return self.gcf().add_subplot(*place, **settings)

    def subplots(self, *shape: Any, **options: Any) -> tuple[Figure, Any]:
        own = {
            name: options.pop(name) for name in ("nrows", "ncols", "squeeze", "subplot_kw") if name in options
        }
        figure = self.figure(**options)
        return figure, figure.subplots(*shape, **own)

    def show(self, *_: Any, **__: Any) -> None:
        """Every figure is shown when the script ends, so this only makes the next call start a new one."""
        self._open, self._current = {}, None

    close = show

    def _describe(self) -> list[dict[str, Any]]:
        self._ledger.ignore(*(["rcParams"] if self.rcParams else []))
        return [plot for figure in self._figures for plot in figure._describe()]


class Matplotlib(ModuleType):
    def __init__(self, pyplot: Pyplot) -> None:
        super().__init__("matplotlib")
        self.__path__ = []
        self.pyplot, self.rcParams, self.use = pyplot, pyplot.rcParams, lambda *arguments, **options: None

    def __getattr__(self, name: str) -> Any:
        raise Unsupported(f"matplotlib.{name}")


@contextmanager
def standing_in(ledger: Ledger) -> Iterator[list[dict[str, Any]]]:
    """While it lasts, importing matplotlib gives a fresh stand-in. The list then gets the plots."""

    def take_out() -> dict[str, ModuleType]:
        return {n: sys.modules.pop(n) for n in list(sys.modules) if n.partition(".")[0] == "matplotlib"}

    pyplot, real = Pyplot(ledger), take_out()
    sys.modules.update({"matplotlib": Matplotlib(pyplot), "matplotlib.pyplot": pyplot})
    plots: list[dict[str, Any]] = []
    try:
        yield plots
        plots += pyplot._describe()
    finally:
        take_out()
        sys.modules.update(real)
