"""The benchmarks. Whole runs of kdvlab and its peers each get one core and a fresh process."""

import argparse
import importlib.util
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

PEERS = Path(__file__).parent / "peers"
TABLEAU = (
    Path(__file__).parents[1] / "src/main/resources/kdvlab/numerics/rungekutta/verner-efficient.txt"
)
DOMAINS = {"gas": ("1100", "8000"), "sea": ("500", "800")}
CFL = {"gas": "2", "sea": "0.75"}
GAUSS_STEP = {"gas": "2.2", "sea": "0.8"}
PARTS = ["kernels", "scaling", "throughput", "memory", "stop", "paths", "sea", "gas"]
VECTORS = ["--add-modules", "jdk.incubator.vector"]

# Ours, the peer, and how many times as fast ours should be on the gas.
TARGETS = [
    ("symplectic", "C + LAPACK, symplectic", 10),
    ("box", "C + LAPACK, box", 10),
    ("symplectic, second run", "C + LAPACK, symplectic", 10),
    ("box, second run", "C + LAPACK, box", 10),
    ("spectral", "C + FFTW", 1.2),
    ("gauss", "C + FFTW", 4),
    ("gauss, no settings", "C + FFTW", 7),
    ("gauss", "SciPy", 30),
    ("gauss", "exponax", 10),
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
            ("gauss", 4096, GAUSS_STEP[wave]),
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


def report(cases: list[Case], wave: str) -> None:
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


def compare(part: str, options: argparse.Namespace) -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

    def java(*flags: str, program: str = options.java) -> list[str]:
        return [program, *flags, "-cp", options.classpath, "kdvlab.bench.WholeRun"]

    wave = "sea" if part == "paths" else part
    with tempfile.TemporaryDirectory() as scratch:
        cases = ours(java(*VECTORS), wave)
        if part == "paths":
            cases += ours(java(*VECTORS, "-XX:UseAVX=2"), wave, ", AVX2")
            cases += ours(java(*VECTORS, "-XX:MaxVectorSize=16"), wave, ", 128-bit")
            cases += ours(java(), wave, ", fallback")
            if options.other_java:
                cases += ours(java(*VECTORS, program=options.other_java), wave, ", other JDK")
        else:
            # These two are so short that the JIT's start is much of their time.
            cases += ours(java(*VECTORS, "-Dwarm=true"), wave, ", second run")[:2]
            cases.append(Case("gauss, no settings", [*java(*VECTORS), "gauss"], "gauss", 4096, "0"))
            cases += peers(Path(scratch), wave)
        cases = [case for case in cases if case.name not in options.skip]
        measure(cases, wave, options.rounds, java(), Path(scratch))
        report(cases, wave)


def main() -> None:
    parser = argparse.ArgumentParser(prog="kdvlab bench", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--classpath", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--java", default="java", help=argparse.SUPPRESS)
    parser.add_argument("--other-java", help="a second JDK's java, for the part 'paths'")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--skip", action="append", default=[], help="a program to leave out")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no part is called {', '.join(unknown)}; there are {', '.join(PARTS)}")
    opens = [f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in ("sun.nio.ch", "java.nio")]
    java = [options.java, *VECTORS, *opens, "-cp", options.classpath]
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    # The comparisons pin this process to one core, so they come last.
    for part in (part for part in PARTS if part in (options.parts or PARTS)):
        with tempfile.TemporaryDirectory() as scratch:
            programs = {
                "kernels": [*java, "org.openjdk.jmh.Main", "-prof", "gc"],
                "scaling": [*java, "kdvlab.bench.Scaling"],
                "throughput": [*java, "kdvlab.bench.Throughput", scratch],
                "memory": [sys.executable, str(Path(__file__).with_name("memory.py"))],
                "stop": [
                    sys.executable,
                    str(Path(__file__).with_name("stop.py")),
                    str(options.rounds),
                ],
            }
            if part in programs:
                subprocess.run(programs[part], check=True)
            else:
                compare(part, options)


if __name__ == "__main__":
    main()
