"""The cells of a file, before any meaning is given to them, and the limits on their amount."""

from dataclasses import dataclass
from typing import NamedTuple

from ..physics.fit_notes import MeasureError

MEGABYTE = 1024 * 1024
MAX_BYTES = 5 * MEGABYTE
MAX_UNPACKED_BYTES = 40 * MEGABYTE
MAX_ROWS = 50_000
MAX_HEAD_ROWS = 200  # titles and headers, on top of MAX_ROWS
MAX_COLUMNS = 1_000
MAX_CELLS = 3_000_000  # more than a text file of the largest size can hold
MAX_CELL_LENGTH = 120
MAX_DEPTH = 100  # of XML elements inside each other

Cell = str | float  # a float only where a workbook stores a number


class Row(NamedTuple):
    """A row that is not blank: its number in the file, its filled cells by column, and its full width."""

    number: int
    cells: dict[int, Cell]
    width: int


@dataclass(frozen=True)
class Sheet:
    """One grid of cells. A text file has a single sheet, with no name."""

    name: str
    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Table:
    """A parsed file. A workbook has neither ``encoding`` nor ``separator``, and pasted text no encoding."""

    sheets: tuple[Sheet, ...]
    encoding: str | None = None
    separator: str | None = None


def tidy(text: str) -> str:
    """A cell's text on one line, without control characters, and cut to a length fit for a message."""
    text = text.strip()
    if len(text) > MAX_CELL_LENGTH:
        text = text[:MAX_CELL_LENGTH] + "…"
    if not text.isprintable():
        text = "".join(letter if letter.isprintable() else " " for letter in text).strip()
    return text


def check_size(rows: int, columns: int = 0, *, allowance: int = MAX_HEAD_ROWS, cells: int = 0) -> None:
    """Refuse a table that has grown past the limits."""
    if rows > MAX_ROWS + allowance:
        raise MeasureError("too_many_rows", limit=MAX_ROWS)
    if cells > MAX_CELLS and columns <= MAX_COLUMNS:
        raise MeasureError("too_big_unpacked", limit=MAX_UNPACKED_BYTES // MEGABYTE)
    if columns > MAX_COLUMNS:
        raise MeasureError("too_many_columns", limit=MAX_COLUMNS)
