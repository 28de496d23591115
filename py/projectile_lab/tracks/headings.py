"""What the name of a column says: its quantity, its unit and the object it belongs to."""

import re
import unicodedata
from dataclasses import dataclass, field

from .numerals import UNIT_WORDS


def _among(words: str) -> frozenset[str]:
    return frozenset(words.split())


_LETTERS = ("x", "y", "t")
_NAMES = {
    "t": _among("time times tiempo timestamp zeit tid temps tempo"),
    "x": _among("horizontal distance distancia"),
    "y": _among("vertical height altura h"),
}
_FILLERS = _among("position posicion pos coordinate coordenada coord axis eje en de del of")
_OTHER_QUANTITIES = re.compile(
    r"\b(?:vel|velocity|velocidad|speed|rapidez|acc|accel|acceleration|acel\w*|momentum|momento|force|fuerza"
    r"|err|error|sigma|uncertainty|incertidumbre|delta|δ|date|fecha)\b|^[vapfd] [xyt]\b"
)
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_RATE = re.compile(r"(?:m|ft|in|px) ?/ ?s(?:ec|eg)?2?\b|s\^?[-−][12]\b")
PIXELS, FRAMES = "px", "frame"
_UNSCALED = dict.fromkeys(_among("px pixel pixels pixeles"), PIXELS) | dict.fromkeys(
    _among("frame frames fotograma fotogramas cuadro cuadros"), FRAMES
)
_CLOCK_FORMAT = re.compile(r"(h+:)?m+(in)?:s+([.,][0s]+)?")


@dataclass(frozen=True)
class Heading:
    """``role`` is t, x, y or None; ``unit`` is as written where it is unknown; ``owner`` is what remains.

    ``other`` says that it names a quantity that cannot be a time or a position, such as a speed.
    """

    role: str | None = None
    unit: str | None = None
    owner: tuple[str, ...] = ()
    by_letter: bool = False
    other: bool = field(default=False, repr=False)


def plain(text: str) -> str:
    """In lower case, without accents, and with its words apart."""
    text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=\b[xyXY])(?=Pos)", " ", text.replace("_", " ")).lower()
    return re.sub(r"posici.{1,2}n|pos(?=[xy]\b)|(?<=\b[xy])pos\b", " position ", text)  # any code page's ó


def unit_named(text: str) -> str | None:
    """The unit of a cell that holds nothing else, such as "cm" or "(s)"."""
    word = plain(text).strip("()[] .").removeprefix("in ").removeprefix("en ")
    return "s" if _CLOCK_FORMAT.fullmatch(word) else _UNSCALED.get(word) or UNIT_WORDS.get(word)


def heading(name: str) -> Heading:
    """Understand a name such as ``x``, ``t_ms``, ``Data Set 1:Time(s)`` or ``Posición Y (cm) Serie #2``."""
    text = plain(name)
    bracketed = [part.strip() for part in _BRACKETS.findall(text) if part.strip()]
    unit = next(filter(None, map(unit_named, bracketed)), None)
    remarks = [part for part in bracketed if not unit_named(part)]
    words = re.findall(r"[^\W\d_]+|\d+", " ".join([_BRACKETS.sub(" ", text), *remarks]))
    if _RATE.search(text) or _OTHER_QUANTITIES.search(" ".join(words)):
        return Heading(other=True)
    if unit is None and (spelled := [word for word in words[1:] if unit_named(word)]):
        unit = unit_named(spelled[-1])
        words = [word for word in words if word not in spelled]
    letters = [letter for letter in _LETTERS if letter in words]
    roles = letters or [role for role, names in _NAMES.items() if names.intersection(words)]
    if len(roles) != 1:
        counts_frames = not unit and FRAMES in map(_UNSCALED.get, words)
        return Heading(unit=FRAMES if counts_frames else unit, other=bool(remarks and not unit))
    role = roles[0]
    known = _FILLERS | _NAMES[role] | {role}
    if unit is None:
        unit = next((part for part in remarks if part not in known), None)
    return Heading(role, unit, tuple(word for word in words if word not in known), bool(letters))
