package kdvlab.jupyter.help;

import static kdvlab.jupyter.help.Cells.SHELL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WholeNumbersTest {
  private static List<String> warnings(String code) {
    return WholeNumbers.warnings(SHELL, SHELL.sourceCodeAnalysis().sourceToSnippets(code).get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1/2 * (c + 1)                                  | 1/2 is 0,             | Write 1.0/2.
          Equation.kdv(3 / 2, 1.0 / 6);                  | 3 / 2 is 1,           | Write 3.0 / 2.
          double e = pow(c, -1/3); // a root             | -1/3 is 0,            | Write -1.0/3.
          var q = (1 + 2) / 2                            | (1 + 2) / 2 is 1,     | Write (double) (1 + 2) / 2.
          int m = (int) (1 / 2 * c);                     | 1 / 2 is 0,           | Write 1.0 / 2.
          public double f(double x) { return 2 / 3 * x; }| 2 / 3 is 0,           | Write 2.0 / 3.
          record R() { static double h = 1 / 4; }        | 1 / 4 is 0,           | Write 1.0 / 4.
          static double h = 1 / 4;                       | 1 / 4 is 0,           | Write 1.0 / 4.
          Field.of(grid, x -> 4 / 3 * x)                 | 4 / 3 is 1,           | Write 4.0 / 3.
          var dx = width / n;                            | width / n is 0,       | Write (double) width / n.
          double ratio = n / width;                      | n / width is 2,       | Write (double) n / width.
          for (int i = 1; i < 9; i++) { c = 1 / i; }     | 1 / i is a whole      | Write 1.0 / i.
          for (int n = 0; n < 9; n++) { double t = n / 10; } | n / 10 is a whole | Write (double) n / 10.
          Grid.periodic(-40, 40, 2^10)                   | 2^10 is 8,            | (int) pow(2, 10) where
          var end = 10 ^ -3;                             | 10 ^ -3 is -9,        | write pow(10, -3),
          3 * 2^4 + 1                                    | 3 * 2^4 + 1 is 3,     | write pow(2, 4),
          -2^2                                           | -2^2 is -4,           | write pow(2, 2),
          width^2                                        | width^2 is 42,        | write pow(width, 2),
          for (int k = 0; k < 3; k++) { c = 2^k; }       | 2^k is not a power,   | write pow(2, k),
          width *= 0.01;                                 | width *= 0.01 gives 0,| Declare it with double
          width /= 100                                   | width /= 100 gives 0, | Declare it with double
          { var sum = 0; for (var v : new int[1]) sum += a[v]; } | sum += a[v] drops | Declare it with double
          for (var f : List.of(field)) width += f.max(); | width += f.max() drops| Declare it with double
          """)
  void aWarningGivesTheValueAndTheRightSpelling(String code, String value, String advice) {
    assertThat(warnings(code)).singleElement().asString().startsWith(value).contains(advice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var text = \"1/2 and 2^10\"; // 1/2",
        "/* 2^10 */ var mark = '^';",
        "var text = \"\"\"\n 1/2 %s\n\"\"\";",
        "1.0 / 2 + 1 / 2.0 + 1e0 / 3 + c * 1 / 2 + 1 / c + 1 / PI + (double) 1 / 2 + 1 / sqrt(2)",
        "1024 / 4 + 7 % 2 + n / 2 + 1 / 0",
        "int third = 1000 / 3 + 1;",
        "n = 7 / 2",
        "a[1 / 2] + new double[7 / 2].length + (int) (7 / 2)",
        "double half = width / 2;",
        "var middle = (n / 2) * c;",
        "double g(double n) { return 1 / n; }",
        "Field.of(grid, n -> 1 / n)",
        "(n ^ 1) + (n ^ width) + (0xFF ^ 2) + (2 ^ 0b11) + (n ^ 12345) + (n ^ n >>> 2)",
        "true ^ c > 2",
        "{ n /= 2; n += list.size(); n *= 2; c *= 0.5; n += (int) c; n += round(c); }",
        "n /= 2",
      })
  void honestCodeGetsNone(String code) {
    assertThat(warnings(code)).isEmpty();
  }

  @Property(tries = 25, seed = "26")
  void theValueIsJavasOwn(
      @ForAll @IntRange(min = -99, max = 99) int a, @ForAll @IntRange(min = 1, max = 12) int b) {
    assertThat(warnings(a + " / " + b))
        .hasSize(a % b == 0 ? 0 : 1)
        .allMatch(text -> text.contains(" is " + a / b + ","));
    assertThat(warnings(a + " ^ " + b)).singleElement().asString().contains(" is " + (a ^ b) + ",");
  }
}
