package kdvlab.numerics.transform;

/** A function of a signal's value and of its place, which a {@link Transport} takes at samples. */
@FunctionalInterface
public interface Pointwise {
  /**
   * Replaces samples by the function's values. For each i in the range, the sample is {@code
   * values[origin + i]}, and it lies at the share {@code shares[i]} of the period.
   */
  void replace(double[] values, int origin, double[] shares, int from, int to);
}
