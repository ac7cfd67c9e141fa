package kdvlab.scheme.fourier;

import java.util.Arrays;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Transport;
import org.jspecify.annotations.Nullable;

/**
 * The modes that a step works on, and the source term on them. An adaptive run leaves out the short
 * waves that are too faint to matter. They would cost time, and Verner's method is unstable on them
 * unless its steps are very short.
 *
 * <p>A band has a reach: the mode beyond which neither the field nor its products matter. The band
 * keeps the grid's modes below the reach, and its transforms are just long enough that no product
 * below the reach aliases onto them.
 */
public final class Band {
  public final int reach;
  public final int count;

  /** The linear part: minus the decay rate in the real part, and the frequency in the other. */
  public final Modes rate;

  private final FourierSystem system;
  private final Transport transport;
  private final @Nullable Transport sponge;
  private final Modes absorbed;

  /** The reach is rounded up, to fill a transform of a fast length. */
  Band(FourierSystem system, int leastReach) {
    this.system = system;
    int all = system.count;
    int exact = system.flux.samplesFor(all);
    int samples =
        Transport.fastLength((int) Math.min(exact, (long) leastReach + Math.min(leastReach, all)));
    count = Math.min(all, samples / 2);
    reach = samples >= exact && count == all ? Integer.MAX_VALUE : samples - count;
    rate = new Modes(count);
    rate.copyFrom(system.rate);
    transport = Transport.of(system.flux, count, samples, system.problem.grid().length());
    sponge = system.localTerms.spongeOn(count);
    absorbed = new Modes(count);
  }

  /** A step that is surely short enough to begin with. */
  public double cautiousStep() {
    double fastest =
        2 * Math.PI * count / system.problem.grid().length() * system.fastestSpeed
            + Arrays.stream(rate.re).map(Math::abs).max().orElseThrow()
            + system.largestSponge;
    return Math.min(system.longestStep, 0.5 / fastest);
  }

  /** The nonlinear term, the sponge and the forcing. Both arguments may be the same array. */
  public void source(Modes v, double t, Modes result) {
    system.work += count;
    if (sponge != null) {
      sponge.apply(v, absorbed);
    }
    transport.apply(v, result);
    if (sponge != null) {
      ModeAlgebra.scaleAndAdd(result.re, absorbed.im, 1, result.re);
      ModeAlgebra.scaleAndAdd(result.im, absorbed.re, -1, result.im);
    }
    system.localTerms.addForcing(t, result);
    if (system.keepsMean) {
      result.re[0] = 0;
    }
  }
}
