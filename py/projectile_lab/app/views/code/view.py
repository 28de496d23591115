"""Code: a script for each figure of the paper, to edit, run and download.

The page holds the edited text (``site/js/page/editor.js``) and runs it in a second Python
(``running.js``). This view supplies the script for the current launch, and words what a run reports.
"""

import json
from typing import Any

from markupsafe import Markup

from projectile_lab.app.paper import FIGURES
from projectile_lab.app.state import LAUNCH, WINDOW
from projectile_lab.app.ui import map_window, widgets
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.ui.view import Host, View
from projectile_lab.app.views.code import notebook, results, scripts
from projectile_lab.app.views.code.quotas import MOST

GOOD_ENOUGH = 0.02
"""The simple loop's error, as a share, above which the page warns of it."""

_BUSY = ("starting", "running", "asking")
_NOTHING: dict[str, Any] = {"figures": [], "files": [], "notes": [], "error": None}
_FOR_THE_PAGE = (
    "label", "edited", "behind", "refill", "refilled", "undo", "no_editor", "retry", "stale", "cut",
    "opened", "frame", "play", "pause", "scrubber", "unsaved",
)  # fmt: skip


class CodeView(View):
    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self._serial, self._phase, self._result = 0, "idle", _NOTHING
        self._question = ""
        self._refused: dict[str, str] | None = None

    def _values(self) -> scripts.Values:
        return {name: getattr(self.state, name) for name in (*LAUNCH, *WINDOW, "angles", "speeds")}

    def script(self) -> str:
        """The chosen script, for the current launch."""
        state = self.state
        if state.script in scripts.MAPS:
            map_window.around_launch(state)
        return scripts.write(state.script, state.model(), self._values(), self.t, state.loop == "simple")

    def _name(self, script: str) -> str:
        return self.t("code.own" if script == "own" else f"figures.name.{script}")

    def render(self) -> dict[str, Markup]:
        t, source = self.t, self.script()
        refused = self._refused and t(f"code.refused.{self._refused['refusal']}", name=self._refused["name"])
        editor = h(
            "div",
            refused and h("p", refused, class_="error", role="alert"),
            self._about_the_loop(),
            h("div", id="editor", data_own=True),
            h("div", id="code-notice", data_own=True, role="status"),
            h("p", t("code.keys"), class_="hint", id="editor-keys"),
            class_="source",
        )
        whole = h(
            "div",
            self._toolbars(),
            editor,
            self._results(),
            id="code",
            data_script=self.state.script,
            data_source=source,
            data_report=self._serial,
            data_phase=self._phase,
            data_most=MOST["characters"],
            data_texts=json.dumps(
                {key: t(f"code.editor.{key}", most=MOST["characters"]) for key in _FOR_THE_PAGE}
            ),
        )
        more = (h("p", t(f"code.about.{key}", **MOST), class_="hint") for key in ("imports", "plots"))
        return {"view": whole, "more": join(widgets.fleeting(t, "code"), more)}

    def _about_the_loop(self) -> Content:
        state, model = self.state, self.state.model()
        if not scripts.has_loop(state.script, model):
            return None
        error = scripts.simple_error(state.script, model, self._values()) if state.loop == "simple" else 0
        said = self.t("code.rough", percent=round(100 * error)) if error < 1 else self.t("code.useless")
        warning = error > GOOD_ENOUGH and h("p", said, id="rough", role="status")
        return h("div", self.form.segments("loop"), warning, class_="loop")

    def _toolbars(self) -> Markup:
        t = self.t

        def button(name: str, **attributes: object) -> Markup:
            return h("button", t(f"code.button.{name}"), type="button", id=name, **attributes)

        names = {name: self._name(name) for name in (*FIGURES, "own")}
        running = h(
            "div",
            widgets.select(self.form.label("script"), "script", names, self.state.script),
            button("run", class_="primary", aria_keyshortcuts="Control+Enter"),
            button("stop", disabled=self._phase not in _BUSY),
            class_="row running",
        )
        files = (
            h("input", type="file", id="script-file", accept=".py,.txt,text/*", hidden=True, data_own=True),
            button("open-script"),
            (button(f"save-{kind}", value=kind) for kind in ("py", "ipynb")),
        )
        return join(running, h("div", files, class_="row saving"))

    def _results(self) -> Markup:
        t, result = self.t, self._result
        figures = [
            results.figure(t, facts, n) for n, facts in enumerate(result["figures"][: MOST["figures"]])
        ]
        output = h(
            "div",
            results.error_notice(t, result["error"]),
            h("pre", id="printed", data_own=True),
            id="output",
            role="region",
            aria_label=t("code.output"),
            tabindex=0,
        )
        phase = "error" if result["error"] else self._phase
        unseen = h("span", results.error_text(t, result["error"]), class_="unseen")
        line = h(
            "p",
            h("span", t(f"code.phase.{phase}"), unseen, role="status"),
            " ",
            h("span", id="stale", data_own=True),
            phase == "starting"
            and h("progress", id="warming", data_own=True, aria_label=t("code.phase.starting")),
            id="code-status",
        )
        extras = (results.notes(t, result["notes"]), results.files(t, result["files"]))
        body = (output, figures) if result["error"] or phase == "asking" else (figures, output)
        return h("div", line, body, phase == "asking" and self._asking(), extras, class_="results")

    def _asking(self) -> Markup:
        return h(
            "div",
            h("label", self._question.strip() or self.t("code.your_answer"), for_="answer"),
            h("input", type="text", id="answer", autocomplete="off", autocapitalize="off", data_own=True),
            h("button", self.t("code.button.answer"), type="button", id="send-answer"),
            class_="row asking",
        )

    def printed_settings(self) -> str:
        return f"{self._name(self.state.script)} · {self.caption()}"

    def on_report(self, report: dict[str, Any]) -> None:
        """How a run stands. ``result`` is the script's question, or at the end what ``runner.py`` found."""
        self._serial, self._phase, self._refused = report["serial"], report["phase"], None
        if self._phase == "asking":
            self._question = report["result"]
        # The last pictures stay until the next ones come.
        self._result = _NOTHING | {"figures": self._result["figures"] * (self._phase in _BUSY[:2])}
        if self._phase == "done":
            try:
                self._result = json.loads(report["result"])
                self._results()
            except Exception:  # a script can spoil its own result, and that must not stop the lab
                self._phase, self._result = "undrawable", _NOTHING

    def on_open_script(self, file: dict[str, str]) -> None:
        """The page has read a file, or has a ``refusal``. Its text stays there."""
        self._refused = file if file["refusal"] else None
        if not self._refused:
            self.host.set("script", "own")

    def on_save_script(self, wanted: dict[str, str]) -> None:
        text, name = wanted["source"], f"projectile_{self.state.script}"
        file = {"name": f"{name}.py", "type": "text/x-python", "text": text}
        if wanted["kind"] == "ipynb":
            introduction = f"{self.t('code.notebook')}\n\n{self.t('page.credit')}"
            text = notebook.write(self._name(self.state.script), introduction, text)
            file = {"name": f"{name}.ipynb", "type": "application/x-ipynb+json", "text": text}
        self.host.effect("download", file)
