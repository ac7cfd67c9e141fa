package kdvlab.analysis;

import java.util.List;
import kdvlab.analysis.kinetics.RingGas;
import kdvlab.analysis.kinetics.Tracks;
import kdvlab.model.Term;
import kdvlab.run.Run;
import kdvlab.support.Require;
import kdvlab.waves.Soliton;
import tech.tablesaw.api.Table;

/**
 * The kinetic theory of a gas of KdV solitons on a ring, that is, on a periodic domain.
 *
 * <p>A soliton of amplitude a has the inverse width kappa = sqrt(alpha a / (12 beta)). A collision
 * with a soliton kappa' shifts it by ln |(kappa + kappa') / (kappa - kappa')| / kappa. Over many
 * collisions, these phase shifts change its mean velocity. A gas that is too dense for the theory
 * is refused.
 */
public final class Kinetics {
  private Kinetics() {}

  /**
   * Predicts the mean velocity of each soliton over many collisions, in the order of the list.
   * Equal solitons never collide with each other, and have the same mean velocity.
   */
  public static double[] velocities(List<Soliton> solitons, double ringLength) {
    return new RingGas(solitons, ringLength).velocities();
  }

  /**
   * Predicts the mean velocity of one extra soliton that travels through a gas without changing it.
   */
  public static double trialVelocity(Soliton trial, List<Soliton> gas, double ringLength) {
    return new RingGas(gas, ringLength).trialVelocity(trial);
  }

  /** Predicts the mean of u in a gas from the amplitudes of its solitons. */
  public static double mean(List<Soliton> solitons, double ringLength) {
    return new RingGas(solitons, ringLength).mean();
  }

  /** Predicts the variance of u in a gas from the amplitudes of its solitons. */
  public static double variance(List<Soliton> solitons, double ringLength) {
    return new RingGas(solitons, ringLength).variance();
  }

  /**
   * Follows each soliton through the snapshots of a run, and returns a table of its positions. The
   * solitons are those of the run's first field, and the grid must be periodic. A soliton is found
   * by its eigenfunction, so it is not lost in a collision.
   *
   * <p>The columns are "t", "soliton" (its number from 1, as text), "position" and "distinct". The
   * position keeps growing when a soliton goes round the ring. "distinct" is false where the
   * soliton could not be told from another one.
   */
  public static Table tracks(Run run, List<Soliton> solitons) {
    Require.that(
        run.grid().isPeriodic(),
        "Tracks need a run on Grid.periodic, but this run has a %s.",
        run.grid());
    run.equation()
        .requireOnly(
            term -> term.side() != Term.Side.ENDS,
            "The kinetic theory",
            "It needs solitons that go round a ring.");
    return new Tracks(run, new RingGas(solitons, run.grid().length())).table();
  }
}
