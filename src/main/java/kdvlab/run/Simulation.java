package kdvlab.run;

import java.io.Serializable;
import java.util.List;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.scheme.Scheme;
import kdvlab.support.Require;

/** What to compute: a start, an equation and a scheme. Each setter returns a new simulation. */
public final class Simulation implements Serializable {
  private static final long serialVersionUID = 1;

  private final Field start;
  private final Equation equation;
  private final Scheme scheme;
  private final double startTime;
  private final int snapshots;
  private final Observer observer;

  private Simulation(
      Field start,
      Equation equation,
      Scheme scheme,
      double startTime,
      int snapshots,
      Observer observer) {
    this.start = start;
    this.equation = equation;
    this.scheme = scheme;
    this.startTime = startTime;
    this.snapshots = snapshots;
    this.observer = observer;
  }

  /**
   * Unless told otherwise: u_t + u u_x + u_xxx = 0 from t = 0, with the spectral scheme (the
   * symplectic one between walls) and 201 snapshots, or as many as fit in 64 MB.
   */
  public static Simulation of(Field start) {
    Scheme scheme = start.grid().isPeriodic() ? Scheme.spectral() : Scheme.symplectic();
    int snapshots = Math.max(2, Math.min(201, (8 << 20) / start.grid().points()));
    return new Simulation(
        start, Equation.kdv().assumed(), scheme, 0, snapshots, (time, field) -> {});
  }

  public Simulation start(Field chosen) {
    return new Simulation(chosen, equation, scheme, startTime, snapshots, observer);
  }

  public Field start() {
    return start;
  }

  public Simulation equation(Equation chosen) {
    return new Simulation(start, chosen, scheme, startTime, snapshots, observer);
  }

  public Equation equation() {
    return equation;
  }

  public Simulation scheme(Scheme chosen) {
    return new Simulation(start, equation, chosen, startTime, snapshots, observer);
  }

  public Scheme scheme() {
    return scheme;
  }

  public Simulation startingAt(double time) {
    return new Simulation(
        start, equation, scheme, Require.finite("The start time", time), snapshots, observer);
  }

  public double startTime() {
    return startTime;
  }

  /** Evenly spaced snapshots, both ends included and always kept. They never change the result. */
  public Simulation snapshots(int count) {
    int kept = Math.max(2, Require.atLeast("The number of snapshots", count, 1));
    return new Simulation(start, equation, scheme, startTime, kept, observer);
  }

  public int snapshots() {
    return snapshots;
  }

  /** Sets the observer, which is called on the thread that does the run. */
  public Simulation observer(Observer chosen) {
    return new Simulation(start, equation, scheme, startTime, snapshots, chosen);
  }

  public Observer observer() {
    return observer;
  }

  /**
   * Runs to a time, which may lie before the start.
   *
   * @throws RunStoppedException if a step fails or the thread is interrupted
   */
  public Run runUntil(double endTime) {
    return TimeLoop.inMemory(Trajectory.begin(this, endTime));
  }

  /** Runs several simulations side by side on the available cores. List the longest first. */
  public static List<Run> runAllUntil(double endTime, Simulation... simulations) {
    Require.atLeast("The number of simulations", simulations.length, 1);
    return Comparison.run(List.of(simulations), endTime);
  }

  /**
   * What the latest call of this thread or notebook had computed, if it failed or was interrupted:
   * a run for each simulation. Empty after a call that ran to its end.
   */
  public static List<Run> stopped() {
    return TimeLoop.lastStopped();
  }

  @Override
  public String toString() {
    return "Simulation of " + equation + " with " + scheme + " on a " + start.grid();
  }
}
