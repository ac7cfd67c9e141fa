package kdvlab.run;

import java.util.List;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.scheme.Scheme;

/**
 * The result of a simulation: its snapshots, each a field with its time, and its warnings.
 *
 * <p>{@link #at}, {@link #resume} and {@link #extendTo} call the equation's functions again. They
 * refuse to go on if one has changed since the run, as it does when you change a variable in it.
 *
 * <p>Only kdvlab makes runs. Do not implement this interface.
 */
public interface Run {
  /** The equation that was solved. */
  Equation equation();

  /** The scheme that was used, with the choices that kdvlab made for it, such as its step. */
  Scheme scheme();

  /** The grid of all the snapshots. */
  Grid grid();

  /** The number of snapshots, counting the start. */
  int size();

  /** The time of a snapshot; they are numbered from 0. */
  double time(int snapshot);

  /** The times of all snapshots. */
  double[] times();

  /** The field of a snapshot; they are numbered from 0. */
  Field field(int snapshot);

  /** The field at the start. */
  Field first();

  /** The field at the end, or where the run stopped. */
  Field last();

  /**
   * The field at any time within the run.
   *
   * <p>Between two snapshots, the run's own scheme computes it from the earlier one. So it is as
   * accurate as the run.
   */
  Field at(double time);

  /** The warnings of the accuracy checks; the list is empty if they found nothing. */
  List<String> warnings();

  /** The number of time steps taken; 0 for a run that was read from a file. */
  long steps();

  /** The seconds that the computation took; 0 for a run that was read from a file. */
  double seconds();

  /** Whether the run reached its end time, and was not stopped early. */
  boolean isFinished();

  /**
   * Continues a run that stopped early to its end time, and returns the whole run.
   *
   * <p>The observer sees the new snapshots.
   */
  Run resume();

  /**
   * Continues a finished run to a later end time, and returns the whole run.
   *
   * <p>The new snapshots are about as far apart as the old ones, and the observer sees them.
   */
  Run extendTo(double endTime);
}
