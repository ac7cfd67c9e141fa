package kdvlab.io.variables;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import kdvlab.io.netcdf.NetcdfHeader;
import kdvlab.io.netcdf.NetcdfParser;
import org.jspecify.annotations.Nullable;

/** The numeric variables of a classic NetCDF file that have one or two dimensions longer than 1. */
final class NetcdfVariables {
  private NetcdfVariables() {}

  static List<NamedSeries> of(RandomAccessFile file) throws IOException {
    NetcdfHeader header = NetcdfParser.parse(file);
    var variables = new ArrayList<NamedSeries>();
    for (NetcdfHeader.Variable stored : header.variables()) {
      int[] sides =
          stored.shape().stream()
              .mapToInt(
                  dimension -> dimension.length() == 0 ? header.records() : dimension.length())
              .filter(side -> side != 1)
              .toArray();
      if (stored.type() == NetcdfHeader.CHAR || sides.length == 0 || sides.length > 2) {
        continue;
      }
      int inner = sides.length == 2 ? sides[1] : 1;
      List<String> names =
          stored.shape().stream()
              .filter(side -> side.length() != 1)
              .map(side -> side.name().toLowerCase(Locale.ROOT))
              .toList();
      int time = names.indexOf("time");
      boolean down =
          sides.length == 1 || (time >= 0 ? time == 0 : stored.isRecord() || sides[0] >= inner);
      int length = down ? sides[0] : inner;
      int count = down ? inner : sides[0];
      for (int index = 0; index < count; index++) {
        int first = down ? index : index * inner;
        variables.add(
            new NamedSeries(
                NamedSeries.nameOf(stored.name(), index, count),
                length,
                asPositions -> {
                  double[] all = header.unpacked(file, stored);
                  double[] own =
                      IntStream.range(0, length)
                          .mapToDouble(i -> all[first + i * (down ? inner : 1)])
                          .toArray();
                  return asPositions ? inSeconds(own, stored.attributes().get("units")) : own;
                }));
      }
    }
    return variables;
  }

  /** For units such as "hours since 2024-01-01". */
  private static double[] inSeconds(double[] values, @Nullable Object units) {
    String text = String.valueOf(units).strip().toLowerCase(Locale.ROOT);
    if (!text.matches(
        ".* (since|after|from) .*|(milli|micro|nano)seconds|ms|minutes?|hours?|days?")) {
      return values;
    }
    String unit = text.split(" ", -1)[0];
    double factor =
        switch (unit) {
          case "nanoseconds" -> 1e-9;
          case "microseconds" -> 1e-6;
          case "milliseconds", "ms" -> 1e-3;
          case "seconds", "second", "sec", "s" -> 1;
          case "minutes", "minute", "min" -> 60;
          case "hours", "hour", "hr", "h" -> 3600;
          case "days", "day", "d" -> 86_400;
          default ->
              throw new IllegalArgumentException(
                  "its times are in '" + units + "', which is no fixed length of time");
        };
    return Arrays.stream(values).map(value -> (value - values[0]) * factor).toArray();
  }
}
