import re
import sys

import nbformat
import pytest
from jupyter_client import KernelManager
from nbclient import NotebookClient

import overton
from support import MODEL, ROOT, TINY


def samples_of(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


PAGES = [page for page in [ROOT / "README.md", ROOT / "python/README.md", *ROOT.glob("docs/*.md")] if samples_of(page)]


def test_the_samples_are_found():
    assert {ROOT / "python/README.md", ROOT / "docs/python.md", ROOT / "docs/results.md"} <= set(PAGES)


@pytest.mark.filterwarnings("error::overton.OvertonWarning")
@pytest.mark.parametrize("page", sorted(PAGES), ids=lambda page: str(page.relative_to(ROOT)))
def test_a_pages_samples_run_in_order(page):
    samples = samples_of(page)
    if any("results/scenario" in sample for sample in samples):
        scenario = {**TINY, "model": {"agents": MODEL["agents"]}, "sweep": {"window_width": [1, 2]}}
        overton.run(scenario, "results/scenario", report=False)

    names = {}
    for sample in samples:
        exec(compile(sample, str(page), "exec"), names)


def test_the_notebook_is_stored_clean_and_shows_progress_a_plot_and_the_report():
    notebook = nbformat.read(ROOT / "python/examples/network.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)

    # An installed kernel may name another interpreter, and so another copy of the package.
    manager = KernelManager()
    manager.kernel_spec.argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    manager.client_class = "jupyter_client.asynchronous.AsyncKernelClient"
    NotebookClient(notebook, km=manager, timeout=300).execute(cleanup_kc=True)

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert any("34 people" in output.get("text", "") for output in outputs)
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert "<iframe" in outputs[-1].data["text/html"]
