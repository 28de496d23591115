"""Formulas, in lessons and typed fields: a small part of Python's expressions, interpreted and never run."""

import ast
import math
import operator
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from numbers import Real
from typing import Any

Names = Mapping[str, Any]

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Not: operator.not_,
    ast.And: all,
    ast.Or: any,
}


def _near(one: float, other: float, within: float | None = None) -> bool:
    if within is None:
        return math.isclose(one, other, rel_tol=1e-6, abs_tol=1e-6)
    return abs(one - other) <= within


MATHEMATICS: dict[str, Callable[..., Any]] = {
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "atan": lambda slope: math.degrees(math.atan(slope)),
    "sqrt": math.sqrt,
    "abs": abs,
    "near": _near,
}


class Mistake(Exception):
    """Something that is wrong in a formula or a lesson, in words for its author."""

    def __init__(self, field: str, problem: str) -> None:
        super().__init__(f"{field}: {problem}" if field else problem)


def unknown(name: str, known: Iterable[str]) -> str:
    """Says that a name is not known, and what might have been meant."""
    names = sorted(known)
    if close := get_close_matches(name, names, 1):
        return f"“{name}” is not known here. Did you mean “{close[0]}”?"
    return f"“{name}” is not known here. Choose from: {', '.join(names)}."


class Formula:
    """A value with parts, such as a flight, is a dictionary, and ``flight.range`` looks into it."""

    def __init__(self, field: str, source: str | float) -> None:
        self.field, self.source = field, str(source).strip()
        try:
            self._tree = ast.parse(self.source, mode="eval").body
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            raise Mistake(field, f"“{self.source}” cannot be read as a formula.") from None

    def value(self, names: Names) -> Any:
        try:
            return _evaluate(self._tree, names)
        except (ArithmeticError, TypeError, ValueError, RecursionError) as error:
            raise Mistake(self.field, f"in “{self.source}”: {error}") from None

    def number(self, names: Names) -> float:
        value = self.value(names)
        if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
            raise Mistake(self.field, f"“{self.source}” must give a finite number.")
        return float(value)

    def holds(self, names: Names) -> bool:
        value = self.value(names)
        if not isinstance(value, bool):
            raise Mistake(self.field, f"“{self.source}” must be a condition, as in a < b or near(a, b).")
        return value


def _look_up(name: str, names: Names) -> Any:
    if name not in names:
        raise ValueError(unknown(name, names))
    return names[name]


def _evaluate(node: ast.AST, names: Names) -> Any:
    """Both sides of ``and`` and ``or`` are worked out, so that neither can hide a mistake."""

    def of(child: ast.AST) -> Any:
        return _evaluate(child, names)

    match node:
        case ast.Constant(str() as text):
            return text
        case ast.Constant(int() | float() as number):
            return float(number)
        case ast.Name(name):
            return _look_up(name, names)
        case ast.Attribute(whole, part) if isinstance(parts := of(whole), dict):
            return _look_up(part, parts)
        case ast.Call(ast.Name(name), arguments, named) if callable(function := _look_up(name, names)):
            return function(*map(of, arguments), **{str(entry.arg): of(entry.value) for entry in named})
        case ast.UnaryOp(sign, operand) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](of(operand))
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](of(left), of(right))
        case ast.BoolOp(word, operands):
            return _OPERATORS[type(word)](list(map(of, operands)))
        case ast.Compare(first, signs, others) if all(type(sign) in _OPERATORS for sign in signs):
            terms = list(map(of, [first, *others]))
            return all(_OPERATORS[type(sign)](*terms[n : n + 2]) for n, sign in enumerate(signs))
    raise ValueError(
        f"“{ast.unparse(node)}” is not allowed. Use ** for a power, and near(a, b) for equality."
    )
