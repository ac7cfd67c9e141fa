package kdvlab.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import kdvlab.io.netcdf.NetcdfHeader;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import kdvlab.io.netcdf.NetcdfHeader.Variable;
import kdvlab.io.netcdf.NetcdfParser;
import kdvlab.io.netcdf.NumberType;

/** A run file as another program would save it again: with no room in its header, and changed. */
final class Resaved {
  final List<Variable> variables;
  final Map<String, Object> ownAttributes = new HashMap<>();
  Predicate<String> single = name -> false;
  private final Map<String, double[][]> slices = new HashMap<>();
  private final NetcdfHeader header;
  private final Path path;

  Resaved(Path path) throws IOException {
    this.path = path;
    byte[] bytes = Files.readAllBytes(path);
    try (var file = new RandomAccessFile(path.toFile(), "r")) {
      header = NetcdfParser.parse(file);
      variables = new ArrayList<>(header.variables());
      for (Variable variable : variables) {
        double[][] all = new double[variable.isRecord() ? header.records() : 1][];
        for (int i = 0; i < all.length; i++) {
          all[i] = new double[(int) variable.size() / 8];
          ByteBuffer.wrap(bytes)
              .position((int) (variable.begin() + i * header.recordSize()))
              .asDoubleBuffer()
              .get(all[i]);
        }
        slices.put(variable.name(), all);
      }
    }
  }

  /** One array for each record, or one in all. */
  double[][] values(String name) {
    return Objects.requireNonNull(slices.get(name));
  }

  Resaved inSinglePrecision() {
    single = name -> true;
    return this;
  }

  Resaved shuffled(Random random) {
    Collections.shuffle(variables, random);
    return this;
  }

  void save() throws IOException {
    NetcdfHeader laid = laidFrom(laidFrom(0).encode().length);
    var bytes = ByteBuffer.allocate((int) Files.size(path) + 4096).put(laid.encode());
    int end = 0;
    for (Variable variable : laid.variables()) {
      double[][] all = values(variable.name());
      for (int i = 0; i < all.length; i++) {
        bytes.position((int) (variable.begin() + i * laid.recordSize()));
        for (double value : all[i]) {
          if (variable.type() == NumberType.FLOAT) {
            bytes.putFloat((float) value);
          } else {
            bytes.putDouble(value);
          }
        }
        end = Math.max(end, bytes.position());
      }
    }
    Files.write(path, Arrays.copyOf(bytes.array(), end));
  }

  private NetcdfHeader laidFrom(long start) {
    var laid = new ArrayList<Variable>();
    long begin = start;
    for (boolean records : new boolean[] {false, true}) {
      for (Variable old : variables) {
        if (old.isRecord() == records) {
          boolean halved = single.test(old.name());
          long size = old.size() / (halved ? 2 : 1);
          var attributes = new HashMap<>(old.attributes());
          attributes.putAll(ownAttributes);
          NumberType type = halved ? NumberType.FLOAT : NumberType.DOUBLE;
          laid.add(new Variable(old.name(), old.shape(), attributes, type, size, begin));
          begin += size;
        }
      }
    }
    List<Dimension> dimensions = header.dimensions();
    return new NetcdfHeader(header.records(), dimensions, header.attributes(), laid);
  }
}
