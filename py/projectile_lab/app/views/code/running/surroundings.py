"""What a script finds in place of a screen, LaTeX and a disk. All of it is undone after the run."""

import logging
import math
import random
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, chdir, contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib import pyplot
from matplotlib.animation import Animation
from matplotlib.figure import Figure
from matplotlib.text import Text

import projectile_lab

from .gallery import Gallery


@contextmanager
def surroundings(gallery: Gallery, note: Callable[[str], None], seed: int) -> Iterator[Path]:
    """Gives the script's working folder, which is empty. Its random numbers follow from the seed."""
    pyplot.switch_backend("agg")
    with ExitStack() as undo:

        def replace(owner: object, name: str, value: object) -> None:
            undo.callback(setattr, owner, name, getattr(owner, name))
            setattr(owner, name, value)

        for module in (np, math, random, statistics, pyplot, projectile_lab):  # for a slip such as np.pi = 3
            undo.callback(vars(module).update, dict(vars(module)))
        undo.enter_context(mpl.rc_context())
        undo.callback(pyplot.close, "all")
        for name in ("pylab", "matplotlib.pylab"):  # they would keep this run's show()
            undo.callback(sys.modules.pop, name, None)

        def animate(self: Animation, *args: Any, **options: Any) -> None:
            make_animation(self, *args, **options)
            gallery.animations.append(self)

        make_animation = Animation.__init__
        replace(Animation, "__init__", animate)
        replace(pyplot, "show", gallery.show)
        replace(pyplot, "pause", gallery.pause)
        for owner, name in ((mpl, "use"), (Figure, "show")):
            replace(owner, name, lambda *_, **__: None)
        _without_latex(replace, undo, note)

        random.seed(seed)
        np.random.seed(seed % 2**32)
        replace(sys.modules["numpy.random.bit_generator"], "randbits", random.Random(seed).getrandbits)

        folder = undo.enter_context(tempfile.TemporaryDirectory())
        undo.enter_context(chdir(folder))
        yield Path(folder)


def _without_latex(replace: Callable[..., None], undo: ExitStack, note: Callable[[str], None]) -> None:
    """Mathtext stands in, with LaTeX's own fonts. A missing font is reported once, and LaTeX's never."""
    said: set[str] = set()

    def instead(wanted: object) -> bool:
        if wanted:
            note("usetex")
            said.add("usetex")
            mpl.rcParams["mathtext.fontset"] = "cm"
        return False

    def is_new(record: logging.LogRecord) -> bool:
        known = said & {record.getMessage(), "usetex"}
        said.add(record.getMessage())
        return not known

    set_usetex = Text.set_usetex
    replace(Text, "set_usetex", lambda text, usetex: set_usetex(text, instead(usetex)))
    replace(mpl.RcParams, "validate", mpl.RcParams.validate | {"text.usetex": instead})
    log = logging.getLogger("matplotlib.font_manager")
    log.addFilter(is_new)
    undo.callback(log.removeFilter, is_new)
