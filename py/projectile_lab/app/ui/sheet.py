"""The two Panel components that carry the lab to the page. ``site/js/page/sheets.js`` draws them."""

from collections.abc import Callable
from typing import Any, ClassVar

import param
from bokeh.core import properties as prop
from bokeh.document import Document
from bokeh.model import Model
from bokeh.models import Plot
from panel.viewable import Viewable


class SheetModel(Model):
    __view_module__ = "projectile_lab"
    __view_model__ = "Sheet"

    parts = prop.Dict(prop.String, prop.String)
    plots = prop.Dict(prop.String, prop.Instance(Plot))


class PageModel(Model):
    __view_module__ = "projectile_lab"
    __view_model__ = "Page"

    sheets = prop.List(prop.Instance(SheetModel))
    inbox = prop.String(default="")
    outbox = prop.String(default="")


class _Mirrored(Viewable):
    """A component whose own parameters are copied, one way, to the same properties of its model."""

    _model_type: ClassVar[type[Model]]
    _mirrored: ClassVar[tuple[str, ...]]

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)
        self.param.watch(self._copy, list(self._mirrored))

    def _property(self, name: str, doc: Document, root: Model) -> Any:
        return getattr(self, name)

    def _copy(self, *events: param.parameterized.Event) -> None:
        for model, root in self._models.values():
            for event in events:
                setattr(model, event.name, self._property(event.name, model.document, root or model))

    def _get_model(
        self, doc: Document, root: Model | None = None, parent: Model | None = None, comm: Any = None
    ) -> Model:
        model = self._model_type()
        self._models[(root or model).ref["id"]] = (model, root)
        model.update(**{name: self._property(name, doc, root or model) for name in self._mirrored})
        return model


class HtmlSheet(_Mirrored):
    """HTML for named slots of the page, and the Bokeh plots that are set into it."""

    parts = param.Dict(default={}, doc="HTML by slot name; empty while the sheet is off screen.")
    plots = param.Dict(default={}, doc="Plots by the name in their element's data-plot attribute.")

    _model_type = SheetModel
    _mirrored = ("parts", "plots")

    def _property(self, name: str, doc: Document, root: Model) -> Any:
        if name != "parts":
            return super()._property(name, doc, root)
        return {slot: str(html) for slot, html in self.parts.items()}  # Bokeh is quicker with plain strings


class Page(_Mirrored):
    """The root: all sheets, and the exchange of the visitor's input for Python's reply."""

    sheets = param.List(default=[], item_type=HtmlSheet)
    outbox = param.String(default="")

    _model_type = PageModel
    _mirrored = ("sheets", "outbox")

    def __init__(self, answer: Callable[[str], str], **params: Any) -> None:
        super().__init__(**params)
        self._answer = answer

    def _property(self, name: str, doc: Document, root: Model) -> Any:
        if name != "sheets":
            return super()._property(name, doc, root)
        known = (sheet._models.get(root.ref["id"]) for sheet in self.sheets)
        return [
            entry[0] if entry else sheet._get_model(doc, root)
            for sheet, entry in zip(self.sheets, known, strict=True)
        ]

    def _get_model(
        self, doc: Document, root: Model | None = None, parent: Model | None = None, comm: Any = None
    ) -> Model:
        model = super()._get_model(doc, root, parent, comm)
        model.on_change("inbox", self._receive)
        return model

    def _receive(self, attr: str, old: str, new: str) -> None:
        self.outbox = self._answer(new)
