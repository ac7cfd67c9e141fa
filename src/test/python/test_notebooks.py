"""Runs every notebook in the real kernel with a 512 MB heap, and checks what is committed of it.

notebook_outputs.py says how a fresh run is compared with the stored outputs, and what may differ.
"""

import base64
import io
import os
import re
import sys

import nbformat
import pytest
from conftest import ROOT, run
from notebook_outputs import differences, frames_of, pictures_of, text_of
from PIL import Image, ImageOps

NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


@every_notebook
def test_it_runs_cleanly_and_gives_its_committed_results(path):
    page = ROOT / "target" / "pages" / f"{path.stem}.html"
    environment = {**os.environ, "JDK_JAVA_OPTIONS": "-Xmx512m"}
    assert str(page) in run(sys.executable, ROOT / "kdvlab", "run", path.stem, env=environment)
    fresh = nbformat.read(page.with_suffix(".ipynb"), 4)
    outputs = [output for cell in code_cells(fresh) for output in cell.outputs]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert not [text for text in map(text_of, code_cells(fresh)) if "Warning" in text]
    pictures = [o.data["image/png"] for o in outputs if "image/png" in o.get("data", {})]
    assert pictures and all(base64.b64decode(png).endswith(b"IEND\xaeB`\x82") for png in pictures)
    assert page.read_text(encoding="utf-8").count('src="data:image/png') >= len(pictures)
    found = differences(nbformat.read(path, 4), fresh)
    advice = f"If the new results in {page} are right, run: ./kdvlab run {path.stem} --update"
    assert not found, "\n".join([*found, advice])


@every_notebook
def test_what_is_committed_is_small_and_holds_no_local_path(path):
    assert path.stat().st_size < 2_100_000
    texts = map(text_of, code_cells(nbformat.read(path, 4)))
    assert not re.search(r"(^|\s)(/\w+/|[A-Z]:\\)", " ".join(texts))


@every_notebook
def test_its_code_fits_the_window_and_holds_no_plumbing(path):
    cells = [cell.source for cell in code_cells(nbformat.read(path, 4))]
    lines = "\n".join(cells).splitlines()
    assert [line for line in lines if len(line) > 90] == []
    assert [line for line in lines if re.search(r"Column\.create|mapToDouble|Math\.", line)] == []


@every_notebook
def test_it_ends_with_what_to_try_and_its_sources_and_its_links_work(path):
    cells = nbformat.read(path, 4).cells
    assert re.findall(r"^## (.*)", cells[-1].source, re.M)[-2:] == ["What to try next", "Sources"]
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    links = re.findall(r"\]\(([^)#]+)", prose)
    assert [link for link in links if not (path.parent / link).is_file()] == []


@every_notebook
def test_the_comparison_finds_the_frames_of_its_figures(path):
    """With another font, a figure without frames would pass whatever it showed."""
    for cell in code_cells(nbformat.read(path, 4)):
        panels = len(re.findall(r"\([a-z]\) Figure", text_of(cell))) or 1
        assert all(len(frames_of(picture)) == panels for picture in pictures_of(cell))


# The tests below check the comparison itself, on made-up outputs and on a stored figure.

TABLE = "run\tsteps\tseconds\tdrift\terror\nbox\t12800\t0.63\t-7.3e-13\t0.00187901"


def notebook_showing(data, tag=None):
    cell = nbformat.v4.new_code_cell(outputs=[nbformat.v4.new_output("display_data", data)])
    cell.metadata.tags = [tag] if tag else []
    return nbformat.v4.new_notebook(cells=[cell])


@pytest.mark.parametrize(
    ("old", "new", "tag", "passes"),
    [
        ("0.00187901", "0.00187902", None, True),
        ("0.00187901", "0.00187921", None, False),
        ("0.00187901", "-0.00187901", None, False),
        ("0.00187901", "NaN", None, False),
        ("0.00187901", "0.00187901\nanother row", None, False),
        ("12800", "12806", None, True),
        ("12800", "13000", None, False),
        ("box", "gauss", None, False),
        ("0.63", "11.2", None, True),
        ("0.63", "", None, False),
        ("-7.3e-13", "0", None, True),
        ("-7.3e-13", "-7.3e-11", None, False),
        ("0.00187901", "0.00189", "amplifies-round-off", True),
        ("0.00187901", "0.002", "amplifies-round-off", False),
        ("0.00187901", "0.00189", "timing-figure", False),
    ],
)
def test_a_wrong_number_fails_but_round_off_and_timings_pass(old, new, tag, passes):
    stored = notebook_showing({"text/plain": TABLE}, tag)
    fresh = notebook_showing({"text/plain": TABLE.replace(old, new)})
    assert (differences(stored, fresh) == []) == passes


@pytest.fixture(scope="module")
def figure():
    """The first figure of notebook 00: a soliton at the start and at the end."""
    return pictures_of(code_cells(nbformat.read(NOTEBOOKS[0], 4))[0])[0]


def figure_differences(stored, fresh, tag=None, in_html=False):
    def showing(picture):
        file = io.BytesIO()
        picture.save(file, "png")
        png = base64.b64encode(file.getvalue()).decode()
        html = f'<img src="data:image/png;base64,{png}">'
        data = {"text/html": html} if in_html else {"image/png": png}
        return notebook_showing({"text/plain": "Figure", **data}, tag)

    return differences(showing(stored), showing(fresh))


def with_soliton_moved(figure):
    """The soliton on the right lies further right, by 2% of the axis."""
    moved = figure.copy()
    moved.paste(figure.crop((900, 50, 1250, 560)), (925, 50))
    return moved


def with_other_layout(figure):
    """As with a narrower font: the letters change, and the frame is wider and further left."""
    return figure.resize(figure.size, box=(14, 0, figure.width, figure.height))


@pytest.mark.parametrize("in_html", [False, True])
def test_a_wrong_curve_fails(figure, in_html):
    assert not figure_differences(figure, figure, in_html=in_html)
    assert figure_differences(figure, with_soliton_moved(figure), in_html=in_html)


def test_wrong_numbers_on_an_axis_fail(figure):
    numbers = (60, 40, 104, 600)
    wrong = figure.copy()
    wrong.paste(ImageOps.flip(figure.crop(numbers)), numbers)
    assert figure_differences(figure, wrong)


def test_another_layout_passes_but_does_not_hide_a_wrong_curve(figure):
    assert not figure_differences(figure, with_other_layout(figure))
    assert figure_differences(figure, with_other_layout(with_soliton_moved(figure)))


def test_a_tagged_figure_may_change_but_must_keep_its_frame(figure):
    assert not figure_differences(figure, with_soliton_moved(figure), "timing-figure")
    assert figure_differences(figure, Image.new("RGB", figure.size, "white"), "timing-figure")
