"""Write tutorial.ipynb from tutorial.rst; with --check, compare it instead and run it."""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
NOTEBOOK = HERE / "tutorial.ipynb"


def cells() -> Iterator[dict[str, Any]]:
    """Yield a cell for each paragraph and for each example."""
    for block in (
        (HERE / "tutorial.rst").read_text().removeprefix(".. linkall").strip().split("\n\n")
    ):
        if block.startswith("    sage:"):
            for source in re.findall(r"sage: (.*)", block):
                yield {
                    "cell_type": "code",
                    "execution_count": None,
                    "outputs": [],
                    "source": source,
                }
        else:
            text = re.sub(r"(?<!`)`([^`]+)`(?!`)", r"$\1$", block).replace("``", "`")
            text = re.sub(r"(.+)\n=+$", r"# \1", re.sub(r"(.+)\n-+$", r"## \1", text))
            text = text.replace("[CCCGK]_", "*Dihedral linking invariants*").replace("::", ":")
            yield {"cell_type": "markdown", "source": re.sub(" The same text is.*", "", text)}


def notebook_text() -> str:
    """Return the notebook, without outputs."""
    kernel = {"display_name": "SageMath", "language": "sage", "name": "sagemath"}
    notebook = {
        "cells": [{**cell, "metadata": {}} for cell in cells()],
        "metadata": {"kernelspec": kernel},
        "nbformat": 4,
        "nbformat_minor": 4,
    }
    return json.dumps(notebook, indent=1) + "\n"


def execute() -> None:
    """Run the notebook in a kernel of this Python, and check that each picture shows."""
    import nbclient
    import nbformat

    notebook = nbformat.read(NOTEBOOK, as_version=4)
    # The modular passagemath has no Sage kernel, and the tutorial is plain Python too.
    has_kernel = subprocess.run([sys.executable, "-c", "import sage.all"], capture_output=True)
    kernel = "ipykernel_launcher" if has_kernel.returncode else "sage.repl.ipython_kernel"
    command = [sys.executable, "-m", kernel, "-f", "{connection_file}"]
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder, "kernels", "this-sage", "kernel.json")
        spec.parent.mkdir(parents=True)
        spec.write_text(json.dumps({"argv": command, "display_name": "Sage", "language": "sage"}))
        os.environ["JUPYTER_PATH"] = folder
        nbclient.NotebookClient(notebook, kernel_name="this-sage", timeout=300).execute()
    for cell in notebook.cells:
        if cell.cell_type == "code" and ".plot" in cell.source:
            shown = [kind for output in cell.outputs for kind in output.get("data", ())]
            if "image/png" not in shown:
                sys.exit(f"{cell.source} showed no picture")
    print(f"Ran {NOTEBOOK.name}")


if __name__ == "__main__":
    if "--check" not in sys.argv:
        NOTEBOOK.write_text(notebook_text())
    elif NOTEBOOK.read_text() != notebook_text():
        sys.exit("tutorial.ipynb is out of date; run python docs/make_notebook.py")
    else:
        execute()
