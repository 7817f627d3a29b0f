"""The notebooks, on the kernel that ``make notebook`` installs."""

from pathlib import Path

import pytest

nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
jupyter = pytest.importorskip("jupyter_client")
ROOT = Path(__file__).parents[1]
FOLDER = ROOT / "notebooks"


def outputs_of(notebook):
    # The kernel's file names no particular Python, so Jupyter starts the one that runs the tests.
    specs = jupyter.kernelspec.KernelSpecManager(kernel_dirs=[str(ROOT / "kernels")])
    kernel = jupyter.AsyncKernelManager(kernel_name="sagemath", kernel_spec_manager=specs)
    client = nbclient.NotebookClient(notebook, km=kernel, timeout=600)
    client.execute(cwd=str(FOLDER), cleanup_kc=True)
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_kernel_reads_sages_syntax_and_shows_pictures():
    cells = [
        "1/2, parent(1/2)",
        "R.<t> = QQ[]\n(t + 1)^2",
        "from sage_macdonald_uv import MacdonaldUV\nMacdonaldUV(order=2).P()[1]",
        "plot(lambda x: x^2, (0, 1))",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    half, square, element, picture = (out["data"] for out in outputs_of(notebook) if "data" in out)
    assert half["text/plain"] == "(1/2, Rational Field)"
    assert square["text/plain"] == "t^2 + 2*t + 1"
    assert "P_{1}" in element["text/latex"]
    assert "image/png" in picture


@pytest.mark.sampled(2)
@pytest.mark.parametrize("kernel", ["Sage", "Python"])
def test_the_plain_text_of_a_long_element_is_left_out(kernel):
    cells = [
        "from sage_macdonald_uv import MacdonaldUV\nP = MacdonaldUV().P()",
        "P[1] + P[2]",
        "x = sum(P.base_ring().gens())^20 * P[1]\nx",
        "len(repr(x)) > 10000",
    ]
    if kernel == "Python":
        cells[0] += "\nfrom IPython.core.formatters import DisplayFormatter"
        cells[0] += "\nget_ipython().display_formatter = DisplayFormatter()"
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    short, long, is_whole = (out["data"] for out in outputs_of(notebook) if "data" in out)
    assert short["text/plain"] == "P[1] + P[2]" and "P_{2}" in short["text/latex"]
    assert long["text/plain"] == "<a long element with 1 term: print(x) shows all>"
    assert "P_{1}" in long["text/latex"] and is_whole["text/plain"] == "True"


def test_the_bar_goes_away_when_the_work_is_done():
    cell = """
from sage_macdonald_uv.runtime import progress
progress.PATIENCE = 0
with progress.shown():
    for _ in progress.steps(range(3), "terms"):
        bar = progress._current.meter.bar
widget = getattr(bar, "container", None)  # on Debian the bar is text
bar.disable, widget is None or widget.comm is None
"""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell)])
    assert outputs_of(notebook)[-1]["data"]["text/plain"] == "(True, True)"


@pytest.mark.sampled(4)
@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_notebook_runs_typeset_and_brief(path):
    outputs = outputs_of(nbformat.read(path, as_version=4))
    shown = [output.get("data", {}).get("text/latex", "") for output in outputs]
    assert any(shown) and max(map(len, shown)) < 5000
    assert all(len(output.get("text", "")) < 5000 for output in outputs)


def test_the_extension_typesets_sages_objects_and_paths_are_drawn():
    cells = [
        "%load_ext sage_macdonald_uv\nfrom sage_macdonald_uv import *",
        "family = MacdonaldUV(order=2)\nfamily.inject_shorthands(verbose=False)",
        "McdP(P[1])",
        "P[1].expand(2)",
        "P[1].evaluate([1, 1])",
        "1/2",
        "PathConfigurations([2, 1], 2).first()",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    *ours, half, paths = (out["data"] for out in outputs_of(notebook) if "data" in out)
    assert len(ours) == 3
    assert all("u (t + 1)" in x["text/latex"] and r"\pmod{u^{2}}" in x["text/latex"] for x in ours)
    assert "text/latex" not in half and "image/png" in paths
