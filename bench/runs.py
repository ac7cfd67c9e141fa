"""The benchmarks. Whole runs of kdvlab and its peers each get one core and a fresh process."""

import argparse
import importlib.util
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

PEERS = Path(__file__).parent / "peers"
ROOT = Path(__file__).parents[1]
TABLEAU = ROOT / "src/main/resources/kdvlab/numerics/rungekutta/verner-efficient.txt"
DOMAINS = {"gas": ("1100", "8000"), "sea": ("500", "800")}
CFL = {"gas": "2", "sea": "0.75"}
ON_ALL_CORES = ["first", "kernels", "throughput", "memory", "stop", "cores", "reproduce"]
PARTS = [*ON_ALL_CORES, "scaling", "extras", "defaults", "cold", "channel", "paths", "sea", "gas"]
QUICK_PARTS = ["first", "extras", "defaults", "cold", "gas"]
PYTHON_PEERS = ["SciPy", "exponax"]
CPU = Path("/proc/cpuinfo")

# As in the kernel, which turns AVX-512 on where Java would leave it off.
WIDE = ["-XX:UseAVX=3"] if CPU.exists() and " avx512vl" in CPU.read_text("utf-8") else []
VECTORS = ["--add-modules=jdk.incubator.vector", *WIDE]

# The targets are for AVX2, which most laptops have.
AT_MOST_AVX2 = [VECTORS[0], *(["-XX:UseAVX=2"] if WIDE else [])]

# Ours, the peer, and how many times as fast ours should be on the gas.
TARGETS = [
    ("symplectic", "C + LAPACK, symplectic", 10),
    ("box", "C + LAPACK, box", 10),
    ("spectral", "C + FFTW", 1.5),
    ("default", "C + FFTW", 7),
    ("default, second run", "C + FFTW", 10),
    ("default, AVX-512", "C + FFTW", 7),
    ("default", "SciPy", 30),
    ("default", "exponax", 10),
]


@dataclass
class Case:
    name: str
    command: Sequence[str] | None  # None where the program is not installed
    scheme: str
    points: int
    setting: str
    seconds: list[float] = field(default_factory=list)
    error: float = float("nan")

    @property
    def median(self) -> float:
        return statistics.median(self.seconds)


def output(command: Sequence[str]) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
    return done.stdout


def compiled(source: str, folder: Path, *flags: str) -> list[str] | None:
    program = str(folder / Path(source).stem)
    build = ["cc", "-O3", "-march=native", str(PEERS / source), "-o", program, *flags, "-lm"]
    if (
        shutil.which("cc")
        and subprocess.run(build, capture_output=True, check=False).returncode == 0
    ):
        return [program]
    return None


def script(name: str, module: str) -> list[str] | None:
    return [sys.executable, str(PEERS / name)] if importlib.util.find_spec(module) else None


def ours(java: Sequence[str], wave: str, label: str = "") -> list[Case]:
    return [
        Case(scheme + label, [*java, scheme], scheme, points, setting)
        for scheme, points, setting in [
            ("symplectic", 8192, CFL[wave]),
            ("box", 8192, CFL[wave]),
            ("spectral", 4096, "1e-10"),
            ("default", 4096, "none"),
        ]
    ]


def peers(folder: Path, wave: str) -> list[Case]:
    lapack = compiled("implicit_lapack.c", folder, "-llapack")
    fftw = compiled("spectral_fftw.c", folder, "-fcx-limited-range", "-lfftw3")
    cases = [
        Case(f"C + LAPACK, {scheme}", lapack and [*lapack, scheme], scheme, 8192, CFL[wave])
        for scheme in ("symplectic", "box")
    ]
    cases.append(Case("C + FFTW", fftw and [*fftw, str(TABLEAU)], "spectral", 4096, "1e-10"))
    cases.append(Case("SciPy", script("spectral_scipy.py", "scipy"), "spectral", 4096, "1e-10"))
    if wave == "gas":
        cases.append(
            Case("exponax", script("etdrk_exponax.py", "exponax"), "spectral", 3072, "0.00625")
        )
    return cases


def measure(cases: list[Case], wave: str, rounds: int, tool: Sequence[str], folder: Path) -> None:
    """Takes turns, so that a slow spell of the machine falls on all programs alike."""
    result = str(folder / "result.f64")
    for _ in range(rounds):
        for case in cases:
            if case.command is None:
                continue
            start = str(folder / f"{wave}{case.points}.f64")
            if not Path(start).exists():
                output([*tool, "start", wave, str(case.points), start])
            printed = output([*case.command, start, *DOMAINS[wave], case.setting, result])
            case.seconds.append(float(printed.split()[-1]))
            case.error = float(output([*tool, "error", wave, case.scheme, result]))
            print(
                f"  {case.name}: {case.seconds[-1]:.2f} s, error {case.error:.1e}", file=sys.stderr
            )


def report(cases: list[Case], wave: str) -> dict[str, float]:
    """Prints the table, and returns each program's median time."""
    print(f"\n| Program, on the {wave} | N | Setting | Max error | Median s | Range s |")
    print("| --- | --- | --- | --- | --- | --- |")
    for case in cases:
        figures = "skipped: not installed | |"
        if case.seconds:
            spread = f"{min(case.seconds):.2f} to {max(case.seconds):.2f}"
            figures = f"{case.error:.1e} | {case.median:.2f} | {spread}"
        print(f"| {case.name} | {case.points} | {case.setting} | {figures} |")
    timed = {case.name: case.median for case in cases if case.seconds}
    for mine, theirs, target in TARGETS:
        if mine in timed and theirs in timed:
            goal = f" (target {target})" if wave == "gas" else ""
            print(f"{mine} is {timed[theirs] / timed[mine]:.2f} times as fast as {theirs}{goal}")
    sys.stdout.flush()
    return timed


def first_runs(vectors: list[str], fallback: list[str], rounds: int) -> None:
    print("| A JVM's first run, on so many points | With vectors, s | Fallback, s | Ratio |")
    print("| --- | --- | --- | --- |")
    for points in ("256", "2048", "16384"):
        turns = [
            [float(output([*java, "first", points])) for java in (vectors, fallback)]
            for _ in range(rounds)
        ]
        mine, plain = (statistics.median(column) for column in zip(*turns, strict=True))
        print(f"| {points} | {mine:.2f} | {plain:.2f} | {mine / plain:.2f} |", flush=True)


def step_costs(paths: dict[str, list[str]], rounds: int) -> None:
    turns = [
        {name: output([*java, "steps"]) for name, java in paths.items()} for _ in range(rounds)
    ]
    print("| Nanoseconds a step and point | symplectic | box | spectral | gauss |")
    print("| --- | --- | --- | --- | --- |")
    for name in paths:
        columns = zip(*(map(float, turn[name].split()) for turn in turns), strict=True)
        medians = (f"{statistics.median(column):.0f}" for column in columns)
        print(f"| {name} | {' | '.join(medians)} |", flush=True)


def over_the_bar(mine: list[str], rounds: int) -> None:
    peer = script("channel_numpy.py", "numpy")
    commands = [mine, peer] if peer else [mine]
    turns = [[float(output(command)) for command in commands] for _ in range(rounds)]
    seconds = [statistics.median(column) for column in zip(*turns, strict=True)]
    against = (
        f"{seconds[1]:.3f} s, {seconds[1] / seconds[0]:.1f} times as long" if peer else "skipped"
    )
    print(f"A train over the bar: kdvlab {seconds[0]:.3f} s; NumPy {against}", flush=True)


def reproduce(rounds: int) -> float:
    seconds = []
    for _ in range(rounds):
        began = time.monotonic()
        output([sys.executable, str(ROOT / "kdvlab"), "reproduce"])
        seconds.append(time.monotonic() - began)
        print(f"./kdvlab reproduce took {seconds[-1]:.0f} s", flush=True)
    return statistics.median(seconds)


def compare(part: str, options: argparse.Namespace, reproduced: float | None) -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

    def java(*flags: str, program: str = options.java, main: str = "WholeRun") -> list[str]:
        return [program, *flags, "-cp", options.classpath, f"kdvlab.bench.{main}"]

    if part in ("scaling", "extras", "defaults"):
        subprocess.run(java(*AT_MOST_AVX2, main=part.capitalize()), check=True)
        return
    if part == "cold":
        first_runs(java(*VECTORS), java(), options.rounds)
        return
    if part == "channel":
        over_the_bar([*java(*VECTORS), "channel"], options.rounds)
        return
    if part == "paths":
        widths = {"AVX2": ["-XX:UseAVX=2"], "128-bit": ["-XX:MaxVectorSize=16"]}
        paths = {"Widest": java(*VECTORS), "Fallback": java()}
        paths |= {name: java(*VECTORS, *flags) for name, flags in widths.items()}
        if options.other_java:
            paths["Other JDK"] = java(*VECTORS, program=options.other_java)
        step_costs(paths, options.rounds)
        return
    wave = part
    with tempfile.TemporaryDirectory() as scratch:
        cases = ours(java(*AT_MOST_AVX2), wave)
        cases += ours(java(*AT_MOST_AVX2, "-Dwarm=true"), wave, ", second run")[-1:]
        if WIDE:
            cases += ours(java(*VECTORS), wave, ", AVX-512")[-1:]
        cases += peers(Path(scratch), wave)
        cases = [case for case in cases if case.name not in options.skip]
        measure(cases, wave, options.rounds, java(), Path(scratch))
        timed = report(cases, wave)
    if wave == "gas" and reproduced and "C + FFTW" in timed:
        ratio = reproduced / timed["C + FFTW"]
        print(f"./kdvlab reproduce takes {ratio:.2f} times as long as C + FFTW (target 1.3)")


def main() -> None:
    parser = argparse.ArgumentParser(prog="kdvlab bench", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--classpath", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--java", default="java", help=argparse.SUPPRESS)
    parser.add_argument("--other-java", help="a second JDK's java, for the part 'paths'")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--skip", action="append", default=[], help="a program to leave out")
    parser.add_argument("--quick", action="store_true", help="one round of the main parts")
    options = parser.parse_args()
    if options.quick:
        options.parts, options.rounds = options.parts or QUICK_PARTS, 1
        options.skip += PYTHON_PEERS
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no part is called {', '.join(unknown)}; there are {', '.join(PARTS)}")
    opens = [f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in ("sun.nio.ch", "java.nio")]
    java = [options.java, *VECTORS, *opens, "-cp", options.classpath]
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    reproduced = None
    # The comparisons pin this process to one core, so they come last.
    for part in (part for part in PARTS if part in (options.parts or PARTS)):
        with tempfile.TemporaryDirectory() as scratch:
            programs = {
                "kernels": [*java, "org.openjdk.jmh.Main", "-prof", "gc"],
                "throughput": [*java, "kdvlab.bench.Throughput", scratch],
                "cores": [*java, *AT_MOST_AVX2, "kdvlab.bench.Defaults", "cores"],
                "memory": [sys.executable, str(ROOT / "bench/memory.py")],
                "stop": [sys.executable, str(ROOT / "bench/stop.py"), str(options.rounds)],
                "first": [sys.executable, str(ROOT / "bench/first.py"), str(options.rounds)],
            }
            if part in programs:
                subprocess.run(programs[part], check=True)
            elif part == "reproduce":
                reproduced = reproduce(options.rounds)
            else:
                compare(part, options, reproduced)


if __name__ == "__main__":
    main()
