package kdvlab.io.netcdf;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

  /** Where the number of records is kept. */
  public static final int RECORDS_OFFSET = 4;

  /** In a classic header, the unlimited dimension has length 0. */
  public record Dimension(String name, int length) {}

  /** The size is that of one record, for a variable along the unlimited dimension. */
  public record Variable(
      String name,
      List<Dimension> shape,
      Map<String, Object> attributes,
      NumberType type,
      long size,
      long begin) {
    public boolean isRecord() {
      return !shape.isEmpty() && shape.get(0).length() == 0;
    }
  }

  /** The number of values of a variable, or of one record along the unlimited dimension. */
  public static long valuesIn(List<Dimension> shape) {
    return shape.stream().mapToLong(one -> Math.max(1, one.length)).reduce(1, Math::multiplyExact);
  }

  public Optional<Variable> variable(String name) {
    return variables.stream().filter(variable -> variable.name.equals(name)).findFirst();
  }

  /** Each variable's share of a record is padded to four bytes, unless it is the only one. */
  public long recordSize() {
    List<Variable> growing = variables.stream().filter(Variable::isRecord).toList();
    return growing.size() == 1
        ? valuesIn(growing.get(0).shape) * growing.get(0).type.bytes
        : growing.stream().mapToLong(Variable::size).reduce(0, Math::addExact);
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
      out.writeInt(variable.type().code());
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
        out.writeInt(NumberType.TEXT.code());
        writeText(out, text);
      } else if (value instanceof Integer whole) {
        out.writeInt(NumberType.INT.code());
        out.writeInt(1);
        out.writeInt(whole);
      } else {
        List<?> numbers = value instanceof List<?> list ? list : List.of(value);
        out.writeInt(NumberType.DOUBLE.code());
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
