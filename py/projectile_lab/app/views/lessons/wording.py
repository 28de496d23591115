"""A lesson's texts: found in the visitor's language, and filled in with its numbers."""

from dataclasses import dataclass
from string import Formatter

from projectile_lab.app import numbers, texts
from projectile_lab.app.formula import Formula, Mistake, Names


def amount(value: float, unit: str) -> str:
    """To two decimals, like the headline numbers, but with no trailing zeros."""
    rounded = round(value, 2) if abs(value) >= 0.1 else numbers.significant(round(value, 6), 2)
    return numbers.given(rounded, unit)


def translations(lesson: str, language: str) -> dict[str, str]:
    """A lesson's texts in a language other than its own, by their fields."""
    return {key.partition(".")[2]: text for key, text in texts.area(language, f"lesson_{lesson}").items()}


@dataclass(frozen=True)
class Text:
    """``{formula:unit}`` in a template stands for a number."""

    lesson: str
    field: str
    language: str
    template: str

    def translated(self, language: str) -> "Text":
        """The text in a language, or as it was written if there is no translation."""
        template = translations(self.lesson, language).get(self.field)
        return Text(self.lesson, self.field, language, template) if template else self

    def _pieces(self) -> list[tuple[str, str | None, str]]:
        try:
            return [
                (words, formula, unit or "") for words, formula, unit, _ in Formatter().parse(self.template)
            ]
        except ValueError:
            raise Mistake(self.field, "its braces do not pair up. Write {{ or }} for a plain one.") from None

    def placeholders(self) -> set[str]:
        return {f"{{{formula}:{unit}}}" for _, formula, unit in self._pieces() if formula is not None}

    def filled(self, names: Names) -> str:
        return "".join(
            words if formula is None else words + amount(Formula(self.field, formula).number(names), unit)
            for words, formula, unit in self._pieces()
        )
