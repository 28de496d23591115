"""From a file of any supported kind, or pasted text, to a table."""

from os import PathLike

from ..physics.fit_notes import MeasureError
from .decoding import decode
from .delimited import split_text
from .table import MAX_BYTES, MEGABYTE, Sheet, Table
from .workbook import read_workbook

_ZIP = b"PK\x03\x04"
_OTHER_FORMATS = (b"\xd0\xcf\x11\xe0", b"%PDF", b"<?xml", b"{\\rtf")  # xls, PDF, Tracker's trk, rich text


def parse_table(source: bytes | str) -> Table:
    """Split a file's bytes, or pasted text, into cells. The kind of file is told from its content."""
    if len(source) > MAX_BYTES:
        raise MeasureError("too_big", limit=MAX_BYTES // MEGABYTE)
    if isinstance(source, str):
        table = _text_table(source, None)
    elif source.startswith(_ZIP):
        table = Table(read_workbook(source))
    elif source.startswith(_OTHER_FORMATS):
        raise MeasureError("other_format")
    else:
        table = _text_table(*decode(source))
    if not any(sheet.rows for sheet in table.sheets):
        raise MeasureError("empty")
    return table


def _text_table(text: str, encoding: str | None) -> Table:
    rows, separator = split_text(text)
    return Table((Sheet("", rows),), encoding, separator)


def file_content(path: str | PathLike[str]) -> bytes:
    """One byte past the limit is enough for the reader to refuse the file."""
    try:
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise MeasureError("unreadable", file=str(path), cause=error.strerror) from error
