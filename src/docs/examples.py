"""Runs the examples of a page. The docstring of test_docs.py says how to write them."""

import base64
import math
import os
import re
import subprocess
import sys
import tempfile
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jupyter_client.manager import start_new_kernel

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

EXAMPLE = re.compile(
    r"^(?P<block>```(?P<language>java|python)(?: (?P<mark>.+))?\n(?P<code>(?s:.*?))^```\n)"
    r"(?:\n```output\n(?P<output>(?s:.*?))^```\n)?"
    r"(?P<image>\n!\[[^\]]*\]\((?P<picture>[^)]+)\)\n)?",
    re.MULTILINE,
)
NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)")

# Other JDKs and processors round differently, and an adaptive scheme then takes other steps.
RELATIVE_TOLERANCE = 1e-3
# Errors that a default run leaves are below this, and their digits are noise.
NOISE = 1e-8
LINE_WIDTH = 100
SECONDS_FOR_A_CELL = 300


class PageError(Exception):
    """An example does not do what its page says."""


@dataclass
class Result:
    """What an example printed and drew, and whether it warned or failed."""

    texts: list[str] = field(default_factory=list)
    picture: bytes | None = None
    outcome: str | None = None

    def printed(self) -> str:
        return "".join(text.rstrip() + "\n" for text in self.texts if text.strip())


def close(shown: str, fresh: str) -> bool:
    a, b = float(shown), float(fresh)
    mantissa, _, exponent = shown.lower().partition("e")
    decimals = len(mantissa.partition(".")[2])
    # A number that a message has rounded, such as 2.3%, may tip over to its neighbour.
    last_digit = 1.01 * 10.0 ** (int(exponent or 0) - decimals) if decimals else 0
    return math.isclose(a, b, rel_tol=RELATIVE_TOLERANCE, abs_tol=max(NOISE, last_digit))


def agree(shown: str, fresh: str) -> bool:
    """Whether two results have the same words, and the same numbers within the tolerance."""
    old, new = NUMBER.split(shown), NUMBER.split(fresh)
    same_words = [words.split() for words in old[::2]] == [words.split() for words in new[::2]]
    return same_words and all(map(close, old[1::2], new[1::2]))


def laid_out(text: str) -> str:
    """Wraps long lines, aligns a table's columns, and hides its timings."""
    lines = text.splitlines()
    rows = [line.split("\t") for line in lines if "\t" in line]
    if rows and "seconds" in rows[0]:
        for row in rows[1:]:
            row[rows[0].index("seconds")] = "(varies)"
    widths = [
        max(len(row[i]) for row in rows if i < len(row)) for i in range(len(rows and rows[0]))
    ]
    aligned = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return "\n".join(
        next(aligned) if "\t" in line else textwrap.fill(line, LINE_WIDTH, break_on_hyphens=False)
        for line in lines
    )


def run_cell(kernel: Any, code: str) -> Result:
    result = Result()
    printed: list[str] = []

    def flush() -> None:
        result.texts.append(laid_out("".join(printed)))
        printed.clear()

    def take(message: dict[str, Any]) -> None:
        kind, content = message["msg_type"], message["content"]
        if kind == "stream":  # The kernel sends printed text in pieces.
            printed.append(content["text"])
            return
        flush()
        data = content.get("data", {})
        text = data.get("text/plain", "")
        inside_html = re.search(r"data:image/png;base64,([^\"]+)", data.get("text/html", ""))
        if picture := data.get("image/png") or (inside_html and inside_html[1]):
            result.picture = base64.b64decode(picture)
        if kind == "error":
            result.outcome = "fails"
            trace = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(content["traceback"]))
            result.texts.append(laid_out(trace.expandtabs(4)))
        elif text.startswith("Warning"):
            result.outcome = "warns"
            result.texts.append(laid_out(text))
        elif kind == "execute_result" and "image/png" not in data:
            result.texts.append(laid_out(text))

    kernel.execute_interactive(code, output_hook=take, timeout=SECONDS_FOR_A_CELL)
    flush()
    return result


def run_script(code: str) -> Result:
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        return Result([done.stdout, done.stderr], outcome="fails")
    return Result([done.stdout], outcome="warns" if "Warning: " in done.stderr else None)


@contextmanager
def new_kernel() -> Iterator[Any]:
    """A kernel in an empty folder. Without the optimising compiler, short work is done sooner."""
    environment = {**os.environ, "JDK_JAVA_OPTIONS": "-XX:TieredStopAtLevel=1"}
    with tempfile.TemporaryDirectory() as folder:
        manager, client = start_new_kernel(
            kernel_name="kdvlab",
            cwd=folder,
            startup_timeout=120,
            env=environment,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        try:
            yield client
        finally:
            client.stop_channels()
            manager.shutdown_kernel(now=True)


def examples(text: str) -> list[re.Match[str]]:
    """Whole Java programs and the Spark cells are left out: they have tests of their own."""
    before_spark = text.split("## Spark from a notebook")[0]
    return [e for e in EXAMPLE.finditer(before_spark) if "static void main" not in e["code"]]


def refreshed(text: str) -> tuple[str, dict[str, bytes]]:
    """A page with its stale results replaced, and the pictures that its examples drew, by link."""
    if not examples(text):
        return text, {}
    pieces, pictures, copied = [], {}, 0
    with new_kernel() as kernel:
        for example in examples(text):
            code = example["code"]
            result = run_cell(kernel, code) if example["language"] == "java" else run_script(code)
            if result.outcome != example["mark"]:
                raise PageError(
                    f"This example {result.outcome or 'runs quietly'}, but its mark is"
                    f" {example['mark'] or 'none'}:\n{code}\n{result.printed()}"
                )
            if example["picture"]:
                if not result.picture:
                    raise PageError(f"This example does not draw {example['picture']}:\n{code}")
                pictures[example["picture"]] = result.picture
            shown = example["output"] or ""
            output = shown if agree(shown, result.printed()) else result.printed()
            pieces += [text[copied : example.start()], example["block"]]
            pieces += [output and f"\n```output\n{output}```\n", example["image"] or ""]
            copied = example.end()
    return "".join(pieces) + text[copied:], pictures
