"""How much one run may produce, and how a script is told what the page cannot do."""

from typing import Any

MOST = {"characters": 20_000, "plots": 6, "points": 100_000, "shapes": 2_000, "labels": 100}
LONGEST_TEXT = 120
FINEST_IMAGE = 200  # cells a side


class Declined(Exception):
    """Something that the page will not do. ``key`` names a text of ``code.declined``."""

    def __init__(self, key: str, **values: object) -> None:
        super().__init__(key, *values.values())
        self.key, self.values = key, values


class Unsupported(Declined, AttributeError):
    """A part of matplotlib that the stand-in lacks."""

    def __init__(self, name: str) -> None:
        super().__init__("unsupported", name=name[:LONGEST_TEXT])


class Partial:
    """Stands in for a matplotlib object, and names whatever else is asked of it."""

    def __getattr__(self, name: str) -> Any:
        raise Unsupported(name)


class Ledger:
    """What a run has used up, and which of its requests had no effect."""

    def __init__(self) -> None:
        self.ignored: list[str] = []
        self._used = dict.fromkeys(MOST, 0)

    def spend(self, what: str, count: int = 1) -> None:
        self._used[what] += count
        if self._used[what] > MOST[what]:
            raise Declined(what, most=MOST[what])

    def ignore(self, *names: str) -> None:
        self.ignored = list(dict.fromkeys([*self.ignored, *(name[:40] for name in names)]))[:20]
