package kdvlab.analysis.scattering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.waves.MultiSoliton;
import kdvlab.waves.Soliton;

/**
 * Finds where the solitons of a field on the whole line lie, as {@link MultiSoliton} takes them.
 */
public final class Placement {
  /** The tolerance of a centre, in units of the soliton's width 1 / kappa. */
  private static final double TOLERANCE = 1e-6;

  /** Radiation that holds less mass than this times the largest kappa is numerical error. */
  private static final double LEAST_RADIATION = 1e-5;

  /** Each trial scatters a field again. The secant method converges well within so many. */
  private static final int MOST_TRIALS = 12;

  /** A phase moves by at most so many times its centre's error, or the secant would overshoot. */
  private static final double MOST_GAIN = 3;

  /** Eigenvalues within this fraction of each other cannot tell which soliton is where. */
  private static final double TWINS = 2e-8;

  /** The tilts to try in turn. A tilt separates twins, but by chance it can make others. */
  private static final double[] TILTS = {1e-7, -1.7e-7, 4e-7, -1e-6, 1e-5};

  private final Field field;
  private final Equation kdv;
  private final double[] amplitudes;
  private final double[] kappa;
  private final List<HillOperator.Location> locations;

  private Placement(HillOperator operator, double[] energies) {

    field = operator.field;
    Equation given = operator.equation;
    kdv = Equation.kdv(given.nonlinearity(), given.dispersion()).withAdvection(given.advection());
    amplitudes = operator.amplitudes(energies);
    kappa = Arrays.stream(energies).map(energy -> Math.sqrt(-energy)).toArray();
    locations = Arrays.stream(energies).mapToObj(operator::locate).toList();
  }

  /**
   * For the bound states of an operator. Equal solitons are first made slightly unequal, since no
   * N-soliton solution has equal ones.
   */
  public static Placement of(HillOperator operator, double[] energies) {
    HillOperator parted = operator;
    double[] levels = energies;
    for (int tried = 0; hasTwins(levels); tried++) {
      Require.that(
          tried < TILTS.length,
          "The solitons' positions were not found, because some solitons are exactly alike. Scatter"
              + " the field's humps one by one.");
      parted =
          new HillOperator(
              tilted(operator.field, TILTS[tried] * energies.length), operator.equation, 0);
      levels = parted.boundStates();
    }
    return new Placement(parted, levels);
  }

  private static boolean hasTwins(double[] levels) {
    return IntStream.range(1, levels.length).anyMatch(j -> 1 - levels[j] / levels[j - 1] < TWINS);
  }

  /**
   * Scales a field by a factor that rises from left to right, by the same amount at each soliton.
   * The integral of sqrt |u| counts the solitons, as each adds the same to it.
   */
  private static Field tilted(Field field, double rise) {
    double[] u = field.values();
    double[] passed = new double[u.length];
    Arrays.setAll(passed, i -> Math.sqrt(Math.abs(u[i])) + (i == 0 ? 0 : passed[i - 1]));
    Arrays.setAll(u, i -> u[i] * (1 + rise * (passed[i] / passed[u.length - 1] - 0.5)));
    return Field.of(field.grid(), u);
  }

  /**
   * The phases come from the ratio of each eigenfunction's tails, which is exact without radiation.
   */
  public List<Soliton> solitons() {
    double[] phases = locations.stream().mapToDouble(HillOperator.Location::phase).toArray();
    // Radiation of any shape takes away from the solitons' mass, which is 4 kappa each.
    double mass = HillOperator.potentialOf(field, kdv).integral(q -> q);
    boolean radiates =
        kappa.length > 0 && 4 * Arrays.stream(kappa).sum() - mass > LEAST_RADIATION * kappa[0];
    return solitonsAt(radiates ? centred(phases) : phases);
  }

  /**
   * Radiation shifts the tails too, however far away it is. So the solitons are moved until their
   * eigenfunctions are centred as the field's are, as long as that brings them nearer to the field.
   */
  private double[] centred(double[] start) {
    Trial best = trial(start);
    double[] gains = new double[start.length];
    Arrays.fill(gains, 1);
    for (int count = 0; count < MOST_TRIALS && !hasConverged(best.errors); count++) {
      Trial last = best;
      double[] moved = new double[start.length];
      Arrays.setAll(moved, j -> last.phases[j] + gains[j] * last.errors[j]);
      Trial next = trial(moved);
      for (int j = 0; j < moved.length; j++) {
        // The secant method: in a collision, a centre does not follow its phase one to one.
        double gain = gains[j] * last.errors[j] / (last.errors[j] - next.errors[j]);
        gains[j] = gain > 0 ? Math.min(gain, MOST_GAIN) : gains[j] / 2;
      }
      best = next.misfit < last.misfit ? next : last;
    }
    return best.phases;
  }

  /** Phases, the errors of the centres that they give, and the L2 distance from the field. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Trial(double[] phases, double[] errors, double misfit) {}

  private Trial trial(double[] phases) {
    // A wide soliton may lie beyond the grid, which is no reason to warn the user.
    Field rebuilt =
        Call.collecting(
            new ArrayList<>(), () -> MultiSoliton.of(solitonsAt(phases)).on(field.grid()));
    var other = new HillOperator(rebuilt, kdv, 0);
    double[] levels = other.boundStates();
    double[] errors = new double[phases.length];
    for (int j = 0; j < Math.min(levels.length, errors.length); j++) {
      if (kappa[j] * field.grid().length() >= ScatteringChecks.WIDE) {
        errors[j] = locations.get(j).centre() - other.locate(levels[j]).centre();
      }
    }
    return new Trial(phases, errors, rebuilt.minus(field).l2Norm());
  }

  private boolean hasConverged(double[] errors) {
    return IntStream.range(0, errors.length)
        .allMatch(j -> kappa[j] * Math.abs(errors[j]) < TOLERANCE);
  }

  private List<Soliton> solitonsAt(double[] phases) {
    double left = field.grid().left();
    return MultiSoliton.placed(
        IntStream.range(0, phases.length)
            .mapToObj(j -> Soliton.ofHeight(amplitudes[j]).at(left + phases[j]).equation(kdv))
            .toList());
  }
}
