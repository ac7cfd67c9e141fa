package kdvlab.scheme;

import java.util.Arrays;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.numerics.Fourier;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Require;
import kdvlab.numerics.Transport;
import org.jspecify.annotations.Nullable;

/**
 * The equation for the Fourier modes below the Nyquist mode: u' = rate u + source(u, t).
 *
 * <p>An even grid cannot tell which way its Nyquist mode moves. That mode is therefore kept aside:
 * it stands still, takes no part in the nonlinear term, and decays where the equation is damped.
 */
final class FourierSystem {
  static final ModeAlgebra ALGEBRA = ModeAlgebra.fastest();

  final int count;
  final Modes zero;

  /** Minus the damping in the real part, the frequency in the imaginary part. */
  final Modes rate;

  /** The longest step: a forcing may act only briefly, and a long step could pass over it. */
  final double longestStep;

  /** A step that is surely short enough to begin with. */
  final double cautiousStep;

  private final Field start;
  private final Grid grid;
  private final double startTime;
  private final Transport transport;
  private final Fourier fourier;
  private final @Nullable Forcing forcing;
  private final boolean hasLocalTerms;
  private final double[] sponge;
  private final double[] samples;
  private final Modes local;
  private final double nyquist;
  private final double nyquistDecay;

  /** Errors are relative to at least this, or a forced field could never leave zero. */
  private final double leastSize;

  /** The speed {@code carried} moves from the source into the rate, and the sum stays the same. */
  FourierSystem(Field start, Equation equation, double startTime, double endTime, double carried) {
    this.start = start;
    this.startTime = startTime;
    grid = start.grid();
    Terms.requireWellPosed(equation, grid, endTime - startTime);
    int points = grid.points();
    Require.fitsHeap("The scheme's work space", 8.0 * 64 * points, "Use fewer points");
    count = (points + 1) / 2;
    zero = new Modes(count);
    rate = new Modes(count);
    for (int j = 0; j < count; j++) {
      double k = 2 * Math.PI * j / grid.length();
      rate.re[j] = -equation.viscosity() * k * k - equation.damping();
      rate.im[j] = k * (equation.dispersion() * k * k - equation.advection() - carried);
    }
    transport = Transport.of(Terms.flux(equation, -carried, 1), count, grid.length());
    fourier = new Fourier(points);
    forcing = equation.forcing().orElse(null);
    hasLocalTerms = forcing != null || equation.sponge().isPresent();
    sponge = Terms.sponge(equation, grid);
    samples = new double[points];
    local = new Modes(count);

    double highest = Math.PI / grid.spacing();
    double decay = equation.viscosity() * highest * highest + equation.damping();
    nyquist = points % 2 == 0 ? Fourier.modesOf(start.values()).re[count] : 0;
    nyquistDecay = decay + Arrays.stream(sponge).average().orElse(0);

    double duration = Math.abs(endTime - startTime);
    leastSize = 1e-3 * duration * Terms.largestForcing(equation, grid, startTime, endTime);
    longestStep = forcing == null ? duration : duration / Terms.SOURCE_PROBES;
    double fastest =
        highest * Terms.nonlinearSpeed(equation, start.maxNorm())
            + decay
            + Arrays.stream(sponge).max().orElse(0);
    Require.finite("The wave's fastest rate of change", fastest);
    cautiousStep = Math.min(longestStep, 0.5 / fastest);
  }

  Modes initial() {
    var modes = new Modes(count);
    fourier.forward(start.values(), modes);
    return modes;
  }

  /** The nonlinear term, the sponge and the forcing. Both arguments may be the same array. */
  void source(Modes u, double t, Modes result) {
    if (!hasLocalTerms) {
      transport.apply(u, result);
      return;
    }
    fourier.inverse(u, samples);
    transport.apply(u, result);
    for (int i = 0; i < samples.length; i++) {
      samples[i] *= -sponge[i];
      if (forcing != null) {
        samples[i] += Terms.forcing(forcing, grid.x(i), t);
      }
    }
    fourier.forward(samples, local);
    for (int j = 0; j < count; j++) {
      result.re[j] += local.re[j];
      result.im[j] += local.im[j];
    }
  }

  /** The root mean square against which errors are measured. Never zero. */
  double size(Modes u) {
    return Math.max(Double.MIN_NORMAL, Math.max(leastSize, ALGEBRA.distance(u, zero)));
  }

  /** The root-mean-square frequency of the modes, weighted by their energy. */
  double typicalFrequency(Modes u) {
    local.copyFrom(u);
    ALGEBRA.multiply(local, rate, false);
    return ALGEBRA.distance(local, zero) / size(u);
  }

  Field field(Modes u, double t) {
    double[] values = new double[grid.points()];
    fourier.inverse(u, values);
    if (nyquist != 0) {
      double amplitude = nyquist * Math.exp(-nyquistDecay * (t - startTime));
      for (int i = 0; i < values.length; i++) {
        values[i] += i % 2 == 0 ? amplitude : -amplitude;
      }
    }
    return Field.of(grid, values);
  }
}
