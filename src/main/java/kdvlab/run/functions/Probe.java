package kdvlab.run.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.model.LocalFunction;
import kdvlab.model.Term;
import kdvlab.support.Require;
import org.hipparchus.util.FastMath;

/**
 * One of the user's functions at a fixed list of places, times and values of u. Files hold sketches
 * of these values, so the list must never change.
 */
public record Probe(Term term, Object function, int count, IntToDoubleFunction valueAt) {
  private static final int FEWEST_PROBES = 8192;
  private static final int PROBES_PER_POINT = 16;

  /** The streams of scattered numbers that a sketch leaves free. */
  private static final int TIME = 4;

  private static final int SIZE_OF_U = 5;
  private static final int SIGN_OF_U = 6;

  /** A function of u is tried from 1e-5 to 1e3 with both signs, which covers the usual units. */
  private static final double LOWEST_DECADE = -5;

  private static final double DECADES = 8;

  /** All functions of an equation. No two probes share a time, so short pulses are met. */
  public static List<Probe> all(Equation equation, Grid grid, double from, double to) {
    IntToDoubleFunction x = i -> grid.x(i % grid.points());
    IntToDoubleFunction t = i -> from + (to - from) * Sketch.scattered(i, TIME);
    int many = Math.max(FEWEST_PROBES, PROBES_PER_POINT * grid.points());
    double step = 2 * Math.PI / grid.length();
    var probes = new ArrayList<Probe>();
    for (Term term : equation.terms()) {
      Object f = equation.value(term, Object.class).orElseThrow();
      IntToDoubleFunction valueAt =
          switch (term.shape()) {
            case NUMBER -> i -> (Double) f;
            case OVER_X -> i -> ((Curve) f).at(grid.x(i));
            case OVER_T -> i -> ((Curve) f).at(t.applyAsDouble(i));
            case OVER_X_AND_T -> i -> ((Forcing) f).at(x.applyAsDouble(i), t.applyAsDouble(i));
            case OVER_K -> i -> compressed(() -> equation.overK(term).near((i + 1) * step, grid));
            case OVER_U -> i -> compressed(() -> ((Curve) f).at(u(i)));
            case OVER_X_T_AND_U ->
                i ->
                    compressed(
                        () -> ((LocalFunction) f).at(x.applyAsDouble(i), t.applyAsDouble(i), u(i)));
          };
      int count =
          switch (term.shape()) {
            case NUMBER -> 0;
            case OVER_X -> grid.points();
            case OVER_K -> grid.points() / 2;
            case OVER_T, OVER_U -> FEWEST_PROBES;
            case OVER_X_AND_T, OVER_X_T_AND_U -> many;
          };
      if (count > 0) {
        probes.add(new Probe(term, f, count, valueAt));
      }
    }
    return probes;
  }

  private static double u(int i) {
    double size = FastMath.pow(10, LOWEST_DECADE + DECADES * Sketch.scattered(i, SIZE_OF_U));
    return Sketch.scattered(i, SIGN_OF_U) < 0.5 ? -size : size;
  }

  /**
   * A value on a scale of logarithms, or the largest k or u would drown the others. The run may
   * never reach that k or u, so the function may fail there.
   */
  private static double compressed(DoubleSupplier value) {
    return FastMath.asinh(orNaN(value));
  }

  /** NaN where the function fails. The run reports that when it gets there. */
  double valueOrNaN(int probe) {
    Require.notInterrupted();
    return orNaN(() -> valueAt.applyAsDouble(probe));
  }

  private static double orNaN(DoubleSupplier value) {
    try {
      return value.getAsDouble();
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException beyondItsRange) {
      return Double.NaN;
    }
  }

  /** The sketch that a file holds of this function. */
  public List<Double> sketch() {
    return function instanceof Sketch.Stored stored ? stored.sketch() : Sketch.of(count, valueAt);
  }
}
