package kdvlab.scheme.stepping;

import kdvlab.support.Require;

/** Equal steps from stop to stop, in elapsed time, counted so that round-off does not pile up. */
public final class Clock {
  private static final double MOST_STEPS = 1e12;

  public final Problem problem;
  public final Stops stops;
  private final double longestStep;
  private double start;
  private double end;
  private long steps;
  private long taken;

  public Clock(Problem problem, Stops stops, double elapsed, double longestStep) {
    this.problem = problem;
    this.stops = stops;
    this.longestStep = longestStep;
    setOutFrom(elapsed);
  }

  /** For a whole problem, with a step that is checked to get there. */
  public static Clock of(Problem problem, Stops stops, double longestStep) {
    Require.that(
        Math.abs(problem.duration()) / longestStep <= MOST_STEPS
            && problem.timeRoundOff() / longestStep < 0.01,
        "A time step of %s is too short to go from t = %s to %s.",
        longestStep,
        problem.from(),
        problem.to());
    return new Clock(problem, stops, 0, longestStep);
  }

  private void setOutFrom(double elapsed) {
    start = elapsed;
    end = stops.after(elapsed);
    // A whole number of steps must not become one more through round-off.
    double slack = 1e-9 + Math.min(0.01, problem.timeRoundOff() / longestStep);
    steps = Math.max(1, (long) Math.ceil(Math.abs(end - start) / longestStep - slack));
    taken = 0;
  }

  /** The next step; negative when time runs backward. */
  public double step() {
    return (end - start) / steps;
  }

  /** Counts a step, and returns the time that has then elapsed. */
  public double tick() {
    if (++taken < steps) {
      return start + taken * step();
    }
    double reached = end;
    if (reached != problem.duration()) {
      setOutFrom(reached);
    }
    return reached;
  }
}
