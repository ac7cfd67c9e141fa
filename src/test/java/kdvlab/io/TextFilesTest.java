package kdvlab.io;

import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Random;
import kdvlab.analysis.Samples;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

@SuppressWarnings("StringConcatToTextBlock") // The escapes show exactly what is in each file.
class TextFilesTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("data.txt"), text);
  }

  private static void assertClean(Samples samples) {
    assertThat(samples.positions()).containsExactly(0, 0.5, 1, 2);
    assertThat(samples.values()).containsExactly(0.001, -2.5, 3, 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0.001\n0.5,-2.5\n1,3\n2,4",
        "X,ETA\r\n0,1e-3\r\n\r\n0.5,-2.5\r\n,\r\n1,3\r\n2,4\r\n\u001A",
        "Tank run 7, 12 May 2024\n"
            + "# depth 0.1 0.2\n"
            + "x\tu\n"
            + "m\tm\n"
            + "0\t.001\n"
            + ".5\t-2.5\n"
            + "% pause\n"
            + "1.\t3\n"
            + "2\t4 # last\n",
        "sep=;\nx;u;\n0;0,001;\n0,5;-2,5;\n1;3;\n2;4;\n",
        "\"x\",\"u\"\n\"0\",\"0,001\"\n\"0,5\",\"−2,5\"\n\"1\",\"3\"\n\"2\",\"4\"\n",
        "0,0 0,001\n0,5 -2,5\n1,0 3,0\n2,0 4,0\n",
        "   0.0000000e+00   1.0000000e-03\n"
            + "   5.0000000e-01  -2.5000000e+00\n"
            + "   1.0e+00   3.0e+00\n"
            + "   2.0e+00   4.0e+00\n",
        "# x u\n0.0D0 1.0D-3\n5.0d-1 -0.25+001\n1.0D+00 3.0\n2 +4\n",
        "2, 4\r1, 3\r0.5, -2.5\r0, 0.001\r",
        "0 0.5 1 2\n0.001 -2.5 3 4\n",
        ",pos,height\n0,0,0.001\n1,0.5,-2.5\n2,1,3\n3,2,4\n",
        "eta (m)  temp  Time [s]\n0.001 20 0\n-2.5 20 0.5\n3 21 1\n4 21 2\n",
        "label,t,level,note\na,0,0.001,\n\"b, c\",0.5,-2.5,odd\nd,1,3\ne,2,4,\n",
      })
  void everyFormGivesTheCleanResult(String text) throws IOException {
    assertClean(DataFile.read(file(text)));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void everyEncodingGivesTheColumnsByName(String encoding, boolean mark) throws IOException {
    String text =
        (mark ? "\uFEFF" : "") + "Zeit (s);T;Höhe (m)\n0;9;0,001\n0,5;9;-2,5\n1;9;3\n2;9;4\n";
    Path file = Files.write(folder.resolve("data.csv"), text.getBytes(Charset.forName(encoding)));
    assertClean(DataFile.read(file, "zeit", "HÖHE"));
    assertClean(DataFile.read(file, 1, 3));
    assertThatThrownBy(() -> DataFile.read(file, "zeit", "depth"))
        .hasMessageContainingAll("'depth'", "Höhe (m)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,u/0,1/1,/2,3/3,4/4,5|line 3, 'u' has no value",
        "x,u/0,NaN/1,2/2,3/3,4/4,5|line 2, 'u' has no value",
        "x,u/0,NaN/0.5,NaN/1,2/2,3/3,4/4,5|line 2, 'u' has no value",
        "0 1/1 2/2 3/3 4/total 10/4 5|line 5, column 1 holds 'total'",
        "0,1/1,2/1,3/3,4|line 3, the position 1 follows 1",
        "0,1/2,2/1,3/3,4|line 3, the position 1 follows 2",
        "0,1/1,2/2,3,5/3,4/4,5|line 3, it has 3 cells",
        "0,1/1,-999/2,3/3,4|-999, which looks like a logger's mark for a gap. The first gap is on"
            + " line 2",
        "0,-999/1,1/2,3/3,4|-999, which looks like a logger",
        "0;1,5/1;2.500/2;3/3;4|line 2, both '2.500' and '1,5'",
        "0 1,500/1 2,250/2 3/3 4|may be a decimal mark or group thousands",
        "0 1 2/1 2 3/2 3 4/3 4 5|3 columns of numbers",
        "1/2/3/4|no line with two numbers",
        "0,1/1,2/2,1e999/3,4|line 3",
        "0,1/1,2|at least 4",
      })
  void gapsAndDoubtsNameTheLineAndTheCause(String lines, String message) throws IOException {
    Path file = file(lines.replace('/', '\n'));
    assertThatThrownBy(() -> DataFile.read(file)).hasMessageContainingAll("data.txt", message);
  }

  @Property(seed = "7")
  void csvKeepsEveryDigit(@ForAll long seed) throws IOException {
    double[] values =
        new Random(seed)
            .longs(4)
            .mapToDouble(Double::longBitsToDouble)
            .map(v -> Double.isFinite(v) ? v : 0)
            .toArray();
    Path file = Files.createTempFile("table", ".csv");
    try {
      TableFile.save(
          Table.create(DoubleColumn.create("x", 1.0, 2, 3, 4), DoubleColumn.create("u", values)),
          file,
          StandardCopyOption.REPLACE_EXISTING);
      assertThat(DataFile.read(file).values()).isEqualTo(values);
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void latexGetsCommandsForLettersThatItsFontsLack() {
    Table table = Table.create(StringColumn.create("η_1", "κ₂ ≤ 5 m²", "Höhe −3 č", "波"));
    assertThat(warningsOf(() -> TableFile.save(table, folder.resolve("t.tex"))))
        .singleElement()
        .asString()
        .contains("'波'");
    assertThat(folder.resolve("t.tex"))
        .content(StandardCharsets.UTF_8)
        .contains(
            "\\(\\eta\\)\\_1",
            "\\(\\kappa\\)\\textsubscript{2} \\(\\leq\\) 5 m\\textsuperscript{2}",
            "Höhe \\(-\\)3 \\v{c}",
            "U+6CE2");
  }

  @Test
  void textStaysTextInCsvAndLatex() {
    Table table =
        Table.create(
            StringColumn.create("a_b", "=1+1", "5% \"x\", y"),
            DoubleColumn.create("error", -1e-13, Double.NaN));
    TableFile.save(table, folder.resolve("t.csv"));
    TableFile.save(table, folder.resolve("t.tex"));
    assertThat(folder.resolve("t.csv"))
        .hasContent("a_b,error\n'=1+1,-1.0E-13\n\"5% \"\"x\"\", y\",\n");
    assertThat(folder.resolve("t.tex"))
        .content()
        .contains("{lr}", "a\\_b & error", "$-1 \\times 10^{-13}$", "5\\%");
  }
}
