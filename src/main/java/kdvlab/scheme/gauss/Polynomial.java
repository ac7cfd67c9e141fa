package kdvlab.scheme.gauss;

import java.util.Arrays;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.GaussTableau;

/** The collocation polynomial of a step, held as its values at the start and at the nodes. */
final class Polynomial {
  final Modes start;
  final Modes[] stages;

  private final GaussTableau tableau;
  private final Modes zero;

  /** The stages, and then the start. */
  private final Modes[] values;

  private final double[] weights;

  Polynomial(GaussTableau tableau, Modes zero, int count) {
    this.tableau = tableau;
    this.zero = zero;
    values = Modes.several(tableau.stages + 1, count);
    stages = Arrays.copyOf(values, tableau.stages);
    start = values[tableau.stages];
    weights = new double[values.length];
  }

  Polynomial resized(int count) {
    var copy = new Polynomial(tableau, zero, count);
    for (int i = 0; i < values.length; i++) {
      copy.values[i].copyFrom(values[i]);
    }
    return copy;
  }

  /** The value at a share of the step. */
  void at(double share, Modes result) {
    tableau.interpolate(share, weights);
    ModeAlgebra.combine(result, zero, 1, weights, values, null);
  }

  /** Guesses the stages of a step that starts at a share of this one, and is a share as long. */
  void guessPart(double from, double length, Polynomial part) {
    for (int i = 0; i < stages.length; i++) {
      at(from + length * tableau.nodes[i], part.stages[i]);
    }
  }

  /** Guesses the stages of the next step, which is as long as this one. */
  void guessNext(Polynomial next) {
    for (int i = 0; i < stages.length; i++) {
      ModeAlgebra.combine(next.stages[i], zero, 1, tableau.extrapolation[i], stages, null);
    }
  }

  /** The term of the highest degree in the Legendre series. It is larger than the series' error. */
  void topTerm(Modes result) {
    ModeAlgebra.combine(result, zero, 1, tableau.topWeights, values, null);
  }
}
