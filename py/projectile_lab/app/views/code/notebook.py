"""A script as a Jupyter notebook."""

import ast
import json
import re
from collections.abc import Iterator
from typing import Any


def _parses(source: str) -> bool:
    try:
        ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
    return True


def _cells(source: str) -> Iterator[str]:
    """Two blank lines end a cell, until the plotting starts: Jupyter closes a figure with its cell."""
    start = 0
    for gap in re.finditer(r"\n{3,}(?=\S)(?!(else|elif|except|finally)\b)", source):
        cell = source[start : gap.start()]
        if re.search(r"\b(plt|pyplot)\.", cell):
            break
        if _parses(cell):
            yield cell
            start = gap.end()
    yield source[start:].rstrip("\n")


def write(title: str, introduction: str, source: str) -> str:
    opening: dict[str, Any] = {"cell_type": "markdown", "source": f"# {title}\n\n{introduction}"}
    code: Iterator[dict[str, Any]] = (
        {"cell_type": "code", "execution_count": None, "outputs": [], "source": s} for s in _cells(source)
    )
    cells = [{"id": f"cell-{n}", "metadata": {}, **cell} for n, cell in enumerate([opening, *code])]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    metadata = {"kernelspec": kernel, "language_info": {"name": "python"}}
    notebook = {"nbformat": 4, "nbformat_minor": 5, "metadata": metadata, "cells": cells}
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
