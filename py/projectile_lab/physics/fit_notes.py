"""What reading or fitting a measured throw has to say, as codes that the interface puts into words."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Note:
    """A remark: ``code`` names its text, and ``values`` fills that text's placeholders."""

    code: str
    values: Mapping[str, object] = field(default_factory=dict)


def note(code: str, **values: object) -> Note:
    """A note with its values given by name."""
    return Note(code, values)


class MeasureError(ValueError):
    """A refusal. Where a choice settles it, ``choice`` names that choice and ``options`` its candidates."""

    def __init__(
        self, code: str, *, choice: str | None = None, options: Iterable[str] = (), **values: object
    ) -> None:
        self.code = code
        self.choice = choice
        self.options = tuple(options)
        self.values = {**values, "options": "; ".join(self.options)} if self.options else values
        super().__init__(f"{code}: {self.values}")

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.code,), vars(self) | {"args": self.args}
