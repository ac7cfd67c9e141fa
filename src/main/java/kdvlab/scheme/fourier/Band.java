package kdvlab.scheme.fourier;

import java.util.Arrays;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Transport;
import kdvlab.support.Team;
import org.jspecify.annotations.Nullable;

/**
 * The modes that a step works on, and the source term on them. An adaptive run leaves out the short
 * waves that are too faint to matter. They would cost time, and Verner's method is unstable on them
 * unless its steps are very short.
 *
 * <p>A band has a {@link Reach reach}: the mode beyond which neither the field nor its products
 * matter. The band keeps the grid's modes below the reach, and its transforms are just long enough
 * that no product below the reach aliases onto them. A user's function has products of every order.
 * On the whole grid it gets as many samples as the polynomial flux, so only harmonics beyond twice
 * the grid's limit alias, and those are weaker than the ones that the grid cuts off.
 */
public final class Band {
  /** The reach of a band that has all of the grid's modes, and on which no product aliases. */
  static final int WHOLE = Integer.MAX_VALUE;

  /** A first step is this share of the time in which the fastest mode changes by its own size. */
  private static final double CAUTION = 0.5;

  final int reach;
  public final int count;

  /** The linear part: minus the decay rate in the real part, and the frequency in the other. */
  public final Modes rate;

  private final FourierSystem system;
  private final int samples;

  /** One over each mode's inertia, which multiplies the source. Null without mixed dispersion. */
  private final @Nullable Modes response;

  /** For each thread of the {@link Team}, from the time when it first needs them. */
  private final @Nullable Transforms[] transforms = new Transforms[Team.SIZE];

  /** The terms that depend on u. The sponge and the source come out multiplied by -i. */
  private record Transforms(
      Transport flux,
      @Nullable Transport sponge,
      @Nullable Transport source,
      Modes absorbed,
      Modes fed) {
    void apply(Modes v, Modes result) {
      if (sponge != null) {
        sponge.apply(v, absorbed);
      }
      if (source != null) {
        source.apply(v, fed);
      }
      flux.apply(v, result);
      if (sponge != null) {
        addTimesI(absorbed, -1, result);
      }
      if (source != null) {
        addTimesI(fed, 1, result);
      }
    }

    private static void addTimesI(Modes term, double sign, Modes result) {
      ModeAlgebra.scaleAndAdd(result.re, term.im, -sign, result.re);
      ModeAlgebra.scaleAndAdd(result.im, term.re, sign, result.im);
    }
  }

  /** The reach is rounded up, to fill a transform of a fast length. */
  Band(FourierSystem system, int leastReach) {
    this.system = system;
    int all = system.count;
    int unaliased = system.flux.samplesFor(all);
    samples =
        Transport.fastLength(
            (int) Math.min(unaliased, (long) leastReach + Math.min(leastReach, all)));
    count = Math.min(all, samples / 2);
    reach = samples >= unaliased && count == all ? WHOLE : samples - count;
    rate = system.rate.resized(count);
    response = system.problem.equation().mixedDispersion() == 0 ? null : response(system, count);
  }

  private static Modes response(FourierSystem system, int count) {
    var factors = new Modes(count);
    double step = 2 * Math.PI / system.problem.grid().length();
    for (int j = 0; j < count; j++) {
      factors.re[j] = 1 / system.problem.equation().inertia(j * step);
    }
    return factors;
  }

  /** A step that is surely short enough to begin with. */
  public double cautiousStep() {
    double k = 2 * Math.PI * count / system.problem.grid().length();
    double decay = Arrays.stream(rate.re).map(Math::abs).max().orElseThrow();
    return Math.min(
        system.longestStep, CAUTION / (k * system.fastestSpeed + decay + system.largestSponge));
  }

  /** All terms but the linear rate. Both arguments may be the same array. */
  public void source(Modes v, double t, Modes result) {
    unforcedSource(v, result, 0);
    addForcing(t, result);
  }

  /**
   * The first half of {@link #source}. Threads may call it at once, each with its own part's
   * number. If the user has written a function of u, it leaves all the work to the second half.
   */
  public void unforcedSource(Modes v, Modes result, int part) {
    if (system.userTerms.isEmpty()) {
      transformsOf(part).apply(v, result);
    } else {
      result.copyFrom(v);
    }
  }

  /**
   * The second half of {@link #source}. It calls the user's functions, so only the run's thread
   * may.
   */
  public void addForcing(double t, Modes result) {
    if (!system.userTerms.isEmpty()) {
      system.userTerms.turnTo(t);
      transformsOf(0).apply(result, result);
    }
    system.localTerms.addForcing(t, result);
    if (response != null) {
      ModeAlgebra.multiply(result, response, false);
    }
    if (system.keepsMean) {
      result.re[0] = 0;
    }
  }

  private Transforms transformsOf(int part) {
    Transforms own = transforms[part];
    if (own == null) {
      own =
          new Transforms(
              system.userTerms.fluxOn(count, samples),
              system.localTerms.spongeOn(count),
              system.userTerms.sourceOn(count, samples),
              new Modes(count),
              new Modes(count));
      transforms[part] = own;
    }
    return own;
  }
}
