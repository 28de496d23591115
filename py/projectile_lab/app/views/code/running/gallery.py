"""Turns a script's figures into pictures, when and as a notebook would."""

import base64
import io
from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

import matplotlib as mpl
from matplotlib import pyplot
from matplotlib.animation import AbstractMovieWriter, Animation
from matplotlib.figure import Figure

from ..quotas import MOST
from .summary import facts

_WIDTH, _FRAME_WIDTH, _TALLEST = 1400, 800, 2400  # in pixels, for screens of double density


class _Full(Exception):
    pass


def encoded(figure: Figure, kind: str, **options: Any) -> str:
    file = io.BytesIO()
    figure.savefig(file, format=kind, **options)
    return base64.b64encode(file.getvalue()).decode()


def _png(figure: Figure, pixels: int, **options: Any) -> str:
    width, height = figure.get_size_inches()
    dpi = min(pixels / width, _TALLEST / height, 400)
    return encoded(figure, "png", dpi=dpi, pil_kwargs={"compress_level": 1}, **options)


class _Camera(AbstractMovieWriter):
    def __init__(self, shoot: Callable[[], None]) -> None:
        super().__init__()
        self._shoot = shoot

    def setup(self, fig: Figure, outfile: Any, dpi: float | None = None) -> None:
        self.fig = fig

    def grab_frame(self, **options: Any) -> None:
        self._shoot()

    def finish(self) -> None:
        """There is no file to close."""


class Gallery:
    """The pictures of one run. `post` sends a message to the page, and `note` names a text of code.note."""

    def __init__(self, post: Callable[..., None], note: Callable[[str], None]) -> None:
        self._post, self._note = post, note
        self.animations: list[Animation] = []
        self.described: list[dict[str, Any]] = []
        self._shown: list[tuple[Figure, dict[Any, Any]]] = []
        self._films: WeakKeyDictionary[Figure, list[tuple[str, float]]] = WeakKeyDictionary()

    def show(self, *_: object, **__: object) -> None:
        """Draw and close every open figure."""
        for figure in [pyplot.figure(number) for number in pyplot.get_fignums()]:
            try:
                self._hang(figure)
            finally:
                pyplot.close(figure)

    def pause(self, seconds: float) -> None:
        """Each pause is one frame of an animation."""
        if pyplot.get_fignums():
            self._shoot(pyplot.gcf(), seconds)

    def saved(self, number: int, kind: str) -> str:
        figure, settings = self._shown[number]
        with mpl.rc_context(settings):
            return encoded(figure, kind, bbox_inches="tight", dpi=200)

    def _shoot(self, figure: Figure, seconds: float) -> bool:
        film = self._films.setdefault(figure, [])
        if len(film) == MOST["frames"]:
            self._note("frames")
            return False
        film.append((_png(figure, _FRAME_WIDTH), float(seconds)))
        self._post(frame=len(film))
        return True

    def _film(self, figure: Figure, animations: list[Any]) -> None:
        def shoot() -> None:
            if not self._shoot(figure, getattr(first, "_interval", 200) / 1000):
                raise _Full

        first, *others = animations
        try:
            first.save("unused", writer=_Camera(shoot), extra_anim=others)
        except _Full:
            return

    def _hang(self, figure: Figure) -> None:
        animations = [each for each in self.animations if vars(each).get("_fig") is figure]
        if not animations and figure.get_children() == [figure.patch]:
            return
        if len(self._shown) == MOST["figures"]:
            return self._note("figures")
        if animations:
            self._film(figure, animations)
        film = self._films.pop(figure, None) or [(_png(figure, _WIDTH, bbox_inches="tight"), 0.0)]
        self._post(picture=film)
        self._shown.append((figure, dict(mpl.rcParams.copy())))
        self.described.append(facts(figure) | {"frames": len(film)})
