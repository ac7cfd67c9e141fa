package kdvlab.analysis.march;

import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.AdaptiveStepper;
import kdvlab.numerics.rungekutta.EmbeddedPair;
import kdvlab.numerics.rungekutta.StepController;
import kdvlab.numerics.rungekutta.VernerStep;
import kdvlab.numerics.transform.Fourier;
import kdvlab.support.Call;
import kdvlab.support.Progress;
import kdvlab.support.Text;

/**
 * Carries a record along x by Verner's adaptive steps. The user has no grid to refine, so the band
 * of frequencies and the time window grow on the way, whenever the wave comes near their ends.
 */
public final class March {
  /** The relative error of one step. The march aims at 0.1% in all, after many steps. */
  private static final double TOLERANCE = 1e-6;

  /** The band grows when the modes above this fraction of it exceed {@link #AT_THE_TOP}. */
  private static final double TOP = 0.875;

  /** This and the next two are fractions of the wave's size, chosen for an error of 0.1%. */
  private static final double AT_THE_TOP = 2e-4;

  /** The harmonics of a wave train can skip the top of the band, but not its upper half. */
  private static final double IN_UPPER_HALF = 1e-2;

  /** The window grows when the wave is this large at one of its ends. */
  private static final double AT_THE_ENDS = 1e-3;

  /** If nothing can grow, there is a warning once those limits are exceeded by this factor. */
  private static final double LEEWAY = 10;

  /** A wave below this fraction of the record's level is round-off, and makes nothing grow. */
  private static final double ROUND_OFF = 1e-9;

  /** The window grows by this fraction at least, so that it seldom has to grow again. */
  private static final double WIDENING = 0.3;

  /** The most modes times steps to which the march grows: about a minute's work. */
  private static final double WORK_LIMIT = 1e8;

  /** A record that is large from the start may still take so many steps. */
  private static final double STEPS_ALLOWED = 5000;

  /** So many steps at least sample the medium. The first is shorter by the same factor. */
  private static final int LEAST_STEPS = 16;

  /** A march whose steps are below this fraction of the distance would never end. */
  private static final double SHORTEST_STEP = 1e-12;

  /** Bounds the size of the arrays, however large the heap is. */
  public static final int MOST_MODES = 1 << 22;

  /** The bytes that a mode takes in the work arrays, apart from the medium's terms. */
  private static final int BYTES_PER_MODE = 460;

  /** The fraction of the heap for those arrays. The rest is for the records and the user. */
  private static final double HEAP_FRACTION = 0.55;

  private final Medium medium;
  private final Transect transect;
  private final int mostModes;
  private final double workLimit;
  private final Watcher watcher;
  private final double from;
  private final double to;
  private final StepController controller;
  private Work work;
  private double place;
  private boolean warned;

  /** Follows a march, to warn where its model stops holding. */
  public interface Watcher {
    /** Gets the record's typical frequency, in radians per unit of time, before the first step. */
    default void start(double frequency) {}

    /** Gets the place after each step, and the largest size of the wave there. */
    default void see(double place, double size) {}
  }

  /** A window, and the work arrays of its size. */
  private final class Work {
    final Window window;
    final AdaptiveStepper stepper;
    final Modes trial;
    final Fourier fourier;
    final double[] values;

    Work(Window window) {
      this.window = window;
      var equation = new MarchEquation(medium, transect, window.count(), window.length());
      var method = new VernerStep(EmbeddedPair.VERNER_EFFICIENT, window.count());
      stepper =
          new AdaptiveStepper(equation, method, controller, March.this::requireProgress, true);
      trial = new Modes(window.count());
      values = new double[2 * window.count()];
      fourier = new Fourier(values.length);
    }
  }

  /** The knots are places at which the medium may change abruptly. */
  public March(
      Window record, Medium medium, double from, double to, double[] knots, Watcher watcher) {
    this.watcher = watcher;
    this.medium = medium;
    this.from = from;
    this.to = to;
    place = from;
    transect = new Transect(medium::at, from, to, knots);
    double bytes = BYTES_PER_MODE + 3 * Double.BYTES * transect.rows[0].length;
    double heap = HEAP_FRACTION * Runtime.getRuntime().maxMemory();
    mostModes = (int) Math.min(MOST_MODES, heap / bytes);
    double longest = (to - from) / LEAST_STEPS;
    controller = new StepController(TOLERANCE, EmbeddedPair.ORDER, longest / LEAST_STEPS, longest);
    var band = new FrequencyBand(record, medium, transect);
    double frequency = band.typicalFrequency();
    work = new Work(band.window(MarchEquation.isCubic(transect) ? 3 : 2, mostModes));
    workLimit = Math.max(WORK_LIMIT, STEPS_ALLOWED * work.window.count());
    watcher.start(frequency);
  }

  /** Marches on to a place, which must not lie before the last one. */
  public Window recordAt(double stop, Progress progress) {
    while (place < stop) {
      place = work.stepper.step(work.window.modes(), place, stop, work.trial);
      work.window.modes().copyFrom(work.trial);
      work.fourier.inverse(work.window.modes(), work.values);
      double size = Window.largest(work.values, 0, work.values.length);
      watcher.see(place, size);
      adapt(size);
      progress.report((place - from) / (to - from));
    }
    return work.window.delayed(travelTime(stop));
  }

  /** The time that a long wave takes to get to a place. */
  public double travelTime(double stop) {
    return transect.integralsTo(stop)[Medium.SLOWNESS];
  }

  private void requireProgress(double step) {
    if (!(step > SHORTEST_STEP * (to - from))) {
      throw new IllegalStateException(
          Text.format(
              "The record cannot be carried beyond x = %s, because the steps have become too short."
                  + " The wave may be far too tall there, so check its units.",
              place));
    }
  }

  /** Adds frequencies or still water if the wave, of this largest size, has come near an end. */
  private void adapt(double size) {
    Window window = work.window;
    double wave = Window.sizeAbove(window.modes(), 0) + ROUND_OFF * size;
    double upper = Window.sizeAbove(window.modes(), 0.5) / IN_UPPER_HALF;
    double rough = Math.max(upper, Window.sizeAbove(window.modes(), TOP) / AT_THE_TOP) / wave;
    double early = window.periodic() ? 0 : Window.atEnd(work.values, false) / (AT_THE_ENDS * size);
    double late = window.periodic() ? 0 : Window.atEnd(work.values, true) / (AT_THE_ENDS * size);
    double excess = Math.max(rough, Math.max(early, late));
    if (!(excess > 1) || place == to) {
      return;
    }
    int more = Window.fastSize(window.count() + 1.0);
    if (more <= mostModes && more * (to - place) / controller.step() < workLimit) {
      double added = WIDENING * window.length();
      Window next =
          rough > 1
              ? window.withModes(more)
              : window.widened(added * early / (early + late), added * late / (early + late));
      // The old work space must be free before the new one is made.
      work = new Work(window.withModes(1));
      work = new Work(next);
    } else if (excess > LEEWAY && !warned) {
      warned = true;
      Call.warn(
          Text.format(
              "The result is unreliable from x = %s on, because the wave %s. Carry a shorter record"
                  + " or a lower wave, or stop before that place.",
              Text.number(place, 4),
              rough > LEEWAY ? "grows too steep to be resolved" : "spreads over too long a time"));
    }
  }
}
