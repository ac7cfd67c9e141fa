package kdvlab.io;

import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Times, titles, lone columns, gaps and binary formats, as instruments and programs write them. */
@SuppressWarnings("StringConcatToTextBlock") // Line ends are what is tested, so they stay in sight.
class LoggersFilesTest {
  private static final double[] LEVELS = {0.5, -1.25, 2.5, 3.75, -0.5};
  private static final double[] HALVES = {0, 0.5, 1, 1.5, 2};

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("data.txt"), text);
  }

  private static void assertHolds(Samples samples, double[] positions, double... values) {
    assertThat(samples.positions()).containsExactly(positions, within(1e-9));
    assertThat(samples.values()).containsExactly(values, within(1e-9));
  }

  /** A bar stands for the separator. Each record runs through midnight at New Year. */
  @Property(seed = "16", tries = 150)
  void everyFormOfTimeReadsInEveryDress(
      @ForAll @IntRange(max = 8) int form,
      @ForAll @IntRange(max = 3) int separator,
      @ForAll @IntRange(max = 2) int encoding,
      @ForAll @IntRange(max = 2) int lineEnd)
      throws IOException {
    String[] forms = {
      "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'",
      "yyyy-MM-dd HH:mm:ss.SS'+02:00'",
      "yyyy/MM/dd|HH:mm:ss.S",
      "dd.MM.yyyy|HH:mm:ss.S",
      "M/d/yyyy h:mm:ss.S a",
      "dd/MM/yy HH:mm:ss.S 'UTC'",
      "dd-MMM-yyyy HH:mm:ss.SSS",
      "HH:mm:ss.SSS",
      "mm:ss.S"
    };
    var format = DateTimeFormatter.ofPattern(forms[form], Locale.US);
    var text =
        new StringBuilder(
            "2 probes at 20 Hz\n"
                + (forms[form].contains("|") ? "Date|Time|Höhe\n" : "Stamp|Höhe\n"));
    for (int i = 0; i < LEVELS.length; i++) {
      String level = String.valueOf(LEVELS[i]);
      text.append(
              format.format(LocalDateTime.of(2023, 12, 31, 23, 59, 59).plusNanos(i * 500_000_000L)))
          .append('|')
          .append(separator == 1 ? level.replace('.', ',') : level)
          .append('\n');
    }
    Path file = Files.createTempFile("times", ".txt");
    try {
      String dressed =
          text.toString()
              .replace("|", List.of(",", ";", "\t", " ").get(separator))
              .replace("\n", List.of("\n", "\r\n", "\r").get(lineEnd));
      Files.writeString(
          file, dressed, Charset.forName(List.of("UTF-8", "UTF-16", "windows-1252").get(encoding)));
      assertHolds(DataFile.read(file), HALVES, LEVELS);
      assertHolds(DataFile.of(file).read("höhe"), HALVES, LEVELS);
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void aChangeOfZoneIsNoJumpInTime() throws IOException {
    String rows =
        "2024-10-27T02:00+02:00,1\n"
            + "2024-10-27T02:30+02:00,2\n"
            + "2024-10-27T02:00+01:00,3\n"
            + "2024-10-27T01:30Z,4\n";
    assertHolds(DataFile.read(file(rows)), new double[] {0, 1800, 3600, 5400}, 1, 2, 3, 4);
    Path named = file(rows.replace("+02:00", " CEST").replace("+01:00", " CET"));
    assertThatThrownBy(() -> DataFile.read(named)).hasMessageContainingAll("line 3", "zone");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Sun Mar 31 10:00:0# 2024",
        "Mar 31 2024 10:00:0#",
        "Sat 2024-10-26 10:00:0#",
        "2024033123500#",
        "59:0#"
      })
  void soDoRarerForms(String form) throws IOException {
    String rows =
        IntStream.range(0, 4)
            .mapToObj(i -> form.replace("#", "" + i) + "," + i + ".5\n")
            .collect(Collectors.joining());
    assertHolds(
        DataFile.read(file((form.length() < 6 ? "Elapsed (mm:ss)" : "time") + ",eta\n" + rows)),
        new double[] {0, 1, 2, 3},
        0.5,
        1.5,
        2.5,
        3.5);
  }

  @Test
  void aTemperatureIsNoTimeAndAnEmptyCellBetweenTabsIsAGap() throws IOException {
    assertHolds(
        DataFile.of(file("depth,T,rho\n0,9,1\n1,8,2\n2,7,3\n3,6,4\n")).read("rho"),
        new double[] {0, 1, 2, 3},
        1,
        2,
        3,
        4);
    Path tabs =
        file(
            "t\tg1\tg2\tflag\n"
                + "0\t1.5\t5.5\t\n"
                + "1\t2.5\t6.5\t\n"
                + "2\t\t7.5\t1\n"
                + "3\t4.5\t8.5\t\n"
                + "4\t5.5\t9.5\t\n");
    assertThatThrownBy(() -> DataFile.read(tabs, 1, 2)).hasMessageContainingAll("line 4", "empty");
    assertHolds(
        DataFile.of(tabs).fillingGaps(1).read("g1"),
        new double[] {0, 1, 2, 3, 4},
        1.5,
        2.5,
        3.5,
        4.5,
        5.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"#####", "*******", "#DIV/0!", "-999.9", "99.00", "-32768", "1e35"})
  void eachMarkForAGapKeepsItsPlace(String mark) throws IOException {
    DataFile counted =
        DataFile.of(file("eta\n0.1\n0.2\n" + mark + "\n0.4\n0.5\n")).sampledEvery(0.5);
    assertThatThrownBy(counted::read).hasMessageContaining("fillingGaps");
    assertHolds(counted.fillingGaps(1).read(), HALVES, 0.1, 0.2, 0.3, 0.4, 0.5);
  }

  @Test
  void dayAndMonthAreNotGuessed() throws IOException {
    Path file =
        file("03/04/2024 22:00,1\n03/04/2024 23:00,2\n04/04/2024 00:00,3\n04/04/2024 01:00,4\n");
    assertThatThrownBy(() -> DataFile.read(file))
        .hasMessageContainingAll("day or the month", "dayFirst");
    assertThat(DataFile.of(file).dayFirst(true).read().positions()[2]).isEqualTo(7200);
    assertThat(DataFile.of(file).dayFirst(false).read().positions()[2])
        .isEqualTo(7200 + 30 * 86_400);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "eta\n0.5\n-1.25\n2.5\n3.75\n-0.5\n",
        "30 sec of data\n0,5\n-1,25\n2,5\n3,75\n-0,5",
        "0.5\n\n-1.25\n\n2.5\n\n3.75\n\n-0.5\n\n"
      })
  void valuesAloneTakeTheirIntervalFromTheCall(String text) throws IOException {
    assertHolds(DataFile.of(file(text)).sampledEvery(0.5).read(), HALVES, LEVELS);
  }

  @Test
  void valuesAloneAreNotShiftedByABlankLine() throws IOException {
    Path file = file("1.0\n2.0\n\n4.0\n5.0\n");
    assertThatThrownBy(() -> DataFile.read(file)).hasMessageContaining("sampledEvery");
    DataFile counted = DataFile.of(file).sampledEvery(0.5);
    assertThatThrownBy(counted::read).hasMessageContainingAll("line 4", "blank");
    assertHolds(counted.fillingGaps(1).read(), HALVES, 1, 2, 3, 4, 5);
  }

  @Test
  void allGaugesComeInOneCallUnderATitleWithNumbers() throws IOException {
    Path file =
        file(
            "30 sec of data from 265 to 295 sec\n"
                + "Time g1 g2\n"
                + "s m m\n"
                + "0 1 5\n"
                + "0.5 2 6\n"
                + "1 3 7\n"
                + "1.5 4 8\n"
                + "2 5 9\n");
    Map<String, Samples> gauges = DataFile.of(file).readAll();
    assertThat(gauges.keySet()).containsExactly("g1", "g2");
    Samples second = gauges.get("g2");
    assertHolds(second.minus(second.mean()), HALVES, -2, -1, 0, 1, 2);
  }

  @Test
  void shortGapsAreFilledWhenAskedAndCounted() throws IOException {
    Path file = file("t,u\n0,NaN\n1,1\n2,\n3,-9999\n4,16\n5,25\n6,nan\n7,49\n");
    var read = new Samples[1];
    assertThat(warningsOf(() -> read[0] = DataFile.of(file).fillingGaps(2).read()))
        .singleElement()
        .asString()
        .contains("Gaps: 2.", "filled in: 3.", "at the ends: 1.");
    assertHolds(read[0], new double[] {1, 2, 3, 4, 5, 6, 7}, 1, 4, 9, 16, 25, 36, 49);
    assertThatThrownBy(() -> DataFile.of(file).fillingGaps(1).read())
        .hasMessageContainingAll("line 5", "longer");
    assertThatThrownBy(() -> DataFile.read(file)).hasMessageContainingAll("line 2", "fillingGaps");
  }

  @Test
  void seaBirdsColumnsHaveTheirNames() throws IOException {
    Path file =
        file(
            "* Sea-Bird SBE 9 Data File:\n"
                + "* System UTC = Jun 03 2019 12:00:01\n"
                + "# nquan = 3\n"
                + "# name 0 = prDM: Pressure, Digiquartz [db]\n"
                + "# name 1 = density00: Density [density, kg/m^3]\n"
                + "# name 2 = flag:  0.000e+00\n"
                + "# span 0 = 1.000, 4.000\n"
                + "*END*\n"
                + " 1.000 1024.1 0.000e+00\n"
                + " 2.000 1024.2 0.000e+00\n"
                + " 3.000 -9.990e-29 0.000e+00\n"
                + " 4.000 1024.4 0.000e+00\n"
                + " 5.000 1024.5 0.000e+00\n");
    assertThatThrownBy(() -> DataFile.read(file, "prDM", "density00"))
        .hasMessageContainingAll("line 11", "no value");
    assertHolds(
        DataFile.of(file).fillingGaps(1).read("pressure", "density"),
        new double[] {1, 2, 3, 4, 5},
        1024.1,
        1024.2,
        1024.3,
        1024.4,
        1024.5);
  }

  @Test
  void aScanThatSeaBirdHasFlaggedIsNoSample() throws IOException {
    Path file =
        file(
            "# name 0 = prDM: Pressure [db]\n"
                + "# name 1 = sigma: Density\n"
                + "# name 2 = flag:  0.000e+00\n"
                + "*END*\n"
                + "1.0 24.1 0.000e+00\n"
                + "2.0 24.2 0.000e+00\n"
                + "1.7 31.0 -9.990e-29\n"
                + "4.0 24.4 0.000e+00\n"
                + "5.0 24.5 0.000e+00\n");
    var read = new Samples[1];
    assertThat(warningsOf(() -> read[0] = DataFile.read(file, "prDM", "sigma")))
        .singleElement()
        .asString()
        .contains("flagged", "1 of them");
    assertHolds(read[0], new double[] {1, 2, 4, 5}, 24.1, 24.2, 24.4, 24.5);
    DataFile counted = DataFile.of(file).sampledEvery(0.5);
    assertThatThrownBy(() -> counted.read("sigma")).hasMessageContainingAll("line 7", "no value");
    assertHolds(counted.fillingGaps(1).read("sigma"), HALVES, 24.1, 24.2, 24.3, 24.4, 24.5);
  }

  @Test
  void aCountAboveTheRowsDoesNotPassInSilence() throws IOException {
    DataFile values = DataFile.of(file("4\n0.1\n0.3\n0.2\n0.4\n")).sampledEvery(1);
    assertThat(warningsOf(values::read)).singleElement().asString().contains("if it is a count");
    DataFile cast = DataFile.of(file("4 2\n0 24.1\n-1 24.2\n-2 24.4\n-3 24.5\n"));
    assertThat(warningsOf(cast::read)).singleElement().asString().contains("if it is a count");
    DataFile falling = DataFile.of(file("4 24.5\n3 24.4\n2 24.3\n1 24.2\n0 24.1\n"));
    assertThat(warningsOf(falling::read)).isEmpty();
  }

  private Path resource(String name) throws IOException {
    try (var bytes = getClass().getResourceAsStream("/records/" + name)) {
      Files.copy(bytes, folder.resolve(name));
    }
    return folder.resolve(name);
  }

  /** SciPy wrote both files. */
  @Test
  void matlabAndNetcdfFilesAreReadByTheirVariables() throws IOException {
    Path mat = resource("gauges.mat");
    assertHolds(DataFile.read(mat, "t", "probe.level"), HALVES, LEVELS);
    assertHolds(DataFile.of(mat).read("both:2"), HALVES, 6, 7, 8, 9, 200);
    assertThatThrownBy(() -> DataFile.read(mat, "t", "eta"))
        .hasMessageContainingAll("'eta'", "probe.level");
    Path netcdf = resource("gauges.nc");
    double[] seconds = {0, 1800, 3600, 5400, 7200};
    assertHolds(DataFile.read(netcdf, "time", "packed"), seconds, LEVELS);
    assertThatThrownBy(() -> DataFile.of(netcdf).readAll())
        .hasMessageContainingAll("sample 3", "eta:2");
    assertHolds(DataFile.of(netcdf).fillingGaps(1).readAll().get("eta:2"), seconds, 6, 7, 8, 9, 10);
    for (Path whole : List.of(mat, netcdf)) {
      byte[] bytes = Files.readAllBytes(whole);
      Path cut = Files.write(whole, Arrays.copyOf(bytes, bytes.length - 20));
      assertThatThrownBy(() -> DataFile.of(cut).readAll()).hasMessageContaining("cut short");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "504b0304, .xlsx",
    "d0cf11e0, .xls",
    "894844460d0a, NetCDF-4",
    "934e554d5059, NumPy",
    "4d41544c414220372e33, MATLAB 7.3",
    "1f8b08, gzip"
  })
  void otherFormatsAreRefusedByName(String start, String name) throws IOException {
    Path file =
        Files.write(folder.resolve("data"), Arrays.copyOf(HexFormat.of().parseHex(start), 200));
    assertThatThrownBy(() -> DataFile.read(file)).hasMessageContaining(name);
  }
}
