"""Code: a script for each figure of the paper, to edit, run and download.

The page holds the edited text (``site/js/page/editor.js``) and runs it in a second Python
(``running.js``). This view supplies the script for the current launch, and draws what a run reports.
"""

import json
from typing import Any

from markupsafe import Markup

from projectile_lab.app.paper import FIGURES
from projectile_lab.app.state import LAUNCH, WINDOW
from projectile_lab.app.ui import map_window, widgets
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.ui.view import Host, View
from projectile_lab.app.views.code import notebook, scripts
from projectile_lab.app.views.code.chart import ScriptChart
from projectile_lab.app.views.code.quotas import MOST

_BUSY = ("starting", "running")


class CodeView(View):
    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self._plots: list[ScriptChart] = []
        self._shown = 0  # how many of them the last run drew
        self._serial, self._phase = 0, "idle"
        self._error: dict[str, Any] | None = None
        self._ignored: list[str] = []

    def script(self) -> str:
        """The chosen script, for the current launch."""
        state = self.state
        if state.script in scripts.MAPS:
            map_window.around_launch(state)
        values = {name: getattr(state, name) for name in (*LAUNCH, *WINDOW, "angles", "speeds")}
        return scripts.write(state.script, state.model(), values, self.t)

    def render(self) -> dict[str, Markup]:
        t = self.t
        editor = h(
            "div",
            h("div", id="editor", data_own=True),
            h("div", id="code-notice", data_own=True, role="status"),
            h("p", t("code.keys"), class_="hint", id="editor-keys"),
            class_="source",
        )
        said = (
            "label",
            "edited",
            "behind",
            "refill",
            "refilled",
            "undo",
            "no_editor",
            "retry",
            "stale",
            "cut",
        )
        whole = h(
            "div",
            self._toolbars(),
            editor,
            self._results(),
            id="code",
            data_script=self.state.script,
            data_source=self.script(),
            data_report=self._serial,
            data_phase=self._phase,
            data_most=MOST["characters"],
            data_texts=json.dumps({key: t(f"code.editor.{key}", most=MOST["characters"]) for key in said}),
        )
        more = (h("p", t(f"code.about.{key}"), class_="hint") for key in ("imports", "plots"))
        return {"view": whole, "more": join(widgets.fleeting(t, "code"), more)}

    def _toolbars(self) -> Markup:
        t = self.t

        def button(name: str, **attributes: object) -> Markup:
            return h("button", t(f"code.button.{name}"), type="button", id=name, **attributes)

        names = {name: t(f"figures.name.{name}") for name in FIGURES}
        saving = (button(f"save-{kind}", value=kind) for kind in ("py", "ipynb"))
        running = h(
            "div",
            widgets.select(self.form.label("script"), "script", names, self.state.script),
            button("run", class_="primary", aria_keyshortcuts="Control+Enter"),
            button("stop", disabled=self._phase not in _BUSY),
            class_="row running",
        )
        return join(running, h("div", saving, class_="row saving"))

    def _results(self) -> Markup:
        t = self.t
        figures = [chart.figure(n + 1) for n, chart in enumerate(self._plots[: self._shown])]
        output = h(
            "div",
            self._error_notice(),
            h("pre", id="printed", data_own=True),
            self._ignored and h("p", t("code.ignored", names=", ".join(self._ignored)), class_="hint"),
            id="output",
            role="region",
            aria_label=t("code.output"),
            tabindex=0,
        )
        phase = "error" if self._error else self._phase
        status = h(
            "span", t(f"code.phase.{phase}"), h("span", self._error_text(), class_="unseen"), role="status"
        )
        line = h("p", status, " ", h("span", id="stale", data_own=True), id="code-status")
        body = (output, figures) if self._error else (figures, output)
        return h("div", line, body, class_="results")

    def _error_text(self) -> str:
        if not (error := self._error):
            return ""
        said = error.get("message") or self.t(f"code.declined.{error['declined']}", **error["values"])
        return self.t("code.at_line", line=error["lines"][-1], message=said) if error["lines"] else said

    def _error_notice(self) -> Content:
        if not self._error:
            return None
        lines = self._error["lines"][::-1]
        buttons = (
            h(
                "button",
                self.t("code.called_from" if n else "code.go_to", line=line),
                type="button",
                data_line=line,
            )
            for n, line in enumerate(lines)
        )
        return h("div", h("p", self._error_text()), h("div", buttons, class_="row"), id="code-error")

    def caption(self) -> str:
        """Not the lab's settings, which an edited script need not follow."""
        return self.t("code.caption")

    def printed_settings(self) -> str:
        return f"{self.t(f'figures.name.{self.state.script}')} · {super().caption()}"

    def on_report(self, report: dict[str, Any]) -> None:
        """How a run stands. When it is done, ``result`` is what ``runner.py`` returned."""
        self._serial, self._phase = report["serial"], report["phase"]
        self._error, self._ignored = None, []
        if self._phase not in _BUSY:
            self._shown = 0
        if self._phase == "done":
            try:
                self._take(json.loads(report["result"]))
                self._results()
            except Exception:  # a script can spoil its own result, and that must not stop the lab
                self._phase, self._shown, self._error, self._ignored = "undrawable", 0, None, []

    def _take(self, result: dict[str, Any]) -> None:
        ignored = result["ignored"]
        for n, plot in enumerate(result["plots"][: MOST["plots"]]):
            if n == len(self._plots):
                self._plots.append(ScriptChart(f"script-{n + 1}", self.form))
            chart = self._plots[n]
            chart.draw(plot, self._serial)
            if chart not in self.charts:
                self.add(chart)
            self._shown, ignored = n + 1, ignored + chart.unknown
        self._error, self._ignored = result["error"], list(dict.fromkeys(ignored))[:20]

    def on_save_script(self, wanted: dict[str, str]) -> None:
        text, name = wanted["source"], f"projectile_{self.state.script}"
        file = {"name": f"{name}.py", "type": "text/x-python", "text": text}
        if wanted["kind"] == "ipynb":
            introduction = f"{self.t('code.notebook')}\n\n{self.t('page.credit')}"
            text = notebook.write(self.t(f"figures.name.{self.state.script}"), introduction, text)
            file = {"name": f"{name}.ipynb", "type": "application/x-ipynb+json", "text": text}
        self.host.effect("download", file)
