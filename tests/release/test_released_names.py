"""Every public Python name is at its import path, and takes the calls that it took."""

import inspect
from importlib import import_module

import pytest

from tests.release.samples import records

NAMES = records("names.json")  # module: {dotted name: its parameters, or null if it is not called}


def parameters(function):
    """Each as it is written in a definition. One that can only be named starts with a colon."""
    marks = {"VAR_POSITIONAL": "*", "VAR_KEYWORD": "**", "KEYWORD_ONLY": ":"}
    return [
        marks.get(p.kind.name, "") + p.name + ("" if p.default is p.empty else f"={p.default!r}")
        for p in inspect.signature(function).parameters.values()
    ]


def takes_calls_of(released, present):
    """Parameters may gain a default, and optional ones may be added, but none may move."""

    def fits(old, new):
        return new == old or ("=" not in old and new.startswith(f"{old}="))

    def in_order(listed):
        return [p for p in listed if p[0] not in ":*"]

    return (
        len(in_order(released)) <= len(in_order(present))
        and all(map(fits, in_order(released), in_order(present)))
        and all(any(fits(old.lstrip(":"), new.lstrip(":")) for new in present) for old in released)
        and all("=" in new or new[0] == "*" or new in released for new in present)
    )


def find(module, dotted):
    """A field with no default is no attribute of its class, so its annotation stands for it."""
    owner, _, member = dotted.partition(".")
    found = getattr(import_module(module), owner)
    if not member or hasattr(found, member):
        return getattr(found, member) if member else found
    return next(fields[member] for c in found.__mro__ if member in (fields := inspect.get_annotations(c)))


@pytest.mark.parametrize("module", NAMES)
def test_a_module_keeps_its_names_and_signatures(module):
    import_module(module)
    for name, released in NAMES[module].items():
        found = find(module, name)
        assert released is None or takes_calls_of(released, parameters(found)), name


@pytest.mark.parametrize(
    ("present", "compatible"),
    [
        (["v0", "g=9.81", "slope=0", ":wall=None"], True),
        (["v0=20", "g=9.81"], True),
        (["v0", "slope=0", "g=9.81"], False),
        (["speed", "g=9.81"], False),
        (["v0", "g=10"], False),
        (["v0", ":g=9.81"], False),
        (["v0", "g=9.81", ":wall"], False),
        (["v0"], False),
    ],
)
def test_what_counts_as_compatible(present, compatible):
    assert takes_calls_of(["v0", "g=9.81"], present) == compatible
