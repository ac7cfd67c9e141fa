package kdvlab.run.internal;

import java.util.ArrayList;
import java.util.List;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Fourier;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Text;
import org.jspecify.annotations.Nullable;

/** Finds what makes a run untrustworthy, and says each kind of thing once. */
final class Diagnosis {
  private static final String UNDER_RESOLVED = "The wave is under-resolved";
  private static final String JUMP = "The start jumps";

  /** The largest of the top eighth of the modes, relative to the largest of all. */
  private static final double SPECTRAL_TAIL = 1e-4;

  /** Between walls the scheme itself leaves a second-order sawtooth, so the bar is lower. */
  private static final double SAWTOOTH = 1e-2;

  private static final int PROBES = 997;

  private final Grid grid;
  private final List<String> warnings;
  private final List<String> fresh = new ArrayList<>();
  private @Nullable Fourier fourier;

  /** The size of the wave between walls, where a wavemaker starts it from nothing. */
  private double size;

  Diagnosis(Trajectory run, List<String> warnings) {
    this.warnings = warnings;
    grid = run.grid();
    size = run.checkpoint().field().maxNorm();
    Curve signal = run.equation().wavemaker().orElse(t -> 0);
    Schedule schedule = run.schedule();
    for (int i = 0; i < PROBES && !grid.isPeriodic(); i++) {
      double value =
          Math.abs(signal.at(schedule.from() + (schedule.to() - schedule.from()) * i / PROBES));
      size = value > size ? value : size;
    }
  }

  List<String> takeNew() {
    var taken = List.copyOf(fresh);
    fresh.clear();
    return taken;
  }

  void checkStart(Field start, Equation equation, double time) {
    if (grid.isPeriodic()) {
      checkSeam(start);
    } else {
      checkWalls(start, equation, time);
    }
    checkResolution(start, time, true);
  }

  void checkResolution(Field field, double time, boolean atStart) {
    // A jump fills the spectrum too, and more points would not mend it.
    if (has(UNDER_RESOLVED) || has(JUMP)) {
      return;
    }
    double tail = grid.isPeriodic() ? spectralTail(field) : sawtooth(field);
    if (tail > (grid.isPeriodic() ? SPECTRAL_TAIL : SAWTOOTH)) {
      add(
          UNDER_RESOLVED,
          " at t = %s: at the grid's limit its spectrum is still %s of its peak. Use more than %s"
              + " points%s.",
          time,
          Text.number(tail, 2),
          grid.points(),
          atStart ? "" : ", or shorter steps if their error has built up there");
    }
  }

  private void checkSeam(Field start) {
    double nearby = 0;
    for (int i = 2; i <= Math.min(8, grid.points() / 2); i++) {
      nearby = Math.max(nearby, Math.max(kink(start, i), kink(start, -i)));
    }
    if (kink(start, 0)
        > 20 * nearby + 1e-6 * (start.max() - start.min()) + 1e-14 * start.maxNorm()) {
      add(
          JUMP,
          " from %s to %s across the periodic boundary, which sends ripples everywhere. Widen the"
              + " domain, fit it to whole periods, or taper the data.",
          start.value(grid.points() - 1),
          start.value(0));
    }
  }

  /** The third difference across the gap before point i. */
  private double kink(Field u, int i) {
    int n = grid.points();
    return Math.abs(
        u.value((i + n + 1) % n)
            - 3 * u.value((i + n) % n)
            + 3 * u.value((i + n - 1) % n)
            - u.value((i + n - 2) % n));
  }

  private void checkWalls(Field start, Equation equation, double time) {
    int last = grid.points() - 1;
    int inflow = equation.dispersion() > 0 ? 0 : last;
    for (int wall : new int[] {0, last}) {
      double given = wall == inflow ? equation.wavemaker().map(g -> g.at(time)).orElse(0.0) : 0;
      if (Math.abs(start.value(wall) - given) > 1e-3 * size) {
        add(
            JUMP,
            " at the wall x = %s, where it is %s and the wall holds %s. Move the wave off the wall,"
                + " or ramp the wavemaker up from zero.",
            grid.x(wall),
            start.value(wall),
            given);
      }
    }
  }

  private double spectralTail(Field field) {
    if (fourier == null) {
      fourier = new Fourier(grid.points());
    }
    var modes = new Modes(grid.points() / 2 + 1);
    fourier.forward(field.values(), modes);
    // A step's error on a constant field is no wave.
    double peak = Math.max(Double.MIN_NORMAL, 1e-4 * Math.abs(modes.re[0]));
    double tail = 0;
    for (int j = 1; j < modes.count; j++) {
      double amplitude = Math.hypot(modes.re[j], modes.im[j]);
      peak = Math.max(peak, amplitude);
      tail = 8 * j >= 7 * (modes.count - 1) ? Math.max(tail, amplitude) : tail;
    }
    return tail / peak;
  }

  private double sawtooth(Field u) {
    double largest = 0;
    for (int i = 4; i < grid.points() - 4; i++) {
      double fourth =
          u.value(i - 2) + u.value(i + 2) - 4 * (u.value(i - 1) + u.value(i + 1)) + 6 * u.value(i);
      largest = Math.max(largest, Math.abs(fourth) / 16);
    }
    size = Math.max(size, u.maxNorm());
    return largest == 0 ? 0 : largest / size;
  }

  private boolean has(String kind) {
    return warnings.stream().anyMatch(warning -> warning.startsWith(kind));
  }

  private void add(String kind, String rest, Object... values) {
    if (!has(kind)) {
      String warning = Text.format(kind + rest, values);
      warnings.add(warning);
      fresh.add(warning);
    }
  }
}
