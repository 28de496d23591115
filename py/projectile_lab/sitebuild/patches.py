"""Small changes to the libraries' copies in the site. Each must find its place, or the build stops."""

from importlib import metadata

from . import BuildError, Files

# By file: what stands there, and what takes its place.
PATCHES: dict[str, dict[str, str]] = {
    # A signature for help() on each model takes a sixth of Bokeh's time to import.
    "bokeh/model/model.py": {"parameters = [x[0] for x in  cls.parameters()]": "return"},
    # The docstrings of numpy's native functions, and its check of its own signatures.
    "numpy/_core/__init__.py": {"    _add_newdocs,\n    _add_newdocs_scalars,\n": ""},
    "numpy/_core/overrides.py": {"   verify_matching_signatures(implementation, dispatcher)": "   pass"},
    # Panel's modules import each other in a circle, which works only if it is entered at `io`.
    "panel/__init__.py": {"from . import layout ": "import panel.io\nfrom . import layout "},
    # A design styles Panel's own widgets, and imports them all.
    "panel/viewable.py": {
        "self._update_design()\n        self._internal": "self._design = None\n        self._internal"
    },
    # Both libraries compile templates of HTML pages as they start. The worker writes no page.
    "panel/io/resources.py": {
        "_env = get_env()": "import types\n_env = types.SimpleNamespace(filters={}, get_template=str)",
        "CSS_RESOURCES as BkCSS_RESOURCES, ": "",
    },
    "bokeh/document/document.py": {"self._template = FILE": "self._template = None"},
    # The worker has no notebook or masked array, and knows its version. To ask would load a library each.
    "bokeh/io/__init__.py": {"install_jupyter_hooks()\ndel install_jupyter_hooks": ""},
    "bokeh/util/serialization.py": {
        "isinstance(array, np.ma.MaskedArray)": "type(array).__name__ == 'MaskedArray'"
    },
    "numpy/lib/_arraysetops_impl.py": {
        "np.ma.is_masked(ar)": "(hasattr(ar, 'mask') and np.ma.is_masked(ar))"
    },
    "bokeh/__init__.py": {
        "import importlib.metadata as importlib_metadata": "importlib_metadata = None",
        'importlib_metadata.version("bokeh")': repr(metadata.version("bokeh")),
    },
}


BOKEH_JS = {
    # It cancels an overdue paint without settling its promise, so an export would wait for ever.
    "s<=0&&!i?(null!=l&&clearTimeout(l),": "s<=0&&!i&&null==l?(",
    # It asks the browser's styles about every colour and font of every paint. The lab sets none that way.
    "return getComputedStyle(this.obj.el).getPropertyValue(`${this.css_prefix}${t}`)}}e.VisualProperties": (
        'return""}}e.VisualProperties'
    ),
    # What moves with the hand is drawn on the overlay, which spares the rest a repaint. It must not spill.
    'this._paint_levels(e,"overlay",t,!1)': 'this._paint_levels(e,"overlay",t,!0)',
    # A repaint of that alone cannot have changed the size of an axis.
    "repaint(){this._invalidate_layout_if_needed(),": (
        "repaint(){(this._needs_layout||this._invalidate_all||[...this._invalidated_painters]"
        '.some((p=>"overlay"!=p.model.level)))&&this._invalidate_layout_if_needed(),'
    ),
    "for(const e of this.element_views)e.reposition();this._needs_paint": (
        "if(t)for(const e of this.element_views)e.reposition();this._needs_paint"
    ),
    # Nor does a change of a plot's tags call for a repaint.
    "this.connect(this.model.change,(()=>this.request_repaint()))": (
        'this.on_change([...this.model].filter((p=>"tags"!=p.attr)),(()=>this.request_repaint()))'
    ),
    # The lab gives all sizes of text in pixels. To ask for the base size has all styles worked out.
    "get base_font_size(){const e=getComputedStyle(this.el)": (
        "get base_font_size(){return null;const e=getComputedStyle(this.el)"
    ),
    # Each layer builds and feeds more glyphs, for selecting, muting, panning and hovering. The lab has none.
    "delete s.id;let{selection_glyph:": (
        "this.selection_glyph=this.nonselection_glyph=this.muted_glyph=this.decimated_glyph=this.glyph;"
        "return this.set_data();let{selection_glyph:"
    ),
    **{
        f"await this.{kind}_glyph.set_data(t,i,e),": ""
        for kind in ("selection", "nonselection", "muted", "decimated")
    },
    "this.glyph.after_lazy_visuals(),": "this.glyph.after_lazy_visuals();return;",
    "{this.glyph.map_data(),": "{this.glyph.map_data();return;",
    "this.glyph.remove(),this.selection": "this.glyph.remove(),super.remove();return;this.selection",
    # No colour of the lab's depends on which points are in sight.
    "this.connect(this.model.view.properties.masked.change,(async()=>await this.set_visuals())),": "",
}


def patched(files: Files) -> Files:
    """The files that change."""
    return {name: applied(patches, name, files.get(name, b"")) for name, patches in PATCHES.items()}


def applied(patches: dict[str, str], name: str, source: bytes) -> bytes:
    for old, new in patches.items():
        if source.count(old.encode()) != 1:
            raise BuildError(f"{name} has changed. After an upgrade, sitebuild/patches.py has to follow.")
        source = source.replace(old.encode(), new.encode())
    return source
