package kdvlab.io.variables;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import kdvlab.io.netcdf.Hdf5;
import kdvlab.io.netcdf.NumberType;
import kdvlab.io.netcdf.StoredArray;

/** The arrays of numbers in a MATLAB 7.3 file, which is HDF5. They are named as in older files. */
final class Mat73Variables {
  /** The group that holds the elements of all cell arrays and struct arrays. */
  private static final String ELEMENTS = "#refs#";

  private static final String NUMERIC = "double|single|u?int\\d+|logical";

  private final Hdf5 file;
  private final Map<Long, Node> elements = new HashMap<>();
  private final List<StoredArray> arrays = new ArrayList<>();

  /** In a damaged file, a cell array or a struct could contain itself. */
  private final Set<Long> opened = new HashSet<>();

  private Mat73Variables(Hdf5 file) {
    this.file = file;
    if (file.root().getChild(ELEMENTS) instanceof Group group) {
      group.forEach(element -> elements.put(element.getAddress(), element));
    }
    for (Node node : file.root()) {
      if (!node.getName().startsWith("#")) {
        add(node.getName(), node);
      }
    }
  }

  static List<StoredArray> of(Path path) throws IOException {
    return Hdf5.read(path, "MATLAB 7.3", file -> new Mat73Variables(file).arrays);
  }

  private void add(String name, Node node) {
    if (node.isLink() || node.getAttribute("MATLAB_empty") != null) {
      return;
    }
    String kind = Hdf5.text(node, "MATLAB_class");
    if (node instanceof Dataset data && kind.matches(NUMERIC)) {
      arrays.add(array(name, data));
    } else if (node instanceof Dataset cells && kind.equals("cell")) {
      addElements(cells, i -> MatVariables.cellName(name, i));
    } else if (node instanceof Group struct
        && kind.equals("struct")
        && opened.add(node.getAddress())) {
      for (Node field : struct) {
        // In a struct array, each field is a list of elements that has no class of its own.
        if (field instanceof Dataset list && Hdf5.text(list, "MATLAB_class").isEmpty()) {
          addElements(list, i -> MatVariables.fieldName(name, i, field.getName()));
        } else {
          add(MatVariables.fieldName(name, -1, field.getName()), field);
        }
      }
    }
  }

  private void addElements(Dataset list, IntFunction<String> names) {
    if (list.getDataType() instanceof Reference
        && opened.add(list.getAddress())
        && list.getDataFlat() instanceof long[] addresses) {
      for (int i = 0; i < addresses.length; i++) {
        Node element = elements.get(addresses[i]);
        if (element != null) {
          add(names.apply(i), element);
        }
      }
    }
  }

  /** HDF5 has MATLAB's axes in reverse order. */
  private StoredArray array(String name, Dataset data) {
    StoredArray stored = file.array(name, data, MatVariables.shape(data.getDimensions()));
    return new StoredArray(
        name,
        MatVariables.shape(reversed(data.getDimensions())),
        false,
        Map.of(),
        // NetCDF's fill values for integers mean nothing here.
        stored.type() == NumberType.FLOAT || stored.type() == NumberType.TEXT
            ? stored.type()
            : NumberType.DOUBLE,
        transposed(stored.real()),
        stored.imaginary() == null ? null : transposed(stored.imaginary()));
  }

  private static StoredArray.Source transposed(StoredArray.Source source) {
    return (start, axis) -> source.line(reversed(start), start.length - 1 - axis);
  }

  private static int[] reversed(int[] values) {
    return IntStream.range(0, values.length).map(i -> values[values.length - 1 - i]).toArray();
  }
}
