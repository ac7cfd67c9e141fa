package kdvlab.io.variables;

import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One row or column of a variable in a binary file. It is read only if it is chosen.
 *
 * @param units as the file states them, or empty
 */
record NamedSeries(String name, String units, int length, int first, int stride, Source source) {
  /** Loads a whole variable, as a function of the index in storage order. A gap is NaN. */
  interface Source {
    IntToDoubleFunction load() throws IOException;
  }

  /**
   * The series of a matrix that is stored as {@code outer} blocks of {@code inner} values. If there
   * are several, they are named as in "eta:2".
   *
   * @param alongInner whether a series is one block, or else one value from each block
   */
  static List<NamedSeries> ofMatrix(
      String name, String units, int outer, int inner, boolean alongInner, Source source) {
    int count = alongInner ? outer : inner;
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              String own = count == 1 ? name : name + ":" + (i + 1);
              return alongInner
                  ? new NamedSeries(own, units, inner, i * inner, 1, source)
                  : new NamedSeries(own, units, outer, i, inner, source);
            })
        .toList();
  }

  double[] read() throws IOException {
    IntToDoubleFunction all = source.load();
    return IntStream.range(0, length).map(i -> first + i * stride).mapToDouble(all).toArray();
  }
}
