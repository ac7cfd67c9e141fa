package kdvlab.scheme;

import kdvlab.numerics.Require;

/** Equal steps that end exactly on a given time, counted so that round-off does not pile up. */
final class Clock {
  private static final double MOST_STEPS = 1e12;

  private final double start;
  private final double end;
  private final long steps;
  private long taken;

  Clock(double start, double end, double longestStep) {
    this.start = start;
    this.end = end;
    double ratio = Math.abs(end - start) / longestStep;
    double roundOff = 4 * Math.ulp(Math.max(Math.abs(start), Math.abs(end))) / longestStep;
    Require.that(
        ratio <= MOST_STEPS && roundOff < 0.01,
        "A time step of %s is too short to go from t = %s to %s.",
        longestStep,
        start,
        end);
    // A whole number of steps must not become one more through round-off.
    steps = Math.max(1, (long) Math.ceil(ratio - 1e-9 - roundOff));
  }

  /** Negative when time runs backward. */
  double step() {
    return (end - start) / steps;
  }

  double now() {
    return taken == steps ? end : start + taken * step();
  }

  double tick() {
    taken++;
    return now();
  }
}
