"""From a file of any supported kind, or pasted text, to a table."""

import re
from os import PathLike

from ..physics.fit_notes import MeasureError
from .decoding import decode
from .delimited import split_text
from .open_document import read_open_document
from .packed import Archive, refusing_damage
from .table import MAX_BYTES, MEGABYTE, Sheet, Table, tidy
from .tracker_project import read_project
from .workbook import read_workbook

_ZIP = b"PK\x03\x04"
_OTHER_FORMATS = (b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf")  # xls, PDF, rich text
_XML = re.compile(r"\ufeff?\s*<(\?xml|object\b)")


def parse_table(source: bytes | str) -> Table:
    """Split a file's bytes, or pasted text, into cells. The kind of file is told from its content."""
    if len(source) > MAX_BYTES:
        raise MeasureError("too_big", limit=MAX_BYTES // MEGABYTE)
    if isinstance(source, str):
        table = _text_table(source, None)
    elif source.startswith(_ZIP):
        table = Table(_unzipped(source))
    elif source.startswith(_OTHER_FORMATS):
        raise MeasureError("other_format")
    elif _XML.match((decoded := decode(source))[0]):
        with refusing_damage():
            table = Table(_marked([read_project(source, "Tracker")]))
    else:
        table = _text_table(*decoded)
    if not any(sheet.rows for sheet in table.sheets):
        raise MeasureError("empty")
    return table


def _unzipped(data: bytes) -> tuple[Sheet, ...]:
    with refusing_damage():
        archive = Archive(data)
        if "xl/workbook.xml" in archive.names:
            return read_workbook(data)
        if "content.xml" in archive.names:
            return read_open_document(archive.chunks("content.xml"))
        if projects := [name for name in archive.names if re.search(r"(^|/)[^/.][^/]*\.trk$", name, re.I)]:
            return _marked([read_project(b"".join(archive.chunks(name)), tidy(name)) for name in projects])
    raise MeasureError("other_format")


def _marked(projects: list[Sheet]) -> tuple[Sheet, ...]:
    if not any(project.rows for project in projects):
        raise MeasureError("no_point_mass")
    return tuple(projects)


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
