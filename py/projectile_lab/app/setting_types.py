"""The kinds of setting: each declares its unit and range once, and reads and writes its own text."""

import re
from collections.abc import Sequence
from typing import Any

import param

from projectile_lab.app import numbers
from projectile_lab.app.typed import Refusal, echo, read_number
from projectile_lab.app.units import SI, Units
from projectile_lab.physics.limits import Limit

MOST_ITEMS = 12


class Setting(param.Parameter):
    """A parameter that a link can carry under its own name."""

    def read(self, typed: str) -> Any:
        raise NotImplementedError

    def write(self, value: Any) -> str:
        return str(value)


class Quantity(Setting, param.Number):
    """A number with a unit. ``slider`` is the everyday low end, high end and step."""

    __slots__ = ("limit", "slider", "whole")

    def __init__(
        self,
        default: float | None,
        limit: Limit,
        slider: tuple[float, float, float] | None = None,
        whole: bool = False,
    ) -> None:
        super().__init__(default=default, bounds=(limit.low, limit.high), allow_None=default is None)
        self.limit, self.slider, self.whole = limit, slider, whole

    def read(self, typed: str, limit: Limit | None = None, units: Units = SI) -> float | None:
        if self.allow_None and not typed.strip():
            return None
        if not self.whole:
            return read_number(typed, limit or self.limit, units)
        value = read_number(re.sub(r"(?<=\d),(?=\d{3}(\D|$))", "", typed), self.limit)
        if not value.is_integer():
            raise Refusal("refusal.not_whole", typed=echo(typed))
        return int(value)

    def write(self, value: float | None) -> str:
        return "" if value is None else numbers.exact(value)


class Quantities(Setting):
    """A short list of numbers of one kind."""

    __slots__ = ("limit",)

    def __init__(self, default: tuple[float, ...], limit: Limit) -> None:
        super().__init__(default=default)
        self.limit = limit

    def read(self, typed: str, limit: Limit | None = None, units: Units = SI) -> tuple[float, ...]:
        items = numbers.split_list(typed)
        if not 1 <= len(items) <= MOST_ITEMS:
            raise Refusal("refusal.list_length", most=MOST_ITEMS, count=len(items))
        return tuple(dict.fromkeys(read_number(item, limit or self.limit, units) for item in items))

    def write(self, value: tuple[float, ...]) -> str:
        return ",".join(map(numbers.exact, value))


def read_option(typed: str, options: Sequence[str]) -> str:
    if (name := typed.strip().lower()) not in options:
        raise Refusal("refusal.not_an_option", typed=echo(typed), options=", ".join(filter(None, options)))
    return name


class OneOf(Setting):
    """One of some names; the first is the default."""

    __slots__ = ("options",)

    def __init__(self, *options: str) -> None:
        super().__init__(default=options[0])
        self.options = options

    def read(self, typed: str) -> str:
        return read_option(typed, self.options)


class AnyOf(Setting):
    """Any of some names, written with commas between them, or as ``none``."""

    __slots__ = ("options",)

    def __init__(self, *options: str, default: tuple[str, ...] = ()) -> None:
        super().__init__(default=default)
        self.options = options

    def read(self, typed: str) -> tuple[str, ...]:
        names = {read_option(item, (*self.options, "none")) for item in typed.split(",") if item.strip()}
        return tuple(name for name in self.options if name in names)

    def write(self, value: tuple[str, ...]) -> str:
        return ",".join(value) or "none"

    def toggled(self, value: tuple[str, ...], name: str) -> tuple[str, ...]:
        return tuple(option for option in self.options if (option in value) != (option == name))


class Switch(Setting):
    """On (``1``) or off (``0``)."""

    def __init__(self, default: bool = False) -> None:
        super().__init__(default=default)

    def read(self, typed: str) -> bool:
        return read_option(typed, ("0", "1", "false", "true")) in ("1", "true")

    def write(self, value: bool) -> str:
        return "1" if value else "0"


class Token(Setting):
    """Data that one view packs for a link, and alone can unpack."""

    def __init__(self) -> None:
        super().__init__(default="")

    def read(self, typed: str) -> str:
        if not re.fullmatch(r"[\w-]*", typed, re.ASCII):
            raise Refusal("refusal.damaged")
        return typed
