package kdvlab.run;

import java.util.List;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.scheme.Scheme;

/** The snapshots of a simulation, in the order in which they were taken. Only kdvlab makes runs. */
public interface Run {
  Equation equation();

  Scheme scheme();

  Grid grid();

  /** The number of snapshots; the first is the start. */
  int size();

  double time(int snapshot);

  /** The times of all snapshots. */
  double[] times();

  Field field(int snapshot);

  Field first();

  /** The field at the end, or where the run stopped. */
  Field last();

  /**
   * The field at any time of the run. Between snapshots it is computed from the one before, with
   * the run's own scheme, and so is as accurate as the run.
   */
  Field at(double time);

  /** What may make this run untrustworthy. */
  List<String> warnings();

  /** The number of time steps; 0 for a run that was read from a file. */
  long steps();

  /** The wall-clock time spent; 0 for a run that was read from a file. */
  double seconds();

  /** False for a run that stopped early. */
  boolean isFinished();

  /**
   * This run taken on to the end that was asked for, with the steps it would have taken. Its
   * observer sees the new snapshots.
   */
  Run resume();

  /**
   * This finished run taken further, with snapshots about as far apart as before, which its
   * observer sees.
   */
  Run extendTo(double endTime);
}
