package kdvlab.jupyter.help;

import static kdvlab.jupyter.help.Cells.SHELL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HintsTest {
  private static List<String> hints(String cell) {
    var hints = new ArrayList<String>();
    String unfinished =
        Cells.run(
            cell,
            snippet ->
                SHELL
                    .diagnostics(snippet)
                    .forEach(error -> Hints.of(error, snippet.source()).ifPresent(hints::add)));
    Hints.ofUnfinished(unfinished).ifPresent(hints::add);
    return hints.stream().distinct().toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          c**2                                   ¦ pow(c, 2)
          Field.of(grid, x -> 3 * x ** 2.5)      ¦ pow(x, 2.5)
          sin(c)**2                              ¦ pow(sin(c), 2)
          2 * cosh((c - 1) / 3)^-2               ¦ pow(cosh((c - 1) / 3), -2)
          (c + 1)**(c - 1)                       ¦ pow((c + 1), (c - 1))
          1e-3^a[0]                              ¦ pow(1e-3, a[0])
          max(a)                                 ¦ Arrays.stream(a).max().getAsDouble()
          field.values().min()                   ¦ Arrays.stream(a).min().getAsDouble()
          np.mean(a)                             ¦ average()
          sqrt(a)                                ¦ map(x -> sqrt(x))
          abs(a)                                 ¦ map(x -> abs(x))
          a.length()                             ¦ no parentheses
          ln(2)                                  ¦ log(x)
          round(sin(c), 2)                       ¦ %.2f
          c, n                                   ¦ new double[] {c, n}
          grid?                                  ¦ Shift-Tab
          help(grid)                             ¦ Shift-Tab
          for (v : a) c = v;                     ¦ for (var v :
          var s = 0 < c <= 1;                    ¦ 0 < c && c <= 1
          Grid.periodic(0, 1, 1e3)               ¦ (int) 1e3
          var s = "$\\eta$";                     ¦ "$\\\\eta$"
          Plots.profile(field).xlabel("x")       ¦ .labels(
          Plots.profile(field).ylim(0, 1)        ¦ .yRange(
          Plots.profile(field).savefig("a.png")  ¦ .save(
          Plots.plot(a, a)                       ¦ Plots.lines(xs, ys)
          Plots.profile(field).size(3.4, 2.5)    ¦ size(240, 180)
          Plots.lines(a, x -> sin(x))            ¦ .line("theory"
          Plots.lines(a, a, "r--")               ¦ .style("r--")
          Plots.lines(list, list)                ¦ mapToDouble
          2 * c^3 + 1                            ¦ pow(c, 3)
          Field.of(grid, x -> exp(-x^2))         ¦ pow(x, 2)
          var b = [1, 2, 3];                     ¦ double[] a = {1, 2, 3};
          b = [1 2 3]                            ¦ double[] a = {1, 2, 3};
          [1, 2, 3]                              ¦ double[] a = {1, 2, 3};
          var b = {1, 2, 3};                     ¦ double[] a = {1, 2, 3};
          var b = np.linspace(0, 1, 11);         ¦ Grid.bounded(0, 1, 11).positions()
          var b = 0:0.1:1;                       ¦ Grid.bounded(0, 1, 11).positions()
          var b = zeros(3);                      ¦ new double[10]
          np.sin(c)                              ¦ sin(x) with no prefix
          np.arctan(c)                           ¦ atan(
          np.fft.fft(a)                          ¦ no NumPy
          sum(a)                                 ¦ Arrays.stream(a).sum()
          plt.plot(a, a)                         ¦ Plots.lines(xs, ys)
          print(c)                               ¦ System.out.println(x);
          print('a ** b')                        ¦ double quotes
          print(f"c = {c}")                      ¦ System.out.printf(
          fprintf("%f", c)                       ¦ System.out.printf(
          2 * pi                                 ¦ PI
          double k = np.pi;                      ¦ PI
          L = 40                                 ¦ double L = 40;
          η = -1e-3;                             ¦ double η = -1e-3;
          g = Grid.periodic(0, 1, 8)             ¦ var g =
          Grid.periodic(0, 1, points=8)          ¦ Leave out "points ="
          for (i = 0; c < 0; ) {}                ¦ for (int i =
          for (int i = 0; i < 2; i++) { Field.of(grid, x -> i * x); } ¦ var iNow = i;
          for i in range(3):\\n    print(i)      ¦ for (int i = 0;
          for k = 1:3\\n  c = k;\\nend           ¦ for (int k = 0;
          for v in a: print(v)                   ¦ for (var v : values)
          if c > 0:\\n    c = 1                  ¦ if (x > 0) {
          var s = 1 if c > 0 else 0              ¦ x > 0 ? 1 : 0
          var s = c > 0 and c < 1;               ¦ && for and
          def f(x):\\n    return x * x           ¦ double f(double x) {
          var f = x -> x;                        ¦ double f(double x) {
          Field.of(grid, lambda y: y)            ¦ y -> y * y
          Field.of(grid, @(x) x)                 ¦ x -> x * x
          Field.of(grid, sin(x))                 ¦ x -> sin(x)
          import numpy as np                     ¦ Leave this import out.
          from math import sin                   ¦ Leave this import out.
          `# the speed`                          ¦ starts with //
          double d = 1; # the depth              ¦ starts with //
          double d = 1\\ndouble e = 2            ¦ semicolon
          var d = sin(c)\\nvar e = 2             ¦ semicolon
          a[1:3]                                 ¦ Arrays.copyOfRange
          a(1)                                   ¦ a[0]
          a.^2                                   ¦ Arrays.stream(a).map
          2 * a                                  ¦ a.plus(b)
          field + field                          ¦ a.plus(b)
          len(a)                                 ¦ a.length
          list.append(c)                         ¦ list.add(x)
          list[0]                                ¦ list.get(0)
          field.max                              ¦ field.max()
          var s = True;                          ¦ true, false
          int(c)                                 ¦ (int) x
          Grid.periodic(0, 1, pow(2, 8))         ¦ (int) pow(2, 8)
          """)
  void aHabitGetsOneLineWithItsJava(String cell, String java) {
    assertThat(hints(cell.replace("\\n", "\n")))
        .singleElement()
        .asString()
        .contains(java)
        .doesNotContain("\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "speeed + 1",
        "grid.positons()",
        "String s = 1;",
        "var s = \"x**2 # [1]\" +;",
        "var s = 1 +; // x**2",
        "sin(c",
        "if (c > 0) {",
        "Field.of(grid, y -> y +)",
        "for (int i = 0; i < 3) {}",
      })
  void anErrorOfAnotherKindGetsNone(String cell) {
    assertThat(hints(cell)).isEmpty();
  }
}
