"""The Export dialog. The page itself saves the plots."""

from collections.abc import Mapping

from markupsafe import Markup

from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import Content, h, join


def dialog(form: Form, plots: Mapping[str, str], caption: str, has_numbers: bool, options: Content) -> Markup:
    """``plots`` gives the title of each plot on screen by its name."""

    def row(name: str, title: str) -> Markup:
        buttons = (
            h(
                "button",
                kind,
                type="button",
                data_save=name,
                value=kind.lower(),
                aria_label=f"{title}: {kind}",
            )
            for kind in ("PNG", "SVG")
        )
        return h("li", h("span", title), buttons)

    printing = h("button", form.t("export.print"), type="button", data_screen="print")
    numbers = has_numbers and h(
        "li",
        h("span", form.t("export.numbers")),
        widgets.button(form.t("export.csv"), "csv", "point"),
        widgets.button(form.t("export.csv_comma"), "csv", "comma"),
    )
    return join(
        h(
            "ul",
            (row(name, title) for name, title in plots.items()),
            numbers,
            h("li", h("span", form.t("export.sheet")), printing),
            class_="exports",
        ),
        options,
        "csv" in form.refused and h("p", form.why(form.refused["csv"][1], ""), class_="error", role="alert"),
        h("p", caption, id="export-caption", class_="hint"),
    )
