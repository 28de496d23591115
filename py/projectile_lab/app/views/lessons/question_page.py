"""The form in which a teacher makes a question from the launch that is set up."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from markupsafe import Markup

from projectile_lab.app import numbers, url
from projectile_lab.app.state import VISITORS, defaults
from projectile_lab.app.typed import Refusal, read_number
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.results import UNITS
from projectile_lab.app.views.lessons.lesson import GUESTS
from projectile_lab.app.views.lessons.question import GOALS, LONGEST_CODE, VARIED, OwnQuestion
from projectile_lab.physics.limits import Limit

FIELDS = ("title", "ask", "kind", "quantity", "goal", "within", "view")
_LONGEST_WORDING = 1000


@dataclass
class QuestionForm:
    form: Form
    typed: dict[str, str] = field(
        default_factory=lambda: dict(
            zip(FIELDS, ("", "", "number", "range", "", "0.5", "launch"), strict=True)
        )
    )
    controls: set[str] = field(default_factory=set)
    varied: set[str] = field(default_factory=set)
    errors: dict[str, str] = field(default_factory=dict)  # by field; that of the whole question under ""

    def _label(self, name: str) -> str:
        return self.form.t(f"desk.field.{name}")

    def _quantity(self) -> str:
        chosen = self.typed["quantity"]
        return chosen if chosen in self._quantities() else "range"

    def _quantities(self) -> tuple[str, ...]:
        return GOALS if self.typed["kind"] == "goal" else tuple(UNITS)

    def _may_vary(self) -> list[str]:
        state, has_goal = self.form.state, self.typed["kind"] == "goal"
        return [
            n for n in VARIED if (has_goal if n == "goal" else n in state.in_effect() and getattr(state, n))
        ]

    def _number(self, name: str, limit: Limit) -> float:
        try:
            return read_number(self.typed[name], limit)
        except Refusal as refusal:
            self.errors[name] = self.form.why(refusal, self._label(name))
            return 0.0

    def _values(self, name: str, middle: float) -> Iterator[float]:
        """Up to five round values around the one that is set."""
        for n in (-2, -1, 0, 1, 2):
            value = middle + 3 * n if name == "angle" else numbers.significant(middle * (1 + n / 12), 2)
            limit = Limit(-1e7, 1e7, "") if name == "goal" else self.form.state.limit(name)
            if limit.low <= value <= limit.high:
                yield value

    def question(self) -> OwnQuestion | None:
        """``None`` if a field is refused."""
        state, t, typed = self.form.state, self.form.t, self.typed
        self.errors = {n: t("desk.empty", field=self._label(n)) for n in FIELDS[:2] if not typed[n].strip()}
        unit = UNITS[self._quantity()]
        goal = self._number("goal", Limit(-1e7, 1e7, unit)) if typed["kind"] == "goal" else None
        within = self._number("within", Limit(1e-3, 1e6, unit))
        controls = [name for name in state.in_effect() if name in self.controls]
        if goal is not None and not {"v0", "angle"} & set(controls):
            self.errors["controls"] = t("desk.needs_control")
        if self.errors:
            return None
        varied = {
            name: sorted(set(self._values(name, goal or 0 if name == "goal" else getattr(state, name))))
            for name in self._may_vary()
            if name in self.varied
        }
        setup = url.encode(state, **defaults(*VISITORS, "t", "span", "reveal", "aim", "tape"))
        title, ask = (typed[name].strip() for name in FIELDS[:2])
        asked = OwnQuestion(
            title,
            ask,
            self.form.language,
            typed["view"],
            setup,
            self._quantity(),
            goal,
            within,
            controls,
            varied,
        )
        if len(asked.code()) <= LONGEST_CODE:
            return asked
        self.errors[""] = t("desk.too_long", length=len(asked.code()), most=LONGEST_CODE)
        return None

    def html(self, busy: bool) -> Markup:
        form, t, typed = self.form, self.form.t, self.typed

        def entry(name: str, unit: str = "") -> Markup:
            error = self.errors.get(name, "")
            return widgets.field(self._label(name), f"question_{name}", typed[name], unit=unit, error=error)

        def error(name: str) -> Markup:
            return join(name in self.errors and h("p", self.errors[name], class_="error", role="alert"))

        def boxes(kind: str, names: list[str], ticked: set[str]) -> Markup:
            labels = {name: self._label(name) if name == "goal" else form.label(name) for name in names}
            row = (widgets.checkbox(text, f"question_{kind}", n in ticked, n) for n, text in labels.items())
            return h("fieldset", h("legend", self._label(kind)), row, error(kind))

        wording = h("textarea", typed["ask"], id="question-ask", data_name="question_ask", data_own=True,
                    rows=3, maxlength=_LONGEST_WORDING)  # fmt: skip
        kinds = {kind: t(f"desk.kind.{kind}") for kind in ("number", "goal")}
        quantities = {name: t(f"page.readout.{name}") for name in self._quantities()}
        views, unit = {name: form.value("view", name) for name in GUESTS}, UNITS[self._quantity()]
        return join(
            h("p", t("desk.from_launch", launch=form.describe(form.state.in_effect())), class_="note"),
            entry("title"),
            h("div", h("label", self._label("ask"), for_="question-ask"), wording, error("ask")),
            widgets.segments(self._label("kind"), "question_kind", kinds, typed["kind"]),
            h(
                "div",
                widgets.select(self._label("quantity"), "question_quantity", quantities, self._quantity()),
                typed["kind"] == "goal" and entry("goal", unit),
                entry("within", unit),
                widgets.select(self._label("view"), "question_view", views, typed["view"]),
                class_="pairs",
            ),
            boxes("controls", form.state.in_effect(), self.controls),
            boxes("varied", self._may_vary(), self.varied),
            error(""),
            h(
                "div",
                widgets.button(t("desk.make_link"), "question_make", "link", class_="primary", disabled=busy),
                widgets.button(t("desk.make_file"), "question_make", "file", disabled=busy),
                class_="row",
            ),
        )
