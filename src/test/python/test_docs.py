"""The manual's Java examples, page by page, as notebook cells."""

import re

import pytest
from conftest import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def cells(page):
    """Whole programs and the Spark cells have tests of their own."""
    text = page.read_text(encoding="utf-8").split("## Spark from a notebook")[0]
    return [
        code
        for code in re.findall(r"```java\n(.*?)```", text, re.DOTALL)
        if "static void main" not in code
    ]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if cells(page)], ids=lambda page: page.name
)
def test_examples_run_without_errors_or_warnings(page, kernel):
    for code in cells(page):
        for message in kernel.messages(code):
            assert message["msg_type"] != "error", (code, message["content"])
            assert "Warning" not in message["content"].get("data", {}).get("text/plain", ""), code


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    links = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
