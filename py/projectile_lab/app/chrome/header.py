"""The site's chrome: the tabs and menus above the lab, and the credit below it."""

from functools import cache

from markupsafe import Markup

from projectile_lab.app import texts
from projectile_lab.app.state import VIEWS
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.widgets import button

DIALOGS = ("figures", "export", "share")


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
        h("nav", tabs, aria_label=t("settings.label.view")), h("div", menus, languages, class_="menus")
    )


@cache
def footer(language: str, single_file: bool) -> Markup:
    links = not single_file and (
        h("a", texts.text(language, "page.download"), href="projectile-lab.html", download=True),
        h("a", texts.text(language, "page.notices"), href="third-party-notices.txt"),
    )
    return join(h("p", texts.text(language, "page.credit")), h("p", links))
