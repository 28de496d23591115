"""Reads matplotlib's ways of naming colours, dashes, markers and symbols."""

import re
import unicodedata
from numbers import Real
from typing import Any

import numpy as np

from projectile_lab.app.ui import colours
from projectile_lab.app.views.code.quotas import LONGEST_TEXT

CYCLE = (colours.HEIGHT, colours.RANGE, colours.TIME, colours.LAUNCH, colours.SPEED, *colours.FAMILY[:5])
_LETTERS = {"b": "blue", "g": "green", "r": "red", "c": "#00bfbf", "m": "#bf00bf", "y": "#bfbf00"}
_LETTERS |= {"k": "black", "w": "white"}
DASHES = {"--": "dashed", "-.": "dotdash", "-": "solid", ":": "dotted"}
DASHES |= {"solid": "solid", "dashed": "dashed", "dashdot": "dotdash", "dotted": "dotted"}
MARKERS = {"o": "circle", ".": "circle", ",": "circle", "s": "square", "^": "triangle", "*": "star"}
MARKERS |= {"v": "inverted_triangle", "D": "diamond", "d": "diamond", "x": "x", "X": "x", "+": "cross"}
MARKERS |= {"P": "plus", "h": "hex", "H": "hex"}
_ALIASES = {"c": "color", "ls": "linestyle", "lw": "linewidth", "ms": "markersize", "facecolor": "color"}
_ALIASES |= {"verticalalignment": "va", "horizontalalignment": "ha"}
_SYMBOLS = {"circ": "°", "degree": "°", "cdot": "·", "times": "×", "pm": "±", "approx": "≈", "sqrt": "√"}
_SYMBOLS |= {"lambda": "λ", "mathrm": "", "text": "", "left": "", "right": ""}


def spelt_out(options: dict[str, Any]) -> dict[str, Any]:
    """The options that were given a value, each under one name."""
    return {_ALIASES.get(name, name): value for name, value in options.items() if value is not None}


def is_colour_list(given: Any) -> bool:
    """Whether these are several colours, and not the red, green and blue of one."""
    return np.ndim(given) > 0 and not isinstance(given[0], Real)


def colour(given: Any) -> str:
    """A colour as CSS writes it. Whether a name exists is for the drawing side to find."""
    if not isinstance(given, str):
        red, green, blue = (round(255 * min(max(float(part), 0), 1)) for part in given[:3])
        return f"#{red:02x}{green:02x}{blue:02x}"
    if re.fullmatch(r"C\d+", given):
        return CYCLE[int(given[1:]) % len(CYCLE)]
    if re.fullmatch(r"[01]?\.?\d+", given):
        return colour([float(given)] * 3)
    return _LETTERS.get(given, given.removeprefix("tab:").lower())


def read_format(fmt: str) -> dict[str, str]:
    """The options that a format such as ``"ro--"`` stands for."""
    if re.fullmatch(r"[a-z:]{3,}|#\w+", fmt) and not re.fullmatch(r".?:.?|..:|:..", fmt):
        return {"color": fmt}
    options = {}
    for part in re.findall(r"--|-\.|C\d|.", fmt):
        name = "linestyle" if part in DASHES else "marker" if part in MARKERS else "color"
        if name in options or (name == "color" and part not in _LETTERS and len(part) == 1):
            raise ValueError(f"{fmt!r} is not a format that the page can draw")
        options[name] = part
    return {"linestyle": "none", **options} if "marker" in options else options


def _symbol(found: re.Match[str]) -> str:
    name = found[1]
    try:
        return unicodedata.lookup(f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {name}")
    except KeyError:
        return _SYMBOLS.get(name, name)


def _formula(found: re.Match[str]) -> str:
    text = re.sub(r"\\[,; !]", " ", re.sub(r"\\([A-Za-z]+)", _symbol, found[1])).replace("^°", "°")
    for mark, digits in (("_", "₀₁₂₃₄₅₆₇₈₉"), ("^", "⁰¹²³⁴⁵⁶⁷⁸⁹")):
        for digit, small in enumerate(digits):
            text = text.replace(f"{mark}{digit}", small).replace(f"{mark}{{{digit}}}", small)
    return re.sub("[{}]", "", text).replace("^°", "°")


def plain(text: object) -> str:
    """One line of plain text. No TeX delimiter is left, for Bokeh would try to typeset it."""
    line = re.sub(r"\$+([^$]*)\$+", _formula, str(text)[: 10 * LONGEST_TEXT]).replace("\\", "")
    return " ".join(line.split())[:LONGEST_TEXT]
