package kdvlab.io.variables;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import kdvlab.io.netcdf.NetcdfHeader;
import kdvlab.io.netcdf.NetcdfParser;
import kdvlab.support.Require;

/** The numeric variables of a classic NetCDF file that have one or two dimensions longer than 1. */
final class NetcdfVariables {
  private NetcdfVariables() {}

  static List<NamedSeries> of(RandomAccessFile file) throws IOException {
    NetcdfHeader header = NetcdfParser.parse(file);
    var variables = new ArrayList<NamedSeries>();
    for (NetcdfHeader.Variable stored : header.variables()) {
      var sides = stored.shape().stream().filter(side -> header.lengthOf(side) != 1).toList();
      if (stored.type() == NetcdfHeader.CHAR || sides.isEmpty() || sides.size() > 2) {
        continue;
      }
      int outer = header.lengthOf(sides.get(0));
      int inner = sides.size() == 2 ? header.lengthOf(sides.get(1)) : 1;
      // The samples run along the time, or else along the unlimited or the longer dimension.
      int time =
          stored.shape().stream()
              .filter(side -> side.length() != 1)
              .map(side -> side.name().toLowerCase(Locale.ROOT))
              .toList()
              .indexOf("time");
      boolean alongOuter =
          sides.size() == 1 || (time >= 0 ? time == 0 : stored.isRecord() || outer >= inner);
      NamedSeries.Source source =
          () -> {
            double[] all = header.unpacked(file, stored);
            return i -> all[i];
          };
      String units = String.valueOf(stored.attributes().getOrDefault("units", ""));
      variables.addAll(
          NamedSeries.ofMatrix(stored.name(), units, outer, inner, !alongOuter, source));
    }
    return variables;
  }

  /** Times in units such as "hours since 2024-01-01" become seconds from the first. */
  static double[] inSeconds(double[] values, String units) {
    String text = units.strip().toLowerCase(Locale.ROOT);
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
              throw Require.error(
                  "its times are in '%s', which has no fixed length. Convert them to seconds",
                  units);
        };
    return Arrays.stream(values).map(value -> (value - values[0]) * factor).toArray();
  }
}
