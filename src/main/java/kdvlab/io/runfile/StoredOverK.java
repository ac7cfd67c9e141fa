package kdvlab.io.runfile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.model.OverK;
import kdvlab.model.Term;
import kdvlab.support.Require;

/**
 * A function of k as a file holds it: its limit at 0, and its values at the domain's wavenumbers up
 * to four times the grid's limit, which the checks of a run's accuracy need. Nothing is guessed in
 * between.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StoredOverK(Term term, Grid grid, double[] values) implements OverK.Tabulated {
  StoredOverK {
    Arrays.stream(values).forEach(value -> Require.finite("its " + term.name(), value));
  }

  static List<Term> termsOf(Equation equation) {
    return equation.terms().stream().filter(term -> term.shape() == Term.Shape.OVER_K).toList();
  }

  static int count(Grid grid) {
    return 2 * grid.points() + 1;
  }

  static double[] wavenumbers(Grid grid) {
    return IntStream.range(0, count(grid))
        .mapToDouble(j -> 2 * Math.PI * j / grid.length())
        .toArray();
  }

  static double[] valuesOf(OverK function, Grid grid) {
    return Arrays.stream(wavenumbers(grid))
        .map(k -> k == 0 ? function.atZero(grid) : function.near(k, grid))
        .toArray();
  }

  @Override
  public double at(double k) {
    double place = k * grid.length() / (2 * Math.PI);
    long j = Math.round(place);
    if (j >= values.length || Math.abs(place - j) > (j == 0 ? 1e-3 : 1e-9 * place)) {
      throw Require.error(
          "This %s comes from a file, which holds it only for that run's domain and up to four"
              + " times its points, not at k = %s. Build the equation again from its function.",
          term.meaning(), k);
    }
    return values[(int) j];
  }
}
