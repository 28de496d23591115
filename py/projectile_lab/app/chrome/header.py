"""The site's chrome: the tabs and menus above the lab, and the credit below it."""

from functools import cache

from markupsafe import Markup

from projectile_lab.app import texts
from projectile_lab.app.state import VIEWS
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.widgets import button

DIALOGS = ("figures", "export", "share")
_ICONS = {
    "theme": "M10 2a8 8 0 1 0 0 16a8 8 0 0 0 0-16v16M10 5h4M10 8h7M10 11h7M10 14h5",
    "full": "M2 7V2h5M13 2h5v5M18 13v5h-5M7 18H2v-5",
}


def _icon(name: str, label: str) -> Markup:
    picture = h("svg", h("path", d=_ICONS[name]), viewBox="0 0 20 20", aria_hidden=True)
    return h("button", picture, type="button", data_screen=name, aria_label=label, title=label)


@cache
def header(language: str, view: str) -> Markup:
    def t(key: str) -> str:
        return texts.text(language, key)

    tabs = (
        button(
            t(f"settings.view.{name}"),
            "view",
            name,
            data_view=name,
            aria_current="page" if name == view else None,
        )
        for name in VIEWS
    )
    menus = (button(t(f"{name}.title"), "dialog", name, aria_haspopup="dialog") for name in DIALOGS)
    icons = (_icon(name, t(f"page.screen.{name}")) for name in _ICONS)
    languages = (
        button(
            code.upper(),
            "lang",
            code,
            lang=code,
            aria_label=f"{code.upper()}: {texts.text(code, 'page.language')}",
        )
        for code in texts.languages()
        if code != language
    )
    return join(
        h("nav", tabs, aria_label=t("settings.label.view")), h("div", menus, icons, languages, class_="menus")
    )


@cache
def footer(language: str, single_file: bool) -> Markup:
    links = not single_file and (
        h("a", texts.text(language, "page.download"), href="projectile-lab.html", download=True),
        h("a", texts.text(language, "page.notices"), href="third-party-notices.txt"),
    )
    theme = h("button", texts.text(language, "page.screen.theme"), type="button", data_screen="theme")
    return join(h("p", texts.text(language, "page.credit")), h("p", links, theme))
