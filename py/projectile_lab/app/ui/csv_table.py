"""A view's numbers as CSV."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from projectile_lab.app.state import settings
from projectile_lab.app.ui.form import Form


@dataclass(frozen=True)
class CsvTable:
    """Columns under headers that carry their units, and the settings under which they hold."""

    columns: Mapping[str, Iterable[float | str]]
    settings: Sequence[str] = field(default=())


def heading(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def setting_heading(form: Form, name: str) -> str:
    limit = getattr(settings()[name], "limit", None)
    return heading(form.label(name), limit.unit if limit else "")


def to_csv(form: Form, table: CsvTable, decimal_comma: bool = False) -> str:
    """One header row and one row a record. The byte-order mark tells Excel that it is UTF-8."""

    def cell(value: float | str) -> str:
        if isinstance(value, str):  # a spreadsheet would run these as formulas
            return "'" + value if value.lstrip().startswith(("=", "+", "-", "@")) else value
        number = f"{value + 0.0:.10g}".replace("inf", "∞")
        return number.replace(".", ",") if decimal_comma else number

    fixed = {setting_heading(form, name): getattr(form.state, name) for name in table.settings}
    tail = [cell(value) for value in fixed.values()]
    out = io.StringIO()
    writer = csv.writer(out, delimiter=";" if decimal_comma else ",")
    writer.writerow(map(cell, [*table.columns, *fixed]))
    writer.writerows([*map(cell, row), *tail] for row in zip(*table.columns.values(), strict=True))
    return "\ufeff" + out.getvalue()
