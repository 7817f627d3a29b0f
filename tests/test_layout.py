"""Imports point down the table of docs/development.md."""

import ast
import re
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import sage_macdonald_uv

PACKAGE = Path(sage_macdonald_uv.__file__).parent
PAGE = (Path(__file__).parents[1] / "docs" / "development.md").read_text()
ROWS = re.findall(r"^\| `(\w+)(?:/|\.py)` \|", PAGE, flags=re.MULTILINE)
WITNESSES = {"engine", "classical", "lattice", "integrable", "formulas"}


def imports(path):
    """The dotted names, within the package, that a file imports."""
    home = ".".join(path.relative_to(PACKAGE.parent).parts[:-1])
    tree = ast.parse(path.read_text())
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), home)
            names = [module, *(f"{module}.{alias.name}" for alias in node.names)]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (name.partition(".")[2] for name in names if name.startswith(f"{PACKAGE.name}."))


GRAPH = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts): set(imports(path))
    for path in PACKAGE.rglob("*.py")
    if path != PACKAGE / "__init__.py"
}
CROSSINGS = {
    (source.split(".")[0], target.split(".")[0])
    for source, targets in GRAPH.items()
    for target in targets
    if source.split(".")[0] != target.split(".")[0]
}


def test_the_table_has_one_row_for_each_folder():
    assert sorted(ROWS) == sorted({name.split(".")[0] for name in GRAPH})


def test_imports_point_down():
    assert ("model", "engine") in CROSSINGS
    assert [(a, b) for a, b in CROSSINGS if ROWS.index(a) > ROWS.index(b)] == []


def test_no_modules_import_each_other():
    assert set(TopologicalSorter(GRAPH).static_order()) >= set(GRAPH)


def test_the_witnesses_are_independent():
    assert [pair for pair in CROSSINGS if set(pair) <= WITNESSES] == []
