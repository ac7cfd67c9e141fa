package kdvlab.scheme.gauss;

import java.util.Arrays;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.StageSolver;
import kdvlab.scheme.fourier.FourierSystem;
import org.hipparchus.complex.Complex;

/**
 * Makes a collocation step exact for modes that decay or grow too fast for it.
 *
 * <p>Under a polynomial source, a mode is a polynomial of lower degree than the collocation's,
 * which the step gets right, plus a free exponential. So the top coefficient of the stages measures
 * the free part alone, and its known error is taken off.
 */
final class ExactDecay {
  private final Modes rate;
  private final Modes zero;
  private final Modes top;

  /** The stages' weights, less the start, in the top coefficient. */
  private final double[] weights;

  private final double weightOfStart;

  /** The error at the step's end for a top coefficient of 1. */
  private final Modes errors;

  private double step = Double.NaN;

  ExactDecay(FourierSystem system, double[] nodes) {
    rate = system.rate;
    zero = system.zero;
    top = new Modes(rate.count);
    errors = new Modes(rate.count);
    weights = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      weights[i] = 1 / nodes[i];
      for (int k = 0; k < nodes.length; k++) {
        weights[i] /= k == i ? 1 : nodes[i] - nodes[k];
      }
    }
    weightOfStart = -Arrays.stream(weights).sum();
  }

  /** Corrects the end of a step, for which the solver has been prepared. */
  void correct(StageSolver solver, double h, Modes start, Modes[] stages, Modes end) {
    if (h != step) {
      measure(solver, h);
    }
    findTop(start, stages);
    ModeAlgebra.multiply(top, errors, false);
    ModeAlgebra.scaleAndAdd(end.re, top.re, -1, end.re);
    ModeAlgebra.scaleAndAdd(end.im, top.im, -1, end.im);
  }

  private void findTop(Modes start, Modes[] stages) {
    ModeAlgebra.combine(top, zero, 1, weights, stages, null);
    ModeAlgebra.scaleAndAdd(top.re, start.re, weightOfStart, top.re);
    ModeAlgebra.scaleAndAdd(top.im, start.im, weightOfStart, top.im);
  }

  private void measure(StageSolver solver, double h) {
    var one = new Modes(rate.count);
    Arrays.fill(one.re, 0, one.count, 1);
    Modes[] stages = Modes.several(weights.length, rate.count);
    solver.solve(one, stages, errors);
    findTop(one, stages);
    for (int j = 0; j < rate.count; j++) {
      var exponent = new Complex(h * rate.re[j], h * rate.im[j]);
      // A mode that decays slowly has almost no top coefficient, and needs no correction.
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
