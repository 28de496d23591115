"""A view's numbers as CSV."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from projectile_lab.app.state import settings
from projectile_lab.app.ui.form import Form


class ColumnName(NamedTuple):
    """The unit is that of the column's values, in SI. The file has them in the shown units."""

    label: str
    unit: str = ""


@dataclass(frozen=True)
class CsvTable:
    """Columns under headers that carry their units, and the settings under which they hold."""

    columns: Mapping[ColumnName, Iterable[float | str]]
    settings: Sequence[str] = field(default=())


def setting_heading(form: Form, name: str) -> ColumnName:
    limit = getattr(settings()[name], "limit", None)
    return ColumnName(form.label(name), limit.unit if limit else "")


def to_csv(form: Form, table: CsvTable, decimal_comma: bool = False) -> str:
    """One header row and one row a record. The byte-order mark tells Excel that it is UTF-8."""

    def cell(value: float | str, unit: str = "") -> str:
        if isinstance(value, str):  # a spreadsheet would run these as formulas
            return "'" + value if value.lstrip().startswith(("=", "+", "-", "@")) else value
        number = f"{value / form.units.size(unit) + 0.0:.10g}".replace("inf", "∞")
        return number.replace(".", ",") if decimal_comma else number

    fixed = {setting_heading(form, name): getattr(form.state, name) for name in table.settings}
    tail = [cell(value, name.unit) for name, value in fixed.items()]
    units = [name.unit for name in table.columns]
    out = io.StringIO()
    writer = csv.writer(out, delimiter=";" if decimal_comma else ",")
    writer.writerow(
        cell(form.axis(*name).text if name.unit else name.label) for name in [*table.columns, *fixed]
    )
    writer.writerows([*map(cell, row, units), *tail] for row in zip(*table.columns.values(), strict=True))
    return "\ufeff" + out.getvalue()
