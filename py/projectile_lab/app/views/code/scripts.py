"""The script of each figure, filled in with a launch, in the visitor's language.

A script is several files of ``templates/`` in a row. A line that starts with ``[word]`` is kept only
where that word describes the launch or the figure, and ``${name}`` is a setting or a text.
"""

import re
import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path

from projectile_lab.app import numbers
from projectile_lab.physics.atmosphere import Atmosphere
from projectile_lab.physics.drag import LinearDrag, QuadraticDrag
from projectile_lab.physics.model import Model
from projectile_lab.physics.spin import SpinningBall

MAPS = ("range_map", "height_map", "iso_curves")
_COMMENT_WIDTH = 62
_SHARED_TEXTS = {"angle_axis": "maps.axis.angle", "speed_axis": "maps.axis.speed"}


def write(
    figure: str, model: Model, values: Mapping[str, float | Sequence[float]], t: Callable[[str], str]
) -> str:
    """``values`` holds the settings by name, and ``t`` gives the text for a key."""
    model = model.unwalled if figure in MAPS else model
    words = _words(figure, model)
    if isinstance(model.drag, QuadraticDrag):
        values = {
            **values,
            "mass": model.drag.mass,
            "diameter": model.drag.diameter,
            **vars(model.atmosphere or Atmosphere()),
        }
    loop = "general" if "general" in words else "parabola" if model.is_parabolic else "stepped"
    keys = _SHARED_TEXTS | {"title": f"figures.name.{figure}"}

    def fill(found: re.Match[str]) -> str:
        name = found[1]
        if name in values:
            return _literal(values[name])
        return t(keys.get(name, f"code.script.{name}")).replace('"', "'")

    ending = ("grid", figure, "map_axes") if figure in MAPS else (figure, "path_axes")
    sections = (("launch",), (loop,), ending)
    template = "\n\n".join("".join(map(_template, section)) for section in sections)
    lines = (re.sub(r"\$\{(\w+)\}", fill, line) for line in _kept(template, words))
    return "".join(f"{_wrapped(line)}\n" for line in lines)


@cache
def _template(name: str) -> str:
    return (Path(__file__).parent / "templates" / f"{name}.txt").read_text(encoding="utf-8")


def _words(figure: str, model: Model) -> set[str]:
    words = {"uniform" if model.radius is None else "falloff", "air" if model.air else "vacuum"}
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
    if model.wall:
        words.add("wall")
    if model.slope or model.atmosphere or words & {"spin", "wall"}:
        words.add("general")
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
    return (
        f"[{', '.join(map(numbers.exact, value))}]" if isinstance(value, Sequence) else numbers.exact(value)
    )


def _wrapped(line: str) -> str:
    if not (start := re.match(r" *# ", line)):
        return line
    return textwrap.fill(line, _COMMENT_WIDTH, subsequent_indent=start[0])
