"""Zip archives and XML, read as streams and within bounds, so that memory follows the cells kept."""

import encodings.cp437  # noqa: F401  (zipfile looks this codec up by name; a bundler must keep it)
import io
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ..physics.fit_notes import MeasureError
from .table import MAX_DEPTH, MAX_UNPACKED_BYTES, MEGABYTE, tidy

_CHUNK = 1 << 16
_STORED_OR_DEFLATED = (0, 8)
_DAMAGE = (zlib.error, EOFError, LookupError, RuntimeError, ValueError, ArithmeticError)


class XmlPart:
    """Receives the elements of one XML document by their local names. It keeps text while ``in_value``."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.in_value = False

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        """An element begins."""

    def closed(self, tag: str) -> None:
        """An element ends."""

    def characters(self, text: str) -> None:
        if self.in_value:
            self.pieces.append(text)

    def take_text(self) -> str:
        text = tidy("".join(self.pieces))
        self.pieces.clear()
        return text


def local_names(attributes: dict[str, str]) -> dict[str, str]:
    """The attributes without their prefixes."""
    return {name.rpartition(":")[2]: value for name, value in attributes.items()}


def _refuse_doctype(*_: object) -> None:
    raise MeasureError("damaged_workbook")  # its entities could unpack without bound


def parse_xml(chunks: Iterable[bytes | str], part: XmlPart) -> None:
    """Feed a document to its receiver."""
    from xml.parsers import expat  # the site starts without it, and without zipfile

    depth = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        if (depth := depth + 1) > MAX_DEPTH:
            raise MeasureError("too_deep", limit=MAX_DEPTH)
        part.opened(name.rpartition(":")[2], attributes)

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        part.closed(name.rpartition(":")[2])

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = part.characters
    for chunk in chunks:
        parser.Parse(chunk, False)
    parser.Parse(b"", True)


class Archive:
    """A zip file. All that is read from it counts toward one limit."""

    def __init__(self, data: bytes) -> None:
        import zipfile

        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._unpacked = 0
        self.names = self._zip.namelist()

    def chunks(self, path: str) -> Iterator[bytes]:
        member = self._zip.getinfo(path)
        self._unpacked += member.file_size
        if self._unpacked > MAX_UNPACKED_BYTES:
            raise MeasureError("too_big_unpacked", limit=MAX_UNPACKED_BYTES // MEGABYTE)
        if member.compress_type not in _STORED_OR_DEFLATED:
            raise MeasureError("damaged_workbook")
        with self._zip.open(member) as stream:
            while chunk := stream.read(_CHUNK):
                yield chunk


@contextmanager
def refusing_damage() -> Iterator[None]:
    """Whatever a broken archive or document raises in this block becomes one refusal."""
    from xml.parsers.expat import ExpatError
    from zipfile import BadZipFile

    try:
        yield
    except MeasureError:
        raise
    except (*_DAMAGE, BadZipFile, ExpatError) as error:
        raise MeasureError("damaged_workbook") from error
