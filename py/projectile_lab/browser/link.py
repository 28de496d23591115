"""Keeps the app's Bokeh document in step with its copy in the page."""

import asyncio
import json
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from bokeh.core.property.validation import validate
from bokeh.core.serialization import Buffer, Serializer
from bokeh.document import Document
from bokeh.document.events import DocumentChangedEvent, DocumentPatchedEvent

PAGE = "page"

Send = Callable[[str, list[tuple[str, bytes | memoryview]]], None]
"""Takes a patch as JSON, and the binary buffers that it refers to, with their ids."""


class _PatchWriter(Serializer):
    """Writes what Bokeh's own would, with short cuts for the texts, lists and arrays of every reply."""

    def encode(self, obj: Any) -> Any:
        kind = type(obj)
        if kind is str:
            return obj
        if kind is list:
            return self._encode_list(obj)
        if kind is np.ndarray and obj.ndim and obj.dtype == float:
            data = self._encode_bytes(obj.tobytes())
            return {
                "type": "ndarray",
                "array": data,
                "shape": obj.shape,
                "dtype": "float64",
                "order": "little",
            }
        return super().encode(obj)

    def _encode_list(self, items: list[Any]) -> Any:
        if all(type(item) is str or (type(item) in (int, float) and abs(item) < 2**53) for item in items):
            return list(items)
        return super()._encode_list(items)

    def _encode_bytes(self, data: bytes | memoryview) -> Any:
        self._buffers.append(buffer := Buffer(f"b{len(self._buffers)}", data))
        return {"type": "bytes", "data": buffer}


class Link:
    """Takes in what the page writes to the root's `inbox`, and sends all that follows as one patch."""

    send: Send  # set by the worker, once it has its copy of memory

    def __init__(self, document: Document, consult: Callable[[str, str, bytes], str]) -> None:
        self._consult = consult
        self._document = document
        self._events: list[DocumentPatchedEvent] = []
        self._receiving = False
        document.models.flush_synced()
        document.on_change(self._collect)

    def receive(self, inbox: str) -> None:
        self._receiving = True
        try:
            with validate(False):  # the tests check the same values on the host
                self._document.roots[0].set_from_json("inbox", inbox, setter=PAGE)
        finally:
            self._receiving = False
            self._flush()

    def consult(self, name: str, value: str, data: Any) -> str:
        """`data` is a JavaScript array of bytes."""
        return self._consult(name, value, data.to_bytes())

    def _collect(self, event: DocumentChangedEvent) -> None:
        if not isinstance(event, DocumentPatchedEvent) or event.setter == PAGE:
            return
        if not self._events and not self._receiving:  # a timer or a task of the app's
            asyncio.get_running_loop().call_soon(self._flush)
        if not any(earlier.combine(event) for earlier in self._events):
            self._events.append(event)

    def _flush(self) -> None:
        models = self._document.models
        known = models.synced_references
        # A model that is new to the page travels whole, in its final state; one that is gone needs no news.
        events = [event for event in self._events if not hasattr(event, "model") or event.model in known]
        self._events = []
        if not events:
            return
        serializer = _PatchWriter(references=known)
        patch = json.dumps({"events": serializer.encode(events)}, default=lambda buffer: buffer.ref)
        models.flush_synced(lambda model: not serializer.has_ref(model))
        self.send(patch, [(buffer.id, buffer.to_bytes()) for buffer in serializer.buffers])


@cache
def opened() -> tuple[str, Link]:
    """Run the script that `panel convert` wrote. Return its document as JSON, and the link to it.

    This is the slow part of a start. It is the same for every visit, and so is kept in the copy of memory.
    """
    # Panel wants this package to reroute HTTP requests, or else pandas. The lab makes none.
    stand_in: Any = SimpleNamespace(patch_all=lambda: None)
    sys.modules["pyodide_http"] = stand_in
    script = Path(__file__).with_name("converted.txt").read_text("utf-8")
    names: dict[str, Any] = {"__name__": "__main__"}
    exec(compile(script, "main.py", "exec"), names)
    names["lab"].refresh()
    # A JavaScript function, which no copy could hold. Only Panel's own link to the page uses it.
    del vars(sys.modules["panel.io.pyodide"])["_dict_converter"]

    from panel.io.state import state

    try:
        names["write_doc"]().send(None)  # in a worker it awaits nothing
    except StopIteration as done:
        documents = done.value[0]
    assert state.curdoc is not None
    state.curdoc.unhold()
    return documents, Link(state.curdoc, names["lab"].consult)
