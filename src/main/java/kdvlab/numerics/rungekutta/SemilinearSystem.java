package kdvlab.numerics.rungekutta;

import kdvlab.numerics.Modes;

/**
 * An equation u' = L u + N(u, t) for Fourier modes. The linear part L acts on each mode alone and
 * is integrated exactly, by an integrating factor. A Runge-Kutta method steps the rest, N.
 *
 * <p>A step calls {@link #beginStep}. Then, for each stage in order, it calls {@link #factor},
 * {@link #slope} and {@link #inverseFactor}. The first stage has no factors.
 */
public interface SemilinearSystem {
  void beginStep(double t, double h);

  /** The factor by which L multiplies each mode, from the start of the step to a stage. */
  Modes factor(int stage);

  /** The complex conjugate of 1 / factor. Without decay, that is the factor itself. */
  Modes inverseFactor(int stage);

  /** Writes N(u) at the time of a stage into the result. */
  void slope(int stage, Modes u, Modes result);

  /** The size to which the error of a step between these states is relative. Never zero. */
  double errorScale(Modes before, Modes after);
}
