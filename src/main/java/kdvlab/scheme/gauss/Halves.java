package kdvlab.scheme.gauss;

import kdvlab.numerics.Modes;
import org.jspecify.annotations.Nullable;

/**
 * A step, taken again as two halves. Their end shows the step's error, and their polynomials give
 * the field within the step far better than its own polynomial does. Each half is taken only when
 * it is needed.
 */
final class Halves {
  private final GaussStep method;
  private final Polynomial[] polynomials;
  private final Modes[] ends;
  private Polynomial whole;
  private double time;
  private double length;
  private int taken;

  Halves(GaussStep method) {
    this.method = method;
    polynomials = new Polynomial[] {method.blank(), method.blank()};
    whole = polynomials[0];
    ends = Modes.several(2, whole.start.count);
  }

  /** Turns to another step. */
  void of(Polynomial step, double t, double h) {
    whole = step;
    time = t;
    length = h / 2;
    taken = 0;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean areOf(Polynomial step) {
    return whole == step;
  }

  /** The polynomial of half 0 or 1; null if an iteration did not converge. */
  @Nullable Polynomial half(int which) {
    for (; taken <= which; taken++) {
      whole.guessPart(taken / 2.0, 0.5, polynomials[taken]);
      Modes from = taken == 0 ? whole.start : ends[0];
      if (!method.improve(from, time + taken * length, length, polynomials[taken], ends[taken])) {
        return null;
      }
    }
    return polynomials[which];
  }

  /** The end of the second half; null if an iteration did not converge. */
  @Nullable Modes end() {
    return half(1) == null ? null : ends[1];
  }
}
