"""How a file was read, as a list of notes."""

from ..physics.fit_notes import Note, note
from .reading import Reading
from .table import Table


def describe(table: Table, reading: Reading) -> list[Note]:
    """One note for each fact: encoding, separator or sheet, decimal mark, columns, units and rows used."""
    notes = [note("read.encoding", encoding=table.encoding)] if table.encoding else []
    if table.separator:
        notes += [note(f"read.separator.{table.separator}"), note(f"read.decimal.{reading.decimal}")]
    else:
        notes.append(note("read.sheet", sheet=reading.layout.sheet))
    for role, index in reading.columns._asdict().items():
        if index is None:
            notes.append(note("read.no_x") if role == "x" else note("read.no_t"))
        else:
            unit, column = reading.units[role], reading.layout.columns[index]
            notes.append(note(f"read.unit.{unit.source}", role=role, column=column.label, unit=unit.symbol))
    t = reading.track.t
    if reading.columns.t is None:
        return [*notes, note("read.points", count=len(t))]
    return [*notes, note("read.rows", count=len(t), start=float(t[0]), end=float(t[-1]))]
