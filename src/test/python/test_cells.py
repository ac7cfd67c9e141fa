"""What makes a cell pleasant, in the real JJava."""

import math
import re

import pytest


def number(kernel, code):
    return float(kernel.result(code)["text/plain"])


def test_mathematics_needs_no_prefix_and_a_notebooks_own_names_win(kernel):
    assert number(kernel, "sin(PI / 6) + exp(1) * sech(2)") == pytest.approx(
        0.5 + math.e / math.cosh(2)
    )
    kernel.result("import static java.lang.Math.*;")
    assert number(kernel, "cos(PI)") == -1
    kernel.result("double sech(double x) { return 10; } double sin(double x) { return 20; }")
    kernel.result("double PI = 3, E = 4; int max = 5;")
    assert number(kernel, "sech(0) + sin(0) + PI + E + max") == 42


def test_a_refusal_reads_as_its_message_and_the_line_that_caused_it(kernel):
    shown = kernel.error(
        "var grid = Grid.periodic(0, 1, 8);\n// The wave\nvar wave = Soliton.ofSpeed(-1);"
    )
    assert "speed must be positive" in shown and "Soliton.ofSpeed(-1)" in shown
    assert "kdvlab." not in shown and "Exception" not in shown
    assert len(shown.splitlines()) == 2
    kernel.result("Wave wave(double c) {\n  int unused = 0;\n  return Soliton.ofSpeed(c);\n}")
    shown = kernel.error("wave(-1)")
    assert "return Soliton.ofSpeed(c);" in shown and "wave(-1)" in shown
    for code, words in [
        ('RunFile.load(Path.of("none.nc"))', "no such file"),
        (
            "var run = Simulation.of(Field.of(grid, x -> 1)).runUntil(1);\n"
            "Plots.spaceTime(run).xRange(5, 6)",
            "outside the run",
        ),
    ]:
        shown = kernel.error(code)
        assert words in shown and "kdvlab." not in shown and "Exception" not in shown
    shown = kernel.error('Integer.parseInt("x")')
    assert "NumberFormatException" in shown and "Integer.java" in shown


def test_shift_tab_shows_javadoc(kernel):
    kernel.result("Run run = null;")
    for code, words in [
        ("Plots.waterfall(run)", "each raised to its time"),
        ("var f = Plots.profile(run.last());\nf.slope(2)", "reference line proportional to x"),
    ]:
        cursor = code.rindex("(") - 2
        reply = kernel.client.inspect(code, cursor, reply=True, timeout=120)["content"]
        assert words in reply["data"]["text/plain"]
        assert "{@" not in reply["data"]["text/plain"] and "<p>" not in reply["data"]["text/plain"]
        assert set(reply["data"]) == {"text/plain"}
    reply = kernel.client.inspect("Grid.periodic", reply=True, timeout=120)["content"]
    assert "int points" in reply["data"]["text/plain"]


def test_tab_offers_only_the_public_api(kernel):
    kernel.result("var equation = Equation.kdv();")
    for code, public, internal in [
        ("equation.", "withCubic(", "requireOnly("),
        ("Sche", "Scheme", "Schemes"),
    ]:
        offers = kernel.client.complete(code, reply=True, timeout=120)["content"]["matches"]
        assert public in offers and internal not in offers


def displayed(kernel, code):
    """The plain text of all that a cell shows, in order."""
    contents = [message["content"] for message in kernel.messages(code)]
    texts = [one.get("text") or one.get("data", {}).get("text/plain", "") for one in contents]
    return [text for text in texts if text.strip()]


def test_whole_number_traps_warn_once_and_before_the_cell_runs_as_written(kernel):
    for _ in range(2):
        warning, printed = displayed(kernel, "System.out.print(3/2);")
        assert warning.startswith("Warning: 3/2 is 1,") and printed == "1"
    warning, value = displayed(kernel, "var dt = 1; dt *= 0.5; dt")
    assert "gives 0" in warning and value == "0"
    assert len(displayed(kernel, "double a = 1/2, b = 2;")) == 1
    assert len(displayed(kernel, "int square(int n) { return n^2; }")) == 1
    assert displayed(kernel, 'square(1) + "/2" // 1/2') == ["3/2"]


def test_a_hint_stands_under_the_compilers_message_and_nothing_is_coloured(kernel):
    for code, message, hint in [
        ("double c = 2; c**2", "illegal start of expression", "pow(c, 2)"),
        ("2 * pi", "variable pi", "PI"),
        ("double f(double x) { return np.sin(x); } f(1)", "np, which is not defined", "sin(x)"),
    ]:
        error = kernel.error(code)
        assert set(re.findall(r"\x1b\[([\d;]*)m", error)) <= {"0", "1", "7"}
        *_, above, last = re.sub(r"\x1b\[[\d;]*m", "", error).strip().splitlines()
        assert message in above and last.startswith("Hint: ") and hint in last
    assert "ends[ends.length - 1]" in kernel.error("double[] ends = {1, 2}; ends[-1]")
    assert "%d takes only a whole number" in kernel.error('System.out.printf("%d", 0.5)')
    assert "\x1b[7m*" in kernel.error("c**2")
    assert "Hint" not in kernel.error("speeed + 1") + kernel.error("Soliton.ofSpeed(-1)")
