package kdvlab.scheme.fourier;

import java.util.Arrays;
import kdvlab.model.Forcing;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.GaussTableau;
import kdvlab.numerics.transform.Fourier;
import kdvlab.numerics.transform.Transport;
import kdvlab.scheme.stepping.Problem;
import org.jspecify.annotations.Nullable;

/** The modes of the sponge's term and of the forcing, both taken at the grid's points. */
final class LocalTerms {
  private final Problem problem;
  private final double scale;
  private final @Nullable Transport sponge;
  private final Modes absorbed;
  private final @Nullable Forcing forcing;
  private final Fourier fourier;
  private final double[] positions;
  private final double[] samples;

  /** Collocation asks for the same few times in every iteration, so the latest are kept. */
  private final double[] times = new double[GaussTableau.MOST_STAGES];

  private final Modes[] forced;
  private int latest;

  LocalTerms(Problem problem, double[] damping, Fourier fourier, int count, double scale) {
    this.problem = problem;
    this.fourier = fourier;
    this.scale = scale;
    sponge = problem.equation().sponge().isPresent() ? Transport.product(damping, count) : null;
    absorbed = new Modes(count);
    forcing = problem.equation().forcing().orElse(null);
    positions = problem.grid().positions();
    samples = new double[positions.length];
    forced = Modes.several(forcing == null ? 0 : times.length, count);
    Arrays.fill(times, Double.NaN);
  }

  /** Comes before the nonlinear term, which may overwrite the modes. */
  void read(Modes v) {
    if (sponge != null) {
      sponge.apply(v, absorbed);
    }
  }

  void addTo(Modes result, double t) {
    if (sponge != null) {
      ModeAlgebra.scaleAndAdd(result.re, absorbed.im, 1, result.re);
      ModeAlgebra.scaleAndAdd(result.im, absorbed.re, -1, result.im);
    }
    if (forcing != null) {
      Modes modes = forcedAt(forcing, t);
      ModeAlgebra.scaleAndAdd(result.re, modes.re, 1, result.re);
      ModeAlgebra.scaleAndAdd(result.im, modes.im, 1, result.im);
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
    return forced[latest];
  }
}
