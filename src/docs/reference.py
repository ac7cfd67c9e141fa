"""Makes docs/reference.md from the list of public calls and their Javadoc."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "reference.md"
LISTING = ROOT / "docs" / "public-api.txt"

# Each public class belongs to one job. A nested class follows the class that holds it.
JOBS = {
    "Choose an equation and a grid": "Equation Grid Field Curve Forcing LocalFunction",
    "Make a wave": "Wave Soliton MultiSoliton CnoidalWave Breather SolitonGas RandomSea",
    "Run a simulation": "Simulation Run Observer RunStoppedException",
    "Choose a scheme": "Scheme SpectralScheme GaussScheme FixedStepScheme StepRule Stepper",
    "Measure a run and its error": "Measure History Statistics Convergence Rows",
    "Find and follow solitons": "Scattering LineSpectrum Kinetics",
    "Work with measured waves": "DataFile Samples Channel Gauges Stratification",
    "Draw figures": "Plots Figure Panels Animation",
    "Save runs and tables": "RunFile TableFile",
    "Run many simulations": "Ensemble EnsembleResult Backend SparkBackend",
    "Set up a kernel": "Notebook",
}

OF_EVERY_CLASS = ("toString(", "equals(", "hashCode(")

INTRODUCTION = """\
# Reference

This page lists every public call, grouped by job. The [guide](guide.md) shows them in use.
Each line is the first sentence of the call's Javadoc. To read the rest in a notebook, put the
cursor between the call's parentheses and press Shift-Tab.

- A call that starts with a class, such as `Grid.periodic(...)`, is written as it stands.
- A call that starts with a dot follows a value of that class, as in `grid.spacing()`.
- Three dots, as in `Measure... measures`, mean that you may give any number of such arguments.
- Where a call takes a function, such as a `Curve`, write a lambda: `x -> sin(x)`.
- A `Table` is a table of the tablesaw library, which is much like a pandas `DataFrame`.
- Each of these classes also has Java's `toString()`, `equals(other)` and `hashCode()`.

<!-- `./kdvlab docs reference` writes this page, so change the Javadoc and not the page. -->
"""


@dataclass(frozen=True)
class Declaration:
    """A class or a member as the source declares it. A class has an empty `member`."""

    member: str
    overrides: bool
    sentence: str


def without_packages(text: str) -> str:
    return re.sub(r"\b(?:[a-z]\w*\.)+(?=[A-Z])", "", text).replace("$", ".")


def key(member: str) -> str:
    """What the listing and the source agree on: the name, and the parameters' bare types."""
    name, bracket, parameters = member.partition("(")
    bare = re.sub(r"<[^<>]*>|@\w+ |final |\)", "", parameters).replace("...", "[]")
    types = [part.split()[0].split(".")[-1] for part in bare.split(",") if part.strip()]
    return name + bracket + ",".join(types)


def declarations(java: str) -> dict[str, dict[str, Declaration]]:
    """The members of each class by their keys, in the order of the source."""
    program = Path(__file__).with_name("FirstSentences.java")
    command = [java, "-XX:TieredStopAtLevel=1", str(program), str(ROOT / "src" / "main" / "java")]
    found: dict[str, dict[str, Declaration]] = {}
    for line in subprocess.check_output(command, encoding="utf-8").splitlines():
        owner, member, overrides, sentence = line.split("\t")
        member = re.sub(r"@\w+(\(\))? ", "", member).replace("<init>", owner.split(".")[-1])
        found.setdefault(owner, {})[key(member)] = Declaration(member, bool(overrides), sentence)
    return found


def listing() -> dict[str, list[str]]:
    """The lines of public-api.txt for each class."""
    lines: dict[str, list[str]] = {}
    for line in LISTING.read_text(encoding="utf-8").splitlines():
        owner, _, rest = line.partition(": ")
        lines.setdefault(owner, []).append(without_packages(rest))
    return lines


def section(owner: str, lines: list[str], source: dict[str, Declaration], gaps: list[str]) -> str:
    """One class's heading and table. What lacks a sentence is added to `gaps`."""
    name = without_packages(owner)
    parents = [
        line[5:] for line in lines if line.startswith("is a ") and line[5:] != "Serializable"
    ]
    if not source[""].sentence:
        gaps.append(name)
    about = [source[""].sentence, f"It is in `{owner.rpartition('.')[0]}`."]
    about += [f"It also has the calls of [{parent}](#{parent.lower()})." for parent in parents]

    rows = {}
    for line in lines:
        if line in ("class", "interface") or line.startswith("is a "):
            continue
        parts = re.fullmatch(r"((?:static |final |abstract |default )*)(.*?) ?(\w+(\(.*\))?)", line)
        assert parts, line
        modifiers, result, member = parts.group(1, 2, 3)
        declared = source[key(member)]
        if declared.overrides and (not declared.sentence or member.startswith(OF_EVERY_CLASS)):
            continue  # The introduction or the parent's table has it.
        prefix = name + "." if "static" in modifiers else "." if result else "new "
        call = prefix + without_packages(declared.member)
        if not declared.sentence:
            gaps.append(f"{name}.{declared.member}")
        gives = "nothing" if result == "void" else f"`{result or name}`"
        sentence = declared.sentence.replace("|", "\\|")
        rows[key(member)] = f"| `{call}` | {gives} | {sentence} |"

    table = ["| Call | Gives | What it does |", "| --- | --- | --- |"]
    table += [rows[member] for member in source if member in rows]
    return f"### {name}\n\n{' '.join(about).strip()}\n\n" + "\n".join(table) + "\n"


def written(java: str) -> tuple[str, list[str]]:
    """The page, and the public names whose Javadoc is missing."""
    source, public = declarations(java), listing()
    contents, chapters = [], []
    gaps: list[str] = []
    for job, classes in JOBS.items():
        links = ", ".join(f"[{name}](#{name.lower()})" for name in classes.split())
        contents.append(f"| {job} | {links} |")
        chapters.append(f"## {job}\n")
        for name in classes.split():
            for owner in sorted(o for o in public if without_packages(o).split(".")[0] == name):
                chapters.append(section(owner, public.pop(owner), source[owner], gaps))
    if public:
        raise ValueError(f"These classes need a place in JOBS in {__file__}: {', '.join(public)}.")
    overview = "\n".join(["| Job | Classes |", "| --- | --- |", *contents]) + "\n"
    return "\n".join([INTRODUCTION, overview, *chapters]), gaps
