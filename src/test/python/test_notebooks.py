"""Every notebook through the real kernel in a 512 MB heap, and what is committed of them."""

import base64
import os
import re
import sys

import nbformat
import pytest
from conftest import ROOT, run

NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def outputs(path):
    return [output for cell in nbformat.read(path, 4).cells for output in cell.get("outputs", [])]


def wording(output):
    """An output without its numbers, as times differ from run to run."""
    text = output.text if output.output_type == "stream" else output.data["text/plain"]
    return re.sub(r"-?\d[\d.]*([eE]-?\d+)?", "#", text)


@every_notebook
def test_it_runs_cleanly_and_its_committed_outputs_are_current(path):
    page = ROOT / "target" / "pages" / f"{path.stem}.html"
    environment = {**os.environ, "JDK_JAVA_OPTIONS": "-Xmx512m"}
    assert str(page) in run(sys.executable, ROOT / "kdvlab", "run", path.stem, env=environment)
    fresh = outputs(page.with_suffix(".ipynb"))
    assert not [o for o in fresh if o.get("name") == "stderr" or "Warning" in wording(o)]
    pictures = [o.data["image/png"] for o in fresh if "image/png" in o.get("data", {})]
    assert pictures and all(base64.b64decode(png).endswith(b"IEND\xaeB`\x82") for png in pictures)
    assert page.read_text(encoding="utf-8").count('src="data:image/png') >= len(pictures)
    assert "".join(map(wording, fresh)).split() == "".join(map(wording, outputs(path))).split()


@every_notebook
def test_what_is_committed_is_small_and_holds_no_local_path(path):
    assert path.stat().st_size < 2_100_000
    texts = [o.get("text") or o.data["text/plain"] for o in outputs(path)]
    assert not re.search(r"(^|\s)(/\w+/|[A-Z]:\\)", " ".join(texts))


@every_notebook
def test_its_code_fits_the_window_and_holds_no_plumbing(path):
    cells = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    lines = "\n".join(cells).splitlines()
    assert [line for line in lines if len(line) > 90] == []
    assert [line for line in lines if re.search(r"Column\.create|mapToDouble|Math\.", line)] == []
