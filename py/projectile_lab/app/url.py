"""The state as a URL query, and back."""

from typing import Any
from urllib.parse import parse_qsl, urlencode

from projectile_lab.app.setting_types import Quantities
from projectile_lab.app.state import PRESETS, LabState, settings
from projectile_lab.app.typed import Refusal

LONGEST_QUERY = 6000


def names() -> list[str]:
    """Every parameter that a link may carry. Presets come first, so that single values override them."""
    return [*PRESETS, *settings()]


def encode(state: LabState, **changed: Any) -> str:
    """The query, without its ``?``. Defaults are left out."""
    pairs = []
    for name, setting in settings().items():
        value = changed[name] if name in changed else getattr(state, name)
        if value != setting.default:
            pairs.append((name, setting.write(value)))
    return urlencode(pairs, safe=",:;")


def apply(state: LabState, query: str) -> list[tuple[str, Refusal]]:
    """Take every good value of a query. Returns the refused ones by name; unknown names are ignored."""
    query = query.removeprefix("?")
    if len(query) > LONGEST_QUERY:
        return [("", Refusal("refusal.link_too_long", length=len(query), most=LONGEST_QUERY))]
    found = dict(parse_qsl(query, keep_blank_values=True))
    refused = []
    for name in filter(found.__contains__, names()):
        typed = found[name]
        if isinstance(settings().get(name), Quantities) and ";" not in typed:
            typed = typed.replace(",", ";")  # in a link, a list's commas always separate
        elif name == "lang":
            typed = typed.replace("_", "-").partition("-")[0]  # es-MX is es
        try:
            state.change(**state.read(name, typed))
        except Refusal as refusal:
            refused.append((name, refusal))
    return refused
