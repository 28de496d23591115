"""The teacher's pages under Lessons: a class's hand-ins, a question of one's own, and worksheets."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.formula import Mistake
from projectile_lab.app.state import settings
from projectile_lab.app.typed import Refusal
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.csv_table import CsvTable
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.ui.view import Host, View
from projectile_lab.app.views.lessons import audit, class_page, pages, question, worksheet
from projectile_lab.app.views.lessons.classroom import Classroom, Paper
from projectile_lab.app.views.lessons.hand_in import HandIn
from projectile_lab.app.views.lessons.lesson import Lesson, catalogue
from projectile_lab.app.views.lessons.question_page import FIELDS, QuestionForm

MOST_SEEDS = 40
_FILES_A_SLICE = 5


class Desk(View):
    """The part of the Lessons view that is for teachers. Long work is queued, and done a slice at a time."""

    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self.own_lessons: dict[str, Lesson] = {}  # those opened in this visit, by their keys
        self._queue: list[Iterator[None]] = []
        self._class, self._reviewed, self._anonymous, self._read = Classroom(), "", False, 0
        self._question = QuestionForm(self.form)
        self._printed, self._seeds, self._key = "", [1], False
        self._seeds_typed, self._seeds_error = "1", ""
        self._drawn: tuple[object, Markup] = (None, join())
        for name in FIELDS:
            setattr(self, f"on_question_{name}", partial(self._question.typed.__setitem__, name))

    @property
    def working(self) -> bool:
        return bool(self._queue)

    def advance(self) -> bool:
        if not self._queue:
            return False
        try:
            next(self._queue[0])
        except StopIteration:
            del self._queue[0]
        return True

    def queue(self, work: Iterator[None]) -> None:
        self._queue.append(work)

    def _kept(self, key: object, draw: Callable[[], Markup]) -> Markup:
        if self._drawn[0] != (key := (key, self.form.language)):
            self._drawn = key, draw()
        return self._drawn[1]

    def desk(self) -> Markup:
        t, page = self.t, self.state.desk
        body = {"class": self._class_page, "worksheet": self._worksheet_page}.get(page)
        return h(
            "div",
            h("div", widgets.button(t("lessons.all"), "desk", ""), class_="ways"),
            h("h2", t(f"settings.desk.{page}"), id="lesson-here", tabindex=-1),
            body() if body else self._question.html(self.working),
            h("p", self.working and t(f"desk.working.{page}", count=self._read), role="status"),
            class_=f"lesson desk {page}",
        )

    def on_desk(self, page: str) -> None:
        self.host.set("desk", page)
        self.host.effect("focus", "lesson-here")

    # A class

    def _papers(self) -> list[Paper]:
        papers = self._class.papers
        return papers.get(self._reviewed) or max(papers.values(), key=len, default=[])

    def _class_page(self) -> Content:
        form, t, papers = self.form, self.t, self._papers()
        problems = [
            h("li", form.why(refusal, t("desk.file.hidden") if self._anonymous else name))
            for name, refusal in self._class.problems
        ]
        tools = (
            pages.chooser(t("desk.choose_files"), many=True),
            bool(papers or problems) and widgets.button(t("desk.forget"), "class_forget"),
        )
        opening = (
            not papers and h("p", t("desk.class_hint")),
            h("div", tools, class_="row"),
            bool(problems) and h("ul", problems, class_="note wrong problems", tabindex=0),
        )
        if not papers or self.working:
            return opening
        lessons = {
            key: f"{pages.title(form, each[0].handed.lesson)} ({len(each)})"
            for key, each in self._class.papers.items()
        }
        key = papers[0].handed.lesson.key
        choices = (
            widgets.select(form.label("lesson"), "class_lesson", lessons, key),
            widgets.checkbox(t("desk.hide_names"), "class_anonymous", self._anonymous),
            widgets.button(t("export.csv"), "csv", "point"),
            widgets.button(t("export.csv_comma"), "csv", "comma"),
        )
        draw = partial(class_page.review, form, papers, self._anonymous)
        drawn = self._kept((self._class, key, len(papers), self._anonymous), draw)
        return opening, h("div", choices, class_="row"), drawn

    def collect(self, files: list[dict[str, Any]]) -> Iterator[None]:
        classroom = self._class
        for n, file in enumerate(files, 1):
            if file["problem"]:
                classroom.problems.append((file["name"], Refusal(f"desk.file.{file['problem']}")))
            else:
                classroom.add(file["name"], file["text"])
            self._read += 1
            if n % _FILES_A_SLICE == 0:
                yield

    def on_class_lesson(self, key: str) -> None:
        self._reviewed = key

    def on_class_anonymous(self, typed: str) -> None:
        self._anonymous = typed == "1"

    def on_class_forget(self, _: str) -> None:
        self._class, self._read, self._queue, self._drawn = Classroom(), 0, [], (None, join())

    def table(self) -> CsvTable | None:
        shown = self.state.desk == "class" and self._papers()
        return class_page.gradebook(self.form, shown) if shown else None

    # A question

    def on_question_controls(self, name: str) -> None:
        self._question.controls ^= {name}

    def on_question_varied(self, name: str) -> None:
        self._question.varied ^= {name}

    def on_question_make(self, how: str) -> None:
        if not self.working and (asked := self._question.question()):
            self.queue(self._make(asked.code(), how))

    def _make(self, code: str, how: str) -> Iterator[None]:
        try:
            lesson = question.read(code)
            yield from audit.work_through(lesson)
        except Mistake as mistake:
            self._question.errors[""] = self.t("desk.unworkable", mistake=str(mistake))
            return
        self.own_lessons[lesson.key] = lesson
        if how == "file":
            words = f"Projectile Lab: {pages.title(self.form, lesson)}\n{self.t('desk.how_to_open')}\n"
            self.host.effect("download", HandIn(lesson, self.state.lesson_seed, "", "", {}).file(words))
        elif self.state.desk == "question":
            self.state.change(question=code, desk="")
            self.host.on_dialog("share")

    # Worksheets

    def _worksheet_page(self) -> Content:
        form, t, lessons = self.form, self.t, catalogue() | self.own_lessons
        lesson = lessons.get(self._printed) or next(iter(lessons.values()))
        titles = {key: pages.title(form, each) for key, each in lessons.items()}
        kinds = {kind: t(f"desk.sheets.{kind}") for kind in ("blank", "key")}
        choices = (
            widgets.select(form.label("lesson"), "sheet_lesson", titles, lesson.key),
            widgets.field(t("desk.seeds"), "sheet_seeds", self._seeds_typed, error=self._seeds_error),
            widgets.segments(
                t("settings.desk.worksheet"), "sheet_kind", kinds, "key" if self._key else "blank"
            ),
            widgets.button(t("lessons.print"), "lesson_print", class_="primary"),
        )

        def draw() -> Markup:
            try:
                return join(worksheet.sheet(form, lesson, seed, self._key) for seed in self._seeds)
            except Mistake as mistake:  # a lesson with too many combinations for all to have been tried
                return widgets.notice(str(mistake))

        return h("div", choices, class_="row actions"), self._kept((lesson.key, self._seeds, self._key), draw)

    def on_sheet_lesson(self, key: str) -> None:
        self._printed = key

    def on_sheet_kind(self, kind: str) -> None:
        self._key = kind == "key"

    def on_sheet_seeds(self, typed: str) -> None:
        """Such as ``1, 4, 10-12``."""
        self._seeds_typed, self._seeds_error = typed, ""
        seeds: list[int] = []
        try:
            for item in numbers.split_list(typed.replace(",", ", ").replace("–", "-")):
                first, last = (
                    int(settings()["lesson_seed"].read(end)) for end in (item.split("-", 1) * 2)[:2]
                )
                seeds += range(first, min(last, first + MOST_SEEDS) + 1)
            if not 1 <= len(seeds) <= MOST_SEEDS:
                raise Refusal("desk.seed_count", most=MOST_SEEDS)
            self._seeds = seeds
        except Refusal as refusal:
            self._seeds_error = self.form.why(refusal, self.t("desk.seeds"))
