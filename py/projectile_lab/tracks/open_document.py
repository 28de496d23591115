"""From an OpenDocument spreadsheet (ods) to rows of cells."""

import re
from collections.abc import Iterable

from .numerals import seconds_cell
from .packed import XmlPart, local_names, parse_xml
from .table import Cell, Row, Sheet, check_size, tidy

_CELLS = ("table-cell", "covered-table-cell")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


class _Content(XmlPart):
    """Rows and cells may each stand for many alike, so sizes are checked before anything is repeated."""

    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[Sheet] = []
        self.rows: list[Row] = []
        self.cells: dict[int, Cell] = {}
        self.cell: dict[str, str] = {}
        self.name, self.number, self.repeats, self.column, self.total = "", 1, 1, 0, 0
        self.in_comment = False

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self.cell = local_names(attributes)
            self.pieces.clear()
        elif tag == "table-row":
            self.repeats = _count(local_names(attributes).get("number-rows-repeated"))
            self.cells, self.column = {}, 0
        elif tag == "table":
            self.name, self.rows, self.number = tidy(local_names(attributes).get("name", "")), [], 1
        elif tag == "annotation":
            self.in_comment = True
        elif tag in ("p", "s", "tab", "line-break"):
            self.in_value = not self.in_comment
            self.pieces.append(" ")

    def closed(self, tag: str) -> None:
        if tag in _CELLS:
            end = self.column + _count(self.cell.get("number-columns-repeated"))
            if (value := self._value()) != "":
                self.total += (end - self.column) * self.repeats
                check_size(len(self.rows) + self.repeats, end, cells=self.total)
                self.cells |= dict.fromkeys(range(self.column, end), value)
            self.column = end
        elif tag == "table-row":
            if self.cells:
                width = max(self.cells) + 1
                self.rows += (Row(self.number + i, self.cells, width) for i in range(self.repeats))
            self.number, self.cells = self.number + self.repeats, {}
        elif tag == "table" and self.rows:
            self.sheets.append(Sheet(self.name, tuple(self.rows)))
            self.rows = []
        elif tag == "annotation":
            self.in_comment = False
        elif tag == "p":
            self.in_value = False

    def _value(self) -> Cell:
        text, kind = self.take_text(), self.cell.get("value-type")
        if kind in ("float", "percentage", "currency"):
            return float(self.cell["value"])
        if kind == "time" and (found := _DURATION.fullmatch(self.cell["time-value"])):
            parts = zip(found.groups("0")[1:], (86_400, 3600, 60, 1), strict=True)
            return seconds_cell((-1 if found[1] else 1) * sum(float(part) * size for part, size in parts))
        return text


def _count(text: str | None) -> int:
    return max(int(text or 1), 1)


def read_open_document(content: Iterable[bytes]) -> tuple[Sheet, ...]:
    """The sheets that hold anything, from the archive's ``content.xml``."""
    parse_xml(content, part := _Content())
    return tuple(part.sheets)
