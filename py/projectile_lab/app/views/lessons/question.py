"""A teacher's own question: plain data that fits in a link, and the lesson of one step that it stands for."""

import base64
import json
import math
from dataclasses import asdict, dataclass, field
from typing import Any

from projectile_lab.app import texts, url
from projectile_lab.app.formula import Mistake
from projectile_lab.app.setting_types import Quantity
from projectile_lab.app.state import LabState, settings
from projectile_lab.app.ui.results import UNITS
from projectile_lab.app.views.lessons import setups
from projectile_lab.app.views.lessons.lesson import GUESTS, Lesson, from_entries

VERSION = 1
LONGEST_CODE = 4000  # characters, which leaves room in a link for the visitor's own settings
MOST_VALUES = 5
GOALS = ("range", "max_height", "flight_time")
VARIED = ("v0", "angle", "height", "wind", "goal")


@dataclass(frozen=True)
class OwnQuestion:
    """With a ``goal``, the student makes the quantity that much. Without, they work out the quantity."""

    title: str
    ask: str
    language: str
    view: str
    setup: str  # as in a link
    quantity: str
    goal: float | None
    within: float
    controls: list[str]
    varied: dict[str, list[float]] = field(default_factory=dict)

    def code(self) -> str:
        text = json.dumps({"version": VERSION, **asdict(self)}, separators=(",", ":"), ensure_ascii=False)
        return base64.urlsafe_b64encode(text.encode(errors="replace")).decode().rstrip("=")


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def _is_sound(asked: OwnQuestion) -> bool:
    lists = asked.varied.values()
    return (
        all(isinstance(text, str) for text in (asked.title, asked.ask, asked.language, asked.setup))
        and asked.language in texts.languages()
        and asked.view in GUESTS
        and asked.quantity in (UNITS if asked.goal is None else GOALS)
        and all(
            map(_is_number, [asked.within, asked.goal or 0, *(value for each in lists for value in each)])
        )
        and set(asked.varied) <= set(VARIED)
        and all(len(each) <= MOST_VALUES for each in lists)
        and set(asked.controls) <= set(setups.CONTROLS)
    )


def read(code: str) -> Lesson:
    try:
        fields = json.loads(base64.urlsafe_b64decode(code + "==="))
        asked = OwnQuestion(**fields) if fields.pop("version") == VERSION else None
        if asked and _is_sound(asked) and not url.apply(state := LabState(), asked.setup):
            return from_entries("question", _entries(asked, state), {"question": code})
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError):
        pass
    raise Mistake("", "the question is damaged, or from a newer release.")


def _literal(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")


def _entries(asked: OwnQuestion, state: LabState) -> dict[str, Any]:
    """As a lesson file would have them. Every formula here is ours, with only checked names in it."""

    def t(key: str, **values: object) -> str:
        return texts.text(asked.language, key, **values)

    def given(name: str) -> str:
        value, setting = getattr(state, name), settings()[name]
        if isinstance(setting, Quantity):
            said = f"{{{name if name in asked.varied else repr(float(value))}:{setting.limit.unit}}}"
        else:
            said = t("page.yes") if value is True else t(f"settings.{name}.{value}")
        return f"{t(f'settings.label.{name}')}: {said}"

    setup = {n: v for n, v in setups.values(state).items() if v != settings()[n].default}
    setup |= {name: list(value) for name, value in setup.items() if isinstance(value, tuple)}
    setup |= {"kept": [dict(shot) for shot in state.kept]} | {n: n for n in asked.varied if n != "goal"}
    quantity, unit, name = asked.quantity, UNITS[asked.quantity], t(f"page.readout.{asked.quantity}")
    wording, givens = _literal(asked.ask), " · ".join(map(given, state.in_effect()))
    number = {"answer": f"fly().{quantity}", "unit": unit, "within": asked.within}
    numbers = dict(asked.varied)
    test: dict[str, Any]
    if asked.goal is None:
        predict = f"{wording}\n{givens}"
        test = {"ask": t("desk.asked.read", name=name), "solution": {}, **number}
    else:
        numbers.setdefault("goal", [asked.goal])
        aim = t("desk.asked.goal", name=name, goal=f"{{goal:{unit}}}")
        predict = f"{wording}\n{givens}\n{t('desk.asked.first', name=name)}"
        control, solver = ("v0", "speed_for") if "v0" in asked.controls else ("angle", "angle_for")
        test = {
            "ask": f"{wording}\n{aim}",
            "solution": {control: f"{solver}('{quantity}', goal)"},
            "goals": [{"of": f"now.{quantity}", "want": "goal", "unit": unit, "within": asked.within}],
        }
    step = {
        "view": asked.view,
        "setup": setup,
        "predict": {"ask": predict, "sketch": {"arrows": [{}]}, **number},
        "test": test | {"controls": asked.controls, "hint": t("desk.asked.hint", name=name)},
        "explain": {
            "ask": t("desk.asked.why"),
            "say": t("desk.asked.say", name=name, value=f"{{fly().{quantity}:{unit}}}"),
        },
    }
    title = _literal(asked.title)
    return {
        "title": title,
        "about": title,
        "language": asked.language,
        "numbers": numbers,
        "steps": {"own": step},
    }
