"""The menu that restores each figure of the paper."""

from collections.abc import Callable

from markupsafe import Markup

from projectile_lab.app.paper import FIGURES
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.widgets import button


def dialog(t: Callable[[str], str]) -> Markup:
    def item(name: str) -> Markup:
        label = h("strong", t(f"figures.name.{name}")), h("span", t(f"figures.about.{name}"))
        return h("li", button(label, "figure", name))

    return join(h("ul", map(item, FIGURES), class_="figures"), h("p", t("page.credit"), class_="hint"))
