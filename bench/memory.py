"""The paper's four notebooks on one CPU with Binder's heap, all left open: time and peak memory."""

import json
import os
import subprocess
import sys
import threading
import time
from pathlib import Path

import psutil
from jupyter_client.manager import start_new_kernel

NOTEBOOKS = sorted((Path(__file__).parents[1] / "notebooks").glob("0[0-4]-*.ipynb"))


def resident_megabytes() -> float:
    total = 0
    for child in psutil.Process().children(recursive=True):
        try:
            total += child.memory_info().rss
        except psutil.NoSuchProcess:
            continue
    return total / 2**20


def main() -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    # The JVM sizes its heap as it would in a container of 2 GB.
    os.environ["JDK_JAVA_OPTIONS"] = "-XX:MaxRAM=2g"
    lab = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    server = subprocess.Popen(lab, stderr=subprocess.DEVNULL)
    peak = 0.0

    def watch() -> None:
        nonlocal peak
        while True:
            peak = max(peak, resident_megabytes())
            time.sleep(0.25)

    threading.Thread(target=watch, daemon=True).start()
    managers = []
    try:
        time.sleep(5)
        for path in NOTEBOOKS:
            began = time.monotonic()
            manager, client = start_new_kernel(kernel_name="kdvlab", stderr=subprocess.DEVNULL)
            managers.append(manager)
            marks = [time.monotonic() - began]
            for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
                if cell["cell_type"] == "code":
                    reply = client.execute_interactive(
                        "".join(cell["source"]), output_hook=lambda _: None
                    )
                    if reply["content"]["status"] != "ok":
                        sys.exit(f"{path.name} failed: {reply['content']}")
                    marks.append(time.monotonic() - began)
            first = f"kernel {marks[0]:.1f} s, first cell {marks[1] - marks[0]:.1f} s"
            times = f"{first}, all {marks[-1]:.0f} s"
            print(f"{path.stem}: {times}; peak so far {peak:.0f} MB", flush=True)
    finally:
        for manager in managers:
            manager.shutdown_kernel(now=True)
        server.terminate()


if __name__ == "__main__":
    main()
