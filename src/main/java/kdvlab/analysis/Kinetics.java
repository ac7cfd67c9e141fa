package kdvlab.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kdvlab.model.Equation;
import kdvlab.model.Term;
import kdvlab.run.Run;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import kdvlab.waves.Soliton;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import tech.tablesaw.api.Table;

/**
 * The kinetic theory of a gas of KdV solitons on a ring. A soliton of amplitude a has kappa =
 * sqrt(alpha a / 12 beta). Each collision shifts it by ln |(kappa + kappa') / (kappa - kappa')| /
 * kappa, and those shifts add up to its mean velocity.
 */
public final class Kinetics {
  /** Gaps between two kappas, as a share of their sum. */
  private static final double ROUND_OFF = 2e-15;

  private static final double NEARLY_EQUAL = 5e-4;

  private Kinetics() {}

  /**
   * Each soliton's mean velocity, in the list's order. Equal solitons never meet, and keep pace.
   */
  public static double[] velocities(List<Soliton> solitons, double ringLength) {
    requirePossible(solitons, ringLength);
    // Nearly equal solitons that a ring has no room to shift never pass each other, like equal
    // ones.
    return solve(solitons, ringLength, ROUND_OFF)
        .or(() -> solve(solitons, ringLength, NEARLY_EQUAL))
        .orElseThrow(() -> tooDense(solitons.size(), ringLength));
  }

  private static Optional<double[]> solve(List<Soliton> solitons, double ringLength, double alike) {
    double[] kappa = kappas(solitons, ringLength);
    int n = kappa.length;
    // Times kappa, the equations are symmetric, and positive definite for every gas that can exist.
    var matrix = new DMatrixRMaj(n, n);
    var free = new DMatrixRMaj(n, 1);
    for (int i = 0; i < n; i++) {
      matrix.add(i, i, kappa[i]);
      free.set(i, kappa[i] * solitons.get(i).velocity());
      for (int j = 0; j < n; j++) {
        double shift = logRatio(kappa[i], kappa[j], alike) / ringLength;
        matrix.add(i, i, -shift);
        matrix.add(i, j, shift);
      }
    }
    var solver = LinearSolverFactory_DDRM.chol(n);
    if (!solver.setA(matrix)) {
      return Optional.empty();
    }
    var mean = new DMatrixRMaj(n, 1);
    solver.solve(free, mean);
    return Optional.of(mean.getData());
  }

  /** The mean velocity of one more soliton, which does not itself change the gas. */
  public static double trialVelocity(Soliton trial, List<Soliton> gas, double ringLength) {
    double[] kappa = kappas(Stream.concat(gas.stream(), Stream.of(trial)).toList(), ringLength);
    double own = kappa[gas.size()];
    double[] others = velocities(gas, ringLength);
    double skipped = 0;
    double flux = 0;
    int nearest = 0;
    for (int j = 0; j < others.length; j++) {
      nearest = Math.abs(kappa[j] - own) < Math.abs(kappa[nearest] - own) ? j : nearest;
      double share = logRatio(own, kappa[j], ROUND_OFF) / (own * ringLength);
      skipped += share;
      flux += share * others[j];
    }
    if (logRatio(own, kappa[nearest], skipped < 0.9 ? ROUND_OFF : NEARLY_EQUAL) == 0) {
      return others[nearest];
    }
    if (skipped >= 1) {
      throw tooDense(gas.size(), ringLength);
    }
    return (trial.velocity() - flux) / (1 - skipped);
  }

  /** The mean of u, from the spectrum alone. */
  public static double mean(List<Soliton> solitons, double ringLength) {
    requirePossible(solitons, ringLength);
    return meanOf(solitons, ringLength);
  }

  private static double meanOf(List<Soliton> solitons, double ringLength) {
    double[] kappa = kappas(solitons, ringLength);
    return IntStream.range(0, kappa.length)
            .mapToDouble(j -> 2 * solitons.get(j).amplitude() / kappa[j])
            .sum()
        / ringLength;
  }

  /** The variance of u, from the spectrum alone. */
  public static double variance(List<Soliton> solitons, double ringLength) {
    return requirePossible(solitons, ringLength);
  }

  /** Returns the variance, which no gas has negative. */
  private static double requirePossible(List<Soliton> solitons, double ringLength) {
    double[] kappa = kappas(solitons, ringLength);
    double squares =
        IntStream.range(0, kappa.length)
            .mapToDouble(j -> 4 * Math.pow(solitons.get(j).amplitude(), 2) / (3 * kappa[j]))
            .sum();
    double variance = squares / ringLength - Math.pow(meanOf(solitons, ringLength), 2);
    if (variance < 0) {
      throw tooDense(kappa.length, ringLength);
    }
    return variance;
  }

  /**
   * Follows the solitons of a run's start through its snapshots, each by the place of its own
   * eigenfunction. The columns are "t", "soliton" (its number from 1, as text), "position", which
   * counts on round the ring, and "distinct", which is false where it could not be told from
   * another.
   */
  public static Table tracks(Run run, List<Soliton> solitons) {
    Require.that(run.grid().isPeriodic(), "Tracks need a periodic grid, not a %s.", run.grid());
    double[] kappa = kappas(solitons, run.grid().length());
    requireSameKdv(solitons.get(0).equation(), run.equation());
    if (!run.equation().isConservative()) {
      Call.warn(
          "Tracks know each soliton by its first amplitude, which damping or forcing changes. Once"
              + " that has changed, a track can jump to another soliton.");
    }
    return new Tracks(run, solitons, kappa).table();
  }

  /** 0 for solitons that are alike to within a share. */
  private static double logRatio(double kappa, double other, double alike) {
    double gap = Math.abs(kappa - other);
    return gap <= alike * (kappa + other) ? 0 : Math.log((kappa + other) / gap);
  }

  private static IllegalArgumentException tooDense(int count, double ringLength) {
    return new IllegalArgumentException(
        Text.format(
            "%s such solitons on a ring of length %s are too dense for the kinetic theory: their"
                + " shifts would take more room than there is. Lengthen the ring, or part the"
                + " closest speeds.",
            count, ringLength));
  }

  private static double[] kappas(List<Soliton> solitons, double ringLength) {
    Require.atLeast("The number of solitons", solitons.size(), 1);
    Require.positive("The ring's length", ringLength);
    Equation equation = solitons.get(0).equation();
    solitons.forEach(soliton -> requireSameKdv(equation, soliton.equation()));
    return solitons.stream()
        .mapToDouble(
            soliton ->
                Math.sqrt(
                    equation.nonlinearity() * soliton.amplitude() / (12 * equation.dispersion())))
        .toArray();
  }

  private static void requireSameKdv(Equation first, Equation other) {
    other.requireOnly(
        term -> term.keepsGardnerWaves() && !term.equals(Term.CUBIC), "The kinetic theory", "");
    Require.that(
        Term.gardner().stream()
            .allMatch(term -> first.coefficient(term) == other.coefficient(term)),
        "A gas has one equation, but here are %s and %s.",
        first,
        other);
  }
}
