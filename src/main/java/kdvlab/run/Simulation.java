package kdvlab.run;

import java.io.Serializable;
import java.util.List;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.OpenEnds;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.scheme.Traits;
import kdvlab.scheme.stepping.Margins;
import kdvlab.scheme.stepping.Sources;
import kdvlab.support.Call;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * What to compute: a start, an equation and a scheme.
 *
 * <p>A simulation never changes: each method that sets something returns a new one.
 */
public final class Simulation implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int DEFAULT_SNAPSHOTS = 201;

  /** The default snapshots hold at most so many values, which is 64 MB. */
  private static final int MOST_DEFAULT_VALUES = 8 << 20;

  private final Field start;
  private final Equation equation;
  private final Scheme scheme;
  private final double startTime;
  private final int snapshots;
  private final Observer observer;

  /** The width of the open ends, or 0 for none. */
  private final double margin;

  private Simulation(
      Field start,
      Equation equation,
      Scheme scheme,
      double startTime,
      int snapshots,
      Observer observer,
      double margin) {
    this.start = start;
    this.equation = equation;
    this.scheme = scheme;
    this.startTime = startTime;
    this.snapshots = snapshots;
    this.observer = observer;
    this.margin = margin;
  }

  /**
   * A simulation that starts from a field at t = 0, with default settings.
   *
   * <p>The default equation is u_t + u u_x + u_xxx = 0. On a periodic grid kdvlab picks the
   * spectral or the Gauss scheme, whichever will do less work, and {@code run.scheme()} says which.
   * Between walls it takes the symplectic scheme. The run keeps 201 snapshots, or fewer if they
   * would take over 64 MB.
   */
  public static Simulation of(Field start) {
    Scheme scheme = Schemes.defaultFor(start.grid());
    int snapshots =
        Math.max(2, Math.min(DEFAULT_SNAPSHOTS, MOST_DEFAULT_VALUES / start.grid().points()));
    return new Simulation(
        start, Equation.kdv().assumed(), scheme, 0, snapshots, (time, field) -> {}, 0);
  }

  /** The same simulation from another start, which may lie on another grid. */
  public Simulation start(Field chosen) {
    return new Simulation(chosen, equation, scheme, startTime, snapshots, observer, margin);
  }

  /** The field at the start time. */
  public Field start() {
    return start;
  }

  /** Sets the equation to solve. */
  public Simulation equation(Equation chosen) {
    return new Simulation(start, chosen, scheme, startTime, snapshots, observer, margin);
  }

  /** The equation to solve. */
  public Equation equation() {
    return equation;
  }

  /** Sets the numerical scheme. */
  public Simulation scheme(Scheme chosen) {
    return new Simulation(start, equation, chosen, startTime, snapshots, observer, margin);
  }

  /** The numerical scheme; it is called "automatic" if kdvlab has still to pick one. */
  public Scheme scheme() {
    return scheme;
  }

  /** Sets the time at which the run starts; the default is 0. */
  public Simulation startingAt(double time) {
    return new Simulation(
        start,
        equation,
        scheme,
        Require.finite("The start time", time),
        snapshots,
        observer,
        margin);
  }

  /** The time at which the run starts. */
  public double startTime() {
    return startTime;
  }

  /**
   * Sets how many evenly spaced fields the run keeps, the first and the last included.
   *
   * <p>The run always keeps at least those two. The number of snapshots never changes the result.
   */
  public Simulation snapshots(int count) {
    int kept = Math.max(2, Require.atLeast("The number of snapshots", count, 1));
    return new Simulation(start, equation, scheme, startTime, kept, observer, margin);
  }

  /** How many fields the run keeps. */
  public int snapshots() {
    return snapshots;
  }

  /**
   * Sets a function that is called with each snapshot as soon as it is taken.
   *
   * <p>It is called on the thread that does the run.
   */
  public Simulation observer(Observer chosen) {
    return new Simulation(start, equation, scheme, startTime, snapshots, chosen, margin);
  }

  /** The function that is called with each snapshot. */
  public Observer observer() {
    return observer;
  }

  /**
   * Opens both ends of a periodic grid, so that waves leave and do not come back.
   *
   * <p>A margin of this width inside each end absorbs the waves. The start must be level in both
   * margins, but the two levels may differ, as they do for a bore or a kink. The values in the
   * margins are no part of the solution, so figures and measures leave them out. If a margin is so
   * narrow that it reflects waves, a warning gives a width that works.
   */
  public Simulation openEnds(double width) {
    Require.positive("The width of the open ends", width);
    return new Simulation(start, equation, scheme, startTime, snapshots, observer, width);
  }

  /**
   * This simulation as a run sees it: open ends are terms of the equation, and join the start.
   *
   * @hidden
   */
  @Internal
  public Simulation asSolved() {
    Require.that(
        (margin == 0 && OpenEnds.of(equation).isEmpty())
            || scheme.traits().order() != Traits.Order.UNKNOWN,
        "The scheme '%s' cannot take open ends. Use a built-in scheme, or leave out openEnds.",
        scheme.name());
    if (margin == 0) {
      return this;
    }
    OpenEnds ends = Margins.fit(start, equation, startTime, margin);
    return new Simulation(
        ends.joined(start), ends.addedTo(equation), scheme, startTime, snapshots, observer, 0);
  }

  /**
   * Solves the equation up to an end time, which may lie before the start time.
   *
   * @throws RunStoppedException if a step fails or the run is interrupted; it holds the run so far
   */
  public Run runUntil(double endTime) {
    return Sources.sharing(() -> TimeLoop.inMemory(Trajectory.begin(this, endTime)));
  }

  /**
   * Runs several simulations at once, one on each core, and returns their runs in order.
   *
   * <p>They finish soonest if you list the longest first.
   */
  public static List<Run> runAllUntil(double endTime, Simulation... simulations) {
    Require.atLeast("The number of simulations", simulations.length, 1);
    return new Comparison(List.of(simulations), endTime).runAll();
  }

  /**
   * The runs as far as they got, after the latest call has failed or was interrupted.
   *
   * <p>The list has one run for each simulation of that call, and is empty if the call ran to its
   * end. Each thread has its own list, and all cells of a notebook share one.
   */
  public static List<Run> stopped() {
    return Call.stopped(Run[].class).map(List::of).orElse(List.of());
  }

  /** The equation, the scheme and the grid, in words. */
  @Override
  public String toString() {
    String ends = margin == 0 ? "" : Text.format(", with open ends of width %s", margin);
    return "Simulation of " + equation + " with " + scheme + " on a " + start.grid() + ends;
  }
}
