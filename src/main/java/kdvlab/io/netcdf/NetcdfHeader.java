package kdvlab.io.netcdf;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * The header of a classic NetCDF file, and its encoding with 64-bit offsets. Unidata's Java library
 * is not on Maven Central. An attribute is a String, an Integer, a Double or a list of Doubles.
 */
public record NetcdfHeader(
    int records,
    List<Dimension> dimensions,
    Map<String, Object> attributes,
    List<Variable> variables) {
  static final int DIMENSIONS = 10;
  static final int VARIABLES = 11;
  static final int ATTRIBUTES = 12;
  public static final int CHAR = 2;
  static final int INT = 4;
  public static final int FLOAT = 5;
  public static final int DOUBLE = 6;

  static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 4, 8};

  /** Where the number of records is kept. */
  public static final int RECORDS_OFFSET = 4;

  /** What the NetCDF library leaves where nothing was written, in either precision. */
  private static final double UNWRITTEN = 0x1.ep122;

  /** The unlimited dimension has length 0. */
  public record Dimension(String name, int length) {}

  /** The size is that of one record, for a variable along the unlimited dimension. */
  public record Variable(
      String name,
      List<Dimension> shape,
      Map<String, Object> attributes,
      int type,
      long size,
      long begin) {
    public boolean isRecord() {
      return !shape.isEmpty() && shape.get(0).length() == 0;
    }
  }

  public int lengthOf(Dimension dimension) {
    return dimension.length() == 0 ? records : dimension.length();
  }

  /** The number of values of a variable, or of one record along the unlimited dimension. */
  public static long valuesIn(List<Dimension> shape) {
    return shape.stream().mapToLong(one -> Math.max(1, one.length)).reduce(1, Math::multiplyExact);
  }

  public Optional<Variable> variable(String name) {
    return variables.stream().filter(variable -> variable.name.equals(name)).findFirst();
  }

  public long recordSize() {
    return variables.stream().filter(Variable::isRecord).mapToLong(Variable::size).sum();
  }

  /**
   * Slice {@code index} along the first dimension of a floating-point variable, which has {@code
   * count} values. One that is marked as missing is refused.
   */
  public double[] values(RandomAccessFile file, Variable variable, int index, int count)
      throws IOException {
    var bytes = ByteBuffer.allocate(count * TYPE_SIZES[variable.type()]);
    file.seek(variable.begin() + index * (variable.isRecord() ? recordSize() : bytes.capacity()));
    file.readFully(bytes.array());
    double[] values = new double[count];
    Arrays.setAll(values, i -> next(bytes, variable.type()));
    requireAbsent(UNWRITTEN, "NetCDF's fill value for what was never written", variable, values);
    for (String name : List.of("_FillValue", "missing_value")) {
      for (double mark : numbersIn(variable, name)) {
        requireAbsent(mark, "its " + name, variable, values);
      }
    }
    return values;
  }

  /** All values of a numeric variable, scaled as its attributes say, with NaN for each gap. */
  public double[] unpacked(RandomAccessFile file, Variable variable) throws IOException {
    long each = valuesIn(variable.shape());
    int slices = variable.isRecord() ? records : 1;
    Require.fitsHeap("Its variable " + variable.name(), 16.0 * each * slices, "Split the file");
    double[] values = new double[Math.toIntExact(each * slices)];
    var bytes = ByteBuffer.allocate(Math.toIntExact(each * TYPE_SIZES[variable.type()]));
    // A lone record variable is not padded.
    long stride =
        variables.stream().filter(Variable::isRecord).count() == 1
            ? bytes.capacity()
            : recordSize();
    List<Double> marks = fillValuesOf(variable);
    List<Double> valid = numbersIn(variable, "valid_range");
    double wrap =
        "true".equals(variable.attributes().get("_Unsigned"))
            ? Math.pow(256, TYPE_SIZES[variable.type()])
            : 0;
    double scale = variable.attributes().get("scale_factor") instanceof Double factor ? factor : 1;
    double offset = variable.attributes().get("add_offset") instanceof Double level ? level : 0;
    for (int slice = 0, i = 0; slice < slices; slice++) {
      Require.notInterrupted();
      file.seek(variable.begin() + slice * stride);
      file.readFully(bytes.clear().array());
      while (bytes.hasRemaining()) {
        double stored = next(bytes, variable.type());
        double whole = stored < 0 ? stored + wrap : stored;
        boolean invalid = valid.size() == 2 && (whole < valid.get(0) || whole > valid.get(1));
        values[i++] = invalid || marks.contains(stored) ? Double.NaN : whole * scale + offset;
      }
    }
    return values;
  }

  static double next(ByteBuffer in, int type) {
    return switch (type) {
      case DOUBLE -> in.getDouble();
      case FLOAT -> in.getFloat();
      case INT -> in.getInt();
      default -> TYPE_SIZES[type] == 2 ? in.getShort() : in.get();
    };
  }

  /** The values that mark a gap. NetCDF's default holds if the variable names no fill value. */
  private static List<Double> fillValuesOf(Variable variable) {
    var marks = new ArrayList<>(numbersIn(variable, "_FillValue"));
    if (marks.isEmpty()) {
      marks.add(
          variable.type() == INT
              ? -Integer.MAX_VALUE
              : variable.type() < INT ? -Short.MAX_VALUE : UNWRITTEN);
    }
    marks.addAll(numbersIn(variable, "missing_value"));
    return marks;
  }

  private static List<Double> numbersIn(Variable variable, String attribute) {
    Object marks = variable.attributes().getOrDefault(attribute, List.of());
    return (marks instanceof List<?> list ? list : List.of(marks))
        .stream()
            .filter(Double.class::isInstance)
            .map(Double.class::cast)
            .map(mark -> variable.type() == FLOAT ? mark.floatValue() : mark)
            .toList();
  }

  private static void requireAbsent(double mark, String meaning, Variable variable, double[] values)
      throws IOException {
    if (Arrays.stream(values).anyMatch(value -> value == mark)) {
      throw new IOException(
          Text.format(
              "its variable %s has a gap: it holds %s, which is %s. Fill the gap, or cut the file"
                  + " before it",
              variable.name(), mark, meaning));
    }
  }

  public byte[] encode() throws IOException {
    var bytes = new ByteArrayOutputStream();
    var out = new DataOutputStream(bytes);
    out.write(new byte[] {'C', 'D', 'F', 2});
    out.writeInt(records);
    out.writeInt(DIMENSIONS);
    out.writeInt(dimensions.size());
    for (Dimension dimension : dimensions) {
      writeText(out, dimension.name());
      out.writeInt(dimension.length());
    }
    writeAttributes(out, attributes);
    out.writeInt(VARIABLES);
    out.writeInt(variables.size());
    for (Variable variable : variables) {
      writeText(out, variable.name());
      out.writeInt(variable.shape().size());
      for (Dimension dimension : variable.shape()) {
        out.writeInt(dimensions.indexOf(dimension));
      }
      writeAttributes(out, variable.attributes());
      out.writeInt(variable.type());
      out.writeInt((int) variable.size());
      out.writeLong(variable.begin());
    }
    return bytes.toByteArray();
  }

  private static void writeAttributes(DataOutputStream out, Map<String, Object> attributes)
      throws IOException {
    out.writeInt(attributes.isEmpty() ? 0 : ATTRIBUTES);
    out.writeInt(attributes.size());
    for (var attribute : attributes.entrySet()) {
      writeText(out, attribute.getKey());
      Object value = attribute.getValue();
      if (value instanceof String text) {
        out.writeInt(CHAR);
        writeText(out, text);
      } else if (value instanceof Integer whole) {
        out.writeInt(INT);
        out.writeInt(1);
        out.writeInt(whole);
      } else {
        List<?> numbers = value instanceof List<?> list ? list : List.of(value);
        out.writeInt(DOUBLE);
        out.writeInt(numbers.size());
        for (Object number : numbers) {
          out.writeDouble((Double) number);
        }
      }
    }
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
    out.write(new byte[-bytes.length & 3]);
  }
}
