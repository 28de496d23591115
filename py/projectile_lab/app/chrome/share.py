"""The Share dialog: a link, its QR code and an iframe snippet."""

from typing import Any

from markupsafe import Markup

from projectile_lab.app import url
from projectile_lab.app.chrome.sidebar import hide_box
from projectile_lab.app.state import defaults, settings
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import h, join

FRAME_HEIGHT = 720


def qr_code(link: str, label: str) -> Markup | None:
    """The link as an SVG picture, or ``None`` if no QR code can hold it."""
    import segno

    try:
        code = segno.make_qr(link, error="l")
    except segno.DataOverflowError:
        return None
    margin = 4  # the quiet zone that readers need
    side = len(code.matrix) + 2 * margin
    dark = (
        f"M{x} {y}h1v1h-1z" for y, row in enumerate(code.matrix) for x, module in enumerate(row) if module
    )
    return h(
        "svg",
        h("rect", x=-margin, y=-margin, width=side, height=side, fill="#fff"),
        h("path", d="".join(dark)),
        id="share-qr",
        viewBox=f"{-margin} {-margin} {side} {side}",
        shape_rendering="crispEdges",
        role="img",
        aria_label=label,
    )


def snippet(link: str) -> str:
    style = "width:100%;border:0"
    return str(
        h("iframe", src=link, title="Projectile Lab", loading="lazy", height=FRAME_HEIGHT, style=style)
    )


def dialog(form: Form, address: str, set_aside: dict[str, Any]) -> Markup:
    """``address`` is the page's own, without a query; the single file has none.

    A lesson has the visitor's settings ``set_aside``, and its link needs none of them.
    """
    state, t, unneeded = form.state, form.t, defaults(*set_aside)
    ask = state.view in ("launch", "compare", "maps", "scatter") and widgets.button(t("share.ask"), "ask")
    if not address:
        return join(widgets.notice(form.t("share.no_address")), ask)
    if set_aside and not (state.lesson or state.question):
        return widgets.notice(t("share.lesson_file"))

    def copy(name: str) -> Markup:
        return h("button", t(f"share.copy_{name}"), type="button", data_copy=f"share-{name}")

    def text(name: str, value: str, rows: int) -> Markup:
        box = h("textarea", value.replace("\n", ""), id=f"share-{name}", readonly=True, rows=rows)
        return join(h("label", t(f"share.{name}"), for_=f"share-{name}"), box, copy(name))

    query = url.encode(state, **defaults("controls"), **unneeded)
    link = f"{address}?{query}" if query else address
    code = qr_code(link, t("share.qr"))
    offered = [
        n for n in settings()["controls"].options if n in (*state.in_effect(), *state.controls, "tools")
    ]
    boxes = (widgets.checkbox(form.label(name), "offer", name in state.controls, name) for name in offered)
    return h(
        "div",
        h("div", (code, copy("qr")) if code else widgets.notice(t("share.qr_too_long"))),
        h(
            "div",
            not set_aside and hide_box(form),
            text("link", link, 2),
            text("snippet", snippet(f"{address}?{url.encode(state, embed=True, **unneeded)}"), 4),
            not set_aside and h("fieldset", h("legend", form.label("controls")), boxes),
            ask,
            h("p", id="copy-status", role="status", data_own=True),
        ),
        class_="share",
    )
