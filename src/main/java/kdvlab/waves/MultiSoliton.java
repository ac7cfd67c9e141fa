package kdvlab.waves;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin;
import kdvlab.numerics.Search;
import kdvlab.support.Call;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.Warn;

/**
 * The exact N-soliton solution of KdV on the whole line, with all its collisions. Solitons that are
 * far apart at t = 0 are at their given positions then.
 */
public final class MultiSoliton implements Wave {
  private static final long serialVersionUID = 1;

  /** With fewer solitons, a solve at each point is as fast as a Taylor series between solves. */
  private static final int MANY = 16;

  private final Soliton[] solitons;
  private final double[] kappa;
  private final double[] velocity;
  private final double[] offset;

  /** ln ((kappa_i - kappa_j) / (kappa_i + kappa_j))^2, and zero on the diagonal. */
  private final double[][] interaction;

  private MultiSoliton(Soliton[] solitons) {
    int n = Require.atLeast("The number of solitons", solitons.length, 1);
    this.solitons = solitons;
    for (Soliton soliton : solitons) {
      solitons[0].requireSameSolitons(Exact.plainKdv("An N-soliton solution", soliton.equation()));
    }
    kappa = Arrays.stream(solitons).mapToDouble(soliton -> soliton.decayRate() / 2).toArray();
    velocity = Arrays.stream(solitons).mapToDouble(Soliton::velocity).toArray();
    offset = new double[n];
    interaction = new double[n][n];
    for (int i = 0; i < n; i++) {
      offset[i] = 2 * kappa[i] * solitons[i].position(0);
      for (int j = 0; j < n; j++) {
        if (j != i) {
          Require.that(
              kappa[i] != kappa[j],
              "Solitons %s and %s have the same speed, but an N-soliton solution needs different"
                  + " speeds. Change one slightly, or add their fields if they are far apart.",
              i + 1,
              j + 1);
          interaction[i][j] = 2 * Math.log(Math.abs(kappa[i] - kappa[j]) / (kappa[i] + kappa[j]));
          double onRight = (1 + Math.signum(solitons[j].position(0) - solitons[i].position(0))) / 2;
          offset[i] -= onRight * interaction[i][j];
        }
      }
    }
  }

  /**
   * Combines solitons into the exact solution. They must have the same KdV equation and different
   * speeds.
   */
  public static MultiSoliton of(Soliton... solitons) {
    return new MultiSoliton(solitons.clone());
  }

  /** Combines a list of solitons into the exact solution. */
  public static MultiSoliton of(List<Soliton> solitons) {
    return new MultiSoliton(solitons.toArray(Soliton[]::new));
  }

  /**
   * The same solitons, moved from their phases to their positions. A phase lies midway between a
   * soliton's places before and after all its collisions.
   *
   * @hidden
   */
  @Internal
  public static List<Soliton> placed(List<Soliton> phased) {
    if (phased.isEmpty()) {
      return phased;
    }
    MultiSoliton all = of(phased);
    int n = phased.size();
    double[] places = all.skippedLengths();
    Arrays.setAll(places, i -> phased.get(i).position(0) - places[i] / 2);
    // From left to right: each that is placed moves the rest on, and so keeps them beyond it.
    var placed = new Soliton[n];
    for (int done = 0; done < n; done++) {
      int next =
          Search.largest(IntStream.range(0, n).filter(i -> placed[i] == null), i -> -places[i]);
      placed[next] = phased.get(next).at(places[next]);
      Arrays.setAll(places, i -> places[i] - all.interaction[i][next] / (2 * all.kappa[i]));
    }
    return List.of(placed);
  }

  /** For each soliton, the sum of the sizes of its phase shifts. */
  double[] skippedLengths() {
    return IntStream.range(0, kappa.length)
        .mapToDouble(i -> -Arrays.stream(interaction[i]).sum() / (2 * kappa[i]))
        .toArray();
  }

  /**
   * Returns each soliton's total shift in position from all its collisions, past and future. They
   * are in the order in which the solitons were given.
   */
  public double[] phaseShifts() {
    double[] shifts = new double[kappa.length];
    for (int i = 0; i < shifts.length; i++) {
      for (int j = 0; j < shifts.length; j++) {
        shifts[i] += Math.signum(velocity[j] - velocity[i]) * interaction[i][j] / (2 * kappa[i]);
      }
    }
    return shifts;
  }

  /** Returns u at a place and a time. */
  @Override
  public double value(double x, double t) {
    return heightOf(tauAt(t).at(x));
  }

  private TauFunction tauAt(double t) {
    double[] phases = new double[kappa.length];
    Arrays.setAll(phases, i -> offset[i] + 2 * kappa[i] * velocity[i] * t);
    return new TauFunction(kappa, interaction, phases);
  }

  private double heightOf(double potential) {
    Equation equation = solitons[0].equation();
    return Require.finite(
        "The N-soliton solution", 6 * equation.dispersion() / equation.nonlinearity() * potential);
  }

  /**
   * Samples the solution on a grid at a given time. It is not periodic, so a soliton that has left
   * the grid does not come round again.
   */
  @Override
  public Field on(Grid grid, double t) {
    long gone = Arrays.stream(solitons).filter(soliton -> soliton.isOutside(grid, t)).count();
    Warn.when(
        grid.isPeriodic() && gone > 0,
        "At t = %s, %s of the solitons lie outside the %s. The N-soliton solution does not wrap"
            + " round, so they are missing from the field. Use a longer grid.",
        t,
        gone,
        grid);
    TauFunction tau = tauAt(t);
    if (kappa.length < MANY) {
      return Field.of(grid, x -> heightOf(tau.at(x)))
          .madeFor(solitons[0].equation(), Origin.Cut.NONE);
    }
    // The field does not keep the formula, at which a run's checks would spend N^3 on each point.
    try (var progress = Call.progress(kappa.length + " solitons")) {
      double[] values = Arrays.stream(tau.on(grid, progress)).map(this::heightOf).toArray();
      return Field.of(grid, values).madeFor(solitons[0].equation(), Origin.Cut.NONE);
    }
  }

  /** Gives the number of solitons and their equation. */
  @Override
  public String toString() {
    return kappa.length + "-soliton solution of " + solitons[0].equation();
  }
}
