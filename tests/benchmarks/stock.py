"""The baseline: `panel convert`'s own page and worker, changed only so that they run from loopback."""

import re
from importlib import metadata
from pathlib import Path
from urllib.parse import urlsplit

import jinja2
from markupsafe import Markup

from projectile_lab.sitebuild import PACKAGE, SITE, Files, prerender, read_tree
from projectile_lab.sitebuild.convert import run_panel
from projectile_lab.sitebuild.downloads import PINS, fetch
from projectile_lab.sitebuild.scripts import early_script, page_script
from tests.benchmarks import wheels

LAB = PACKAGE / "app" / "main.py"
BARE_APP = Path(__file__).with_name("bare_app.py")


def build(apps=(LAB, BARE_APP)) -> Files:
    """Each app as a page of its name, such as `main.html` for the lab, with all that they load."""
    installed = wheels.collect()
    files = {f"pyodide/{name}": data for name, data in (fetch(PINS["pyodide"]) | installed).items()}
    wanted = [f"pyodide/{name}" for name in installed if not name.startswith("micropip")]
    addresses = f"JSON.stringify({wanted}.map((path) => new URL(path, location)))"
    for app in apps:
        page, worker = run_panel(app)
        page = _replace(page, r'(new Worker\("[^"]+")\)', r'\1, {type: "module"})')
        page = re.sub(r'(?<=")https://cdn\.[^"]+', lambda url: _bring_home(url[0], files), page)
        worker = _replace(
            worker, r"importScripts\(.*", 'import { loadPyodide } from "./pyodide/pyodide.mjs";'
        )
        worker = _replace(
            worker,
            r"await micropip\.install\(.*",
            "import os; os.environ['PANEL_CDN_ROOT'] = 'panel/'\n"
            f"      await micropip.install(${{{addresses}}}, deps=False)",
        )
        files[f"{app.stem}.html"] = (_in_shell(page) if app == LAB else page).encode()
        files[f"{app.stem}.js"] = worker.encode()
    version = metadata.version("panel")
    styles = read_tree(_installed("panel/dist"), "**/*.css") | read_tree(_installed("panel/dist"), "assets/*")
    return files | {f"panel/{version}/dist/{name}": data for name, data in styles.items()}


def _installed(path: str) -> Path:
    return Path(metadata.distribution(path.partition("/")[0]).locate_file(path))


def _bring_home(url: str, files: Files) -> str:
    """Add a CDN's file to `files`, from the installed package, and return its path there."""
    path = urlsplit(url).path.removeprefix("/")
    if path.startswith("bokeh/"):
        source = "bokeh/server/static/js/" + re.sub(r"-[\d.]+(?=\.min)", "", Path(path).name)
    else:
        source = "panel/dist/" + path.partition("/dist/")[2]
    files[path] = _installed(source).read_bytes()
    return path


def _in_shell(page: str) -> str:
    """The lab draws into its own HTML with its own scripts, so the stock page's parts are set into that."""
    head, body = re.search(r"</title>(.*)</head>\s*<body[^>]*>(.*)</body>", page, re.DOTALL).groups()
    connect = "Lab.connect(jsdoc.roots()[0]); Lab.greet((text) => (jsdoc.roots()[0].inbox = text))"
    body = _replace(body, r"(pyodideWorker\.postMessage\(\{'type': 'location'.*)", rf"\1; {connect}")
    scripts = (
        fetch(PINS["morphdom"])["dist/morphdom-umd.min.js"].decode(),
        page_script(fetch(PINS["esbuild"])),
    )
    head += f"<script>{early_script(fetch(PINS['esbuild']))}</script>"
    head += "".join(f"<style>{css.decode()}</style>" for css in read_tree(SITE, "css/*.css").values())
    body = "".join(f"<script>{script}</script>" for script in scripts) + body
    template = jinja2.Environment(loader=jinja2.FileSystemLoader(SITE), autoescape=True).get_template(
        "index.html"
    )
    return template.render(**prerender.variables(), head=Markup(head), runtime=Markup(body))


def _replace(text: str, pattern: str, replacement: str) -> str:
    changed, count = re.subn(pattern, replacement, text)
    assert count == 1, f"Panel's output has {count} matches of {pattern}"
    return changed
