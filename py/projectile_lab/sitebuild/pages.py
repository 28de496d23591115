"""Fills in site/index.html, as the site's page and as the single file."""

import base64
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import jinja2
from markupsafe import Markup, escape

from . import SITE, Files, read_tree


@dataclass(frozen=True)
class PageTemplate:
    variables: Mapping[str, Any]
    """The app's own values for the template."""
    document: Mapping[str, Any]
    """The pre-rendered Bokeh document."""
    lock: Mapping[str, Any]
    """The lock file that Pyodide starts with."""
    early_script: str
    """What the start needs before anything is downloaded."""
    script: str
    """What draws the page and relays its input. It needs BokehJS."""

    def for_site(self, release: str, paths: Mapping[str, str], assets: Files, vendor: bytes) -> str:
        """`paths` says where in the site each asset, icon and script is."""
        listed = {name: {"path": paths[name], **_sizes(data)} for name, data in assets.items()}
        listed["vendor.js"] = {"path": paths["vendor.js"], "size": len(vendor), "plain": len(vendor)}
        links = (
            f'<link rel="preload" as="script" href="{paths["vendor.js"]}">'
            f'<link rel="icon" href="{paths["icon.svg"]}">'
            f'<link rel="apple-touch-icon" href="{paths["icon-192.png"]}">'
            f'<link rel="manifest" href="{paths["manifest.json"]}">'
        )
        build = {"singleFile": False, "release": release, "assets": listed}
        return self._render(build, links, f'<script src="{paths["vendor.js"]}"></script>', "")

    def as_single_file(self, vendor: bytes, assets: Files, notices: bytes) -> str:
        icon = _base64((SITE / "icons" / "icon.svg").read_bytes())
        links = f'<link rel="icon" href="data:image/svg+xml;base64,{icon}">'
        build = {"singleFile": True, "assets": {name: _sizes(data) for name, data in assets.items()}}
        embedded = "".join(
            f'\n<script type="application/octet-stream" id="asset:{name}">{_base64(data)}</script>'
            for name, data in assets.items()
        )
        embedded += f'\n<pre id="third-party-notices" hidden>{escape(notices.decode())}</pre>'
        return self._render(build, links, _script(vendor.decode()), embedded)

    def _render(self, build: dict[str, Any], links: str, vendor: str, embedded: str) -> str:
        settings = _json(build | {"lock": self.lock})
        boot = f'(() => {{\n"use strict";\nconst BUILD = {settings};\n{_joined("js/boot/*.js")}}})();'
        head = f"{links}\n<style>\n{_joined('css/*.css')}</style>\n{_script(self.early_script + boot)}"
        page = f"Lab.setUpPage = () => {{\n{self.script}}};"
        runtime = (
            f'{vendor}\n{_script(page)}\n<div id="lab-root"></div>\n'
            f'<script type="application/json" id="lab-document">{_json(self.document)}</script>\n'
            f"{_script('Lab.boot();')}{embedded}"
        )
        environment = jinja2.Environment(loader=jinja2.FileSystemLoader(SITE), autoescape=True)
        template = environment.get_template("index.html")
        return template.render(
            **self.variables, single_file=build["singleFile"], head=Markup(head), runtime=Markup(runtime)
        )


def _sizes(gzipped: bytes) -> dict[str, Any]:
    """A gzip file ends with the size of its content."""
    return {"size": len(gzipped), "plain": int.from_bytes(gzipped[-4:], "little")}


def _joined(pattern: str) -> str:
    return "\n".join(data.decode() for data in read_tree(SITE, pattern).values())


def _script(code: str) -> str:
    """An inline script, whose strings cannot end its element."""
    return "<script>" + re.sub(r"<(?=/script|!--)", r"\\x3C", code, flags=re.IGNORECASE) + "</script>"


def _json(value: object) -> str:
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()
