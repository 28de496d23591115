"""What a run left behind, as HTML. The pictures themselves stay in the page (``site/js/lab/code/``)."""

from collections.abc import Callable, Iterator
from typing import Any

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui.markup import Content, h
from projectile_lab.app.views.code.quotas import MOST

Facts = dict[str, Any]
Text = Callable[..., str]


def _span(t: Text, span: Facts) -> str:
    low, high = (end if isinstance(end, str) else numbers.short(end, 3) for end in span["ends"])
    return t("code.plot.span", name=span["name"] or t("code.plot.colour"), low=low, high=high)


def _sentences(t: Text, facts: Facts, number: int) -> Iterator[str]:
    yield f"{facts['title'] or t('code.plot.untitled', number=number)}."
    if facts["frames"] > 1:
        yield t("code.plot.frames", count=facts["frames"])
    for n, axes in enumerate(facts["axes"], 1):
        if len(facts["axes"]) > 1:
            yield t("code.plot.panel", number=n)
        if axes["title"]:
            yield f"{axes['title']}."
        yield from [t(f"code.plot.{kind}", count=count) for kind, count in axes["counts"].items()] or [
            t("code.plot.empty")
        ]
        yield from (_span(t, span) for span in axes["spans"])
        if axes["labels"]:
            yield t("code.plot.labels", texts="; ".join(axes["labels"]))
    yield from (_span(t, span) for span in facts["colours"])


def figure(t: Text, facts: Facts, index: int) -> Markup:
    picture = h("div", id=f"picture-{index}", data_own=True, data_picture=index)
    saving = (
        h("button", kind.upper(), type="button", value=kind, data_figure=index,
          aria_label=t("code.save_figure", number=index + 1, kind=kind.upper()))
        for kind in ("png", "svg", "pdf")
    )  # fmt: skip
    player = facts["frames"] > 1 and h(
        "div", id=f"player-{index}", class_="player", data_own=True, data_player=index
    )
    return h(
        "figure",
        h("div", picture, role="img", aria_label=" ".join(_sentences(t, facts, index + 1))),
        player,
        h("div", h("span", t("code.save"), class_="hint"), saving, class_="row saving-figure"),
    )


def files(t: Text, names: list[str]) -> Content:
    buttons = [
        h("button", t("code.download", name=name), type="button", data_file=n) for n, name in enumerate(names)
    ]
    return bool(buttons) and h("div", buttons, class_="row files")


def notes(t: Text, keys: list[str]) -> Content:
    return [h("p", t(f"code.note.{key}", **MOST), class_="hint") for key in keys]


def error_text(t: Text, error: Facts | None) -> str:
    if not error:
        return ""
    said = error.get("message") or t("code.no_module", name=error["module"])
    return t("code.at_line", line=error["lines"][-1], message=said) if error["lines"] else said


def error_notice(t: Text, error: Facts | None) -> Content:
    if not error:
        return None
    buttons = (
        h("button", t("code.called_from" if n else "code.go_to", line=line), type="button", data_line=line)
        for n, line in enumerate(error["lines"][::-1])
    )
    return h("div", h("p", error_text(t, error)), h("div", buttons, class_="row"), id="code-error")
