"""The whole lab: it takes the visitor's input, changes the state and redraws the view on screen."""

import json
import traceback
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from markupsafe import Markup
from panel.viewable import Viewer

from projectile_lab.app import numbers, paper, texts, url, views
from projectile_lab.app.chrome import export, header, paper_menu, readouts, scenes, share, sidebar
from projectile_lab.app.state import COMPONENTS, VISITORS, WALL, LabState, Shot, defaults, settings
from projectile_lab.app.typed import Refusal
from projectile_lab.app.ui import results, widgets
from projectile_lab.app.ui.csv_table import CsvTable, to_csv
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.sheet import HtmlSheet, Page
from projectile_lab.app.ui.throw import Throw
from projectile_lab.app.ui.view import View


class Lab(Viewer):
    """Input is a name and a value. ``on_<name>`` of a view on screen takes it, or else the lab's own
    ``on_<name>``, or else the setting of that name. To its views, the lab is a ``Host``.
    """

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)
        self.state = LabState()
        self.form = Form(self.state)
        self.sheet = HtmlSheet()
        self.page = Page(self._answer, sheets=[self.sheet])
        self.views: dict[str, View] = {}
        self.address = ""  # the page's own, without its query
        self.single_file = False
        self.dialog = ""
        self.throw: Throw | None = None
        self.fresh_starts = 0
        self._notices: list[tuple[str, Refusal]] = []
        self._effects: list[tuple[str, Any]] = []
        self._spoken = ""
        self._after_reset: Shot = ()
        self._before_reset: tuple[dict[str, Any], Throw | None] | None = None

    def __panel__(self) -> Page:
        return self.page

    def view(self, name: str) -> View:
        """A view, built when it is first asked for."""
        if name not in self.views:
            self.views[name] = view = views.build(name, self)
            self.page.sheets = [*self.page.sheets, view.__panel__()]
        return self.views[name]

    def on_screen(self) -> list[View]:
        """The chosen view, and then the one that it shows beside itself, if any."""
        view = self.view(self.state.view)
        return [view, self.view(other)] if (other := view.beside()) else [view]

    def offered(self) -> tuple[str, ...] | None:
        """The only controls on offer, or ``None`` where all are."""
        chosen = self.view(self.state.view).offered()
        return self.state.controls if chosen is None and self.state.embed else chosen

    def offers(self, *names: str) -> bool:
        offered = self.offered()
        return offered is None or all(name in offered for name in names)

    def effect(self, name: str, value: Any) -> None:
        self._effects.append((name, value))

    def set(self, name: str, typed: str) -> None:
        self.state.change(**self.form.read(name, typed))

    def handler(self, name: str) -> Callable[[Any], None] | None:
        """What takes an input of this name now."""
        for taker in [self] if name == "hello" else [*self.on_screen(), self]:
            if found := getattr(taker, f"on_{name}", None):
                return found
        return partial(self.set, name) if name in (*url.names(), *COMPONENTS) else None

    def take(self, name: str, value: Any = "") -> None:
        """Act on one input. A refused one changes nothing, and is reported beside its control."""
        if not (handler := self.handler(name)):
            if any(hasattr(view, f"on_{name}") for view in self.views.values()):
                return  # it was on its way when its view left the screen
            raise LookupError(f"Nothing takes the input {name!r}")
        before = self.state.param.values() if self.form.refused else {}
        with self.form.trying(name, value):
            handler(value)
        for changed in [n for n in self.form.refused if n in before and before[n] != getattr(self.state, n)]:
            del self.form.refused[changed]

    def _answer(self, message: str) -> str:
        """Reply to the page: to a batch of input, or to an empty one that asks for more of a long job."""
        serial, inputs = json.loads(message)
        reply: dict[str, Any] = {"serial": serial}
        try:
            numbers.use_comma(self.form.uses_comma)
            for name, value in inputs:
                self.take(name, value)
            reply["drawn"] = bool(inputs) or any(view.advance() for view in self.on_screen())
            if reply["drawn"]:
                self.refresh()
            reply["working"] = any(view.working for view in self.on_screen())
        except Exception:  # a fault of ours: the page says so, and goes on taking input
            reply["fault"] = traceback.format_exc()
        reply |= {
            "query": url.encode(self.state, **self._set_aside()),
            "language": self.form.language,
            "comma": self.form.uses_comma,
            "embed": self.state.embed,
            "theme": self.state.theme,
            "view": self.state.view,
            "spoken": self._spoken,
            "effects": self._effects,
        }
        self._effects = []
        return json.dumps(reply)

    def consult(self, name: str, value: str, data: bytes) -> str:
        """Answer a stream of bytes, such as a video's pixels, with no redraw. The texts are JSON."""
        (taker,) = filter(None, (getattr(view, f"consult_{name}", None) for view in self.views.values()))
        return json.dumps(taker(json.loads(value), data))

    def _set_aside(self) -> dict[str, Any]:
        view = self.views.get(self.state.view)
        return view.set_aside() if view else {}

    def refresh(self) -> None:
        """Redraw the views on screen, and what stands around them."""
        numbers.use_comma(self.form.uses_comma)
        form, shown = self.form, self.on_screen()
        form.blank = self.dialog == "export" and not self.state.answers and shown[-1].hides_results
        for view in self.views.values():
            view.sheet.parts = self._parts_of(view) if view in shown else {}
        parts = {"notices": self._notice_list(), "dialog": self._dialog(shown)}
        parts["paper"] = self._paper(shown)
        if not self.state.embed:
            parts["header"] = header.header(form.language, self.state.view)
            parts["footer"] = header.footer(form.language, self.single_file)
        self._spoken = " ".join(view.spoken for view in shown)
        if shown[-1].shows_launch:
            parts |= self._launch_parts(shown[-1])
        self.sheet.parts = parts

    def _paper(self, shown: Sequence[View]) -> Markup:
        """What only a printed sheet shows, in place of the controls."""
        title = h("h2", f"Projectile Lab · {self.form.value('view')}")
        return join(title, h("p", shown[-1].printed_settings()))

    def _withholds(self, view: View) -> bool:
        return self.state.hidden and view.shows_launch and not view.hides_results

    def _parts_of(self, view: View) -> dict[str, Markup]:
        if not self._withholds(view):
            return view.render()
        view.spoken, t = "", self.form.t
        fire = widgets.button(t("scene.fire"), "fire", class_="primary")
        return {"view": h("div", widgets.sentence(t("page.hidden")), fire, class_="withheld")}

    def _launch_parts(self, view: View) -> dict[str, Markup]:
        form, flight, offered = self.form, self.state.flight(), self.offered()
        self._spoken = f"{results.spoken(form, flight)} {self._spoken}"
        parts = {"readouts": readouts.readouts(form, flight), "caveats": readouts.caveats(form, flight)}
        if offered is not None:
            show = "tools" in offered and view.options() and sidebar.show_fold(form, view.options)
            return parts | {"sliders": sidebar.chosen_controls(form, offered), "settings": join(show)}
        controls = sidebar.model_controls(form, view.options, self._can_undo())
        return parts | {"sliders": sidebar.launch_controls(form), "settings": controls}

    def _notice_list(self) -> Markup:
        if not self._notices:
            return join()
        t = self.form.t
        lines = (h("li", self.form.why(refusal, name)) for name, refusal in self._notices)
        body = h("div", h("strong", t("page.bad_link")), h("ul", lines))
        return h("div", body, widgets.button(t("page.close"), "dismiss"), class_="notice", role="alert")

    def _dialog(self, shown: Sequence[View]) -> Markup:
        form, view = self.form, shown[-1]
        if self.dialog == "figures":
            body = paper_menu.dialog(form.t)
        elif self.dialog == "scenes":
            body = scenes.dialog(form.t)
        elif self.dialog == "share":
            body = share.dialog(form, self.address, self._set_aside())
        elif self.dialog == "export":
            body = export.dialog(
                form, view.titles(), view.caption(), self._table(view) is not None, view.export_options()
            )
        else:
            return join()
        title = h("h2", form.t(f"{self.dialog}.title"), id="dialog-title")
        return join(h("div", title, widgets.button(form.t("page.close"), "dialog"), class_="title"), body)

    def _table(self, view: View) -> CsvTable | None:
        return None if self.state.hidden and view.shows_launch else view.table()

    def on_hello(self, page: dict[str, Any]) -> None:
        """The page's first input: its address, query and the browser's languages."""
        self.single_file = page.get("singleFile", False)
        self.address = page.get("address", "")
        wanted = (tag.partition("-")[0].lower() for tag in page.get("languages", ()))
        self.form.browser_language = next(
            (c for c in wanted if c in texts.languages()), texts.DEFAULT_LANGUAGE
        )
        self._notices = url.apply(self.state, page.get("query", ""))
        self.form.browser_comma = page.get("comma", False)

    def on_dismiss(self, _: str) -> None:
        self._notices = []

    def on_dialog(self, name: str) -> None:
        self.dialog = name

    def on_fold(self, name: str) -> None:
        self.state.open = settings()["open"].toggled(self.state.open, name)

    def on_offer(self, name: str) -> None:
        self.state.controls = settings()["controls"].toggled(self.state.controls, name)

    def on_hide(self, typed: str) -> None:
        self.state.change(reveal=typed != "1")

    def on_fire(self, _: str) -> None:
        self.state.fired = True

    def on_zoom(self, span: float | None) -> None:
        if span is None:
            self.state.span = None
        else:
            self.state.move(span=span)

    def _can_undo(self) -> bool:
        """A reset, a scene or a figure can be undone until the launch is changed again."""
        self._after_reset = self._after_reset or self.state.shot()
        if self._after_reset != self.state.shot():
            self._before_reset = None
        return self._before_reset is not None

    def on_undo(self, _: str) -> None:
        if self._before_reset:
            (values, self.throw), self._before_reset = self._before_reset, None
            self.state.change(**values)
            self.fresh_starts += 1

    def on_reset(self, _: str = "") -> None:
        before = {name: getattr(self.state, name) for name in settings().keys() - set(VISITORS)}
        if self.state.reset() or self.throw:
            self._before_reset = before, self.throw
        self._after_reset = ()
        self.throw = None
        self.form.refused.clear()
        self.form.stretched.clear()
        self._notices = []
        self.fresh_starts += 1

    def on_ask(self, _: str) -> None:
        """Make a question of what is on screen."""
        shown, self.dialog = self.state.view, ""
        self.state.change(view="lessons", lesson="", question="")
        self.take("desk", "question")
        self.take("question_view", shown)

    def on_figure(self, name: str) -> None:
        if self._set_aside():
            self.state.view = "launch"  # so that it is the visitor's own launch that can be brought back
        self.on_reset()
        self.state.change(**paper.FIGURES[name], reveal=True)
        self.dialog = ""

    def on_scene(self, name: str) -> None:
        self.on_reset()
        url.apply(self.state, scenes.SCENES[name])
        self.dialog = ""

    def on_use_wall(self, typed: str) -> None:
        """It appears at a round distance, part of the way along a flight that is in sight."""
        flight, size = self.state.flight(), self.form.units.size("m")
        reach = 40 if self.state.hidden or flight.escapes or flight.range < 0.1 else flight.range
        x, height = (size * numbers.significant(share * reach / size, 1) for share in (0.7, 0.125))
        if typed == "1":
            self.state.move(wall_x=x, wall_height=height)
        else:
            self.state.change(**defaults(*WALL))

    def on_csv(self, mark: str) -> None:
        view = self.on_screen()[-1]
        view.check_table()
        view.render()
        while view.working:
            view.advance()
        if (table := self._table(view)) is not None:
            text = to_csv(self.form, table, decimal_comma=mark == "comma")
            self.effect(
                "download", {"name": f"projectile-{self.state.view}.csv", "type": "text/csv", "text": text}
            )
