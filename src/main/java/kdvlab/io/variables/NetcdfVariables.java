package kdvlab.io.variables;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.io.netcdf.NetcdfFile;
import kdvlab.io.netcdf.NumberType;
import kdvlab.io.netcdf.StoredArray;

/** The numeric variables of a NetCDF file that have one or two dimensions longer than 1. */
final class NetcdfVariables {
  private NetcdfVariables() {}

  static List<NamedSeries> of(Path path) throws IOException {
    var variables = new ArrayList<NamedSeries>();
    NetcdfFile file = NetcdfFile.read(path);
    for (StoredArray stored : file.arrays()) {
      var shape = stored.shape();
      int[] sides =
          IntStream.range(0, shape.size()).filter(i -> shape.get(i).length() != 1).toArray();
      if (stored.type() == NumberType.TEXT
          || stored.imaginary() != null
          || sides.length == 0
          || sides.length > 2) {
        continue;
      }
      int first = sides[0];
      int last = sides[sides.length - 1];
      boolean unlimited =
          file.header() != null && file.header().variable(stored.name()).orElseThrow().isRecord();
      // The samples run along the time, or else along the unlimited or the longer dimension.
      int axis =
          Arrays.stream(sides)
              .filter(i -> shape.get(i).name().equalsIgnoreCase("time"))
              .findFirst()
              .orElse(
                  unlimited || shape.get(first).length() >= shape.get(last).length()
                      ? first
                      : last);
      int other = first + last - axis;
      int length = shape.get(axis).length();
      for (int i = 0; i < (first == last ? 1 : shape.get(other).length()); i++) {
        int[] start = new int[shape.size()];
        start[other] = i;
        String name = stored.name() + (first == last ? "" : ":" + (i + 1));
        variables.add(
            new NamedSeries(
                name,
                stored.text("units"),
                length,
                0,
                1,
                () -> {
                  double[] line = stored.unpacked(start, axis);
                  return j -> line[j];
                }));
      }
    }
    return variables;
  }
}
