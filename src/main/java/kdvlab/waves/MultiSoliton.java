package kdvlab.waves;

import java.util.Arrays;
import java.util.List;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The exact N-soliton solution of KdV on the whole line. Solitons that are apart at t = 0 sit at
 * their given positions then.
 *
 * <p>Hirota's tau function is a sum over subsets of the solitons. At each point it is divided by
 * its largest term, which leaves a determinant of the same form with no entry much above 1. So
 * nothing overflows, and the linear system is well conditioned even for nearly equal speeds.
 */
public final class MultiSoliton implements Wave {
  private static final long serialVersionUID = 1;

  private final Soliton[] solitons;
  private final double[] kappa;
  private final double[] velocity;
  private final double[] offset;

  /** ln ((kappa_i - kappa_j) / (kappa_i + kappa_j))^2, and zero on the diagonal. */
  private final double[][] interaction;

  private MultiSoliton(Soliton[] solitons) {
    int n = Require.atLeast("The number of solitons", solitons.length, 1);
    this.solitons = solitons;
    kappa = Arrays.stream(solitons).mapToDouble(soliton -> soliton.decayRate() / 2).toArray();
    velocity = Arrays.stream(solitons).mapToDouble(Soliton::velocity).toArray();
    offset = new double[n];
    interaction = new double[n][n];
    for (int i = 0; i < n; i++) {
      requireSameKdv(solitons[0].equation(), solitons[i].equation());
      offset[i] = 2 * kappa[i] * solitons[i].position(0);
      for (int j = 0; j < n; j++) {
        if (j != i) {
          Require.that(
              kappa[i] != kappa[j],
              "Solitons %s and %s have the same speed, which no N-soliton solution has.",
              i,
              j);
          interaction[i][j] = 2 * Math.log(Math.abs(kappa[i] - kappa[j]) / (kappa[i] + kappa[j]));
          double onRight = (1 + Math.signum(solitons[j].position(0) - solitons[i].position(0))) / 2;
          offset[i] -= onRight * interaction[i][j];
        }
      }
    }
  }

  /** The solitons must share a KdV equation and differ in speed. */
  public static MultiSoliton of(Soliton... solitons) {
    return new MultiSoliton(solitons.clone());
  }

  public static MultiSoliton of(List<Soliton> solitons) {
    return new MultiSoliton(solitons.toArray(Soliton[]::new));
  }

  private static void requireSameKdv(Equation first, Equation other) {
    Exact.plainKdv("An N-soliton solution", other);
    Require.that(
        first.advection() == other.advection()
            && first.nonlinearity() == other.nonlinearity()
            && first.dispersion() == other.dispersion(),
        "The solitons belong to different equations: %s and %s.",
        first,
        other);
  }

  /** How far all its collisions, past and future, displace each soliton; in the order given. */
  public double[] phaseShifts() {
    double[] shifts = new double[kappa.length];
    for (int i = 0; i < shifts.length; i++) {
      for (int j = 0; j < shifts.length; j++) {
        shifts[i] += Math.signum(velocity[j] - velocity[i]) * interaction[i][j] / (2 * kappa[i]);
      }
    }
    return shifts;
  }

  @Override
  public double value(double x, double t) {
    int n = kappa.length;
    double[] phase = new double[n];
    Arrays.setAll(phase, i -> offset[i] - 2 * kappa[i] * (x - velocity[i] * t));
    double[] sign = new double[n];
    Arrays.fill(sign, 1);
    climbToLargestTerm(phase, sign);
    var weights = new DMatrixRMaj(n, 1);
    for (int i = 0; i < n; i++) {
      // The floor keeps products clear of subnormal numbers.
      double exponent = sign[i] * phase[i] / 2;
      weights.set(i, exponent < -150 ? 0 : Math.sqrt(2 * kappa[i]) * Math.exp(exponent));
    }
    var matrix = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix.set(
            i, j, weights.get(i) * weights.get(j) / (sign[i] * kappa[i] + sign[j] * kappa[j]));
      }
      matrix.add(i, i, sign[i]);
    }
    var eigenfunctions = new DMatrixRMaj(n, 1);
    CommonOps_DDRM.solve(matrix, weights, eigenfunctions);
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += kappa[i] * eigenfunctions.get(i) * eigenfunctions.get(i);
    }
    Equation equation = solitons[0].equation();
    return Require.finite(
        "The N-soliton solution", 24 * equation.dispersion() / equation.nonlinearity() * sum);
  }

  /** Moves solitons in or out of the subset, singly or in pairs, while its term grows clearly. */
  private void climbToLargestTerm(double[] phase, double[] sign) {
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int i = 0; i < sign.length; i++) {
        if (sign[i] * phase[i] > 0.1) {
          flip(i, phase, sign);
          moved = true;
        }
        for (int j = 0; j < i; j++) {
          if (sign[i] != sign[j]
              && sign[i] * phase[i] + sign[j] * phase[j] - interaction[i][j] > 0.1) {
            flip(i, phase, sign);
            flip(j, phase, sign);
            moved = true;
          }
        }
      }
    }
  }

  private void flip(int i, double[] phase, double[] sign) {
    for (int j = 0; j < phase.length; j++) {
      phase[j] += sign[i] * interaction[i][j];
    }
    sign[i] = -sign[i];
  }

  /**
   * This solution is not periodic, so a soliton that has left the grid does not come round again.
   */
  @Override
  public Field on(Grid grid, double t) {
    long gone =
        Arrays.stream(solitons)
            .filter(s -> s.position(t) < grid.left() || s.position(t) > grid.right())
            .count();
    if (grid.isPeriodic() && gone > 0) {
      Call.warn(
          Text.format(
              "At t = %s, %s of the solitons lie outside the %s. The N-soliton solution does not"
                  + " wrap round.",
              t, gone, grid));
    }
    return Wave.super.on(grid, t).madeFor(solitons[0].equation(), Origin.Cut.NONE);
  }

  @Override
  public String toString() {
    return kappa.length + "-soliton solution of " + solitons[0].equation();
  }
}
