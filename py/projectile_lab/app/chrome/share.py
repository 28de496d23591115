"""The Share dialog: a link, its QR code and an iframe snippet."""

from markupsafe import Markup

from projectile_lab.app import url
from projectile_lab.app.chrome.sidebar import hide_box
from projectile_lab.app.state import settings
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


def dialog(form: Form, address: str) -> Markup:
    """``address`` is the page's own, without a query; the single file has none."""
    if not address:
        return widgets.notice(form.t("share.no_address"))
    state, t = form.state, form.t

    def copy(name: str) -> Markup:
        return h("button", t(f"share.copy_{name}"), type="button", data_copy=f"share-{name}")

    def text(name: str, value: str, rows: int) -> Markup:
        box = h("textarea", value.replace("\n", ""), id=f"share-{name}", readonly=True, rows=rows)
        return join(h("label", t(f"share.{name}"), for_=f"share-{name}"), box, copy(name))

    query = url.encode(state, controls=settings()["controls"].default)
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
            hide_box(form),
            text("link", link, 2),
            text("snippet", snippet(f"{address}?{url.encode(state, embed=True)}"), 4),
            h("fieldset", h("legend", form.label("controls")), boxes),
            h("p", id="copy-status", role="status", data_own=True),
        ),
        class_="share",
    )
