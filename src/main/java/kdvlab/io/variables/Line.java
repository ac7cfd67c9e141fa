package kdvlab.io.variables;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kdvlab.io.columns.Quantity;
import kdvlab.io.netcdf.NetcdfHeader.Dimension;
import kdvlab.io.netcdf.StoredArray;

/**
 * One record or profile: the values of a variable along one axis.
 *
 * @param start the index along each axis, counted from 0. That of the line's own axis is 0.
 */
record Line(StoredArray array, List<Integer> start, int axis) {
  /** The dimensions along which samples usually run, the likeliest first. */
  private static final List<String> SAMPLED =
      List.of("(?i)time", "(?i)(n_?)?(lev(els?)?|z|depths?|pres(sure)?)");

  /** The axes that are longer than 1. A vector has one, and a matrix has two. */
  static int[] axesOf(StoredArray array) {
    return IntStream.range(0, array.shape().size())
        .filter(axis -> array.shape().get(axis).length() > 1)
        .toArray();
  }

  /** The line along the time or the depth, or else along the unlimited or the longest dimension. */
  static Line firstOf(StoredArray array) {
    int[] axes = axesOf(array);
    int longest =
        Arrays.stream(axes)
            .reduce((a, b) -> array.shape().get(b).length() > array.shape().get(a).length() ? b : a)
            .orElseThrow();
    return firstOf(array, namedAxis(array).orElse(array.isRecord() && axes[0] == 0 ? 0 : longest));
  }

  static Line firstOf(StoredArray array, int axis) {
    return new Line(array, array.shape().stream().map(side -> 0).toList(), axis);
  }

  static Optional<Integer> namedAxis(StoredArray array) {
    return SAMPLED.stream()
        .flatMap(
            names ->
                Arrays.stream(axesOf(array))
                    .filter(axis -> array.shape().get(axis).name().matches(names))
                    .boxed())
        .findFirst();
  }

  /** How many lines the variable has along this axis, if it is a vector or a matrix. */
  int count() {
    return otherAxes().map(other -> array.shape().get(other).length()).findFirst().orElse(1);
  }

  /** The line of a vector or a matrix that has this index. */
  Line at(int index) {
    List<Integer> others = otherAxes().boxed().toList();
    return new Line(
        array, indices().mapToObj(side -> others.contains(side) ? index : 0).toList(), axis);
  }

  Stream<Line> all() {
    return IntStream.range(0, count()).mapToObj(this::at);
  }

  Dimension dimension() {
    return array.shape().get(axis);
  }

  int length() {
    return dimension().length();
  }

  boolean isStoredAsReal() {
    return array.imaginary() == null;
  }

  boolean isVector() {
    return axesOf(array).length == 1;
  }

  /** In NetCDF, a variable that has its dimension's name holds the positions along it. */
  boolean isCoordinate() {
    return isVector() && array.name().equals(dimension().name());
  }

  /** The line of another variable that has a value for each of this line's, if there is one. */
  Optional<Line> beside(StoredArray other) {
    if (other.shape().equals(array.shape())) {
      return Optional.of(new Line(other, start, axis));
    }
    int[] axes = axesOf(other);
    Integer[] indices = other.shape().stream().map(side -> 0).toArray(Integer[]::new);
    int along = -1;
    for (int side : axes) {
      Dimension theirs = other.shape().get(side);
      boolean unnamed = theirs.name().isEmpty() || dimension().name().isEmpty();
      if (unnamed ? axes.length == 1 && theirs.length() == length() : theirs.equals(dimension())) {
        along = side;
      } else if (!unnamed && array.shape().contains(theirs)) {
        indices[side] = start.get(array.shape().indexOf(theirs));
      } else {
        return Optional.empty();
      }
    }
    return along < 0 ? Optional.empty() : Optional.of(new Line(other, List.of(indices), along));
  }

  /** The variable's own name, without its group, its struct or its place in a cell array. */
  String word() {
    return withoutIndices(array.name()).replaceFirst(".*[./]", "");
  }

  static String withoutIndices(String name) {
    return name.replaceAll("[({][\\d,]+[)}]", "");
  }

  boolean isCalled(Quantity... quantities) {
    return Arrays.stream(quantities).anyMatch(quantity -> quantity.isCalled(word()));
  }

  /** A name that leaves no doubt, such as "eta", "PRES(N_PROF=2)" or "rho(:,2)". */
  String name() {
    if (isVector()) {
      return array.name();
    }
    List<String> sides = array.shape().stream().map(Dimension::name).toList();
    Stream<String> subscripts =
        sides.contains("") || sides.stream().distinct().count() < sides.size()
            ? indices().mapToObj(side -> side == axis ? ":" : "" + (start.get(side) + 1))
            : otherAxes().mapToObj(side -> sides.get(side) + "=" + (start.get(side) + 1));
    return subscripts.collect(joining(",", array.name() + "(", ")"));
  }

  /** A name such as "eta:2", for a vector or a matrix that is read along its usual axis. */
  String shortName() {
    return array.name()
        + otherAxes().mapToObj(side -> ":" + (start.get(side) + 1)).collect(joining());
  }

  Line realPart() {
    return new Line(
        new StoredArray(
            array.name(),
            array.shape(),
            array.isRecord(),
            array.attributes(),
            array.type(),
            array.real(),
            null),
        start,
        axis);
  }

  int[] startIndices() {
    return start.stream().mapToInt(Integer::intValue).toArray();
  }

  private IntStream indices() {
    return IntStream.range(0, array.shape().size());
  }

  private IntStream otherAxes() {
    return Arrays.stream(axesOf(array)).filter(other -> other != axis);
  }
}
