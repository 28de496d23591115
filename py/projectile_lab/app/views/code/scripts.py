"""The script of each figure, filled in with a launch, in the visitor's language.

A script is several files of ``templates/`` in a row. A line that starts with ``[word]`` is kept only
where that word describes the launch or the figure, and ``${name}`` is a setting or a text.
"""

import math
import re
import textwrap
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from projectile_lab.app import numbers
from projectile_lab.physics.atmosphere import Atmosphere
from projectile_lab.physics.drag import LinearDrag, QuadraticDrag
from projectile_lab.physics.flight import fly_in
from projectile_lab.physics.model import Model
from projectile_lab.physics.spin import SpinningBall

Values = dict[str, Any]

MAPS = ("range_map", "height_map", "iso_curves")
_COMMENT_WIDTH = 62
_SHARED_TEXTS = {"angle_axis": "maps.axis.angle", "speed_axis": "maps.axis.speed"}


def write(figure: str, model: Model, values: Values, t: Callable[[str], str], simple: bool) -> str:
    """``values`` holds the settings by name, and ``t`` gives the text for a key.

    A model with no closed form gets the ``simple`` loop, or else one with adaptive steps.
    """
    if figure == "own":
        return _filled([["own"]], set(), {}, t)
    model = model.unwalled if figure in MAPS else model
    words, values = _words(figure, model, simple), _with_ball(model, values)
    if "simple" in words:
        values |= _steps(figure, model, values)
        loop = [["forces", "simple"], ["check"]]
    elif "general" in words:
        loop = [["forces", "general"]]
    else:
        loop = [["parabola" if model.is_parabolic else "stepped"]]
    ending = ["grid", figure, "map_axes"] if figure in MAPS else [figure, "path_axes"]
    return _filled(
        [["launch"], *loop, ending],
        words,
        values,
        lambda key: t(f"figures.name.{figure}" if key == "code.script.title" else key),
    )


def has_loop(figure: str, model: Model) -> bool:
    return figure != "own" and not (
        model.is_parabolic and not model.slope and (figure in MAPS or not model.wall)
    )


def simple_error(figure: str, model: Model, values: Values) -> float:
    """Run the simple loop on the lab's launch, and give its worst error in R, H or T as a share."""
    model = model.unwalled if figure in MAPS else model
    values = _with_ball(model, values)
    values |= _steps(figure, model, values)
    if not all(map(math.isfinite, values["exact"])):
        return math.inf
    sections = [["launch"], ["forces", "simple"]]
    source = _filled(sections, _words("trajectory", model, True) - {"plots"}, values, str)
    found = _measured(source)
    size = max(map(abs, values["exact"][:2]))  # a range or a height near 0 has no useful share of its own
    scales = (max(abs(values["exact"][0]), size / 10), max(values["exact"][1], size / 10), values["exact"][2])
    errors = [abs(a - b) / scale for a, b, scale in zip(found, values["exact"], scales, strict=True) if scale]
    return max(errors, default=0.0) if all(map(math.isfinite, found)) else math.inf


@lru_cache(maxsize=8)
def _measured(source: str) -> list[float]:
    names: dict[str, Any] = {}
    with np.errstate(all="ignore"):
        exec(source, names)  # our own template, filled in with numbers
        return list(names["measure"](names["v0"], names["angle"]).tolist())


def _with_ball(model: Model, values: Values) -> Values:
    if not isinstance(model.drag, QuadraticDrag):
        return dict(values)
    ball = {"mass": model.drag.mass, "diameter": model.drag.diameter}
    return values | ball | vars(model.atmosphere or Atmosphere())


def _steps(figure: str, model: Model, values: Values) -> Values:
    """A round time step, a time at which to give up, and the lab's own answer."""
    flight = fly_in(model, values["v0"], values["angle"])
    others = {
        "by_angle": [(values["v0"], max(values["angles"]))],
        "by_speed": [(max(values["speeds"]), values["angle"])],
        **{name: [(values["speed_max"], values["angle_max"])] for name in MAPS},
    }.get(figure, [])
    flights = [flight, *(fly_in(model, *launch) for launch in others)]
    longest = max((each.flight_time for each in flights if not each.escapes), default=0.0) or 1.0
    wanted = longest / (1000 if others else 500)
    power = math.floor(math.log10(wanted))
    dt = max(step for digit in (1, 2, 5) if (step := float(f"{digit}e{power}")) <= wanted or digit == 1)
    exact = [float(f"{result:.6g}") for result in (flight.range, flight.max_height, flight.flight_time)]
    return {"dt": dt, "t_max": float(f"{4 * longest:.1g}"), "exact": exact}


def _filled(sections: list[list[str]], words: set[str], values: Values, t: Callable[[str], str]) -> str:
    def fill(found: re.Match[str]) -> str:
        name = found[1]
        if name in values:
            return _literal(values[name])
        return t(_SHARED_TEXTS.get(name, f"code.script.{name}")).replace('"', "'")

    template = "\n\n".join("".join(map(_template, section)) for section in sections)
    lines = (re.sub(r"\$\{(\w+)\}", fill, line) for line in _kept(template, words))
    return "".join(f"{_wrapped(line)}\n" for line in lines)


@cache
def _template(name: str) -> str:
    return (Path(__file__).parent / "templates" / f"{name}.txt").read_text(encoding="utf-8")


def _words(figure: str, model: Model, simple: bool) -> set[str]:
    words = {"plots", "uniform" if model.radius is None else "falloff", "air" if model.air else "vacuum"}
    if isinstance(model.air, SpinningBall):
        words |= {"spin", model.air.kind}
    else:
        words |= {
            "no_spin",
            *["linear" if isinstance(model.air, LinearDrag) else "quadratic"] * bool(model.air),
        }
    if isinstance(model.air, QuadraticDrag):
        thinning = model.atmosphere
        words |= {
            "density",
            "even_air" if not thinning else "scale_height" if thinning.scale_height else "standard",
        }
    if words & {"scale_height", "standard"}:
        words.add("thinning")
    if model.wall:
        words.add("wall")
    if simple and has_loop(figure, model):
        words |= {"simple", "sloping" if model.slope or model.wall else "level"}
    elif model.slope or model.atmosphere or words & {"spin", "wall"}:
        words |= {"general", "sloping"}
    words.add("by_speed" if figure == "by_speed" else "one_speed")
    words.add("by_angle" if figure == "by_angle" else "one_angle")
    return words if figure in MAPS else words | {"paths"}


def _kept(template: str, words: set[str]) -> Iterator[str]:
    for line in template.splitlines():
        condition = re.match(r"\[(\w+)\] ?", line)
        if not condition:
            yield line
        elif condition[1] in words:
            yield line[condition.end() :]


def _literal(value: float | Sequence[float]) -> str:
    if isinstance(value, Sequence):
        return f"[{', '.join(map(_literal, value))}]"
    return numbers.exact(value) if math.isfinite(value) else str(value).replace("inf", "np.inf")


def _wrapped(line: str) -> str:
    if not (start := re.match(r" *# ", line)):
        return line
    return textwrap.fill(line, _COMMENT_WIDTH, subsequent_indent=start[0])
