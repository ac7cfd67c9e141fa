package kdvlab.analysis.scattering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.support.Call;
import kdvlab.waves.MultiSoliton;
import kdvlab.waves.Soliton;

/** Where the solitons of a field on the whole line lie, as {@link MultiSoliton} takes them. */
public final class Placement {
  /** A miss in units of 1 / kappa. */
  private static final double SETTLED = 1e-6;

  private static final int MOST_TRIALS = 12;
  private static final double MOST_GAIN = 3;

  private final Field field;
  private final Equation kdv;
  private final HillOperator operator;
  private final double[] energies;

  public Placement(Field field, Equation equation, HillOperator operator, double[] energies) {
    this.field = field;
    this.operator = operator;
    this.energies = energies;
    kdv =
        Equation.kdv(equation.nonlinearity(), equation.dispersion())
            .withAdvection(equation.advection());
  }

  /** From the ratio of each eigenfunction's tails, which is exact without radiation. */
  public List<Soliton> solitons() {
    double[] phases = Arrays.stream(energies).map(operator::phaseOf).toArray();
    return solitonsAt(phases.length > 0 && hasRadiation() ? centred(phases) : phases);
  }

  /** Radiation of any shape takes away from the solitons' mass, which is 4 kappa each. */
  private boolean hasRadiation() {
    double mass = field.integral(u -> u) * kdv.nonlinearity() / (6 * kdv.dispersion());
    double inSolitons = 4 * IntStream.range(0, energies.length).mapToDouble(this::kappa).sum();
    return inSolitons - mass > 10 * SETTLED * kappa(0);
  }

  /**
   * Radiation shifts the tails too, however far away it is. So the solitons are moved until their
   * eigenfunctions are centred as the field's are, as long as that brings them nearer to the field.
   */
  private double[] centred(double[] start) {
    double[] centres = Arrays.stream(energies).map(operator::centreOf).toArray();
    double[] phases = start;
    Field rebuilt = fieldAt(phases);
    double misfit = rebuilt.minus(field).l2Norm();
    double[] misses = missesOf(centres, rebuilt);
    double[] gains = new double[phases.length];
    Arrays.fill(gains, 1);
    for (int trial = 0; trial < MOST_TRIALS && !isSettled(misses); trial++) {
      double[] moved = phases.clone();
      for (int j = 0; j < moved.length; j++) {
        moved[j] += gains[j] * misses[j];
      }
      Field next = fieldAt(moved);
      double[] left = missesOf(centres, next);
      for (int j = 0; j < moved.length; j++) {
        // The secant: in a collision, a centre does not follow its phase one to one.
        double gain = gains[j] * misses[j] / (misses[j] - left[j]);
        gains[j] = gain > 0 ? Math.min(gain, MOST_GAIN) : gains[j] / 2;
      }
      double nextMisfit = next.minus(field).l2Norm();
      if (nextMisfit < misfit) {
        phases = moved;
        misfit = nextMisfit;
        misses = left;
      }
    }
    return phases;
  }

  private double[] missesOf(double[] centres, Field rebuilt) {
    var other = new HillOperator(rebuilt, kdv, 0);
    double[] levels = other.boundStates();
    double[] misses = new double[centres.length];
    for (int j = 0; j < Math.min(levels.length, misses.length); j++) {
      if (kappa(j) * field.grid().length() >= ScatteringChecks.WIDE) {
        misses[j] = centres[j] - other.centreOf(levels[j]);
      }
    }
    return misses;
  }

  private boolean isSettled(double[] misses) {
    return IntStream.range(0, misses.length)
        .allMatch(j -> kappa(j) * Math.abs(misses[j]) < SETTLED);
  }

  private double kappa(int j) {
    return Math.sqrt(-energies[j]);
  }

  /** A wide soliton may lie beyond the grid, which is no fault of the user's. */
  private Field fieldAt(double[] phases) {
    return Call.collecting(
        new ArrayList<>(), () -> MultiSoliton.of(solitonsAt(phases)).on(field.grid()));
  }

  private List<Soliton> solitonsAt(double[] phases) {
    return MultiSoliton.placed(
        IntStream.range(0, phases.length)
            .mapToObj(
                j ->
                    Soliton.ofHeight(HillOperator.amplitudeAt(energies[j], kdv))
                        .at(field.grid().left() + phases[j])
                        .equation(kdv))
            .toList());
  }
}
