"""Refreshes the manual's printed results, its pictures and its reference page."""

import argparse
import sys
from pathlib import Path

import examples
import reference


def refresh(page: Path, java: str) -> None:
    if page == reference.PAGE:
        text, gaps = reference.written(java)
        page.write_bytes(text.encode())
        if gaps:
            raise examples.PageError("These public names have no Javadoc:\n  " + "\n  ".join(gaps))
        return
    text, pictures = examples.refreshed(page.read_text(encoding="utf-8"))
    page.write_bytes(text.encode())
    for link, png in pictures.items():
        (page.parent / link).write_bytes(png)


def main() -> None:
    pages = {page.stem.lower(): page for page in [*examples.PAGES, reference.PAGE]}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--java", required=True)
    parser.add_argument("names", nargs="*", type=lambda name: Path(name).stem.lower())
    options = parser.parse_args()
    for name in options.names:
        if name not in pages:
            sys.exit(f"The manual has no page '{name}'. Its pages are: {', '.join(pages)}.")
    failed = False
    for name in options.names or pages:
        print(f"  {pages[name].name}", flush=True)
        try:
            refresh(pages[name], options.java)
        except examples.PageError as error:
            print(error, file=sys.stderr, flush=True)
            failed = True
    sys.exit(failed)


if __name__ == "__main__":
    main()
