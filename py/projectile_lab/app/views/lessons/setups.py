"""A lesson's tables of settings, which are read by the same rules as those of a link."""

from collections.abc import Sequence
from typing import Any

from projectile_lab.app import numbers
from projectile_lab.app.formula import Formula, Mistake, Names
from projectile_lab.app.setting_types import AnyOf, Quantities, Quantity, Switch
from projectile_lab.app.state import LAUNCH, PRESETS, VISITORS, LabState, Shots, Tape, settings
from projectile_lab.app.typed import Refusal
from projectile_lab.app.ui.form import Form
from projectile_lab.app.views.lessons.tables import TomlTable

SETTINGS = tuple(name for name in settings() if name not in VISITORS)
CONTROLS = tuple(name for name in SETTINGS if not isinstance(settings()[name], Shots | AnyOf | Tape))


def values(state: LabState) -> dict[str, Any]:
    """All that a lesson may set."""
    return {name: getattr(state, name) for name in SETTINGS}


def copy(state: LabState) -> LabState:
    return LabState(**values(state))


def apply(
    state: LabState, table: TomlTable, names: Names, allowed: Sequence[str] = (*PRESETS, *SETTINGS)
) -> LabState:
    """A copy of the state with a table's settings. ``allowed`` narrows what the table may name."""
    state = copy(state)
    for name in filter(table.only(*allowed).__contains__, allowed):
        try:
            state.change(**state.read(name, _typed(table, name, names)))
        except Refusal as refusal:
            raise Mistake("", Form(LabState()).why(refusal, table.field(name))) from None
    return state


def _typed(table: TomlTable, name: str, names: Names) -> str:
    """An entry as a link would spell it, with its formulas worked out."""

    def number(source: Any) -> str:
        value = Formula(table.field(name), source).number(names)
        return numbers.exact(
            value if value.is_integer() else numbers.significant(value, 6)
        )  # to fit its field

    def shot(row: TomlTable) -> str:
        return ",".join(f"{part}:{_typed(row, part, names)}" for part in row.only(*LAUNCH).entries)

    match settings().get(name):
        case Quantity():
            return number(table.get(name, int, float, str))
        case Quantities():
            return "".join(f"{number(item)};" for item in table.get(name, list))
        case Shots():
            return ";".join(map(shot, table.rows(name)))
        case AnyOf():
            return ",".join(map(str, table.get(name, list)))
        case Switch():
            return str(table.entries[name])
    return str(table.get(name, str))
