package kdvlab.analysis.march;

import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.EmbeddedPair;
import kdvlab.numerics.rungekutta.StepController;
import kdvlab.numerics.rungekutta.VernerStep;
import kdvlab.numerics.transform.Fourier;
import kdvlab.support.Call;
import kdvlab.support.Progress;
import kdvlab.support.Text;

/**
 * Carries a record along x by Verner's adaptive steps. The user has no grid to refine, so the band
 * and the window grow on the way, whenever the wave comes near their ends.
 */
public final class March {
  /** The relative error of a step. */
  private static final double TOLERANCE = 1e-6;

  /** Shares of the wave. A train's harmonics can skip the band's top, but not its upper half. */
  private static final double IN_UPPER_HALF = 1e-2;

  private static final double AT_THE_TOP = 2e-4;
  private static final double AT_THE_ENDS = 1e-3;

  /** How far those may be exceeded without a word, once nothing can grow. */
  private static final double LEEWAY = 10;

  /** Modes times steps: about a minute's work, unless the record itself asks for more. */
  private static final double AFFORDABLE = 1e8;

  private static final int LEAST_STEPS = 16;

  private final Medium medium;
  private final Transect transect;
  private final int mostModes;
  private final double affordable;
  private final double typicalFrequency;
  private final double from;
  private final double to;
  private final StepController controller;
  private Work work;
  private double place;
  private boolean doubted;

  /** Told each step's place, and the largest size of the wave there. */
  public interface Watcher {
    void see(double place, double size);
  }

  /** A window, and all that has its size. */
  private final class Work {
    final Window window;
    final Passage passage;
    final VernerStep method;
    final Modes trial;
    final Fourier fourier;
    final double[] values;

    Work(Window window) {
      this.window = window;
      passage = new Passage(medium, transect, window.count(), window.length());
      method = new VernerStep(EmbeddedPair.VERNER_EFFICIENT, window.count());
      trial = new Modes(window.count());
      values = new double[2 * window.count()];
      fourier = new Fourier(values.length);
    }
  }

  /** The knots are places at which the medium may change abruptly. */
  public March(Window record, Medium medium, double from, double to, double[] knots) {
    this.medium = medium;
    this.from = from;
    this.to = to;
    place = from;
    transect = new Transect(medium::at, from, to, knots);
    double bytesPerMode = 460 + 24 * transect.rows[0].length;
    mostModes = (int) Math.min(1 << 22, 0.55 * Runtime.getRuntime().maxMemory() / bytesPerMode);
    var band = new Band(record, medium, transect);
    typicalFrequency = band.typicalFrequency();
    work = new Work(band.window(Passage.isCubic(transect) ? 3 : 2, mostModes));
    affordable = Math.max(AFFORDABLE, 5000.0 * work.window.count());
    double longest = (to - from) / LEAST_STEPS;
    controller = new StepController(TOLERANCE, EmbeddedPair.ORDER, longest / 16, longest);
  }

  /** Of the record, in radians a second. */
  public double typicalFrequency() {
    return typicalFrequency;
  }

  /** Each call names a place further on. */
  public Window recordAt(double stop, Progress progress, Watcher watcher) {
    while (place < stop) {
      step(stop);
      work.fourier.inverse(work.window.modes(), work.values);
      double size = Window.largest(work.values, 0, work.values.length);
      watcher.see(place, size);
      adapt(size);
      progress.report((place - from) / (to - from));
    }
    return work.window.delayed(transect.integralsTo(stop)[Medium.SLOWNESS]);
  }

  private void step(double stop) {
    Modes modes = work.window.modes();
    double size =
        Math.max(Double.MIN_NORMAL, work.window.sizeFrom(0) + 1e-5 * Math.abs(modes.re[0]));
    while (true) {
      double wanted = controller.step();
      if (!(wanted > 1e-12 * (to - from))) {
        throw new IllegalStateException(
            Text.format("The march stalls at x = %s. The wave may be far too tall there.", place));
      }
      boolean last = wanted >= stop - place;
      double h = last ? stop - place : wanted;
      double error = work.method.take(work.passage.ofStep(place, h), modes, h, work.trial) / size;
      // A step that is cut short says nothing about the next.
      if ((last && error < TOLERANCE) || controller.accepts(h, error)) {
        modes.copyFrom(work.trial);
        place = last ? stop : place + h;
        return;
      }
    }
  }

  private void adapt(double size) {
    Window window = work.window;
    double wave = window.sizeFrom(0) + 1e-9 * size;
    double rough =
        Math.max(window.sizeFrom(0.5) / IN_UPPER_HALF, window.sizeFrom(0.875) / AT_THE_TOP) / wave;
    double early = window.periodic() ? 0 : Window.atEnd(work.values, false) / (AT_THE_ENDS * size);
    double late = window.periodic() ? 0 : Window.atEnd(work.values, true) / (AT_THE_ENDS * size);
    double excess = Math.max(rough, Math.max(early, late));
    if (!(excess > 1) || place == to) {
      return;
    }
    int more = Window.smoothSize(window.count() + 1.0);
    if (more <= mostModes && more * (to - place) / controller.step() < affordable) {
      double added = 0.3 * window.length();
      Window next =
          rough > 1
              ? window.withModes(more)
              : window.widened(added * early / (early + late), added * late / (early + late));
      // The old work space must be free before the new one is made.
      work = new Work(window.withModes(1));
      work = new Work(next);
    } else if (excess > LEEWAY && !doubted) {
      doubted = true;
      Call.warn(
          Text.format(
              "From x = %s on the wave %s, so the result is unreliable. Carry a shorter record or"
                  + " a lower wave, or stop before there.",
              Text.number(place, 4),
              rough > LEEWAY
                  ? "grows too steep to be resolved"
                  : "spreads over too long a time to be held"));
    }
  }
}
