"""Reads what is typed into a number's field: a number or a sum, with or without a unit."""

import math
import re

from projectile_lab.app import numbers
from projectile_lab.app.units import SI, SPELLINGS, TYPED, Amount, Units
from projectile_lab.physics.limits import Limit

_ECHO = 40  # characters of a refused text that a message repeats
_LONGEST_SUM = 100  # characters
_KNOWN = {unit.lower(): unit for family in TYPED.values() for unit in family} | SPELLINGS
_UNIT = re.compile(
    rf"(?:(?<![a-z])|(?<=pi))({'|'.join(map(re.escape, _KNOWN.keys() - {'1/s'}))})$|(?<=\s)(1/s)$",
    re.IGNORECASE,
)
_FEET_AND_INCHES = re.compile(r"""(\d+)\s*(?:ft|')\s*(\d+(?:[.,]\d+)?)\s*(?:in|")""")
_SIGNS = str.maketrans({"^": "**", "²": "**2", "³": "**3", "×": "*", "·": "*", "÷": "/", "−": "-", "π": "pi"})
_SUM = re.compile(r"(?!.*[-+]\s*[-+])(?:[\d\s.+*/()-]|(?<=[\d.])e|sqrt|sin|cos|a?tan|abs|pi)+", re.ASCII)


class Refusal(ValueError):
    """Input that is not taken: the key of the text that says why, and that text's values."""

    def __init__(self, key: str, **values: object) -> None:
        super().__init__(key)
        self.key = key
        self.values = values


def echo(typed: str) -> str:
    return typed if len(typed) <= _ECHO else typed[:_ECHO] + "…"


def read_number(typed: str, limit: Limit, units: Units = SI) -> float:
    """The value in SI, inside a limit. A number with no unit is in the one that ``units`` shows."""
    readings = meanings(typed, limit.unit, units)
    allowed = {value: bare for value, bare in readings.items() if limit.low <= value <= limit.high}
    if not allowed:
        digits = 6 if units.size(limit.unit) != 1 else 9
        low = numbers.short(numbers.towards(limit.low / units.size(limit.unit), 1, digits), digits)
        high = Amount(limit.high, limit.unit, -1, digits)
        raise Refusal("refusal.out_of_range", typed=echo(typed), low=low, high=high.shown(units))
    if len(allowed) > 1:
        one, other = map(numbers.exact, allowed.values())
        raise Refusal("refusal.ambiguous", typed=echo(typed), one=one, other=other)
    return next(iter(allowed))


def meanings(typed: str, unit: str, units: Units = SI) -> dict[float, float]:
    """Each value in SI that the text can have, with the number that it then states."""
    if not typed.strip():
        raise Refusal("refusal.empty")
    text, size = _FEET_AND_INCHES.sub(r"(\1 + \2/12) ft", typed.strip()), units.size(unit)
    if unit not in TYPED:
        text = text.removesuffix(unit)
    elif found := _UNIT.search(text):
        text, named = text[: found.start()], _KNOWN[found[0].lower()]
        if named not in TYPED[unit]:
            raise Refusal("refusal.wrong_unit", unit=found[0], options=", ".join(TYPED[unit]))
        size = TYPED[unit][named]
    stated = numbers.readings(text) or [_work_out(text, typed)]
    return {bare if size == 1 else numbers.significant(bare * size, 12): bare for bare in stated}


def _work_out(text: str, typed: str) -> float:
    from projectile_lab.app.formula import MATHEMATICS, Formula, Mistake  # few visitors need it

    source = re.sub(r"√\s*([\d.,]+)", r"√(\1)", text.strip().lower()).replace("√", "sqrt").translate(_SIGNS)
    if re.search(r"\d,\d{3}(?!\d)", source):
        raise Refusal("refusal.comma_in_sum", typed=echo(typed))
    source = re.sub(r"(?<=\d),(?=\d)", ".", source)
    if len(source) > _LONGEST_SUM or not _SUM.fullmatch(source):
        raise Refusal("refusal.not_a_number", typed=echo(typed))
    try:
        formula = Formula("", source)
    except Mistake:
        raise Refusal("refusal.not_a_number", typed=echo(typed)) from None
    try:
        return numbers.significant(formula.number(MATHEMATICS | {"pi": math.pi}), 12)
    except Mistake:
        raise Refusal("refusal.no_value", typed=echo(typed)) from None
