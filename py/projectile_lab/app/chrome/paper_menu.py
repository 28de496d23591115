"""The menu that restores each figure of the paper."""

from collections.abc import Callable

from markupsafe import Markup

from projectile_lab.app.paper import FIGURES
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.markup import h, join


def dialog(t: Callable[[str], str]) -> Markup:
    entries = {name: (t(f"figures.name.{name}"), t(f"figures.about.{name}")) for name in FIGURES}
    return join(widgets.menu("figure", entries), h("p", t("page.credit"), class_="hint"))
