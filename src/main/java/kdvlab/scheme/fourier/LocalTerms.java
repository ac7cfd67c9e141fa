package kdvlab.scheme.fourier;

import java.util.Arrays;
import kdvlab.model.Forcing;
import kdvlab.model.OpenEnds;
import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.numerics.transform.Fourier;
import kdvlab.numerics.transform.Transport;
import kdvlab.scheme.stepping.Margins;
import kdvlab.scheme.stepping.Problem;
import org.jspecify.annotations.Nullable;

/** The sponge and the forcing, both taken at the grid's points. */
final class LocalTerms {
  private final Problem problem;
  private final double scale;
  private final double[] sponge;
  private final @Nullable Forcing forcing;
  private final Fourier fourier;
  private final double[] positions;
  private final double[] samples;

  /** Collocation asks for the same few times in every iteration, so the latest are kept. */
  private final double[] times = new double[GaussTableau.MOST_STAGES];

  /** The steady forcing of open ends. */
  private final @Nullable Modes steady;

  private final Modes[] forced;
  private int latest;

  private final double tolerance;

  /** The first mode from which on the sponge is too faint to matter. */
  final int endOfSponge;

  /** The same for the forcing, at all the times so far. */
  int endOfForcing;

  LocalTerms(Problem problem, double[] sponge, Fourier fourier, double scale, double tolerance) {
    this.problem = problem;
    this.sponge = sponge;
    this.fourier = fourier;
    this.scale = scale;
    this.tolerance = tolerance;
    forcing = problem.equation().forcing().orElse(null);
    positions = problem.grid().positions();
    samples = new double[positions.length];
    forced = Modes.several(forcing == null ? 0 : times.length, (positions.length + 1) / 2);
    Arrays.fill(times, Double.NaN);
    endOfSponge = problem.hasSponge() ? Reach.endOfSource(Fourier.modesOf(sponge), tolerance) : 0;
    steady =
        OpenEnds.of(problem.equation()).isEmpty()
            ? null
            : Fourier.modesOf(
                Arrays.stream(Margins.forcing(problem)).map(f -> f / scale).toArray());
    endOfForcing = steady == null ? 0 : Reach.endOfSource(steady, tolerance);
    if (problem.hasVaryingFunctionOfU()) {
      // Such a function may drive any mode.
      endOfForcing = (positions.length + 1) / 2;
    }
  }

  /** Gives -i times the product of the sponge and so many modes; null if there is no sponge. */
  @Nullable Transport spongeOn(int count) {
    return problem.hasSponge() ? Transport.product(sponge, count) : null;
  }

  void addForcing(double t, Modes result) {
    if (forcing != null) {
      add(forcedAt(forcing, t), result);
    }
    if (steady != null) {
      add(steady, result);
    }
  }

  private static void add(Modes modes, Modes result) {
    for (int j = 0; j < result.count; j++) {
      result.re[j] += modes.re[j];
      result.im[j] += modes.im[j];
    }
  }

  private Modes forcedAt(Forcing given, double t) {
    for (int i = 0; i < times.length; i++) {
      if (times[i] == t) {
        return forced[i];
      }
    }
    for (int i = 0; i < samples.length; i++) {
      samples[i] = problem.forcing(given, positions[i], t) / scale;
    }
    latest = (latest + 1) % times.length;
    times[latest] = t;
    fourier.forward(samples, forced[latest]);
    endOfForcing = Math.max(endOfForcing, Reach.endOfSource(forced[latest], tolerance));
    return forced[latest];
  }
}
