package kdvlab.scheme.stepping;

import kdvlab.support.Require;

/** Divides the time between two stops into equal steps. It counts them, so no round-off adds up. */
public final class Clock {
  private static final double MOST_STEPS = 1e12;

  /** The round-off of the times may be at most this share of a step. */
  private static final double MOST_ROUND_OFF = 0.01;

  /** A count of steps that exceeds a whole number by less than this is that number. */
  private static final double LEAST_SLACK = 1e-9;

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

  /** A clock for a whole problem. It refuses a step that is too short to get to the end. */
  public static Clock of(Problem problem, Stops stops, double longestStep) {
    Require.that(
        Math.abs(problem.duration()) / longestStep <= MOST_STEPS
            && problem.timeRoundOff() / longestStep < MOST_ROUND_OFF,
        "A time step of %s is too short to go from t = %s to %s: it would take too many steps, or"
            + " be lost in the round-off of the time. Use a longer step.",
        longestStep,
        problem.from(),
        problem.to());
    return new Clock(problem, stops, 0, longestStep);
  }

  private void setOutFrom(double elapsed) {
    start = elapsed;
    end = stops.after(elapsed);
    // A whole number of steps must not become one more through round-off.
    double slack = LEAST_SLACK + Math.min(MOST_ROUND_OFF, problem.timeRoundOff() / longestStep);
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
