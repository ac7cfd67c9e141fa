"""From a kernel's start to notebook 00's first figure, beside the same work in ipykernel."""

import importlib.util
import json
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from jupyter_client.manager import start_new_kernel

HERE = Path(__file__).parent
CELLS = json.loads((HERE.parent / "notebooks/00-start-here.ipynb").read_text("utf-8"))["cells"]
OURS = next("".join(cell["source"]) for cell in CELLS if cell["cell_type"] == "code")
THEIRS = (HERE / "peers/first_figure.py").read_text("utf-8")
WAIT_SECONDS = 10


def seconds_to_figure(client: Any, code: str) -> float:
    began, shown = time.monotonic(), []

    def note(message: dict[str, Any]) -> None:
        if "image/png" in message["content"].get("data", {}):
            shown.append(time.monotonic() - began)

    reply = client.execute_interactive(code, output_hook=note, timeout=300)
    if not shown:
        sys.exit(f"The cell showed no figure: {reply['content']}")
    return shown[0]


def session(kernel: str, code: str, wait: float) -> tuple[float, float, float]:
    """The seconds of the kernel's start, of its first cell, and of that cell again."""
    began = time.monotonic()
    manager, client = start_new_kernel(kernel_name=kernel, stderr=subprocess.DEVNULL)
    try:
        start = time.monotonic() - began
        time.sleep(wait)
        return start, seconds_to_figure(client, code), seconds_to_figure(client, code)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def main(rounds: int) -> None:
    cases = {
        "kdvlab": ("kdvlab", OURS, 0),
        f"kdvlab, after {WAIT_SECONDS} s of waiting": ("kdvlab", OURS, WAIT_SECONDS),
    }
    if all(importlib.util.find_spec(module) for module in ("scipy", "matplotlib")):
        cases["ipykernel"] = ("python3", THEIRS, 0)
    else:
        print("ipykernel is skipped: SciPy or matplotlib is not installed.")
    turns = [{name: session(*case) for name, case in cases.items()} for _ in range(rounds)]
    print("| Median s | Kernel's start | First cell | Both | The cell again |")
    print("| --- | --- | --- | --- | --- |")
    for name in cases:
        rows = [
            (start, cell, start + cell, again) for start, cell, again in (t[name] for t in turns)
        ]
        medians = (f"{statistics.median(column):.2f}" for column in zip(*rows, strict=True))
        print(f"| {name} | {' | '.join(medians)} |", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]))
