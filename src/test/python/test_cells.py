"""What makes a cell pleasant, in the real JJava."""

import math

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
    shown = kernel.error("var grid = Grid.periodic(0, 1, 8);\nvar wave = Soliton.ofSpeed(-1);")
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
