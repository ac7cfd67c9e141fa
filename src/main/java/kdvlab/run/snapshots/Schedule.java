package kdvlab.run.snapshots;

import kdvlab.support.Require;

/** The evenly spaced times at which a run, or its latest extension, takes snapshots. */
public record Schedule(double from, double to, int intervals) {
  public Schedule {
    Require.finite("The start time", from);
    Require.finite("The end time", to);
    Require.finite("The duration", to - from);
    Require.atLeast("The number of snapshots", intervals + 1, 2);
    Require.that(
        from == to
            || Math.abs(to - from) / intervals
                > 16 * Math.ulp(Math.max(Math.abs(from), Math.abs(to))),
        "%s snapshots between t = %s and %s would lie closer together than the round-off of the"
            + " time. Take fewer snapshots, or run for longer.",
        intervals + 1,
        from,
        to);
  }

  public double time(int index) {
    return index == intervals ? to : from + (to - from) * index / intervals;
  }

  /** Whether a run passes {@code time} before it gets to {@code other}. */
  public boolean isBefore(double time, double other) {
    return to >= from ? time < other : time > other;
  }

  /** The first snapshot after a time; beyond the last one if there is none. */
  public int indexAfter(double time) {
    if (!isBefore(time, to)) {
      return intervals + 1;
    }
    int index = Math.max(0, (int) ((time - from) / (to - from) * intervals) - 1);
    while (!isBefore(time, time(index))) {
      index++;
    }
    return index;
  }

  public boolean contains(double time) {
    int after = indexAfter(time);
    return after > 0 && time(after - 1) == time;
  }

  public Schedule extendedTo(double end) {
    Require.that(
        from == to || isBefore(to, Require.finite("The end time", end)),
        "The run went from t = %s to %s, so it cannot be extended to %s. Give an end time that lies"
            + " further on.",
        from,
        to,
        end);
    double count = from == to ? intervals : Math.ceil((end - to) / (to - from) * intervals - 1e-9);
    Require.that(
        count < 1e9,
        "Extending the run to t = %s would take %s snapshots, as far apart as the earlier ones."
            + " Start a new simulation from run.last() instead.",
        end,
        count);
    return new Schedule(to, end, Math.max(1, (int) count));
  }
}
