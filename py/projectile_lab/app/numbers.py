"""Numbers as people type them, and as the page shows them."""

import math
import re
from collections.abc import Callable

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}", re.ASCII)
_MINUS = str.maketrans("−–—‐﹣－", "------")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

HALF_UP = 1 + 1e-10
"""Makes 5.095 round to 5.10, as it does by hand, although its binary form is a little less."""


_mark = "."


def use_comma(wanted: bool) -> None:
    """Choose the decimal mark of all that is shown from now on. ``exact`` keeps the point, for links."""
    global _mark
    _mark = "," if wanted else "."


def marked(digits: str) -> str:
    """With a true minus sign, and the visitor's decimal mark."""
    return digits.replace("-", "−").replace(".", _mark)


def readings(typed: str) -> list[float]:
    """What the text can mean: nothing, one number, or two where ``1,000`` could be 1 or 1000."""
    bare = "".join(typed.translate(_MINUS).split())
    if not _NUMBER.fullmatch(decimal := bare.replace(",", ".")):
        return []
    value = float(decimal) + 0.0  # adding zero turns -0 into 0
    return [value, float(bare.replace(",", ""))] if _mark == "." and _THOUSANDS.fullmatch(bare) else [value]


def split_list(typed: str) -> list[str]:
    """The items of a typed list. A comma between two digits is a decimal mark where it can be one."""
    items: list[str] = []
    typed = re.sub(
        r"(?<=[\d)])\s+(?=[a-z°]+(?![a-z(]))", "", typed, flags=re.I
    )  # a unit stays with its number
    for word in re.split(r"\s*;\s*" if ";" in typed else r"\s*,\s+|\s+,\s*|\s+", typed.strip(" ,")):
        separates = ";" not in typed and (word.count(",") > 1 or "." in word)
        items += word.split(",") if separates else [word]
    return [item for item in items if item]


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value)).removesuffix(".0").replace("e+", "e")


def significant(value: float, digits: int) -> float:
    """Rounded to that many significant digits, and never −0."""
    return float(f"{value:.{digits}g}") + 0.0


def short(value: float, digits: int = 6) -> str:
    """At most that many significant digits, with no trailing zeros: for values that were set."""
    return marked(exact(significant(value, digits)))


def fixed(value: float, decimals: int = 2) -> str:
    """A result. Small ones keep three significant digits; none shows more than the six that are right."""
    size = abs(value)
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if size >= 1e6 or 0 < size < 1e-4:
        mantissa, _, power = f"{value:.{4 if size > 1 else 2}e}".partition("e")
        return marked(f"{mantissa}×10{str(int(power)).translate(_RAISED)}")
    if size:
        lead = math.floor(math.log10(size))
        decimals = max(decimals, 2 - lead) if size < 0.1 else min(decimals, 5 - lead)
    return marked(f"{value * HALF_UP + 0.0:.{decimals}f}")


def uncertain(value: float, error: float) -> str:
    """A value and its standard error, both to the error's second digit, or to the value's seventh."""
    least = max(error, 1e-5 * abs(value), 1e-6)
    places = max(1 - math.floor(math.log10(significant(least, 2))), 0) if math.isfinite(least) else 2
    return marked(f"{round(value, places) + 0.0:.{places}f} ± {error:.{places}f}").replace("inf", "∞")


def with_unit(number: str, unit: str) -> str:
    """A number and its unit, which no line break parts."""
    return number + unit if unit in ("", "°") else f"{number}\u00a0{unit}"


def given(value: float, unit: str) -> str:
    """A set value with its unit, as it stands: ``units.Units`` converts one."""
    return with_unit(short(value), unit)


def degrees(angle: float) -> str:
    """An angle that was solved for, to a hundredth of a degree."""
    return given(round(angle, 2), "°")


def round_up(value: float) -> float:
    """The first of 1, 2, 5, 10, 20, ... (or their tenths) that is not below a positive value."""
    power = 10.0 ** math.floor(math.log10(value))
    return next(significant(step * power, 1) for step in (1, 2, 5, 10) if step * power >= value * (1 - 1e-12))


def round_down(value: float) -> float:
    """The last of that series that is not above a positive value."""
    power = 10.0 ** math.floor(math.log10(value))
    return next(significant(step * power, 1) for step in (10, 5, 2, 1) if step * power <= value * (1 + 1e-12))


def towards(value: float, side: int, digits: int = 6) -> float:
    """Rounded up (side 1) or down (side -1) to that many significant digits: for a limit that must hold."""
    if not value or math.isinf(value):
        return value
    step = 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)
    return significant(side * math.ceil(side * value / step - 1e-13 * 10**digits) * step, digits)


def fewest_decimals(value: float, works: Callable[[float], bool], side: int = 0) -> float:
    """A solution, to two decimals or as many more as it needs to work when it is typed back in.

    With a ``side``, it is only ever rounded up (1) or down (-1).
    """
    for decimals in range(2, 10):
        scaled = value * 10**decimals
        rounded = (side * math.ceil(side * scaled - 1e-9) if side else round(scaled)) / 10**decimals
        if works(rounded):
            return rounded
    return value
