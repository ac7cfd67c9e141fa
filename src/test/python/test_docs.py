"""The manual says what the library does: its examples, results, pictures, links and reference.

How to write an example on a page:

- A block fenced as `java` is a notebook cell. The cells of a page run in order, in one kernel and
  an empty folder. A block fenced as `python` is a whole script, which runs in the checkout.
  Code that cannot run here is fenced as `text`. Whole Java programs, and the cells under "Spark
  from a notebook", have tests of their own.
- An example must neither warn nor fail, unless its fence says `java warns` or `java fails`. Then it
  must do just that.
- What an example prints, warnings and errors too, stands under it in a block fenced as `output`.
  Do not type that block: `./kdvlab docs PAGE` adds it, and replaces it when it is stale.
- Words must match a fresh run exactly. Numbers must match to 0.1%, or to one unit in the last
  decimal shown, or to 1e-8, whichever is widest. A table's column "seconds" shows as "(varies)".
  Print no other timing, and no step count of an adaptive scheme.
- To show what an example draws, put `![What it shows](pictures/NAME.png)` under it, after any
  output and with one blank line between. `./kdvlab docs PAGE` saves the cell's last figure there.
  Fonts differ between machines, so the tests compare only a picture's size with a fresh one.

`./kdvlab docs reference` writes docs/reference.md from the first sentences of the Javadoc.
"""

import re

import examples
import pytest
import reference
from conftest import JAVA, ROOT

every_page = pytest.mark.parametrize("page", examples.PAGES, ids=lambda page: page.name)
LARGEST_PICTURE = 90_000  # bytes
PNG_SIZE = slice(16, 24)  # where the header holds the width and the height


def read(page):
    return page.read_text(encoding="utf-8")


@every_page
def test_examples_print_and_draw_what_the_page_shows(page):
    fresh, pictures = examples.refreshed(read(page))
    assert read(page) == fresh, f"Run ./kdvlab docs {page.stem}"
    for link, png in pictures.items():
        assert (page.parent / link).read_bytes()[PNG_SIZE] == png[PNG_SIZE], link


@every_page
def test_every_result_stands_under_an_example(page):
    checked = [example for example in examples.examples(read(page)) if example["output"]]
    assert read(page).count("```output") == len(checked)


def test_the_java_beside_python_and_matlab_runs(kernel):
    table = read(ROOT / "docs" / "from-python.md")
    snippets = re.findall(r"^\|.*\| `(.*)` \|$", table, re.MULTILINE)
    assert len(snippets) >= 12
    for snippet in snippets:
        assert kernel.error(snippet) == "", snippet


def test_each_picture_is_small_and_comes_from_one_example():
    drawn = [
        (page.parent / example["picture"]).resolve()
        for page in examples.PAGES
        for example in examples.examples(read(page))
        if example["picture"]
    ]
    assert sorted(drawn) == sorted((ROOT.resolve() / "docs" / "pictures").iterdir())
    assert [path.name for path in drawn if path.stat().st_size > LARGEST_PICTURE] == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", read(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@every_page
def test_links_lead_to_files_and_headings(page):
    prose = re.sub(r"```.*?```|`.*?`", "", read(page), flags=re.DOTALL)
    for link in re.findall(r'(?:\]\(|src="|href=")([^)"]+)', prose):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_reference_is_current_and_every_call_has_a_sentence():
    fresh, gaps = reference.written(JAVA)
    assert gaps == []
    assert read(reference.PAGE) == fresh, "Run ./kdvlab docs reference"


@pytest.mark.parametrize(
    ("shown", "fresh", "same"),
    [
        ("[1.234567, 3.1e-12]", "[1.234571, -8e-15]", True),
        ("off by 2.3%.\nUse more", "off by 2.4%. Use more", True),
        ("1.234567", "1.24", False),
        ("3.1e-12", "3.1e-6", False),
        ("Use 256 points", "Use 257 points", False),
        ("too coarse", "too fine", False),
        ("[1, 2]", "[1, 2, 3]", False),
        ("0.5", "NaN", False),
    ],
)
def test_results_may_differ_by_rounding_only(shown, fresh, same):
    assert examples.agree(shown, fresh) == same


def test_a_stale_result_is_replaced():
    page = "```java\n6 * 7\n```\n\n```output\n41\n```\n"
    assert examples.refreshed(page) == (page.replace("41", "42"), {})


def test_an_example_must_do_what_its_mark_says():
    with pytest.raises(examples.PageError, match="runs quietly"):
        examples.refreshed("```java warns\n6 * 7\n```\n")
    with pytest.raises(examples.PageError, match="fails"):
        examples.refreshed("```java\nGrid.periodic(1, 0, 8)\n```\n")
