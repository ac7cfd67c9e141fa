package kdvlab.waves.steady;

import java.util.Arrays;
import java.util.Optional;
import kdvlab.model.Equation;
import kdvlab.numerics.Modes;
import kdvlab.numerics.transform.Fourier;
import kdvlab.support.Require;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.util.MathArrays;

/**
 * Follows a periodic wave of zero mean from a sine wave up to its height, by Newton's method. This
 * is slower than {@link Balance}, but it also finds flat crests, and waves that have the speed of a
 * linear wave. A state is a cosine series whose first entry holds the velocity instead of the mean.
 */
final class Continuation {
  private static final int FEWEST_MODES = 16;

  /** With more modes, each dense solve would take seconds. */
  private static final int MOST_MODES = 1024;

  /** On the way up, the modes double when the last of them add this share to the height. */
  private static final double ROUGHLY_RESOLVED = 1e-3;

  /** A wave that is further than this share from its guess may belong to another family. */
  private static final double NEAR = 0.25;

  /** Newton's method needs fewer steps from a guess that is near. */
  private static final int MOST_STEPS = 10;

  /** After a relative step this small, Newton's method has reached round-off. */
  private static final double LAST_STEP = 1e-9;

  /** The family ends or turns back if its height cannot rise by this share. */
  private static final double LEAST_RISE = 1e-3;

  /** Enough to halve the first height down to any sine wave, and to climb back. */
  private static final int MOST_ATTEMPTS = 200;

  private final Equation equation;
  private final Nonlinearity flux;
  private final double wavenumber;

  Continuation(Equation equation, double wavelength) {
    this.equation = equation;
    flux = new Nonlinearity(equation);
    wavenumber = 2 * Math.PI / wavelength;
  }

  /** The state for a signed height, in which the last modes add less than a share of it. */
  Optional<double[]> upTo(double height, double resolved) {
    double[] state = new double[FEWEST_MODES];
    state[0] = equation.phaseSpeed(wavenumber);
    state[1] = 0.25;
    double reached = 0;
    double rise = 1;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && rise > LEAST_RISE * reached; attempt++) {
      double next = Math.min(1, reached + rise);
      double[] guess = MathArrays.scale(reached == 0 ? next * height : next / reached, state);
      guess[0] = state[0];
      Optional<double[]> found = solve(guess, next * height);
      if (found.isEmpty()) {
        rise = (next - reached) / 2;
        continue;
      }
      found = refined(found.get(), next * height, next == 1 ? resolved : ROUGHLY_RESOLVED);
      if (found.isEmpty() || next == 1) {
        return found;
      }
      state = found.get();
      reached = next;
      rise *= 1.5;
    }
    return Optional.empty();
  }

  private Optional<double[]> refined(double[] state, double height, double resolved) {
    if (SteadyWave.lastModes(state) <= resolved * Math.abs(height)) {
      return Optional.of(state);
    }
    return state.length >= MOST_MODES
        ? Optional.empty()
        : solve(Arrays.copyOf(state, 2 * state.length), height)
            .flatMap(finer -> refined(finer, height, resolved));
  }

  private Optional<double[]> solve(double[] guess, double height) {
    double[] state = guess;
    double size = waveNorm(guess);
    for (int step = 0; step < MOST_STEPS; step++) {
      Require.notInterrupted();
      double[] correction = correction(state, height);
      state = MathArrays.ebeSubtract(state, correction);
      if (!(waveNorm(MathArrays.ebeSubtract(state, guess)) < NEAR * size)) {
        break;
      }
      if (waveNorm(correction) < LAST_STEP * size) {
        return Optional.of(state);
      }
    }
    return Optional.empty();
  }

  private static double waveNorm(double[] state) {
    return MathArrays.safeNorm(Arrays.copyOfRange(state, 1, state.length));
  }

  /** Row 0 asks for the height, and row j for (V - c(k)) u = F(u) / (1 + mu k^2) in mode j. */
  private double[] correction(double[] state, double height) {
    int count = state.length;
    var modes = new Modes(count);
    System.arraycopy(state, 1, modes.re, 1, count - 1);
    double[] u = Fourier.samplesOf(modes, 4 * count);
    double[] f = Fourier.modesOf(Arrays.stream(u).map(flux::at).toArray()).re;
    double[] slope = Fourier.modesOf(Arrays.stream(u).map(flux::slopeAt).toArray()).re;
    var jacobian = new DMatrixRMaj(count, count);
    var residual = new DMatrixRMaj(count, 1);
    residual.set(0, u[0] - u[2 * count] - height);
    for (int j = 1; j < count; j++) {
      double lead = state[0] - equation.phaseSpeed(j * wavenumber);
      double inertia = equation.inertia(j * wavenumber);
      residual.set(j, lead * state[j] - f[j] / inertia);
      jacobian.set(0, j, 4 * (j % 2));
      jacobian.set(j, 0, state[j]);
      for (int m = 1; m < count; m++) {
        jacobian.set(j, m, (m == j ? lead : 0) - (slope[Math.abs(j - m)] + slope[j + m]) / inertia);
      }
    }
    var correction = new DMatrixRMaj(count, 1);
    if (!CommonOps_DDRM.solve(jacobian, residual, correction)) {
      correction.fill(Double.NaN);
    }
    return correction.data;
  }
}
