"""Runs notebooks and exports them as HTML, and says meanwhile how far each has come."""

import argparse
import json
import os
import re
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbconvert import HTMLExporter

SECONDS_BETWEEN_REPORTS = 10
STATUS: dict[str, str] = {}
STOPPING = threading.Event()


class Client(NotebookClient):
    """Notes the cell that is running, and what its progress bar says."""

    title = ""

    def process_message(self, msg: dict[str, Any], cell: Any, cell_index: int) -> Any:
        if STOPPING.is_set():
            raise DeadKernelError("interrupted")
        place = f"cell {cell_index + 1} of {len(self.nb.cells)}"
        bar = re.search(r"\d+%", msg["content"].get("data", {}).get("text/plain", ""))
        moving = bar and msg["msg_type"] == "update_display_data"
        STATUS[self.title] = f"{place} at {bar[0]}" if bar and moving else place
        return super().process_message(msg, cell, cell_index)


def tidy(content: Any) -> None:
    """Drops what a finished progress bar leaves behind, and the JDK's version."""
    content["metadata"].get("language_info", {}).pop("version", None)
    for cell in content["cells"]:
        if "outputs" in cell:
            cell["outputs"] = [
                o for o in cell["outputs"] if "data" not in o or any(o["data"].values())
            ]


def execute(source: Path, pages: Path, environment: dict[str, str]) -> bool:
    began = time.monotonic()
    content = nbformat.read(source, as_version=4)
    place = {"metadata": {"path": str(source.parent)}}
    client = Client(content, record_timing=False, resources=place)
    client.title = source.stem
    try:
        with open(os.devnull, "w", encoding="utf-8") as nowhere:
            client.execute(env=environment, stderr=nowhere, stdout=nowhere)
    except (CellExecutionError, DeadKernelError) as failure:
        print(f"{source.stem} failed: {failure}", file=sys.stderr, flush=True)
        return False
    finally:
        STATUS.pop(source.stem, None)
    tidy(content)
    text = json.dumps(json.loads(nbformat.writes(content)), indent=1, ensure_ascii=False)
    (pages / source.name).write_bytes(text.encode() + b"\n")
    page = pages / f"{source.stem}.html"
    html, _ = HTMLExporter().from_notebook_node(content, {"metadata": {"name": source.stem}})
    page.write_bytes(html.encode())
    print(f"  {page} is done, in {time.monotonic() - began:.0f} s", flush=True)
    return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", type=Path)
    parser.add_argument("notebooks", type=Path, nargs="+")
    parser.add_argument("--side-by-side", action="store_true")
    options = parser.parse_args()
    options.pages.mkdir(parents=True, exist_ok=True)
    environment, at_once = dict(os.environ), 1
    if options.side_by_side:
        cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
        at_once = min(cores, len(options.notebooks))
        # Each kernel keeps to its share of the cores, so the times that it prints are its own.
        share = f"-XX:ActiveProcessorCount={cores // at_once}"
        environment["JDK_JAVA_OPTIONS"] = f"{environment.get('JDK_JAVA_OPTIONS', '')} {share}"
    pool = ThreadPoolExecutor(at_once)
    jobs = [pool.submit(execute, path, options.pages, environment) for path in options.notebooks]
    try:
        while wait(jobs, SECONDS_BETWEEN_REPORTS).not_done:
            for name, place in sorted(STATUS.copy().items()):
                print(f"  {name}: {place}", flush=True)
    except KeyboardInterrupt:
        pool.shutdown(wait=False, cancel_futures=True)
        STOPPING.set()
        sys.exit(1)
    sys.exit(0 if all(job.result() for job in jobs) else 1)


if __name__ == "__main__":
    main()
