"""Reads the tables of a lesson file, so that every mistake names its field."""

import re
from typing import Any

from projectile_lab.app.formula import Mistake, unknown

_KINDS = {str: "a text in quotes", int: "a number", float: "a number", list: "a list", dict: "a table"}
_NAME = re.compile(r"[a-z][a-z0-9_]*")


class TomlTable:
    """A TOML table, and its dotted path in the file."""

    def __init__(self, entries: Any, path: str = "") -> None:
        if not isinstance(entries, dict):
            raise Mistake(path, "must be a table.")
        self.entries: dict[str, Any] = entries
        self.path = path

    def __contains__(self, name: str) -> bool:
        return name in self.entries

    def field(self, name: str) -> str:
        return f"{self.path}.{name}" if self.path else name

    def only(self, *names: str) -> "TomlTable":
        """Refuse any other entry, which is most likely misspelt."""
        for name in self.entries:
            if name not in names:
                raise Mistake(self.field(name), unknown(name, names))
        return self

    def get(self, name: str, *kinds: type, default: Any = None) -> Any:
        """An entry of one of these kinds. With no default, it must be there."""
        value = self.entries.get(name, default)
        if value is None:
            raise Mistake(self.field(name), "is missing.")
        if type(value) not in kinds:
            wanted = " or ".join(dict.fromkeys(_KINDS[kind] for kind in kinds))
            raise Mistake(self.field(name), f"must be {wanted}.")
        return value

    def table(self, name: str, optional: bool = False) -> "TomlTable":
        return TomlTable(self.get(name, dict, default={} if optional else None), self.field(name))

    def rows(self, name: str) -> list["TomlTable"]:
        """An optional list of tables."""
        rows = self.get(name, list, default=[])
        return [TomlTable(row, f"{self.field(name)}[{n}]") for n, row in enumerate(rows, 1)]

    def names(self) -> list[str]:
        """The names of a table whose entries the author has named."""
        for name in self.entries:
            if not _NAME.fullmatch(name):
                raise Mistake(self.field(name), "a name is a small letter, then small letters, digits or _.")
        return list(self.entries)

    def tables(self) -> dict[str, "TomlTable"]:
        return {name: self.table(name) for name in self.names()}
