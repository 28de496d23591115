"""Makes the libraries import the parts that the lab does not use only when something asks for them.

A top-level import of such a part moves to each statement that uses its names, and the module gets a
`__getattr__` for those who take the names from it. Nothing is removed: the parts wait in the reserve.
"""

import ast
import re
import sys
from collections.abc import Iterable
from importlib import import_module
from importlib.util import resolve_name

from . import BuildError, Files

_REWRITTEN = re.compile(r"(bokeh|panel|param|numpy|_?pyodide)/.*\.py")
# Packages that only gather the names of their modules.
_GATHERERS = re.compile(
    r"panel(\.(io|models))?|bokeh\.(io|embed|models(\.(annotations|renderers|ui|widgets))?)"
)
UNUSED = re.compile(
    r"(jinja2|yaml|unittest|argparse|email|http|urllib\.request|numpy\.linalg"
    r"|panel\.(chat|custom|interact|layout|links|models|pane|param|pipeline|reactive|template|theme|widgets)"
    r"|panel\.io\.(embed|notebook|profile|save|cache)"
    r"|bokeh\.(plotting|protocol|io\.(export|notebook|saving|showing)|core\.templates"
    r"|embed\.(server|standalone)|models\.(widgets|map_plots|expressions)))(\..*)?"
)
# Of the standard library: these are put off too, but other modules may load them.
_RARE = re.compile(
    r"calendar|ctypes|difflib|gzip|html|importlib\.metadata|mimetypes|pickle|platform|shutil|tarfile|tempfile|zipfile"
)

_GETATTR = """
def __getattr__(name):
    waiting = {statements!r}
    if name not in waiting:
        raise AttributeError(f"module {{__name__!r}} has no attribute {{name!r}}")
    module, attribute = waiting[name]
    found = __import__("importlib").import_module(module)
    globals()[name] = found = getattr(found, attribute) if attribute else found
    return found
"""


def deferred(files: Files) -> Files:
    """The modules among `files` that change."""
    modules = {name.removesuffix(".py").removesuffix("/__init__").replace("/", ".") for name in files}
    rewritten = (
        (name, _rewritten(name, files[name], modules)) for name in files if _REWRITTEN.fullmatch(name)
    )
    return {name: source for name, source in rewritten if source}


def check_unused(loaded: Iterable[str]) -> None:
    """`loaded` are the modules of a start. An upgrade may have given one of them a new way to a part."""
    if found := sorted(filter(UNUSED.fullmatch, loaded)):
        raise BuildError(
            f"The start loads {', '.join(found[:9])}. After an upgrade, sitebuild/deferring.py has to follow."
        )


def _bindings(node: ast.stmt, package: str, modules: set[str]) -> dict[str, tuple[str, str]]:
    """The module and the attribute, if any, that an import gives each name."""
    if isinstance(node, ast.Import):
        plain = (alias for alias in node.names if alias.asname or "." not in alias.name)
        return {alias.asname or alias.name: (alias.name, "") for alias in plain}
    if not isinstance(node, ast.ImportFrom):
        return {}
    source = resolve_name("." * node.level + (node.module or ""), package)
    if node.names[0].name == "*":
        return {name: (source, name) for name in _starred(source)} if _GATHERERS.fullmatch(package) else {}
    return {
        alias.asname or alias.name: (whole, "")
        if (whole := f"{source}.{alias.name}") in modules and source == package
        else (source, alias.name)
        for alias in node.names
    }


def _starred(module: str) -> list[str]:
    names = vars(import_module(module))
    return names.get("__all__") or [name for name in names if name[0] != "_"]


def _uses(tree: ast.Module) -> tuple[set[str], dict[ast.FunctionDef | ast.AsyncFunctionDef, set[str]]]:
    """The names that are needed or bound anew on import, and those that each outermost function reads."""
    at_once: set[str] = set()
    functions = {}
    skipped = ("annotation", "returns") if "annotations" in ast.dump(ast.Module(tree.body[:3], [])) else ()

    def visit(node: ast.AST) -> None:
        if isinstance(node, ast.Name):
            at_once.add(node.id)
        is_function = isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            inner = [each for part in node.body for each in ast.walk(part)]
            names = [each for each in inner if isinstance(each, ast.Name)]
            own = {name.id for name in names if not isinstance(name.ctx, ast.Load)}
            own |= {each.arg for each in ast.walk(node.args) if isinstance(each, ast.arg)}
            functions[node] = {name.id for name in names} - own
            at_once.update(name for each in inner if isinstance(each, ast.Global) for name in each.names)
        for field, value in ast.iter_fields(node):
            if field not in skipped and not (is_function and field == "body"):
                for child in value if isinstance(value, list) else [value]:
                    if isinstance(child, ast.AST):
                        visit(child)

    visit(tree)
    return at_once, functions


def _rewritten(path: str, source: bytes, modules: set[str]) -> bytes | None:
    package, tree = path.rpartition("/")[0].replace("/", "."), ast.parse(source)
    gathers = path.endswith("__init__.py") and _GATHERERS.fullmatch(package)

    # Its `__all__` may be put together from those of its modules.
    for node in tree.body if gathers else ():
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__":
            node.value = ast.Constant(tuple(_starred(package)))  # type: ignore[arg-type]

    def can_wait(name: str, module: str) -> bool:
        """A name that hides its own module must be bound at once: a later import of that module would win."""
        hides = module.endswith(f".{name}") and bound[name][1]
        own = gathers and not hides and module.partition(".")[0] not in sys.stdlib_module_names
        return bool(UNUSED.fullmatch(module) or _RARE.fullmatch(module) or own)

    imports = {node: _bindings(node, package, modules) for node in tree.body}
    bound = {name: target for names in imports.values() for name, target in names.items()}
    later = {name: target for name, target in bound.items() if can_wait(name, target[0])}
    if not later or any(getattr(node, "name", "") == "__getattr__" for node in tree.body):
        return None
    at_once, functions = _uses(tree)
    later = {name: target for name, target in later.items() if name not in at_once}
    for node, names in imports.items():
        if names.keys() & later.keys() and isinstance(node, ast.Import | ast.ImportFrom):
            node.names = [
                alias
                for alias in node.names
                if alias.name != "*" and (alias.asname or alias.name) not in later
            ]
            if not node.names:
                tree.body.remove(node)
    for function, used in functions.items():
        if wanted := {name: later[name] for name in used & later.keys()}:
            _import_before_use(function, wanted)
    tree.body[_after_future(tree) : _after_future(tree)] = ast.parse(_GETATTR.format(statements=later)).body
    return ast.unparse(tree).encode() if later else None


def _import_before_use(node: ast.AST, wanted: dict[str, tuple[str, str]]) -> None:
    for field, block in ast.iter_fields(node):
        if isinstance(block, list) and block and isinstance(block[0], ast.stmt):
            statements: list[ast.stmt] = []
            for statement in block:
                for name in sorted(_own_names(statement) & wanted.keys()):
                    module, attribute = wanted[name]
                    found = f"from {module} import {attribute}" if attribute else f"import {module}"
                    statements += ast.parse(f"{found} as {name}").body
                _import_before_use(statement, wanted)
                statements.append(statement)
            setattr(node, field, statements)
        elif field in ("handlers", "cases"):
            for branch in block:
                _import_before_use(branch, wanted)


def _own_names(node: ast.AST) -> set[str]:
    """Those outside the statements that it holds."""
    if isinstance(node, ast.Name):
        return {node.id}
    return set().union(
        *(_own_names(child) for child in ast.iter_child_nodes(node) if not isinstance(child, ast.stmt))
    )


def _after_future(tree: ast.Module) -> int:
    future = [i for i, node in enumerate(tree.body) if getattr(node, "module", "") == "__future__"]
    return future[-1] + 1 if future else int(ast.get_docstring(tree) is not None)
