"""The delay from the stop button until the cell has said where its results are, and has ended."""

import statistics
import subprocess
import sys
import time
from typing import Any

from jupyter_client.manager import start_new_kernel

START = "var start = Simulation.of(Soliton.ofSpeed(1).on(Grid.periodic(-1100, 1100, 8192)));"
CALLS = {
    "spectral": "start.scheme(Scheme.spectral()).runUntil(1e6)",
    "gauss": "start.scheme(Scheme.gauss()).runUntil(1e6)",
    "symplectic": "start.scheme(Scheme.symplectic().cfl(2)).runUntil(1e7)",
    "two runs": "Simulation.runAllUntil(1e6, start, start.scheme(Scheme.spectral()))",
    "ensemble": "Ensemble.of(99, seed -> start).runUntil(1e6)",
}

# Two seconds of the progress bar, by when Java has compiled the scheme.
UPDATES = 8


def delay(manager: Any, client: Any, call: str) -> float:
    updates, pressed, told = 0, 0.0, False

    def press(message: dict[str, Any]) -> None:
        nonlocal updates, pressed, told
        told |= "stopped()" in message["content"].get("data", {}).get("text/plain", "")
        updates += message["msg_type"] == "update_display_data"
        if updates == UPDATES and not pressed:
            pressed = time.monotonic()
            manager.interrupt_kernel()

    client.execute_interactive(call, output_hook=press, timeout=300)
    if not told:
        sys.exit(f"{call} ended with no word of its results.")
    return time.monotonic() - pressed


def main(rounds: int) -> None:
    manager, client = start_new_kernel(kernel_name="kdvlab", stderr=subprocess.DEVNULL)
    try:
        client.execute_interactive(START, output_hook=lambda _: None)
        print("| Stopping, on 8192 points | Median s | Longest s |\n| --- | --- | --- |")
        for name, call in CALLS.items():
            delays = [delay(manager, client, call) for _ in range(rounds)]
            print(f"| {name} | {statistics.median(delays):.2f} | {max(delays):.2f} |", flush=True)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


if __name__ == "__main__":
    main(int(sys.argv[1]))
