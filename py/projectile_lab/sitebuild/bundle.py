"""Makes the archives of Python code that the browser mounts.

`base` holds what the interpreter needs to boot, and the native modules. `packages` holds the other modules
that starting the app, and the import statements in it, were seen to load. `reserve` holds all the rest. It is
fetched after the start, or at once if an import needs it sooner, so a module on the wrong side costs time but
never breaks anything. All but `base` are unpacked by Python, so they can be compressed with Zstandard.
"""

import ast
import re
from pathlib import Path

from . import PACKAGE, Files, archive, cache, deferring, libraries, plotting, read_tree, report
from .compressing import zstandard
from .pyodide import COMPILER, RUNNER, SCRIPTS, Pyodide

_HOST_ONLY = re.compile(r"sitebuild/|notebook/|cli\.py|fit_command\.py")
_WITH_MATPLOTLIB = "projectile_lab/app/views/code/running/"
_TRACER = (SCRIPTS / "trace.py").read_bytes()
_PAGE_TEMPLATES = re.compile(r"(panel/(template|theme|_templates)|bokeh/core/_templates)/.*(?<!\.pyc)$")
_MODULE = (".pyc", ".so")


def make(pyodide: Pyodide, wheels: Files, matplotlib: Files, script: str) -> Files:
    """Return the archives by name. `script` is the app as Panel converted it."""
    stdlib = libraries.unzip(pyodide.files["python_stdlib.zip"])
    sources = stdlib | libraries.packages(wheels)

    def compile_libraries() -> bytes:
        report("  compiling the libraries (once)")
        return archive.pack(pyodide.compile(sources | deferring.deferred(sources), archive.pack(stdlib)))

    library_key = {
        "tools": COMPILER + RUNNER + Path(deferring.__file__).read_bytes(),
        "sources": cache.fingerprint(pyodide.files | sources).encode(),
    }
    everything = cache.remember("libraries", library_key, compile_libraries)

    own = _own_files() | {"projectile_lab/browser/converted.txt": script.encode()}
    compiled = pyodide.compile(own, everything)
    later = {name: data for name, data in compiled.items() if name.startswith(_WITH_MATPLOTLIB)}
    app = archive.pack({name: data for name, data in compiled.items() if name not in later})
    imports = outside_imports({name: own[name] for name in own if f"{name}c" not in later}).encode()

    def trace() -> bytes:
        report("  starting the app to see which modules it loads")
        return archive.pack(pyodide.run(_TRACER, [everything, app], {"imports.py": imports}))

    trace_key = library_key | {"tracer": _TRACER, "imports": imports, "script": script.encode()}
    stages = archive.unpack(cache.remember("traces", trace_key, trace))
    booted, started, loaded = (
        set(stages[name].decode().splitlines()) for name in ("booted", "started", "loaded")
    )
    deferring.check_unused(map(_module_name, started))

    parts: dict[str, Files] = {"base": {}, "packages": {}, "reserve": {}}
    for name, data in archive.unpack(everything).items():
        if (name.endswith(_MODULE) and name not in loaded) or _PAGE_TEMPLATES.match(name):
            parts["reserve"][name] = data
        else:
            parts["base" if name in booted or name.endswith(".so") else "packages"][name] = data
    reserved = (_module_name(name) for name in parts["reserve"] if name.endswith(_MODULE))
    parts["packages"]["reserve.txt"] = "\n".join(reserved).encode()
    archives = {name: archive.pack(files) for name, files in parts.items()} | {"app": app}
    archives |= {name: zstandard(archives[name]) for name in ("packages", "reserve", "app")}
    return archives | {"matplotlib": plotting.make(pyodide, matplotlib, everything, later)}


def outside_imports(files: Files) -> str:
    """A script of all statements, at any depth, by which these modules import other projects' code."""
    statements = set()
    for name, source in files.items():
        for node in ast.walk(ast.parse(source, name)) if name.endswith(".py") else ():
            if isinstance(node, ast.Import):
                statements |= {f"import {alias.name}" for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                statements |= {f"from {node.module} import {alias.name}" for alias in node.names}
            elif (
                isinstance(node, ast.Attribute)
                and ast.unparse(node.value) == "models"
                and node.attr[0].isupper()
            ):
                statements.add(f"from bokeh.models import {node.attr}")
    skipped = re.compile(r"\w+ (projectile_lab|__future__|segno|zipfile|xml)\b")  # the last can wait
    return "\n".join(sorted(line for line in statements if not skipped.match(line)))


def _own_files() -> Files:
    files = read_tree(PACKAGE)
    return {f"projectile_lab/{name}": data for name, data in files.items() if not _HOST_ONLY.match(name)}


def _module_name(path: str) -> str:
    return path.partition(".")[0].removesuffix("/__init__").replace("/", ".")
