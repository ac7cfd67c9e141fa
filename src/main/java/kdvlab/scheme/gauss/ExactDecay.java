package kdvlab.scheme.gauss;

import java.util.Arrays;
import java.util.function.Supplier;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.StageSolver;
import org.hipparchus.complex.Complex;

/**
 * Makes a collocation step exact for modes that decay or grow too fast for it.
 *
 * <p>Under a polynomial source, a mode is a polynomial of lower degree than the collocation's,
 * which the step gets right, plus a free exponential. So the polynomial's top term measures the
 * free part alone, and its known error is taken off.
 */
final class ExactDecay {
  private final Modes rate;
  private final Supplier<Polynomial> blank;
  private final Modes top;

  /** The error at the step's end for a top term of 1. */
  private final Modes errors;

  private double step = Double.NaN;

  ExactDecay(Modes rate, Supplier<Polynomial> blank) {
    this.rate = rate;
    this.blank = blank;
    top = new Modes(rate.count);
    errors = new Modes(rate.count);
  }

  /** Corrects the end of a step, for which the solver has been prepared. */
  void correct(StageSolver solver, double h, Polynomial taken, Modes end) {
    if (h != step) {
      measure(solver, h);
    }
    taken.topTerm(top);
    ModeAlgebra.multiply(top, errors, false);
    ModeAlgebra.scaleAndAdd(end.re, top.re, -1, end.re);
    ModeAlgebra.scaleAndAdd(end.im, top.im, -1, end.im);
  }

  private void measure(StageSolver solver, double h) {
    Polynomial free = blank.get();
    Arrays.fill(free.start.re, 0, rate.count, 1);
    solver.solve(free.start, free.stages, errors);
    free.topTerm(top);
    for (int j = 0; j < rate.count; j++) {
      var exponent = new Complex(h * rate.re[j], h * rate.im[j]);
      // A mode that decays slowly has almost no top term, and needs no correction.
      Complex error =
          Math.abs(exponent.getReal()) < 1
              ? Complex.ZERO
              : new Complex(errors.re[j], errors.im[j])
                  .subtract(exponent.exp())
                  .divide(new Complex(top.re[j], top.im[j]));
      errors.re[j] = error.getReal();
      errors.im[j] = error.getImaginary();
    }
    step = h;
  }
}
