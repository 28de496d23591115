"""Build HTML in which every string is text unless it was built here."""

from collections.abc import Iterable
from typing import TypeAlias

from markupsafe import Markup, escape

_VOID = frozenset({"input", "br", "hr", "img"})


Content: TypeAlias = "str | bool | Iterable[Content] | None"


def join(*children: Content) -> Markup:
    """Children side by side. Plain strings are escaped; ``None`` and booleans vanish."""
    pieces: list[str] = []
    for child in children:
        if isinstance(child, str):
            pieces.append(child if isinstance(child, Markup) else escape(child))
        elif child and child is not True:
            pieces.append(join(*child))
    return Markup("".join(pieces))


def h(tag: str, /, *children: Content, **attributes: object) -> Markup:
    """An element. ``data_name`` is written ``data-name`` and ``class_`` is written ``class``.

    An attribute that is ``None`` or ``False`` is left out and one that is ``True`` stands bare,
    except for ``aria_*``, whose booleans are spelt out.
    """
    opening = tag
    for key, value in attributes.items():
        name = key.rstrip("_").replace("_", "-")
        if isinstance(value, bool) and name.startswith("aria-"):
            opening += f' {name}="{str(value).lower()}"'
        elif value is True:
            opening += f" {name}"
        elif value is not None and value is not False:
            opening += f' {name}="{escape(value)}"'
    return Markup(f"<{opening}>" if tag in _VOID else f"<{opening}>{join(*children)}</{tag}>")
