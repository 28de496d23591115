"""The steps of a build."""

import json
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata
from pathlib import Path

from . import PACKAGE, SITE, Files, bundle, notices, output, patches, read_tree, release, report, scripts
from .compressing import gzipped
from .convert import convert
from .downloads import PINS, fetch
from .pages import PageTemplate
from .pyodide import Pyodide

SINGLE_FILE = "projectile-lab.html"


def build(out: Path, source: str | None = None) -> None:
    """Build the site into `out`. `source` says where files that are not yet cached come from."""
    output.check(out)
    report("[1/4] Getting the runtime")
    pyodide = Pyodide(fetch(PINS["pyodide"], source))
    pinned = ("wheels", "matplotlib", "morphdom", "codemirror", "mediabunny", "esbuild")
    wheels, matplotlib, morphdom, editor, mediabunny, esbuild = (fetch(PINS[name], source) for name in pinned)

    report("[2/4] Converting the app with Panel")
    with ThreadPoolExecutor() as pool:
        converting = pool.submit(convert, PACKAGE / "app" / "main.py")
        from . import early_flights, prerender  # slow, because they load Panel

        variables, flights = prerender.variables(), early_flights.table()
    converted = converting.result()

    report("[3/4] Bundling Python")
    assets = bundle.make(pyodide, wheels, matplotlib, converted.script)

    report("[4/4] Writing the site")
    assets |= read_tree(SITE / "js" / "python") | {"flights.json": flights}
    assets |= {name: pyodide.files[name] for name in ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm")}
    assets |= {f"editor{suffix}": _joined(editor, suffix) for suffix in (".js", ".css")}
    assets |= read_tree(SITE / "media") | {"video.js": scripts.video_script(esbuild, mediabunny).encode()}
    assets = {name: gzipped(data) for name, data in assets.items()}
    bokeh = Path(str(metadata.distribution("bokeh").locate_file("bokeh/server/static/js/bokeh.min.js")))
    vendor = (
        patches.applied(patches.BOKEH_JS, bokeh.name, bokeh.read_bytes()) + b"\n;" + _joined(morphdom, ".js")
    )
    licences = notices.write(
        wheels | matplotlib, {"morphdom": morphdom, "codemirror": editor, "mediabunny": mediabunny}
    )
    lock = {"info": json.loads(pyodide.files["pyodide-lock.json"])["info"], "packages": {}}

    page = PageTemplate(
        variables, converted.document, lock, scripts.early_script(esbuild), scripts.page_script(esbuild)
    )
    files = release.lay_out(page, vendor, assets, licences)
    files[SINGLE_FILE] = page.as_single_file(vendor, assets, licences).encode()
    output.replace(out, files)
    report(f"Built {out}, with {SINGLE_FILE} ({len(files[SINGLE_FILE]) / 1e6:.1f} MB)")


def _joined(files: Files, suffix: str) -> bytes:
    return b"\n".join(data for name, data in files.items() if name.endswith(suffix))
