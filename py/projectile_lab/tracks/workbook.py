"""From an xlsx workbook to rows of cells."""

import posixpath
import re

from .numerals import seconds_cell
from .packed import Archive, XmlPart, local_names, parse_xml, refusing_damage
from .table import Cell, Row, Sheet, check_size, tidy

_DAY = 86_400  # s; a cell that is formatted as a time counts in days
_BUILT_IN_TIMES = {"18", "19", "20", "21", "22", "45", "46", "47"}
_NO_FORMAT_CODE = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]', re.IGNORECASE)
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


class _Values(XmlPart):
    """Gathers the text of values, less their phonetic guides."""

    in_phonetics = False

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        self.in_phonetics = self.in_phonetics or tag == "rPh"
        self.in_value = tag in ("v", "t") and not self.in_phonetics

    def closed(self, tag: str) -> None:
        self.in_phonetics, self.in_value = self.in_phonetics and tag != "rPh", False

    def take_text(self) -> str:
        text = super().take_text()
        return tidy(_ESCAPE.sub(lambda code: chr(int(code[1], 16)), text)) if "_x" in text else text


class _Styles(XmlPart):
    """Which cell styles, by their number, show a time."""

    def __init__(self) -> None:
        super().__init__()
        self.formats = set(_BUILT_IN_TIMES)
        self.times: set[str] = set()
        self.count: int | None = None

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "numFmt":
            code = _NO_FORMAT_CODE.sub("", attributes.get("formatCode", "")[:255]).lower()
            if re.search(r"[hs]", code) and "standard" not in code:
                self.formats.add(attributes["numFmtId"])
        elif tag == "cellXfs":
            self.count = 0
        elif tag == "xf" and self.count is not None:
            if attributes.get("numFmtId") in self.formats:
                self.times.add(str(self.count))
            self.count += 1


class _Listing(XmlPart):
    """The attributes of every element with one tag."""

    def __init__(self, tag: str) -> None:
        super().__init__()
        self.tag = tag
        self.entries: list[dict[str, str]] = []

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == self.tag:
            self.entries.append(local_names(attributes))


class _Strings(_Values):
    def __init__(self) -> None:
        super().__init__()
        self.strings: list[str] = []

    def closed(self, tag: str) -> None:
        super().closed(tag)
        if tag == "si":
            self.strings.append(self.take_text())


class _Grid(_Values):
    def __init__(self, strings: list[str], times: set[str]) -> None:
        super().__init__()
        self.strings, self.times = strings, times
        self.rows: list[Row] = []
        self.cells: dict[int, Cell] = {}
        self.number, self.column, self.kind = 0, -1, "n"

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        super().opened(tag, attributes)
        if tag == "c":
            letters = attributes.get("r", "").rstrip("0123456789")
            self.column = _column_index(letters) if letters else self.column + 1
            self.kind = attributes.get("t", "n")
            if self.kind == "n" and attributes.get("s") in self.times:
                self.kind = "time"
        elif tag == "row":
            self.number, self.column, self.cells = int(attributes.get("r", self.number + 1)), -1, {}

    def closed(self, tag: str) -> None:
        super().closed(tag)
        if tag == "c" and (text := self.take_text()):
            cell = self._cell(text)
            if cell != "":
                check_size(len(self.rows) + 1, self.column + 1)
                self.cells[self.column] = cell
        elif tag == "row" and self.cells:
            self.rows.append(Row(self.number, self.cells, max(self.cells) + 1))

    def _cell(self, text: str) -> Cell:
        if self.kind == "n":
            return float(text)
        if self.kind == "time":
            return seconds_cell(float(text) * _DAY)
        if self.kind == "b":
            return str(text == "1").upper()
        return self.strings[int(text)] if self.kind == "s" else text


def _column_index(letters: str) -> int:
    index = 0
    for letter in letters[:4]:
        index = 26 * index + int(letter, 36) - 9
    return index - 1


def read_workbook(data: bytes) -> tuple[Sheet, ...]:
    """The sheets that hold anything. A formula gives the value last saved with it."""
    with refusing_damage():
        archive = Archive(data)
        book, links, shared, styles = _Listing("sheet"), _Listing("Relationship"), _Strings(), _Styles()
        parse_xml(archive.chunks("xl/workbook.xml"), book)
        parse_xml(archive.chunks("xl/_rels/workbook.xml.rels"), links)
        paths = {}
        for link in links.entries:
            paths[link["Id"]] = posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/")
            if part := {"sharedStrings": shared, "styles": styles}.get(link["Type"].rpartition("/")[2]):
                parse_xml(archive.chunks(paths[link["Id"]]), part)
        sheets = []
        for entry in book.entries:
            grid = _Grid(shared.strings, styles.times)
            parse_xml(archive.chunks(paths[entry["id"]]), grid)
            if grid.rows:
                sheets.append(Sheet(tidy(entry["name"]), tuple(grid.rows)))
        return tuple(sheets)
