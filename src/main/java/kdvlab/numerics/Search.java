package kdvlab.numerics;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the best of some indices. */
public final class Search {
  private Search() {}

  /** The first of the indices at which a value is largest, or -1 if there are no indices. */
  public static int largest(IntStream indices, IntToDoubleFunction value) {
    return indices
        .reduce((a, b) -> value.applyAsDouble(b) > value.applyAsDouble(a) ? b : a)
        .orElse(-1);
  }
}
