"""Native controls and other small pieces of HTML.

The page reports a control that has ``data-name`` to Python as that name and the control's value.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence

from markupsafe import Markup

from projectile_lab.app.ui.markup import Content, h


def button(label: Content, name: str, value: object = "", **attributes: object) -> Markup:
    return h("button", label, type="button", data_name=name, value=value, **attributes)


def segments(label: str, name: str, options: Mapping[str, str], chosen: str) -> Markup:
    """A row of buttons of which one is pressed."""
    buttons = (button(text, name, key, aria_pressed=key == chosen) for key, text in options.items())
    return h("div", buttons, class_="segments", role="group", aria_label=label)


def select(label: str, name: str, options: Mapping[str, str], chosen: str) -> Markup:
    """A menu. An option with an empty key can be shown but not chosen."""
    items = (h("option", text, value=k, selected=k == chosen, disabled=not k) for k, text in options.items())
    menu = h("select", items, id=f"field-{name}", data_name=name)
    return h("div", h("label", label, for_=f"field-{name}"), menu, class_="field menu")


def checkbox(label: str, name: str, checked: bool, value: str | None = None) -> Markup:
    """Reports ``1`` or ``0``, or else its ``value`` whenever it is toggled."""
    box = h("input", type="checkbox", data_name=name, checked=checked, value=value)
    return h("label", box, label, class_="check")


def field(label: str, name: str, text: str, *more: Content, unit: str = "", error: str = "", kind: str = "",
          placeholder: str | None = None) -> Markup:  # fmt: skip
    """A typed field, reported on Enter or on leaving it."""
    entry = h(
        "input",
        type="text",
        id=f"field-{name}",
        data_name=name,
        value=text,
        placeholder=placeholder,
        autocomplete="off",
        spellcheck="false",
        aria_invalid=bool(error),
        aria_describedby=f"unit-{name} error-{name}" if error else f"unit-{name}",
    )
    return h(
        "div",
        h("label", label, for_=f"field-{name}"),
        entry,
        h("span", unit, class_="unit", id=f"unit-{name}"),
        *more,
        error and h("p", error, class_="error", id=f"error-{name}", role="alert"),
        class_=f"field {kind}".strip(),
        id=f"row-{name}",
    )


def table(caption: str, header: Sequence[Content], rows: Iterable[Sequence[Content]]) -> Markup:
    """A table whose first column names its rows."""
    head = h("thead", h("tr", (h("th", cell, scope="col") for cell in header)))
    body = (h("tr", h("th", row[0], scope="row"), (h("td", cell) for cell in row[1:])) for row in rows)
    whole = h("table", head, h("tbody", body))
    return h("div", whole, class_="table", role="region", aria_label=caption, tabindex=0)


def sentence(*content: Content) -> Markup:
    """What to notice in a view."""
    return h("p", *content, class_="sentence")


def notice(*content: Content, **attributes: object) -> Markup:
    """Something that went wrong, or that limits the result."""
    return h("p", *content, class_="notice", **attributes)


def fleeting(t: Callable[[str], str], what: str, *more: Content) -> Markup:
    """Warns that stored work may not last. The page shows it only in a browser that clears storage."""
    whens = (h("span", t(f"page.fleeting.{when}"), " ", class_=when) for when in ("week", "frame"))
    return h("div", h("p", whens, t(f"page.fleeting.{what}")), more, class_="notice fleeting")


def menu(name: str, entries: Mapping[str, tuple[str, str]]) -> Markup:
    """A column of large buttons, each with a title and a line about it."""
    buttons = (
        button((h("strong", title), h("span", about)), name, key) for key, (title, about) in entries.items()
    )
    return h("ul", (h("li", each) for each in buttons), class_="figures")
