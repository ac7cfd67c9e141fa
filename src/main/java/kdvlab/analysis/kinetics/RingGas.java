package kdvlab.analysis.kinetics;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Term;
import kdvlab.numerics.Search;
import kdvlab.support.Require;
import kdvlab.waves.Soliton;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/** KdV solitons on a periodic domain, and what the kinetic theory predicts for them. */
public final class RingGas {
  /** Two kappas that differ by this fraction of their sum differ only by round-off. */
  private static final double EQUAL = 2e-15;

  /** Solitons so alike cannot pass each other on a ring that is too short for their phase shift. */
  private static final double NEARLY_EQUAL = 5e-4;

  /** A ring is too short for phase shifts that take up this fraction of its length. */
  private static final double CROWDED = 0.9;

  final List<Soliton> solitons;
  final double[] kappa;

  private final double length;
  private final double mean;
  private final double variance;

  public RingGas(List<Soliton> solitons, double ringLength) {
    int n = Require.atLeast("The number of solitons", solitons.size(), 1);
    this.solitons = solitons;
    length = Require.positive("The ring's length", ringLength);

    kappa = solitons.stream().mapToDouble(this::kappaOf).toArray();
    double[] a = solitons.stream().mapToDouble(Soliton::amplitude).toArray();
    mean = IntStream.range(0, n).mapToDouble(j -> 2 * a[j] / kappa[j]).sum() / length;
    double squares = IntStream.range(0, n).mapToDouble(j -> 4 * a[j] * a[j] / (3 * kappa[j])).sum();
    variance = squares / length - mean * mean;
  }

  private double kappaOf(Soliton soliton) {
    Equation equation = soliton.equation();
    requireSameKdv(equation);
    return Math.sqrt(equation.nonlinearity() * soliton.amplitude() / (12 * equation.dispersion()));
  }

  void requireSameKdv(Equation other) {
    other.requireOnly(
        term -> term.keepsGardnerWaves() && !term.equals(Term.CUBIC), "The kinetic theory", "");
    solitons.get(0).requireSameSolitons(other);
  }

  public double mean() {
    requireRoom(variance >= 0);
    return mean;
  }

  public double variance() {
    requireRoom(variance >= 0);
    return variance;
  }

  public double[] velocities() {
    Optional<double[]> found = solve();
    requireRoom(found.isPresent());
    return found.orElseThrow();
  }

  /** The theory's velocities, or the free ones for a gas that is too dense for it. */
  double[] expectedVelocities() {
    return solve().orElseGet(() -> solitons.stream().mapToDouble(Soliton::velocity).toArray());
  }

  private Optional<double[]> solve() {
    return variance < 0 ? Optional.empty() : solve(EQUAL).or(() -> solve(NEARLY_EQUAL));
  }

  private Optional<double[]> solve(double alike) {
    int n = kappa.length;
    // Times kappa, the equations are symmetric, and positive definite for every gas that can exist.
    var matrix = new DMatrixRMaj(n, n);
    var free = new DMatrixRMaj(n, 1);
    for (int i = 0; i < n; i++) {
      matrix.add(i, i, kappa[i]);
      free.set(i, kappa[i] * solitons.get(i).velocity());
      for (int j = 0; j < n; j++) {
        double shift = logRatio(kappa[i], kappa[j], alike) / length;
        matrix.add(i, i, -shift);
        matrix.add(i, j, shift);
      }
    }
    var solver = LinearSolverFactory_DDRM.chol(n);
    if (!solver.setA(matrix)) {
      return Optional.empty();
    }
    var effective = new DMatrixRMaj(n, 1);
    solver.solve(free, effective);
    return Optional.of(effective.getData());
  }

  public double trialVelocity(Soliton trial) {
    double own = kappaOf(trial);
    double[] others = velocities();
    double skipped = 0;
    double flux = 0;
    for (int j = 0; j < others.length; j++) {
      double share = logRatio(own, kappa[j], EQUAL) / (own * length);
      skipped += share;
      flux += share * others[j];
    }
    int nearest = Search.largest(IntStream.range(0, kappa.length), j -> -Math.abs(kappa[j] - own));
    if (logRatio(own, kappa[nearest], skipped < CROWDED ? EQUAL : NEARLY_EQUAL) == 0) {
      return others[nearest];
    }
    requireRoom(skipped < 1);
    return (trial.velocity() - flux) / (1 - skipped);
  }

  /** The phase shift of a collision, times kappa. Solitons that are alike never collide. */
  private static double logRatio(double kappa, double other, double alike) {
    double gap = Math.abs(kappa - other);
    return gap <= alike * (kappa + other) ? 0 : Math.log((kappa + other) / gap);
  }

  private void requireRoom(boolean fits) {
    Require.that(
        fits,
        "These %s solitons are too dense for the kinetic theory, because their phase shifts do not"
            + " fit on a ring of length %s. Use a longer ring, or speeds that differ more.",
        kappa.length,
        length);
  }
}
