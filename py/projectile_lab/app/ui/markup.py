"""Build HTML in which every string is text unless it was built here."""

import re
from collections.abc import Iterable
from functools import cache
from typing import TypeAlias

from markupsafe import Markup, escape

_SPECIAL = re.compile("[&<>'\"]").search
_VOID = frozenset({"input", "br", "hr", "img"})


Content: TypeAlias = "str | bool | Iterable[Content] | None"


def _escaped(text: str) -> str:
    return text if isinstance(text, Markup) or not _SPECIAL(text) else escape(text)


def _written(children: Iterable[Content]) -> str:
    pieces = [
        _escaped(child) if isinstance(child, str) else _written(child)
        for child in children
        if child and child is not True
    ]
    return "".join(pieces)


def join(*children: Content) -> Markup:
    """Children side by side. Plain strings are escaped; ``None`` and booleans vanish."""
    return Markup(_written(children))


@cache
def _attribute_name(key: str) -> str:
    return key.rstrip("_").replace("_", "-")


def h(tag: str, /, *children: Content, **attributes: object) -> Markup:
    """An element. ``data_name`` is written ``data-name`` and ``class_`` is written ``class``.

    An attribute that is ``None`` or ``False`` is left out and one that is ``True`` stands bare,
    except for ``aria_*``, whose booleans are spelt out.
    """
    opening = tag
    for key, value in attributes.items():
        if value is True or value is False:
            if key.startswith("aria_"):
                opening += f' {_attribute_name(key)}="{"true" if value else "false"}"'
            elif value:
                opening += f" {_attribute_name(key)}"
        elif value is not None:
            opening += (
                f' {_attribute_name(key)}="{_escaped(value if isinstance(value, str) else str(value))}"'
            )
    return Markup(f"<{opening}>" if tag in _VOID else f"<{opening}>{_written(children)}</{tag}>")
