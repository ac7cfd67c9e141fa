package kdvlab.io;

import static java.util.stream.Collectors.joining;
import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Buoy records and casts as they come from the field. A bar in a file's text ends a line. */
class FieldRecordsTest {
  @TempDir Path folder;

  private Path file(String lines) throws IOException {
    return Files.writeString(folder.resolve("data.txt"), lines.replace('|', '\n') + "\n");
  }

  private static void assertHolds(Object read, String positions, String values) {
    assertThat(((Samples) read).positions()).containsExactly(numbers(positions), within(1e-9));
    assertThat(((Samples) read).values()).containsExactly(numbers(values), within(1e-9));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static Samples warned(Supplier<Samples> read, String... words) {
    var result = new Samples[1];
    var warnings = assertThat(warningsOf(() -> result[0] = read.get()));
    if (words.length == 0) {
      warnings.isEmpty();
    } else {
      warnings.singleElement().asString().contains(words);
    }
    return result[0];
  }

  /** Each refusal names its cause, and its call gives the positions and values that are listed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
          t,h|0,2.1|1,99.00|2,2.3|3,2.4|4,2.5 > holds 99 > 0 1 2 3 4 > 2.1 2.2 2.3 2.4 2.5
          t,dir|0,320|1,330|2,999|3,350|4,360 > holds 999 > 0 1 2 3 4 > 320 330 340 350 360
          t,h|0,1|1,2|2,3|3,4|4,99 > holds 99 > 0 1 2 3 > 1 2 3 4
          t,h|0,1|1,MM|2,-|3,4|4,5|5,6 > holds 'MM' > 0 1 2 3 4 5 > 1 2 3 4 5 6
          t,h|0,1|1,2|nan,nan|3,4|4,5 > line 4 > 0 1 3 4 > 1 2 4 5
          t,h|0,1|1,2|t,h|3,4|4,5 > line 4 > 0 1 3 4 > 1 2 4 5
          t,h|0,1|1,2|2,3,5|3,4|4,5 > 3 cells > 0 1 3 4 > 1 2 4 5
          p,rho|1,5|2,6|-999,7|3,8|4,9 > position is missing > 1 2 3 4 > 5 6 8 9
          p,rho|1,5|2,6|1.9,0|3,7|4,8|3,0|1,0 > 1.9 follows 2 > 1 2 3 4 > 5 6 7 8
          t,h|0,1|0,2|1,3|1,4|2,5|2,6 > 0 follows 0 > 0 0.5 1 1.5 2 2.5 > 1 2 3 4 5 6
          0.1|0.3|0.2|0.4 > sampledEvery > 0 1 2 3 > 0.1 0.3 0.2 0.4
          0 1 5|1 2 6|2 3 7|3 4 8 > no header > 0 1 2 3 > 1 2 3 4
          t,"a ""b",c|0,1,5|1,2,6|2,3,7|3,4,8 > 3 columns > 0 1 2 3 > 1 2 3 4
          a,b,c|10:00,7,1|10:01,5,2|10:02,6,3|10:03,4,4 > 6 follows 5 > 0 60 120 180 > 1 2 3 4
          1/2/2024,1|2/2/2024,2|3/2/2024,3|4/2/2024,4 > month first > 0 86400 172800 259200 > 1 2 3 4
          """)
  void theCallThatARefusalGivesReadsTheFile(
      String lines, String cause, String positions, String values) throws IOException {
    Path file = file(lines);
    assertHolds(Advice.followed(file, () -> DataFile.read(file), cause), positions, values);
  }

  @Test
  void aMarkIsNeverAValueAndNothingIsFilledInFromIt() throws IOException {
    Path file = file("t,h|0,99.00|1,1.1|2,99.00|3,1.3|4,99.00|5,1.5|6,99.00|7,1.7");
    Samples filled = warned(() -> DataFile.of(file).fillingGaps(2).read(), "'h'", "gap: 99");
    assertHolds(filled, "1 2 3 4 5 6 7", "1.1 1.2 1.3 1.4 1.5 1.6 1.7");
    assertThat(DataFile.of(file).missing().read().values()).contains(99);
    assertHolds(DataFile.read(file("t,rh|0,97|1,99|2,98|3,96")), "0 1 2 3", "97 99 98 96");
    DataFile stated = DataFile.of(file("t,h|97,1|98,-1|99,3|100,MM|101,5|102,6")).fillingGaps(1);
    assertHolds(stated.missing(99, "MM", "-1.0").read(), "97 98 99 100 101 102", "1 2 3 4 5 6");
    refused(() -> stated.missing(new Object[] {new double[] {99}}), "a number or a text");
  }

  @Property(seed = "27", tries = 60)
  void marksAnywhereInALineOfValuesLeaveThatLine(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    String mark = new String[] {"99.00", "-999", "9999.0", "MM", "NaN", "1e35"}[random.nextInt(6)];
    Path file = Files.createTempFile("marks", ".csv");
    try {
      Files.writeString(
          file,
          IntStream.range(0, 40)
              .mapToObj(
                  i ->
                      i
                          + ","
                          + (i == 5 || (i % 9 != 4 && random.nextBoolean()) ? mark : 1 + 0.5 * i))
              .collect(joining("\n", "t,h\n", "\n")));
      var read = (Samples) Advice.followed(file, () -> DataFile.read(file), "line");
      assertThat(read.values())
          .containsExactly(
              Arrays.stream(read.positions()).map(t -> 1 + 0.5 * t).toArray(), within(1e-9));
    } finally {
      Files.delete(file);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,h|0,1.5|1,-2.5|2,3.5|3,4.5|END_DATA",
        "t h|0 1.5|1 -2.5|2 3.5|3 4.5||Total|Logged by hand",
        "t,h|0,1.5|1,-2.5|2,3.5|3,4.5|nan,nan|nan,nan",
        "t,h|0,1.5|1,-2.5|2,3.5,7|3,4.5",
        "t u|0 1.5|1 -2.5 check|2 3.5 7|3 4.5 8",
        "0 1.5 a|1 -2.5|2 3.5 b|3 4.5 c",
        "t,h,note|0,1.5,|1,-2.5,\"probe moved,|7,8 cm|\"|2,3.5,\"|3,4.5,\"",
        "0.0 1.5|1.0-2.5|2.0 3.5|3.0 4.5",
        " 0.0 1.50| 1.0 -2.5| 2.03.500| 3.0 4.50",
        "Samples\t4|X0\t0|X_Value\tA|0\t1.5|1\t-2.5|2\t3.5|3\t4.5",
        "yyyy mo dy hr mn ss h|2019 8 1 23 59 58 1.5|2019 8 1 23 59 59 -2.5|2019 8 2 0 0 0 3.5|2019"
            + " 8 2 0 0 1 4.5",
        "Day,Month,Year,Time,h|1,8,19,23:59:58,1.5|1,8,19,23:59:59,-2.5|2,8,19,0:00:00,3.5|2,8,19,0:00:01,4.5",
        "20240331235958.5,1.5|20240331235959.5,-2.5|20240401000000.5,3.5|20240401000001.5,4.5|END",
        "20240331T235958Z,1.5|20240331T235959Z,-2.5|20240401T000000Z,3.5|20240401T000001Z,4.5",
        "11:59:58\u202FAM,1.5|11:59:59\u202FAM,-2.5|12:00:00\u202FPM,3.5|12:00:01\u202FPM,4.5",
      })
  void whatLoggersWriteIsReadWithNoWarning(String lines) throws IOException {
    Path file = file(lines);
    assertHolds(warned(() -> DataFile.read(file)), "0 1 2 3", "1.5 -2.5 3.5 4.5");
  }

  @Test
  void numbersAreNotLeftOutInSilence() throws IOException {
    Path total = file("t,h|0,1|1,2|2,3|3,4|Total,10");
    assertHolds(warned(() -> DataFile.read(total), "footer", "line 6"), "0 1 2 3", "1 2 3 4");
    Samples counted = warned(() -> DataFile.of(total).sampledEvery(2).read("h"), "'Total'");
    assertHolds(counted, "0 2 4 6", "1 2 3 4");
    Path padded = file("t h|s m|0 1|1 2|2 3|3 4|4 nan");
    assertHolds(warned(() -> DataFile.read(padded), "'h'", "ends: 1"), "0 1 2 3", "1 2 3 4");
  }

  @Test
  void aBuoysDateIsInFiveColumnsAboveItsUnits() throws IOException {
    Path file =
        file(
            "#YY  MM DD hh mm WVHT VIS|#yr  mo dy hr mn m nmi|2019 07 31 23 00 1.1 99.0"
                + "|2019 07 31 23 30 99.00 99.0|2019 08 01 00 00 1.3 99.0"
                + "|2019 08 01 00 30 1.4 99.0|2019 08 01 01 00 1.5 99.0");
    DataFile filling = DataFile.of(file).fillingGaps(1);
    assertHolds(
        warned(() -> filling.read("WVHT"), "'WVHT'"),
        "0 1800 3600 5400 7200",
        "1.1 1.2 1.3 1.4 1.5");
    assertThat(filling.readAll()).containsOnlyKeys("WVHT");
  }

  @Test
  void readAllHasNamesForKeysAndAlsoKnowsTheUnits() throws IOException {
    String rows = "|0,1,5|1,2,6|2,3,7|3,4,8";
    var all = DataFile.of(file("depth,temp,speed|m,degC,m/s" + rows)).readAll();
    assertThat(all.keySet()).containsExactly("temp", "speed");
    assertHolds(all.getOrDefault("m/s", all.get("temp")), "0 1 2 3", "5 6 7 8");
    assertThat(DataFile.of(file("# soliton in tank|x/h,eta/h,u/c" + rows)).readAll().keySet())
        .containsExactly("eta/h", "u/c");
  }

  @ParameterizedTest
  @CsvSource({"time,%d", "stamp,2024-03-01 00:00:0%d"})
  void aYearAndAMonthBesideThePositionsAreValues(String name, String position) throws IOException {
    String rows =
        IntStream.range(0, 4)
            .mapToObj(i -> "|" + position.formatted(i) + ",2024,3,1," + i)
            .collect(joining());
    var all = DataFile.of(file(name + ",year,month,day,h" + rows)).readAll();
    assertThat(all.keySet()).containsExactly("year", "month", "day", "h");
    assertHolds(all.get("year"), "0 1 2 3", "2024 2024 2024 2024");
  }

  @ParameterizedTest
  @CsvSource({
    "'t_1,eta_1,t_2,eta_2', eta_2, 5 6 7 8",
    "'PRES,TEMP,PRES_ADJUSTED,TEMP_ADJUSTED', TEMP_ADJUSTED, 5 6 7 8",
    "'x,eta,x_error,eta_error', eta_error, 0 1 2 3"
  })
  void valuesGetThePositionsOfTheirOwnSet(String header, String values, String positions)
      throws IOException {
    Path file = file(header + "|0,9,5,1|1,9,6,2|2,9,7,3|3,9,8,4");
    assertHolds(DataFile.of(file).read(values), positions, "1 2 3 4");
  }

  @Test
  void aCastIsReadAgainstItsPressureAndNeverItsScanCount() throws IOException {
    double[] pressures = {0.1, 5, 10, 10.1, 4, 1, 2, 1.9, 3, 14, 20, 8, 0};
    Path file =
        file(
            "# name 0 = scan: Scan Count|# name 1 = timeS: Time, Elapsed [seconds]"
                + "|# name 2 = prDM: Pressure, Digiquartz [db]|# name 3 = v0: Voltage"
                + "|# name 4 = density00: Density [density, kg/m^3]|*END*|"
                + IntStream.range(0, pressures.length)
                    .mapToObj(
                        i ->
                            String.format(
                                Locale.ROOT,
                                "%11d%11.3f%11.3f%11.5f%11.6f",
                                i,
                                0.5 * i,
                                pressures[i],
                                -5507.15344,
                                1020.0 + i))
                    .collect(joining("|")));
    assertHolds(
        Advice.followed(file, () -> DataFile.of(file).read("density"), "downcast"),
        "1 2 3 14 20",
        "1025 1026 1028 1029 1030");
    Path scans = file("scan,temp,density|1,9,21|2,8,22|3,7,23|4,6,24");
    assertThatThrownBy(() -> DataFile.of(scans).read("density"))
        .hasMessageContainingAll("which holds the positions", "\"scan\", \"temp\"");
    Path swapped = file("temp,z|9,-1|8,-2|7,-3|6,-4");
    assertHolds(warned(() -> DataFile.of(swapped).read("temp")), "-4 -3 -2 -1", "6 7 8 9");
    Path bed = file("chainage,depth|0,4|1,3|2,2|3,1");
    assertHolds(warned(() -> DataFile.read(bed)), "0 1 2 3", "4 3 2 1");
    Path unnamed = file("a,b,c|0,4,5|1,3,6|2,2,7|3,1,8");
    assertHolds(warned(() -> DataFile.of(unnamed).read("c"), "from 'a'"), "0 1 2 3", "5 6 7 8");
  }

  @Test
  void aNameMayHoldACommaAndAHeaderMayStartWithAHash() throws IOException {
    Path file =
        file(
            "\"Plot Title: 1\"|\"#\",\"Date Time, GMT-08:00\",\"Depth, m\""
                + "|1,03/31/24 01:00:00 PM,5|2,03/31/24 01:00:10 PM,6"
                + "|3,03/31/24 01:00:20 PM,7|4,03/31/24 01:00:30 PM,8");
    assertHolds(DataFile.read(file, "Date Time", "Depth"), "0 10 20 30", "5 6 7 8");
    assertHolds(
        Advice.followed(file, () -> DataFile.of(file).read("level"), "\"#\", \"Date Time, GMT"),
        "0 10 20 30",
        "5 6 7 8");
  }

  @Test
  void gaugesWithNoHeaderAndNoTimeAreChosenByNumber() throws IOException {
    Path file = file("1 5 1 1 1|3 6 1 1 1|2 7 1 1 1|1 8 1 1 1");
    DataFile gauges = DataFile.of(file).sampledEvery(0.1);
    assertHolds(gauges.read(2), "0 0.1 0.2 0.3", "5 6 7 8");
    assertHolds(
        Advice.followed(file, () -> gauges.read("2"), "read(2)"), "0 0.1 0.2 0.3", "5 6 7 8");
    assertHolds(
        Advice.followed(file, () -> gauges.read(1, 2), "twice"), "0 0.1 0.2 0.3", "5 6 7 8");
    assertHolds(Advice.followed(file, gauges::read, "from 1 to 5"), "0 0.1 0.2 0.3", "1 3 2 1");
    String names = IntStream.range(0, 300).mapToObj(c -> "g" + c).collect(joining(" "));
    Path wide = file(names + ("|" + "1.5 ".repeat(300)).repeat(4));
    assertThatThrownBy(() -> DataFile.of(wide).sampledEvery(1).read())
        .hasMessageContaining("\"g11\" and 288 more");
  }
}
