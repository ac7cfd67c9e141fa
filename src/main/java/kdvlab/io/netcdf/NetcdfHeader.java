package kdvlab.io.netcdf;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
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
  static final int CHAR = 2;
  static final int INT = 4;
  public static final int FLOAT = 5;
  public static final int DOUBLE = 6;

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

  public long recordSize() {
    return variables.stream().filter(Variable::isRecord).mapToLong(Variable::size).sum();
  }

  /**
   * Slice {@code index} along the first dimension of a floating-point variable, which has {@code
   * count} values. One that is marked as missing is refused.
   */
  public double[] values(RandomAccessFile file, Variable variable, int index, int count)
      throws IOException {
    boolean single = variable.type() == FLOAT;
    var bytes = ByteBuffer.allocate(count * (single ? 4 : 8));
    file.seek(variable.begin() + index * (variable.isRecord() ? recordSize() : bytes.capacity()));
    file.readFully(bytes.array());
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = single ? bytes.getFloat() : bytes.getDouble();
    }
    requireAbsent(UNWRITTEN, "NetCDF's fill value for what was never written", variable, values);
    for (String name : List.of("_FillValue", "missing_value")) {
      Object marks = variable.attributes().getOrDefault(name, List.of());
      for (Object mark : marks instanceof List<?> list ? list : List.of(marks)) {
        if (mark instanceof Double number) {
          requireAbsent(single ? number.floatValue() : number, "its " + name, variable, values);
        }
      }
    }
    return values;
  }

  private static void requireAbsent(double mark, String meaning, Variable variable, double[] values)
      throws IOException {
    for (double value : values) {
      if (value == mark) {
        throw new IOException(
            Text.format(
                "its variable %s has a gap: it holds %s, which is %s",
                variable.name(), mark, meaning));
      }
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
