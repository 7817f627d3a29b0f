"""The notebooks, on a real Jupyter kernel."""

from pathlib import Path

import pytest

nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
jupyter = pytest.importorskip("jupyter_client")
FOLDER = Path(__file__).parents[1] / "notebooks"


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_notebook_runs_typeset_and_brief(path):
    notebook = nbformat.read(path, as_version=4)
    # With no kernel directories, Jupyter starts this Python and not the system's.
    specs = jupyter.kernelspec.KernelSpecManager(kernel_dirs=[])
    kernel = jupyter.AsyncKernelManager(kernel_spec_manager=specs)
    client = nbclient.NotebookClient(notebook, km=kernel, timeout=600)
    client.execute(cwd=str(FOLDER), cleanup_kc=True)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.get("data", {}).get("text/latex", "") for output in outputs]
    assert any(shown) and max(map(len, shown)) < 5000
    assert all(len(output.get("text", "")) < 5000 for output in outputs)
