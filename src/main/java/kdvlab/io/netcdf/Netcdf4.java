package kdvlab.io.netcdf;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;

/**
 * Finds NetCDF's variables and dimensions in an HDF5 file. A plain HDF5 file names no dimension.
 */
final class Netcdf4 {
  /** The format's mark on a dataset that stands for a dimension and holds no values. */
  private static final String BARE_DIMENSION =
      "This is a netCDF dimension but not a netCDF variable";

  /** The format's prefix for a variable that has the name of a dimension which is not its own. */
  private static final String NOT_COORDINATE = "_nc4_non_coord_";

  private Netcdf4() {}

  static NetcdfFile contents(Hdf5 file) throws IOException {
    // The order of the addresses is usually the one in which the variables were made.
    var nodes = new TreeMap<Long, Node>();
    collect(file.root(), nodes);
    var variables = new LinkedHashMap<Dataset, List<String>>();
    // Along an unlimited dimension, each variable is stored only as far as it has been written.
    var lengths = new HashMap<String, Integer>();
    for (Node node : nodes.values()) {
      if (node instanceof Dataset data && !Hdf5.text(data, "NAME").startsWith(BARE_DIMENSION)) {
        List<String> names = dimensionNames(data, nodes);
        variables.put(data, names);
        for (int axis = 0; axis < names.size(); axis++) {
          if (data.getMaxSize()[axis] != data.getDimensions()[axis] && !names.get(axis).isEmpty()) {
            lengths.merge(names.get(axis), data.getDimensions()[axis], Math::max);
          }
        }
      }
    }
    var arrays = new ArrayList<StoredArray>();
    variables.forEach(
        (data, names) -> {
          var shape = new ArrayList<Dimension>();
          for (String name : names) {
            int own = data.getDimensions()[shape.size()];
            shape.add(new Dimension(name, Math.max(own, lengths.getOrDefault(name, 0))));
          }
          arrays.add(file.array(nameOf(data), data, shape));
        });
    return new NetcdfFile(Hdf5.attributes(file.root()), arrays, null);
  }

  /** Links are not followed, since they can lead to other files. */
  private static void collect(Group group, Map<Long, Node> nodes) {
    for (Node node : group) {
      if (!node.isLink()
          && nodes.putIfAbsent(node.getAddress(), node) == null
          && node instanceof Group inner) {
        collect(inner, nodes);
      }
    }
  }

  private static List<String> dimensionNames(Dataset data, Map<Long, Node> nodes) {
    Attribute list = data.getAttribute("DIMENSION_LIST");
    Object[] scales = list == null ? new Object[0] : (Object[]) list.getData();
    boolean isScale = Hdf5.text(data, "CLASS").equals("DIMENSION_SCALE");
    return IntStream.range(0, data.getDimensions().length)
        .mapToObj(
            axis ->
                axis < scales.length && scales[axis] instanceof long[] to && to.length > 0
                    ? nodes.get(to[0])
                    : isScale && axis == 0 ? data : null)
        .map(scale -> scale == null ? "" : nameOf(scale))
        .toList();
  }

  /** A variable within a group is named as in "gauge/eta". */
  private static String nameOf(Node node) {
    return node.getPath().substring(1).replace(NOT_COORDINATE, "");
  }
}
