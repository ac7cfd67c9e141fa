package kdvlab.io.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * An array in a file of any format. Its values are read one line at a time, when they are needed.
 *
 * @param shape its dimensions, whose names are empty if the format has none
 * @param isRecord whether its first dimension is unlimited
 * @param attributes each is a String, a Double or a list of Doubles
 * @param imaginary null unless the array is complex
 */
public record StoredArray(
    String name,
    List<Dimension> shape,
    boolean isRecord,
    Map<String, Object> attributes,
    NumberType type,
    Source real,
    @Nullable Source imaginary) {

  /** Gives the values as they are stored. */
  public interface Source {
    /** The line along one axis that begins at these indices, of which that axis's own is 0. */
    double[] line(int[] start, int axis) throws IOException;
  }

  /** An attribute's text, or the empty string. */
  public String text(String attribute) {
    return attributes.get(attribute) instanceof String text ? text.strip() : "";
  }

  public boolean isPacked() {
    return attributes.containsKey("scale_factor") || attributes.containsKey("add_offset");
  }

  /** An attribute's numbers, in the precision of the stored values. */
  public double[] numbers(String attribute) {
    Object value = attributes.getOrDefault(attribute, List.of());
    return (value instanceof List<?> list ? list : List.of(value))
        .stream()
            .filter(Double.class::isInstance)
            .mapToDouble(Double.class::cast)
            .map(number -> type == NumberType.FLOAT ? (float) number : number)
            .toArray();
  }

  /** A line of values, unpacked and with NaN for each gap, by sections 2.5.1 and 8.1 of CF. */
  public double[] unpacked(int[] start, int axis) throws IOException {
    boolean unsigned = text("_Unsigned").equalsIgnoreCase("true") && !type.isFloating();
    DoubleUnaryOperator meant = unsigned ? type::unsigned : value -> value;
    double[] fill = numbers("_FillValue");
    double[] marks =
        DoubleStream.concat(
                fill.length > 0 ? Arrays.stream(fill) : DoubleStream.of(type.defaultFill),
                Arrays.stream(numbers("missing_value")))
            .map(meant)
            .toArray();
    double least = meant.applyAsDouble(validLimit(0, "valid_min"));
    double most = meant.applyAsDouble(validLimit(1, "valid_max"));
    double scale = attributes.get("scale_factor") instanceof Double factor ? factor : 1;
    double offset = attributes.get("add_offset") instanceof Double level ? level : 0;
    double[] values = real.line(start, axis);
    for (int i = 0; i < values.length; i++) {
      double value = meant.applyAsDouble(values[i]);
      boolean gap = value < least || value > most;
      for (double mark : marks) {
        gap |= value == mark;
      }
      values[i] = gap ? Double.NaN : value * scale + offset;
    }
    return values;
  }

  /** One end of the range of valid stored values, or NaN if there is none. */
  private double validLimit(int end, String attribute) {
    double[] range = numbers("valid_range");
    double[] limits = range.length == 2 ? range : numbers(attribute);
    // A fraction cannot be meant for packed integers, so netCDF4-python ignores it too.
    boolean misfit =
        isPacked() && !type.isFloating() && Arrays.stream(limits).anyMatch(x -> x != Math.rint(x));
    return limits.length == 0 || misfit ? Double.NaN : limits[range.length == 2 ? end : 0];
  }
}
