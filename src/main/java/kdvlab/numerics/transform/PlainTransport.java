package kdvlab.numerics.transform;

import kdvlab.numerics.Flux;
import kdvlab.numerics.Modes;

/**
 * The dealiased term on JTransforms, which is several times faster at powers of two than at other
 * sizes. So the padded grid is taken as one or three interleaved grids, each a power of two: the
 * modes are shifted to each grid, folded onto its size, and unfolded again afterwards.
 */
final class PlainTransport implements Transport {
  private final Flux flux;
  private final double wavenumberStep;
  private final int size;
  private final Fourier fourier;
  private final Modes[] shifts;
  private final Modes folded;
  private final Modes sum;
  private final double[] samples;

  PlainTransport(Flux flux, int modes, double period) {
    this.flux = flux;
    wavenumberStep = 2 * Math.PI / period;
    int needed = Math.max(16, flux.samplesFor(modes));
    int power = 2 * Integer.highestOneBit(needed - 1);
    int grids = power / 4 * 3 >= needed ? 3 : 1;
    size = grids == 3 ? power / 4 : power;
    fourier = new Fourier(size);
    folded = new Modes(size / 2 + 1);
    sum = new Modes(modes);
    samples = new double[size];
    shifts = Modes.several(grids, modes);
    for (int grid = 0; grid < grids; grid++) {
      for (int j = 0; j < modes; j++) {
        double angle = 2 * Math.PI * j * grid / (grids * size);
        shifts[grid].re[j] = Math.cos(angle);
        shifts[grid].im[j] = Math.sin(angle);
      }
    }
  }

  @Override
  public void apply(Modes u, Modes result) {
    sum.clear();
    for (Modes shift : shifts) {
      fold(u, shift);
      fourier.inverse(folded, samples);
      for (int i = 0; i < size; i++) {
        samples[i] = flux.at(samples[i]);
      }
      fourier.forward(samples, folded);
      unfold(shift);
    }
    for (int j = 0; j < sum.count; j++) {
      double k = j * wavenumberStep / shifts.length;
      result.re[j] = k * sum.im[j];
      result.im[j] = -k * sum.re[j];
    }
  }

  private void fold(Modes u, Modes shift) {
    folded.clear();
    for (int j = 0; j < u.count; j++) {
      double re = u.re[j] * shift.re[j] - u.im[j] * shift.im[j];
      double im = u.re[j] * shift.im[j] + u.im[j] * shift.re[j];
      if (2 * j <= size) {
        folded.re[j] = re;
        folded.im[j] = im;
      }
      if (2 * j >= size) {
        folded.re[size - j] += re;
        folded.im[size - j] -= im;
      }
    }
  }

  private void unfold(Modes shift) {
    for (int j = 0; j < sum.count; j++) {
      double re = 2 * j <= size ? folded.re[j] : folded.re[size - j];
      double im = 2 * j <= size ? folded.im[j] : -folded.im[size - j];
      sum.re[j] += re * shift.re[j] + im * shift.im[j];
      sum.im[j] += im * shift.re[j] - re * shift.im[j];
    }
  }
}
